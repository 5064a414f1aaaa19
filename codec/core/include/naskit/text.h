// The values that people write as text: digits, names, PLMN identities, addresses, time zones.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>

#include "naskit/basics.h"
#include "naskit/fixed_string.h"
#include "naskit/optional.h"

namespace naskit {

namespace internal {
enum class Coding : std::uint8_t;
struct Access;
}  // namespace internal

// Digits, an APN or a name. It views either the coded octets of a PDU or the caller's UTF-8.
class Text {
 public:
  Text() = default;
  Text(std::string_view text) : data_(text.data()), size_(text.size()) {}
  Text(const char* text) : Text(std::string_view(text)) {}
  // A std::string, but not a temporary one.
  template <class String>
  requires(std::is_class_v<String>&& std::is_convertible_v<String&, std::string_view>)
      Text(String& text)
      : Text(std::string_view(text)) {}

  // False for octets that are no text in their coding, such as an APN with a broken label.
  bool valid() const;
  // The text in UTF-8, or nothing if it is not valid. It has room for any value of 255 octets,
  // and is empty for a longer one that does not fit: to_chars() has no limit.
  FixedString<816> str() const;
  // The text, in the buffer if it has to be converted. 3 * bytes().size() + 48 is always enough.
  Optional<std::string_view> to_chars(std::span<char> buffer) const;
  // What it views.
  Bytes bytes() const { return {static_cast<const std::uint8_t*>(data_), size_}; }

  bool operator==(const Text& other) const;

 private:
  friend internal::Access;

  const void* data_ = nullptr;
  std::size_t size_ = 0;
  internal::Coding coding_{};
  bool coded_ = false;
  bool fixed_ = false;
  std::uint8_t spare_bits_ = 0;
};

// Here and below, text of the wrong form gives a value that is not valid(), which encode() refuses.
class Plmn {
 public:
  using Octets = std::array<std::uint8_t, 3>;

  Plmn() = default;
  Plmn(std::string_view mcc, std::string_view mnc);
  explicit Plmn(const Octets& octets) : octets_(octets), valid_(true) {}

  bool valid() const { return valid_; }
  FixedString<3> mcc() const;
  FixedString<3> mnc() const;
  const Octets& octets() const { return octets_; }
  bool operator==(const Plmn&) const = default;

 private:
  Octets octets_{};
  bool valid_ = false;
};

template <std::size_t Size>
class Address {
 public:
  using Octets = std::array<std::uint8_t, Size>;

  Address() = default;
  Address(const Octets& octets) : octets_(octets) {}
  Address(std::string_view text);
  Address(const char* text) : Address(std::string_view(text)) {}

  bool valid() const { return valid_; }
  FixedString<45> str() const;
  const Octets& octets() const { return octets_; }
  bool operator==(const Address&) const = default;

 private:
  Octets octets_{};
  bool valid_ = true;
};

using Ipv4Address = Address<4>;
using Ipv6Address = Address<16>;
using MacAddress = Address<6>;

// The octet of TS 23.040 9.2.3.11, written as "-03:30".
class TimeZone {
 public:
  using Octets = std::array<std::uint8_t, 1>;

  TimeZone() = default;
  explicit TimeZone(const Octets& octets) : octets_(octets) {}
  TimeZone(std::string_view text);
  TimeZone(const char* text) : TimeZone(std::string_view(text)) {}

  bool valid() const { return valid_; }
  // East of Greenwich; absent if the octet does not hold two decimal digits.
  Optional<int> minutes() const;
  FixedString<6> str() const;
  const Octets& octets() const { return octets_; }
  bool operator==(const TimeZone&) const = default;

 private:
  Octets octets_{};
  bool valid_ = true;
};

}  // namespace naskit
