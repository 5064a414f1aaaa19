#include "tests/support/allocations.h"

#include <cstdlib>
#include <new>

namespace naskit::test {
namespace {
thread_local std::size_t allocations_so_far = 0;
}  // namespace

std::size_t allocation_count() { return allocations_so_far; }

}  // namespace naskit::test

// All forms are replaced, since a sanitizer would pair its own with ours.
void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++naskit::test::allocations_so_far;
  return std::malloc(size == 0 ? 1 : size);
}
void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new[](std::size_t size, const std::nothrow_t& tag) noexcept {
  return operator new(size, tag);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete[](void* memory) noexcept { std::free(memory); }
void operator delete[](void* memory, std::size_t) noexcept { std::free(memory); }
