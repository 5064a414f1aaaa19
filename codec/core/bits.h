// Bit fields, numbered from bit 8 of the first octet. Callers check the bounds.
#pragma once

#include <cstddef>
#include <cstdint>

namespace naskit::internal {

// `bits` is 1 to 56.
inline std::uint64_t read_bits(const std::uint8_t* data, std::size_t position, unsigned bits) {
  const std::uint8_t* octet = data + position / 8;
  const unsigned span = static_cast<unsigned>(position % 8) + bits;
  std::uint64_t value = *octet;
  unsigned have = 8;
  for (; have < span; have += 8) value = value << 8 | *++octet;
  return value >> (have - span) & ((std::uint64_t{1} << bits) - 1);
}

// Sets the field's one bits, and leaves the others as they are.
inline void or_bits(std::uint8_t* data, std::size_t position, unsigned bits, std::uint64_t value) {
  const std::size_t end = position + bits;
  value <<= (8 - end % 8) % 8;
  for (std::size_t octet = (end + 7) / 8; octet-- > position / 8; value >>= 8) {
    data[octet] |= static_cast<std::uint8_t>(value);
  }
}

}  // namespace naskit::internal
