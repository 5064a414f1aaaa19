// from_text() for digits and for names of labels. Most messages have one, so the writers inline
// them.
#pragma once

#include <bit>
#include <cstring>

#include "codec/core/access.h"
#include "codec/core/coding.h"

namespace naskit::internal {

inline constexpr std::string_view kHexDigits = "0123456789abcdef";
// TS 24.008 table 10.5.118.
inline constexpr std::string_view kDialDigits = "0123456789*#abcf";
inline constexpr unsigned kFiller = 0xf;

inline constexpr unsigned kNoDigit = 0x10;

// The half octet of each character, in either case.
constexpr std::array<std::uint8_t, 256> half_octets(std::string_view alphabet) {
  std::array<std::uint8_t, 256> table{};
  table.fill(kNoDigit);
  for (std::uint8_t value = 0; value < 16; ++value) {
    const auto digit = static_cast<std::uint8_t>(alphabet[value]);
    table[digit] = table[digit >= 'a' ? digit - 'a' + 'A' : digit] = value;
  }
  return table;
}
inline constexpr auto kHexHalfOctets = half_octets(kHexDigits);
inline constexpr auto kDialHalfOctets = half_octets(kDialDigits);

// Eight decimal digits as four octets, low half first. Any other character sets a bit of `faults`.
inline std::uint32_t pack_decimal(const char* text, std::uint64_t& faults) {
  std::uint64_t word = 0;
  std::memcpy(&word, text, sizeof word);
  word ^= 0x3030303030303030;
  faults |= (word | (word + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
  word = (word | word >> 4) & 0x00ff00ff00ff00ff;
  word = (word | word >> 8) & 0x0000ffff0000ffff;
  return static_cast<std::uint32_t>(word | word >> 16);
}

// An IMSI, IMEI or MSIN, of 8 to 16 digits, without the loop whose end would be mispredicted.
// `out` has 9 octets.
NASKIT_INLINE bool put_identity(std::string_view text, bool with_flag, std::uint8_t* out) {
  const std::size_t size = text.size();
  std::uint64_t faults = 0;
  // The first and the last eight digits may overlap.
  std::uint64_t halves = pack_decimal(text.data(), faults);
  halves |= std::uint64_t{pack_decimal(text.data() + size - 8, faults)} << (size - 8) * 4;
  halves |= ~std::uint64_t{0} << 4 << (size - 1) * 4;
  out[8] = static_cast<std::uint8_t>(kFiller << 4 | (with_flag ? halves >> 60 : kFiller));
  if (with_flag) halves = halves << 4 | size % 2 * 8;
  std::memcpy(out, &halves, sizeof halves);
  return faults == 0;
}

NASKIT_INLINE std::optional<Coded> digits_from_text(Coding coding, std::string_view text,
                                                    std::span<std::uint8_t> out) {
  const auto& table = coding == Coding::dial_digits ? kDialHalfOctets : kHexHalfOctets;
  const auto half = [&](std::size_t i) -> unsigned {
    return table[static_cast<std::uint8_t>(text[i])];
  };
  // The low half comes first; an identity has its flag and type there.
  const bool identity = coding == Coding::identity_digits;
  const std::size_t size = (text.size() + (identity ? 2 : 1)) / 2;
  if (size > out.size() || (identity && text.empty())) return std::nullopt;
  if (coding == Coding::hex_digits && text.size() % 2 != 0) return std::nullopt;
  if (std::endian::native == std::endian::little && text.size() - 8 <= 8 && out.size() >= 9 &&
      put_identity(text, identity, out.data())) {
    return Coded{size};
  }
  std::uint8_t* octet = out.data();
  unsigned all = 0;
  const auto put = [&](unsigned low, unsigned high) {
    all |= low | high;
    *octet++ = static_cast<std::uint8_t>(high << 4 | low);
  };
  std::size_t i = 0;
  if (identity) put(text.size() % 2 != 0 ? 8 : 0, half(i++));
  for (; i + 1 < text.size(); i += 2) put(half(i), half(i + 1));
  if (i < text.size()) put(half(i), kFiller);
  if (all >= kNoDigit) return std::nullopt;
  return Coded{size};
}

NASKIT_INLINE std::optional<Coded> apn_from_text(std::string_view text,
                                                 std::span<std::uint8_t> out) {
  if (text.empty()) return Coded{};
  if (text.size() + 1 > out.size()) return std::nullopt;
  std::uint8_t* const octets = out.data();
  std::size_t label = 0;  // where the length of the current one goes
  std::uint64_t faults = 0;
  // In octets, the character at `i` of the text is at `i + 1`.
  const auto end_label = [&](std::size_t at) {
    faults |= (at - label - 1) >> 8;
    octets[label] = static_cast<std::uint8_t>(at - label - 1);
    label = at;
  };
  std::size_t i = 0;
  for (; std::endian::native == std::endian::little && i + 8 <= text.size(); i += 8) {
    constexpr std::uint64_t kEach = 0x0101010101010101;
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + i, sizeof word);
    std::memcpy(octets + i + 1, &word, sizeof word);
    // The high bit of each character that is above '~' or below ' ', and then of each dot.
    faults |= (word | (word + kEach) | (word - kEach * ' ')) & kEach * 0x80;
    std::uint64_t dots = ~((word ^ kEach * '.') + kEach * 0x7f) & kEach * 0x80;
    for (; dots != 0; dots &= dots - 1)
      end_label(i + 1 + static_cast<unsigned>(std::countr_zero(dots)) / 8);
  }
  for (; i < text.size(); ++i) {
    const auto character = static_cast<std::uint8_t>(text[i]);
    octets[i + 1] = character;
    faults |= static_cast<std::uint8_t>(character - ' ') > '~' - ' ' ? 1U : 0U;
    if (character == '.') end_label(i + 1);
  }
  end_label(i + 1);
  if (faults != 0) return std::nullopt;
  return Coded{text.size() + 1};
}

}  // namespace naskit::internal
