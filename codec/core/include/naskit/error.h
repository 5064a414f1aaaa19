// Why a PDU cannot be decoded or a value cannot be encoded, and where.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "naskit/fixed_string.h"

namespace naskit {

enum class ErrorCode : std::uint8_t {
  none,
  truncated,         // the PDU ends inside its header or a mandatory IE
  unknown_protocol,  // no protocol has this discriminator
  unknown_security_header,
  unknown_message,  // the protocol has no such message type
  invalid_length,   // a value is too short for its type, or too long for its length field
  missing_field,    // a mandatory IE, or a field that the other fields call for, is absent
  too_long,         // over kMaxPduSize
  buffer_too_small,
  out_of_range,      // a number, or the count of a list, does not fit in its bits
  invalid_value,     // text that has no such coding
  unexpected_field,  // a field that the other fields, or the direction, rule out
  too_deep,          // messages are nested deeper than kMaxEncodeDepth
};

// The enumerator's name.
std::string_view to_string(ErrorCode code);

class Error;

namespace internal {
// A step of a path: the number of a key, or kElement plus the index of a list's element.
using PathStep = std::uint16_t;
inline constexpr PathStep kElement = 0x8000;
void prepend(Error& error, PathStep step);
}  // namespace internal

class Error {
 public:
  Error() = default;
  Error(ErrorCode code, std::size_t offset)
      : offset_(static_cast<std::uint32_t>(offset)), code_(code) {}

  ErrorCode code() const { return code_; }
  // In octets from the start of the PDU.
  std::size_t offset() const { return offset_; }
  // The field, such as "tft.packet_filters[1].packet_filter_identifier". It is empty for the PDU
  // as a whole, and holds the outermost 13 steps of a longer path.
  FixedString<512> path() const;
  // All three on a line: "truncated: requested_qos at offset 4".
  FixedString<576> str() const;

 private:
  friend void internal::prepend(Error& error, internal::PathStep step);
  static constexpr std::size_t kMaxSteps = 13;

  std::uint32_t offset_ = 0;
  ErrorCode code_ = ErrorCode::none;
  std::uint8_t depth_ = 0;
  internal::PathStep steps_[kMaxSteps] = {};
};

}  // namespace naskit
