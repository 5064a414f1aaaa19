// What tshark reads in a PDU, from its PDML output.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "tests/oracle/samples.h"

namespace naskit::oracle {

// Bits of a PDU, from `begin` up to `end`.
struct BitRange {
  std::size_t begin = 0;
  std::size_t end = 0;

  bool operator==(const BitRange&) const = default;
  bool overlaps(const BitRange& other) const { return begin < other.end && other.begin < end; }
};

// A line such as ".... .001 = Type of attach: GPRS attach (1)".
struct TsharkField {
  std::string name;   // As in a display filter.
  std::string label;  // "Type of attach"
  std::string text;   // "GPRS attach (1)"
  std::string value;  // "1"
  BitRange bits;      // Whole octets, unless the line draws its bits.
  bool drawn = false;
};

using OnReading = std::function<void(const Sample&, const std::vector<TsharkField>&)>;

// Launches tshark once. Returns whether it gave a reading for each sample.
bool read_with_tshark(const Samples& samples, const OnReading& on_reading);

}  // namespace naskit::oracle
