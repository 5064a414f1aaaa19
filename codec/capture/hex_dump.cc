#include "codec/capture/hex_dump.h"

#include <algorithm>
#include <charconv>

#include "absl/strings/str_cat.h"
#include "codec/capture/pdu_stream.h"
#include "naskit/basics.h"

namespace naskit::capture::internal {
namespace {

constexpr std::size_t kMaxOctetsPerLine = 64;

std::optional<std::size_t> offset_value(std::string_view digits, int base) {
  std::size_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

// Whether `column` shows the octets as ASCII. Spaces do not count: pasting loses them. If not
// `exactly`, it only has to be as long, as when someone has edited the hex.
bool is_ascii_column(std::string_view column, Bytes octets, bool exactly) {
  const auto matches = [&](std::string_view shown) {
    for (const std::uint8_t octet : octets) {
      shown = trimmed(shown);
      if (octet == ' ') continue;
      if (shown.empty()) return false;
      const char expected = octet > ' ' && octet <= '~' ? static_cast<char>(octet) : '.';
      if (exactly && shown[0] != expected) return false;
      shown.remove_prefix(1);
    }
    return trimmed(shown).empty();
  };
  const bool framed = column.size() >= 2 && ((column.starts_with('|') && column.ends_with('|')) ||
                                             (column.starts_with('>') && column.ends_with('<')));
  // Some programs show a space as a dot, which only the length allows for.
  return matches(column) || (framed && matches(column.substr(1, column.size() - 2))) ||
         (!exactly && column.size() == octets.size());
}

}  // namespace

std::optional<DumpLine> DumpLine::split(std::string_view line, std::optional<std::size_t> so_far) {
  // An offset starts with a zero unless the dump is very long.
  if (!so_far && !line.starts_with('0')) return std::nullopt;
  line.remove_prefix(has_0x(line) ? 2 : 0);
  DumpLine dump;
  dump.offset = line.substr(0, count_leading(line.substr(0, 17), is_hex_digit));
  line.remove_prefix(dump.offset.size());
  dump.has_colon = line.starts_with(':');
  line.remove_prefix(dump.has_colon);
  const std::size_t gap = count_leading(line, is_blank);
  dump.rest = line.substr(gap);
  if (dump.offset.size() < (dump.has_colon ? 2U : 4U) || dump.offset.size() > 16)
    return std::nullopt;
  const bool continues = so_far && dump.is_at(*so_far);
  // hexdump and od end with the size alone.
  if (line.empty())
    return continues && dump.offset.size() >= 6 ? std::optional(dump) : std::nullopt;
  if (gap == 0) return std::nullopt;
  if (continues) return dump;
  const std::size_t digits = count_leading(dump.rest, is_hex_digit);
  if (dump.is_at(0) && (digits >= 2 || dump.has_colon)) return dump;
  // A line out of place must not pass for a PDU of its own.
  const bool aligned = offset_value(dump.offset, 16).value_or(1) % 8 == 0;
  const bool marked = dump.has_colon || dump.offset.starts_with("00") || (so_far && gap > 1);
  return aligned && marked && digits >= 2 ? std::optional(dump) : std::nullopt;
}

bool DumpLine::is_at(std::size_t size) const {
  return offset_value(offset, 16) == size || offset_value(offset, 10) == size ||
         (offset.size() == 7 && offset_value(offset, 8) == size);
}

std::string DumpLine::append_to(Octets& out) const {
  // Each run of groups from the start may be the octets, and what follows it the ASCII column.
  struct Split {
    std::size_t size;
    std::size_t gap;
    std::string_view column;
  };
  std::vector<Split> splits;
  Octets octets;
  Octets group;
  const std::size_t width = count_leading(rest, is_hex_digit);
  if (offset.size() == 7 && !has_colon && width == 4) {
    return "hexdump and od swap the octets of each word; use hexdump -C";
  }
  std::string_view text = rest;
  while (!text.empty()) {
    const std::string_view word =
        text.substr(0, count_leading(text, [](char c) { return !is_blank(c); }));
    if (word.size() > width || !read_hex(word, group).empty()) break;
    octets.insert(octets.end(), group.begin(), group.end());
    const std::size_t gap = count_leading(text.substr(word.size()), is_blank);
    text.remove_prefix(word.size() + gap);
    if (octets.size() <= kMaxOctetsPerLine) splits.push_back({octets.size(), gap, text});
  }

  const auto find_split = [&](std::size_t least_gap, bool exactly) {
    return std::ranges::find_if(splits, [&](const Split& split) {
      return split.gap >= least_gap && !split.column.empty() &&
             is_ascii_column(split.column, Bytes(octets).first(split.size), exactly);
    });
  };
  auto split = find_split(text.empty() ? 2 : 1, true);
  if (split == splits.end() && !text.empty()) {
    split = find_split(3, false);
    if (split == splits.end()) split = find_split(2, false);
    if (split == splits.end()) {
      if (text.starts_with("..")) return "the dump is cut short, or its ASCII column does not fit";
      return absl::StrCat("\"", printable(text, 16), "\" is neither hex nor the ASCII column");
    }
  }
  if (split != splits.end()) octets.resize(split->size);
  out.insert(out.end(), octets.begin(), octets.end());
  return {};
}

}  // namespace naskit::capture::internal
