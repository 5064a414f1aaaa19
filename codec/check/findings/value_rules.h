// The rules on single values that the specifications state in prose. They read octets, not fields,
// so that the judge and the scanner share them; each one checks its own bounds.
#pragma once

#include <array>
#include <string_view>

#include "codec/check/findings/remarks.h"

namespace naskit::internal::findings {

// For every value of a kind of text: text_rules.cc.
// Returns whether the labels can be read as text at all.
bool check_labels(Remarks& remarks, Bytes labels);
void check_identity_digits(Remarks& remarks, Bytes identity);
void check_dial_digits(Remarks& remarks, Bytes digits);
[[gnu::cold]] void check_unusual_plmn(Remarks& remarks, const std::uint8_t* plmn);

// Whether one of the half octets is above 9.
constexpr bool has_non_decimal(std::uint64_t digits) {
  return (digits & (digits << 1 | digits << 2) & 0x8888888888888888) != 0;
}

inline void check_plmn(Remarks& remarks, const std::uint8_t* plmn) {
  const unsigned middle = plmn[1] >= 0xf0 ? plmn[1] & 0xfU : plmn[1];
  if (has_non_decimal(plmn[0] | middle << 8U | unsigned{plmn[2]} << 16U)) {
    check_unusual_plmn(remarks, plmn);
  }
}

// The remarks from `mark` on are those that the schema gave for this value.
using ValueRule = void(Remarks& remarks, Bytes value, std::size_t mark);

struct TypeRule {
  std::string_view type;
  ValueRule* check = nullptr;
  // Of the syntactical errors inside it, if that does not depend on the IE's presence.
  Cause cause = kByPlace;
  // Its legal lengths are listed, or follow from a count: surplus octets are an error.
  bool exact_length = false;
};

inline constexpr auto kTypeRules = std::to_array<TypeRule>({
    {"TrafficFlowTemplate", nullptr, kSyntacticalTftOperation, true},
});

// The size of kTypeRules if the type has none.
constexpr std::size_t find_type_rule(std::string_view type) {
  std::size_t index = 0;
  while (index < kTypeRules.size() && kTypeRules[index].type != type) ++index;
  return index;
}

[[gnu::cold]] void settle_value(const TypeRule& rule, Remarks& remarks, std::size_t mark);

inline void apply(const TypeRule& rule, Remarks& remarks, Bytes value, std::size_t mark) {
  if (rule.check != nullptr) rule.check(remarks, value, mark);
  if (remarks.mark() != mark) settle_value(rule, remarks, mark);
}

}  // namespace naskit::internal::findings
