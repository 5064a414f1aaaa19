// Encoding: typed values into the caller's buffer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "naskit/basics.h"
#include "naskit/error.h"
#include "naskit/internal/source.h"
#include "naskit/message.h"

namespace naskit {

// How many messages may lie inside one another.
inline constexpr std::size_t kMaxEncodeDepth = 16;

struct Encoded {
  // The start of the buffer, or empty after an error.
  Bytes bytes;
  Error error;

  explicit operator bool() const { return error.code() == ErrorCode::none; }
};

namespace internal {

struct WriteBuffer {
  const std::uint8_t* start;
  const std::uint8_t* end;
  Error& error;
  Direction direction;
  std::uint8_t depth = 0;
};

// Each `write` gives the size in bits of what it put at `data`, or kFailed.
Position write(WriteBuffer& output, std::uint8_t* data, const SecurityProtected& message);

}  // namespace internal

// Writes a message, a SecurityProtected, or the value part of an IE that is a struct. It computes
// every length and count. `direction` matters only where the value does not settle it.
template <class Value>
[[nodiscard]] Encoded encode(const Value& value, std::span<std::uint8_t> buffer,
                             Direction direction = Direction::unknown) {
  Encoded encoded;
  const std::size_t room = buffer.size() < kMaxPduSize ? buffer.size() : kMaxPduSize;
  internal::WriteBuffer output{buffer.data(), buffer.data() + room, encoded.error, direction};
  const internal::Position end = write(output, buffer.data(), value);
  if (end < internal::kFailed) encoded.bytes = buffer.first((end + 7) / 8);
  return encoded;
}

}  // namespace naskit
