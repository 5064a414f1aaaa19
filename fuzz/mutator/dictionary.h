// The octet strings that a parser of some messages compares its input with.
#pragma once

#include <string>
#include <vector>

#include "fuzz/mutator/selection.h"

namespace naskit::internal {

// In the syntax that libFuzzer and AFL++ share.
std::string make_dictionary(const std::vector<Sending>& sendings);

}  // namespace naskit::internal
