// Whether naskit and tshark say the same of a field, though each in its own notation.
#pragma once

#include "naskit/tree.h"
#include "tests/oracle/pdml.h"

namespace naskit::oracle {

enum class Agreement : std::uint8_t { same, different, nothing_to_compare };

// Numbers, digits, names, addresses and octets.
Agreement compare_value(const Field& ours, const TsharkField& theirs);
// Rates, durations and sizes, against the number and unit in tshark's text.
Agreement compare_quantity(const Field& ours, const TsharkField& theirs);

}  // namespace naskit::oracle
