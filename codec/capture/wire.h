// Reading integers and fields from untrusted octets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "codec/core/coding.h"
#include "naskit/basics.h"

namespace naskit::capture::internal {

// For these the caller has checked the bounds.
inline std::uint16_t be16(Bytes b, std::size_t at) {
  return static_cast<std::uint16_t>(b[at] << 8 | b[at + 1]);
}
inline std::uint32_t be32(Bytes b, std::size_t at) {
  return std::uint32_t{be16(b, at)} << 16 | be16(b, at + 2);
}
inline std::uint16_t le16(Bytes b, std::size_t at) {
  return static_cast<std::uint16_t>(b[at + 1] << 8 | b[at]);
}
inline std::uint32_t le32(Bytes b, std::size_t at) {
  return std::uint32_t{le16(b, at + 2)} << 16 | le16(b, at);
}

inline std::uint64_t big_endian(Bytes b) {
  std::uint64_t value = 0;
  for (const std::uint8_t octet : b) value = value << 8 | octet;
  return value;
}

// The part of `b` that lies in the given range, which may be none of it.
inline Bytes slice(Bytes b, std::size_t at, std::size_t size = SIZE_MAX) {
  at = std::min(at, b.size());
  return b.subspan(at, std::min(size, b.size() - at));
}

inline std::size_t padded_to_4(std::size_t size) { return (size + 3) & ~std::size_t{3}; }

using naskit::internal::as_text;
inline Bytes as_octets(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

// Tables are keyed by a 64-bit digest of the identifiers. Unlike absl::Hash it is the same in
// every run, and so is the output.
using Key = std::uint64_t;

inline Key mix(Key key, std::uint64_t value) {
  key = key * 0x9e3779b97f4a7c15 + value + 1;
  key = (key ^ key >> 32) * 0xd6e8feb86659fd93;
  return key ^ key >> 32;
}
inline Key mix(Key key, Bytes octets) {
  for (; octets.size() >= 8; octets = octets.subspan(8)) {
    key = mix(key, std::uint64_t{le32(octets, 4)} << 32 | le32(octets, 0));
  }
  return octets.empty() ? key : mix(key, big_endian(octets));
}

// The sender and the receiver of a packet, at some layer.
struct Ends {
  Key source = 0;
  Key destination = 0;

  // The same for both directions.
  Key pair() const { return mix(std::min(source, destination), std::max(source, destination)); }
};

}  // namespace naskit::capture::internal
