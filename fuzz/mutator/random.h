// SplitMix64. The standard library's distributions differ between implementations, and a seed
// must give the same output everywhere.
#pragma once

#include <cstdint>
#include <iterator>

namespace naskit::internal {

class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(seed) {}
  Random(std::uint64_t seed, std::uint64_t stream)
      : state_(Random(seed).next() ^ (stream * 0xd1342543de82ef95)) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  std::uint64_t below(std::uint64_t bound) { return next() % bound; }
  std::uint64_t between(std::uint64_t low, std::uint64_t high) {
    return low + below(high - low + 1);
  }
  bool one_in(std::uint64_t n) { return below(n) == 0; }
  std::uint8_t octet() { return static_cast<std::uint8_t>(next()); }

  // The range must not be empty.
  template <class Range>
  const auto& pick(const Range& range) {
    const auto size = static_cast<std::uint64_t>(std::end(range) - std::begin(range));
    return std::begin(range)[static_cast<std::ptrdiff_t>(below(size))];
  }

 private:
  std::uint64_t state_;
};

}  // namespace naskit::internal
