#include "naskit/text.h"

#include <algorithm>

#include "codec/core/access.h"

namespace naskit {
namespace {

using internal::Access;
using internal::Coding;

// For values of at most 255 octets.
template <std::size_t Capacity>
FixedString<Capacity> short_text(internal::TextForm form, Bytes octets) {
  std::array<char, internal::max_text_size(255)> buffer;
  FixedString<Capacity> text;
  text.append({buffer.data(), internal::to_text(form, octets, buffer.data()).value_or(0)});
  return text;
}

constexpr Coding address_coding(std::size_t size) {
  return size == 4 ? Coding::ipv4 : size == 16 ? Coding::ipv6 : Coding::mac_address;
}

}  // namespace

bool Text::valid() const { return !coded_ || internal::has_text(Access::form(*this), bytes()); }

Optional<std::string_view> Text::to_chars(std::span<char> buffer) const {
  if (!coded_ || coding_ == Coding::utf8) {
    if (!valid()) return {};
    return internal::as_text(bytes());
  }
  if (buffer.size() >= internal::max_text_size(size_)) {
    const auto size = internal::to_text(Access::form(*this), bytes(), buffer.data());
    if (!size) return {};
    return std::string_view(buffer.data(), *size);
  }
  if (size_ > 255 || !valid()) return {};
  const auto text = short_text<internal::max_text_size(255)>(Access::form(*this), bytes());
  if (text.size() > buffer.size()) return {};
  return std::string_view(buffer.data(), std::string_view(text).copy(buffer.data(), text.size()));
}

FixedString<816> Text::str() const {
  std::array<char, 816> buffer;
  const std::string_view characters = *to_chars(buffer);
  FixedString<816> text;
  if (characters.size() <= buffer.size()) text.append(characters);
  return text;
}

bool Text::operator==(const Text& other) const {
  std::array<char, internal::max_text_size(1024)> mine;
  std::array<char, internal::max_text_size(1024)> theirs;
  const Optional<std::string_view> text = to_chars(mine);
  if (text) return text == other.to_chars(theirs);
  return other.coded_ && coding_ == other.coding_ && std::ranges::equal(bytes(), other.bytes());
}

Plmn::Plmn(std::string_view mcc, std::string_view mnc) {
  if (const auto octets = internal::plmn_from_digits(mcc, mnc)) *this = Plmn(*octets);
}

FixedString<3> Plmn::mcc() const {
  const std::array<char, 3> digits = internal::mcc_digits(octets_.data());
  FixedString<3> text;
  if (valid_) text.append({digits.data(), digits.size()});
  return text;
}

FixedString<3> Plmn::mnc() const {
  std::array<char, 3> digits{};
  FixedString<3> text;
  if (valid_) text.append({digits.data(), internal::mnc_digits(octets_.data(), digits)});
  return text;
}

template <std::size_t Size>
Address<Size>::Address(std::string_view text)
    : valid_(internal::from_text(address_coding(Size), text, octets_).has_value()) {}

template <std::size_t Size>
FixedString<45> Address<Size>::str() const {
  return valid_ ? short_text<45>({address_coding(Size)}, octets_) : FixedString<45>();
}

template class Address<4>;
template class Address<6>;
template class Address<16>;

TimeZone::TimeZone(std::string_view text)
    : valid_(internal::from_text(Coding::time_zone, text, octets_).has_value()) {}

Optional<int> TimeZone::minutes() const {
  const int octet = octets_[0];
  if (!valid_ || octet >> 4 > 9) return {};
  return ((octet & 7) * 10 + (octet >> 4)) * ((octet & 8) != 0 ? -15 : 15);
}

FixedString<6> TimeZone::str() const {
  return valid_ ? short_text<6>({Coding::time_zone}, octets_) : FixedString<6>();
}

}  // namespace naskit
