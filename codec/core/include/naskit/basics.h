// The small types that every naskit library shares.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "naskit/catalog.h"

namespace naskit {

// Octets that the caller owns.
using Bytes = std::span<const std::uint8_t>;

enum class Direction : std::uint8_t { uplink, downlink, unknown };

// "ul", "dl" or "unknown".
std::string_view to_string(Direction direction);
// The name in the schema and in JSON, as "sm" or "5gmm", or "unknown".
std::string_view to_string(Protocol protocol);

// The longest PDU that is decoded: room for several IEs of the largest size, 65,538 octets.
inline constexpr std::size_t kMaxPduSize = std::size_t{1} << 20;

}  // namespace naskit
