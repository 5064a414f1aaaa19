// Decodes a message, reads its fields, and encodes another.
#include <array>
#include <cstdint>
#include <cstdio>

#include "naskit/sm.h"

namespace ie = naskit::ie;
namespace sm = naskit::sm;

int main() {
  const std::array<std::uint8_t, 4> pdu = {0x0a, 0x46, 0x25, 0x91};
  naskit::Message message;
  if (!naskit::decode(pdu, naskit::Direction::uplink, message)) {
    std::puts(message.error().str().c_str());
    return 1;
  }
  if (const auto request = message.as<sm::DeactivatePdpContextRequest>()) {
    std::printf("cause %d\n", static_cast<int>(request->sm_cause()));
    if (request->tear_down_indicator()->tdi_flag) std::puts("tear down requested");
  }

  const std::array containers = {ie::PcoContainer::with_dns_server_ipv4_address("192.0.2.53")};
  const sm::DeactivatePdpContextRequest request = {
      .ti_flag = true,
      .sm_cause = ie::SmCause::regular_deactivation,
      .protocol_configuration_options = {{.containers = containers}},
  };
  std::array<std::uint8_t, 64> buffer;
  const naskit::Encoded encoded = naskit::encode(request, buffer);
  if (!encoded) {
    std::puts(encoded.error.str().c_str());
    return 1;
  }
  for (const std::uint8_t octet : encoded.bytes) std::printf("%02x", octet);
  std::puts("");
}
