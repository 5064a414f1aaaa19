// The PDUs with which the schema is checked.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "naskit/tree.h"

namespace naskit::oracle {

struct Sample {
  Direction direction = Direction::unknown;
  std::vector<std::uint8_t> pdu;
  Ciphering ciphering = Ciphering::guess;
  // If not, it was made to reach a branch, and two decoders may well read it differently.
  bool well_formed = true;

  auto operator<=>(const Sample&) const = default;  // NOLINT(modernize-use-nullptr)
};
using Samples = std::vector<Sample>;

inline void walk_sample(const Sample& sample, Tree& tree) {
  tree.walk(sample.pdu,
            {.direction = sample.direction, .ciphering = sample.ciphering, .framing = true});
}

// Instances of every message: whole, with one optional IE, and with each named value of a field.
Samples generated_samples();
// These two need the reference material.
Samples corpus_samples();
Samples shared_vectors();
// The PDUs of tests/vectors.
Samples own_vectors();

}  // namespace naskit::oracle
