// Decodes a PDU, changes its cause, and checks both against a rule file.
#include <array>
#include <iostream>

#include "naskit/sm.h"
#include "own_rules.h"

int main() {
  const std::array<std::uint8_t, 4> pdu = {0x0a, 0x46, 0x25, 0x91};
  naskit::Message message;
  naskit::decode(pdu, naskit::Direction::uplink, message);
  const auto view = message.as<naskit::sm::DeactivatePdpContextRequest>();
  if (!view) return 1;

  auto request = view->to_value();
  request.sm_cause = naskit::ie::SmCause::regular_deactivation;
  std::array<std::uint8_t, 64> buffer{};
  const naskit::Encoded changed = naskit::encode(request, buffer);

  const naskit::Rules rules = own_rules::load_release().value();
  naskit::Tree tree;
  for (const naskit::Bytes octets : {naskit::Bytes(pdu), changed.bytes}) {
    tree.walk(octets, {.direction = naskit::Direction::uplink});
    std::cout << "cause " << tree.find("sm_cause").number() << ": "
              << (rules.accepts(tree) ? "accepted" : to_string(rules.check(tree)[0])) << '\n';
  }
}
