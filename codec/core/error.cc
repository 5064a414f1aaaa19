#include "naskit/error.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "codec/core/tables.h"

namespace naskit {
namespace {

template <std::size_t Capacity>
void append_number(FixedString<Capacity>& text, std::size_t value) {
  std::array<char, 20> digits{};
  text.append({digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr});
}

}  // namespace

std::string_view to_string(ErrorCode code) {
  constexpr std::array kNames = {"none",
                                 "truncated",
                                 "unknown_protocol",
                                 "unknown_security_header",
                                 "unknown_message",
                                 "invalid_length",
                                 "missing_field",
                                 "too_long",
                                 "buffer_too_small",
                                 "out_of_range",
                                 "invalid_value",
                                 "unexpected_field",
                                 "too_deep"};
  static_assert(kNames.size() == static_cast<std::size_t>(ErrorCode::too_deep) + 1);
  const auto index = static_cast<std::size_t>(code);
  return index < kNames.size() ? kNames[index] : "";
}

FixedString<512> Error::path() const {
  FixedString<512> path;
  for (const internal::PathStep step : std::span(steps_, depth_)) {
    if (step >= internal::kElement) {
      path.append("[");
      append_number(path, step - internal::kElement);
      path.append("]");
    } else {
      if (path.size() != 0) path.append(".");
      path.append(internal::kKeys[step]);
    }
  }
  return path;
}

FixedString<576> Error::str() const {
  FixedString<576> text;
  text.append(to_string(code_));
  if (code_ == ErrorCode::none) return text;
  if (depth_ != 0) text.append(": ");
  text.append(path());
  text.append(" at offset ");
  append_number(text, offset_);
  return text;
}

void internal::prepend(Error& error, PathStep step) {
  if (error.depth_ < Error::kMaxSteps) ++error.depth_;
  std::copy_backward(error.steps_, error.steps_ + error.depth_ - 1, error.steps_ + error.depth_);
  error.steps_[0] = step;
}

internal::PathStep internal::key_of(std::string_view name) {
  return static_cast<PathStep>(std::lower_bound(kKeys.begin(), kKeys.end(), name) - kKeys.begin());
}

}  // namespace naskit
