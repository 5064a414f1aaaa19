// What naskit reads in a PDU, in the terms in which it is compared.
#pragma once

#include <string>
#include <vector>

#include "naskit/tree.h"
#include "tests/oracle/pdml.h"

namespace naskit::oracle {

struct Leaf {
  // The field's place in the schema: "GprsTimer.unit", "SmCause", "sm.ti_flag". All IEIs are "iei",
  // and the lengths of all IEs are "length".
  std::string key;
  Field field;
  BitRange bits;  // A derived quantity has those of its structure.
  BitRange ie;    // The value of the innermost IE that holds it; in a header, its own bits.
};

// Walks the sample, and gives its fields that have no fields inside.
std::vector<Leaf> leaves_of(const Sample& sample, Tree& tree);

// The same for the same field of the schema, whichever message it is in.
std::string key_of(const Field& field);

}  // namespace naskit::oracle
