// What the generated readers work on. Not part of the public API.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "naskit/basics.h"

namespace naskit::internal {

struct Access;
struct WriteBuffer;

// A position in bits. A reader or writer takes the one where its value starts, and returns the one
// where it ends, or one of the marks below.
using Position = std::uint64_t;
// Added to the end of a value that is broken inside its own length: reading can go on after it.
inline constexpr Position kDamaged = Position{1} << 28;
inline constexpr Position kFailed = Position{1} << 29;
// Both lie above every position, and are small enough to be an instruction's operand.
static_assert(kDamaged > kMaxPduSize * 8 * 16);

// The bits up to the end of the enclosing length. It is passed in two registers.
struct Source {
  const std::uint8_t* data = nullptr;  // null for an absent IE
  std::uint32_t end = 0;
  Direction direction = Direction::unknown;
  std::uint16_t argument = 0;  // of a type that takes a parameter
};

inline Source source_of(const std::uint8_t* data, std::size_t size, Direction direction) {
  return {data, static_cast<std::uint32_t>(size * 8), direction};
}

// Octets from the caller are cut just past the limit, where encode() still refuses them.
inline Source source_of(Bytes octets, Direction direction) {
  return source_of(octets.data(), octets.size() > kMaxPduSize ? kMaxPduSize + 1 : octets.size(),
                   direction);
}

template <class Number>
Source with_argument(Source source, Number argument) {
  source.argument = static_cast<std::uint16_t>(argument);
  return source;
}

template <class T>
using ReadFunction = Position (*)(Source, Position, T&);

// A temporary that owns its elements, so that a view of it would dangle.
template <class Range>
concept OwningTemporary = !std::is_lvalue_reference_v<Range> &&
                          !std::ranges::enable_borrowed_range<std::remove_cv_t<Range>>;

}  // namespace naskit::internal
