// Plays both sides of a 5GS security context: one protects a message, and the other reads it.
#include <array>
#include <cstdint>
#include <iostream>

#include "naskit/security.h"

int main() {
  using namespace naskit::security;
  using naskit::Direction;

  // Test set 1 of TS 35.208, in the test network 001/01.
  const Sim sim = {.k = {0x46, 0x5b, 0x5c, 0xe8, 0xb1, 0x99, 0xb4, 0x9f,  //
                         0xaa, 0x5f, 0x0a, 0x2e, 0xe2, 0x38, 0xa6, 0xbc},
                   .opc = {0xcd, 0x63, 0xcb, 0x71, 0x95, 0x4a, 0x9f, 0x4e,  //
                           0x48, 0xa5, 0x99, 0x4e, 0x37, 0xa0, 0x2b, 0xaf}};
  const Challenge challenge = {.rand = {0x23, 0x55, 0x3c, 0xbe, 0x96, 0x37, 0xa8, 0x9d,  //
                                        0x21, 0x8a, 0xe6, 0x4d, 0xae, 0x47, 0xbf, 0x35},
                               .autn = {0x55, 0xf3, 0x28, 0xb4, 0x35, 0x77, 0xb9, 0xb9,  //
                                        0x4a, 0x9f, 0xfa, 0xc3, 0x54, 0xdf, 0xaf, 0xb3},
                               .plmn = {"001", "01"}};

  const Key256 kamf = authenticate(System::fivegs, sim, challenge, "001010000000001").value().key;
  const Context::Options options = {
      .system = System::fivegs, .ciphering = Algorithm::aes, .integrity = Algorithm::aes};
  Context ue = Context::create(kamf, options).value();
  Context amf = ue;

  const std::array<std::uint8_t, 3> complete = {0x7e, 0x00, 0x43};
  std::array<std::uint8_t, 64> sent = {};
  std::array<std::uint8_t, 64> received = {};
  const naskit::Bytes pdu = ue.protect(complete, Direction::uplink, Header::ciphered, sent).value();
  const naskit::Bytes plain = amf.unprotect(pdu, Direction::uplink, received).value();
  const absl::Status replay = amf.unprotect(pdu, Direction::uplink, received).status();

  std::cout << plain.size() << " octets came through in " << pdu.size() << "; then "
            << replay.message() << "\n";
}
