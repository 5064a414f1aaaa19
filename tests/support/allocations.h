// Counts heap allocations, for the tests that promise none.
#pragma once

#include <cstddef>

namespace naskit::test {

// Calls of operator new on this thread so far.
std::size_t allocation_count();

}  // namespace naskit::test
