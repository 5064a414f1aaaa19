// Which members of the schema some samples reach.
#pragma once

#include <set>

#include "codec/reflect/tables.h"
#include "tests/oracle/samples.h"

namespace naskit::oracle {

using Reached = std::set<const internal::meta::Member*>;

Reached reached_by(const Samples& samples);

// Adds samples for the branches that a conforming message takes seldom or never: those that
// need several rare values at once, and those of reserved kinds.
void add_rare_branches(Samples& samples);

}  // namespace naskit::oracle
