// A growing string of bits, numbered from bit 8 of the first octet.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "codec/core/bits.h"
#include "naskit/basics.h"

namespace naskit::internal {

inline std::uint64_t largest_of(unsigned bits) { return (std::uint64_t{1} << bits) - 1; }

inline void overwrite_bits(std::uint8_t* data, std::size_t position, unsigned bits,
                           std::uint64_t value) {
  const std::size_t end = position + bits;
  const std::size_t shift = (8 - end % 8) % 8;
  std::uint64_t mask = largest_of(bits) << shift;
  value <<= shift;
  for (std::size_t octet = (end + 7) / 8; octet-- > position / 8; value >>= 8, mask >>= 8) {
    data[octet] = static_cast<std::uint8_t>((data[octet] & ~mask) | (value & mask));
  }
}

class BitString {
 public:
  std::size_t size() const { return size_; }
  // The last octet is filled with zeros.
  const std::vector<std::uint8_t>& octets() const { return octets_; }

  // Also beyond the end: what is appended there later is merged with it.
  void set(std::size_t position, unsigned bits, std::uint64_t value) {
    reach(position + bits);
    if (bits != 0) overwrite_bits(octets_.data(), position, bits, value);
  }

  void append(unsigned bits, std::uint64_t value) {
    reach(size_ + bits);
    if (bits != 0) or_bits(octets_.data(), size_, bits, value & largest_of(bits));
    size_ += bits;
  }

  // Bits `begin` to `end` of `source`.
  void append(Bytes source, std::size_t begin, std::size_t end) {
    if (size_ == octets_.size() * 8 && begin % 8 == 0) {
      const Bytes whole = source.subspan(begin / 8, (end - begin) / 8);
      octets_.insert(octets_.end(), whole.begin(), whole.end());
      size_ += whole.size() * 8;
      begin += whole.size() * 8;
    }
    for (; begin < end; begin += 32) {
      const auto bits = static_cast<unsigned>(std::min<std::size_t>(end - begin, 32));
      append(bits, read_bits(source.data(), begin, bits));
    }
  }
  void append(Bytes source) { append(source, 0, source.size() * 8); }
  void append(const BitString& other) { append(other.octets_, 0, other.size_); }

  void align() { append(static_cast<unsigned>((8 - size_ % 8) % 8), 0); }

  void truncate(std::size_t size) {
    size_ = size;
    octets_.resize((size + 7) / 8);
    if (size % 8 != 0) octets_.back() &= static_cast<std::uint8_t>(0xff00U >> size % 8);
  }

 private:
  void reach(std::size_t end) {
    while (octets_.size() * 8 < end) octets_.push_back(0);
  }

  std::vector<std::uint8_t> octets_;
  std::size_t size_ = 0;
};

}  // namespace naskit::internal
