#include "tests/oracle/agreement.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"

namespace naskit::oracle {
namespace {

std::optional<std::uint64_t> parse_whole(std::string_view text, int base) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, number, base);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return number;
}

std::string without_colons(std::string text) {
  std::erase(text, ':');
  return text;
}

// "17", "0x11" or "00:11".
std::optional<std::uint64_t> shown_number(const std::string& value) {
  if (value.starts_with("0x")) return parse_whole(std::string_view(value).substr(2), 16);
  if (value.find(':') != std::string::npos) return parse_whole(without_colons(value), 16);
  return parse_whole(value, 10);
}

// In bit/s, microseconds or octets.
std::optional<double> scale_of(const std::string& unit) {
  static const std::map<std::string, double> scales = {
      {"bit/s", 1},      {"kbit/s", 1e3},  {"kbps", 1e3},    {"mbps", 1e6},     {"gbps", 1e9},
      {"tbps", 1e12},    {"pbps", 1e15},   {"us", 1},        {"ms", 1e3},       {"s", 1e6},
      {"sec", 1e6},      {"second", 1e6},  {"seconds", 1e6}, {"min", 60e6},     {"minute", 60e6},
      {"minutes", 60e6}, {"hr", 3600e6},   {"hour", 3600e6}, {"hours", 3600e6}, {"octets", 1},
      {"octet/s", 1},    {"octet/h", 1},   {"elements", 1},  {"element", 1},    {"mhz", 1},
      {"tch", 1},        {"timeslots", 1}, {"carriers", 1},
  };
  const auto found = scales.find(absl::AsciiStrToLower(unit));
  return found == scales.end() ? std::nullopt : std::optional(found->second);
}

// The first number with a unit, as in "Up to 16 000 octet/s (5)".
std::optional<double> shown_quantity(const std::string& text) {
  for (std::size_t at = 0; (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789. ", at), text.size());
    std::string number = text.substr(at, end - at);
    std::erase(number, ' ');
    at = std::min(text.find_first_of(" (),", end), text.size());
    if (const auto scale = scale_of(text.substr(end, at - end))) {
      return std::strtod(number.c_str(), nullptr) * *scale;
    }
  }
  return std::nullopt;
}

// "GMT - 3 hours 30 minutes" as "-03:30".
std::string shown_time_zone(const std::string& text) {
  char sign = 0;
  int hours = 0;
  int minutes = 0;
  if (std::sscanf(text.c_str(), "GMT %c %d hours %d", &sign, &hours, &minutes) != 3) return {};
  return absl::StrFormat("%c%02d:%02d", sign, hours, minutes);
}

Agreement agreement_if(bool same) { return same ? Agreement::same : Agreement::different; }

}  // namespace

Agreement compare_value(const Field& ours, const TsharkField& theirs) {
  const std::string text = ours.text();
  if (text == theirs.value) return Agreement::same;
  const std::optional<std::uint64_t> number = shown_number(theirs.value);
  if (ours.kind() == FieldKind::octets) {
    std::string hex = without_colons(theirs.value);
    std::erase(hex, '-');  // Of a UUID.
    return agreement_if(text == hex || (number && number == parse_whole(text, 16)));
  }
  if (ours.kind() == FieldKind::number && theirs.value.starts_with('\'')) {
    if (theirs.value[1] == '\\') return Agreement::nothing_to_compare;
    return agreement_if(ours.number() == static_cast<unsigned char>(theirs.value[1]));
  }
  if (theirs.text.starts_with("GMT ")) return agreement_if(text == shown_time_zone(theirs.text));
  // An octet string of one octet has no colon to tell it from a decimal number.
  if (ours.kind() == FieldKind::number && theirs.name == "gsm_a.rp.diagnostic_field") {
    return agreement_if(ours.number() == parse_whole(theirs.value, 16));
  }
  if (ours.kind() == FieldKind::text && ours.name() != "mcc" && ours.name() != "mnc") {
    return agreement_if(absl::AsciiStrToLower(text) == absl::AsciiStrToLower(theirs.value));
  }
  return agreement_if(number && number == parse_whole(text, 10));
}

Agreement compare_quantity(const Field& ours, const TsharkField& theirs) {
  const std::optional<std::uint64_t> quantity = ours.quantity();
  const std::optional<double> scale = scale_of(std::string(ours.unit()));
  const std::optional<double> shown = shown_quantity(theirs.text);
  if (!scale || !shown) return Agreement::nothing_to_compare;
  if (!quantity) return Agreement::different;
  // tshark prints some rates from a float.
  return agreement_if(std::abs(static_cast<double>(*quantity) * *scale - *shown) <= *shown * 1e-6);
}

}  // namespace naskit::oracle
