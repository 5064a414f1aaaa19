#include "codec/core/coding.h"

#include <arpa/inet.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

#include "codec/core/characters.h"

namespace naskit::internal {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";
// TS 24.008 table 10.5.118.
constexpr std::string_view kDialDigits = "0123456789*#abcf";
constexpr unsigned kFiller = 0xf;

std::string_view alphabet_of(Coding coding) {
  return coding == Coding::dial_digits ? kDialDigits : kHexDigits;
}

std::optional<unsigned> half_octet(std::string_view alphabet, char digit) {
  if (digit >= 'A' && digit <= 'F') digit = static_cast<char>(digit - 'A' + 'a');
  const std::size_t value = alphabet.find(digit);
  if (value == std::string_view::npos) return std::nullopt;
  return static_cast<unsigned>(value);
}

std::string_view as_text(Bytes octets) {
  return {reinterpret_cast<const char*>(octets.data()), octets.size()};
}

std::size_t digits_to_text(TextForm form, Bytes octets, char* out) {
  const std::string_view alphabet = alphabet_of(form.coding);
  std::size_t size = 0;
  if (form.coding == Coding::identity_digits) {
    out[size++] = alphabet[octets[0] >> 4];
    octets = octets.subspan(1);
  }
  for (const std::uint8_t octet : octets) {
    out[size++] = alphabet[octet & 0xfU];
    out[size++] = alphabet[octet >> 4];
  }
  if (form.coding == Coding::hex_digits) return size;
  if (!octets.empty() && out[size - 1] == 'f') --size;
  while (form.fixed && form.coding != Coding::identity_digits && size > 0 && out[size - 1] == 'f') {
    --size;
  }
  return size;
}

constexpr unsigned kNoDigit = 0x10;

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
constexpr auto kHexHalfOctets = half_octets(kHexDigits);
constexpr auto kDialHalfOctets = half_octets(kDialDigits);

// Eight decimal digits as four octets, low half first. Any other character sets a bit of `faults`.
std::uint32_t pack_decimal(const char* text, std::uint64_t& faults) {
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
bool put_identity(std::string_view text, bool with_flag, std::uint8_t* out) {
  const std::size_t size = text.size();
  std::uint64_t faults = 0;
  // The first and the last eight digits may overlap.
  std::uint64_t halves = pack_decimal(text.data(), faults);
  halves |= std::uint64_t{pack_decimal(text.data() + size - 8, faults)} << (size - 8) * 4;
  halves |= ~std::uint64_t{0} << 4 << (size - 1) * 4;
  out[8] = static_cast<std::uint8_t>(kFiller << 4 | halves >> 60);
  if (with_flag) halves = halves << 4 | size % 2 * 8;
  std::memcpy(out, &halves, sizeof halves);
  return faults == 0;
}

std::optional<Coded> digits_from_text(Coding coding, std::string_view text,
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

bool is_label_character(char c) { return c >= ' ' && c <= '~' && c != '.'; }

bool is_apn(Bytes octets) {
  // One empty label would read the same as none.
  if (octets.size() == 1) return false;
  while (!octets.empty()) {
    const std::size_t size = octets[0];
    if (size >= octets.size()) return false;
    if (!std::ranges::all_of(as_text(octets.subspan(1, size)), is_label_character)) return false;
    octets = octets.subspan(size + 1);
  }
  return true;
}

std::size_t apn_to_text(Bytes octets, char* out) {
  if (octets.empty()) return 0;
  std::memcpy(out, octets.data() + 1, octets.size() - 1);
  for (std::size_t at = octets[0] + 1U; at < octets.size(); at += octets[at] + 1U) {
    out[at - 1] = '.';
  }
  return octets.size() - 1;
}

std::optional<Coded> apn_from_text(std::string_view text, std::span<std::uint8_t> out) {
  if (text.empty()) return Coded{};
  if (text.size() + 1 > out.size()) return std::nullopt;
  // Each length is rewritten as its label grows, so that a dot is no branch.
  std::uint8_t* const octets = out.data();
  octets[0] = 0;
  std::size_t label = 0;
  bool sound = true;
  for (std::size_t at = 1; at <= text.size(); ++at) {
    const auto character = static_cast<std::uint8_t>(text[at - 1]);
    octets[at] = character;
    label = character == '.' ? at : label;
    octets[label] = static_cast<std::uint8_t>(at - label);
    sound &= static_cast<std::uint8_t>(character - ' ') <= '~' - ' ';
    sound &= at - label <= 255;
  }
  if (!sound) return std::nullopt;
  return Coded{text.size() + 1};
}

std::size_t ipv4_to_text(Bytes octets, char* out) {
  char* end = out;
  for (const std::uint8_t octet : octets) {
    end = std::to_chars(end, end + 3, octet).ptr;
    *end++ = '.';
  }
  return static_cast<std::size_t>(end - out) - 1;
}

std::optional<Coded> address_from_text(int family, std::size_t size, std::string_view text,
                                       std::span<std::uint8_t> out) {
  std::array<char, INET6_ADDRSTRLEN> terminated{};
  if (text.size() >= terminated.size() || text.find('\0') != text.npos || out.size() < size) {
    return std::nullopt;
  }
  text.copy(terminated.data(), text.size());
  if (inet_pton(family, terminated.data(), out.data()) != 1) return std::nullopt;
  return Coded{size};
}

std::size_t mac_to_text(Bytes octets, char* out) {
  for (const std::uint8_t octet : octets) {
    *out++ = kHexDigits[octet >> 4];
    *out++ = kHexDigits[octet & 0xfU];
    *out++ = ':';
  }
  return octets.size() * 3 - 1;
}

std::optional<Coded> mac_from_text(std::string_view text, std::span<std::uint8_t> out) {
  constexpr std::size_t kSize = 6;
  if (text.size() != kSize * 3 - 1 || out.size() < kSize) return std::nullopt;
  for (std::size_t i = 0; i < kSize; ++i) {
    const auto high = half_octet(kHexDigits, text[i * 3]);
    const auto low = half_octet(kHexDigits, text[i * 3 + 1]);
    if (!high || !low || (i > 0 && text[i * 3 - 1] != ':' && text[i * 3 - 1] != '-')) {
      return std::nullopt;
    }
    out[i] = static_cast<std::uint8_t>(*high << 4 | *low);
  }
  return Coded{kSize};
}

// Quarters of an hour as two swapped digits, with the sign in bit 4.
std::size_t time_zone_to_text(unsigned octet, char* out) {
  const unsigned quarters = (octet & 7) * 10 + (octet >> 4);
  const unsigned minutes = quarters % 4 * 15;
  const std::array text = {(octet & 8) != 0 ? '-' : '+',  kHexDigits[quarters / 40],
                           kHexDigits[quarters / 4 % 10], ':',
                           kHexDigits[minutes / 10],      kHexDigits[minutes % 10]};
  std::ranges::copy(text, out);
  return text.size();
}

std::optional<Coded> time_zone_from_text(std::string_view text, std::span<std::uint8_t> out) {
  std::array<char, 6> candidate{};
  for (unsigned octet = 0; octet < 0xa0 && !out.empty(); ++octet) {
    if (text == std::string_view(candidate.data(), time_zone_to_text(octet, candidate.data()))) {
      out[0] = static_cast<std::uint8_t>(octet);
      return Coded{1};
    }
  }
  return std::nullopt;
}

}  // namespace

bool has_text(TextForm form, Bytes octets) {
  switch (form.coding) {
    case Coding::identity_digits:
      return !octets.empty();
    case Coding::apn:
      return is_apn(octets);
    case Coding::utf8:
      return is_utf8(as_text(octets));
    case Coding::ucs2:
      return ucs2_to_text(octets, nullptr).has_value();
    case Coding::padded_gsm7:
      return gsm7_to_text(octets, 0, nullptr).has_value();
    case Coding::gsm7:
      return gsm7_to_text(octets, form.spare_bits, nullptr).has_value();
    case Coding::ipv4:
      return octets.size() == 4;
    case Coding::ipv6:
      return octets.size() == 16;
    case Coding::mac_address:
      return octets.size() == 6;
    case Coding::time_zone:
      return octets.size() == 1 && octets[0] < 0xa0;
    default:
      return true;
  }
}

std::optional<std::size_t> to_text(TextForm form, Bytes octets, char* out) {
  if (!has_text(form, octets)) return std::nullopt;
  switch (form.coding) {
    case Coding::apn:
      return apn_to_text(octets, out);
    case Coding::utf8:
      return as_text(octets).copy(out, octets.size());
    case Coding::ucs2:
      return ucs2_to_text(octets, out);
    case Coding::gsm7:
      return gsm7_to_text(octets, form.spare_bits, out);
    case Coding::padded_gsm7:
      return gsm7_to_text(octets, 0, out);
    case Coding::ipv4:
      return ipv4_to_text(octets, out);
    case Coding::ipv6:
      return std::strlen(inet_ntop(AF_INET6, octets.data(), out, INET6_ADDRSTRLEN));
    case Coding::mac_address:
      return mac_to_text(octets, out);
    case Coding::time_zone:
      return time_zone_to_text(octets[0], out);
    default:
      return digits_to_text(form, octets, out);
  }
}

std::optional<Coded> from_text(Coding coding, std::string_view text, std::span<std::uint8_t> out) {
  // The common ones are told apart by branches, which predict better than a jump table.
  if (coding <= Coding::identity_digits) return digits_from_text(coding, text, out);
  if (coding == Coding::apn) return apn_from_text(text, out);
  switch (coding) {
    case Coding::utf8:
      if (text.size() > out.size() || !is_utf8(text)) return std::nullopt;
      return Coded{text.copy(reinterpret_cast<char*>(out.data()), text.size())};
    case Coding::ucs2:
      return ucs2_from_text(text, out);
    case Coding::gsm7:
      return gsm7_from_text(text, out);
    case Coding::padded_gsm7:
      return padded_gsm7_from_text(text, out);
    case Coding::ipv4:
      return address_from_text(AF_INET, 4, text, out);
    case Coding::ipv6:
      return address_from_text(AF_INET6, 16, text, out);
    case Coding::mac_address:
      return mac_from_text(text, out);
    default:
      return time_zone_from_text(text, out);
  }
}

std::array<char, 3> mcc_digits(const std::uint8_t* plmn) {
  return {kHexDigits[plmn[0] & 0xfU], kHexDigits[plmn[0] >> 4], kHexDigits[plmn[1] & 0xfU]};
}

std::size_t mnc_digits(const std::uint8_t* plmn, std::array<char, 3>& out) {
  out = {kHexDigits[plmn[2] & 0xfU], kHexDigits[plmn[2] >> 4], kHexDigits[plmn[1] >> 4]};
  return out[2] == 'f' ? 2 : 3;
}

std::optional<std::array<std::uint8_t, 3>> plmn_from_digits(std::string_view mcc,
                                                            std::string_view mnc) {
  if (mcc.size() != 3 || mnc.size() < 2 || mnc.size() > 3) return std::nullopt;
  const std::array text = {mcc[0], mcc[1], mcc[2], mnc.size() == 3 ? mnc[2] : 'f', mnc[0], mnc[1]};
  std::array<std::uint8_t, 3> plmn{};
  if (!digits_from_text(Coding::digits, {text.data(), text.size()}, plmn)) return std::nullopt;
  return plmn;
}

}  // namespace naskit::internal
