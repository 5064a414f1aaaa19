// Random values for single fields.
#pragma once

#include <cstdint>
#include <vector>

#include "codec/reflect/tables.h"
#include "fuzz/mutator/bit_string.h"
#include "fuzz/mutator/random.h"

namespace naskit::internal {

// Neither reserved, nor read as another value.
bool is_legal(const meta::Type& number, std::uint64_t value, Direction direction);

// The values of a number that its structure's branches and choices ask for.
const std::vector<meta::Case>& selecting_values(const meta::Member& member);

std::uint64_t legal_number(const meta::Member& member, const meta::Type& type, Direction direction,
                           Random& random);

// Appends a string of `octets`, unless its coding has a size of its own. Returns the number of
// spare bits of gsm7 text.
unsigned append_string(const meta::Member& member, const meta::Type& type, std::size_t octets,
                       Random& random, BitString& out);

// Of a test network: the MCC is 001 or 999.
void append_plmn(Random& random, BitString& out);

}  // namespace naskit::internal
