// PDUs and conversions that the tests of this folder share.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "naskit/record.h"
#include "tests/support/support.h"

namespace naskit::test {

using Octets = std::vector<std::uint8_t>;

struct Sample {
  Direction direction = Direction::unknown;
  Octets pdu;
};

Direction direction_named(const std::string& name);

// For each message and each of its IEs, `count` PDUs with that IE. Framing follows the message
// table and contents are random, so they reach deep but are seldom valid.
std::vector<Sample> random_samples(std::mt19937& random, int count);

// The record without its `hex`, so that encoding cannot copy it.
std::string record_of(Bytes pdu, const WalkOptions& options = {});
// Hex, or the error's message.
std::string encoded(const std::string& json);

}  // namespace naskit::test
