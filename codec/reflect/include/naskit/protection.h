// The part of naskit::security that a record holds, as `security.context`. It is here, and needs
// no keys or cryptography, so that JSON can be read and written without that library.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "naskit/text.h"

namespace naskit::security {

// Numbered as in EEAn, EIAn, NEAn and NIAn.
enum class Algorithm : std::uint8_t { null, snow3g, aes, zuc };

// What an authentication gives the key derivation, other than secrets.
struct Challenge {
  std::array<std::uint8_t, 16> rand = {};
  std::array<std::uint8_t, 16> autn = {};
  // The serving network.
  Plmn plmn = {};
  // Only in 5GS.
  std::vector<std::uint8_t> abba = {0, 0};
};

// How a PDU was protected: all that it takes to do so again, but for the key.
struct Protection {
  std::uint32_t count = 0;
  std::uint8_t bearer = 0;
  Algorithm ciphering_algorithm = Algorithm::null;
  Algorithm integrity_algorithm = Algorithm::null;
  // A hash that tells KASME or KAMF from others, and does not reveal it.
  std::optional<std::array<std::uint8_t, 4>> key_check = {};
  // If the key was derived from K.
  std::optional<Challenge> challenge = {};
};

}  // namespace naskit::security
