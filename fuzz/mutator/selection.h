// Which messages a selection allows, and which messages travel inside which.
#pragma once

#include <vector>

#include "codec/reflect/tables.h"
#include "fuzz/mutator/random.h"
#include "naskit/generator.h"

namespace naskit::internal {

struct Sending {
  const meta::Message* layout = nullptr;
  Direction direction = Direction::unknown;

  bool operator==(const Sending&) const = default;
};

// In the order of the schema. Fails rather than give none.
absl::StatusOr<std::vector<Sending>> select_messages(const fuzz::Selection& selection);

// The message itself, or one that carries it if its protocol has no discriminator.
const meta::Message& outermost(const Sending& sending);

// A message that belongs in the member `container` of `outer`.
const meta::Message& pick_nested(const Sending& outer, const meta::Member& container,
                                 const meta::Type& type, Random& random);

}  // namespace naskit::internal
