// Seeded PDUs of every message, made from the schema without the codec.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "naskit/basics.h"

namespace naskit::test {

struct RandomPdu {
  std::vector<std::uint8_t> bytes;
  Direction direction = Direction::unknown;
  std::string protocol;  // as in the schema
  std::string name;
};

std::size_t schema_message_count();

// The message of that number, with each optional IE at the given chance. Its spare bits are zero
// and its lengths are right, but its values may be reserved ones.
RandomPdu random_pdu(std::size_t message, std::uint64_t seed, unsigned optional_percent);

}  // namespace naskit::test
