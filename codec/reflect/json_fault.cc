#include "codec/reflect/json_fault.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "codec/reflect/value.h"

namespace naskit::internal {
namespace {

class FaultFinder {
 public:
  explicit FaultFinder(std::string_view json) : json_(json) {}

  std::optional<std::string> run() {
    if (value(0) && (next() == '\0' || expected("nothing more"))) return std::nullopt;
    const std::string_view before = json_.substr(0, at_);
    const auto line = std::ranges::count(before, '\n') + 1;
    return absl::StrCat("expected ", wanted_, " at ",
                        line > 1 ? absl::StrCat("line ", line, ", ") : "", "column ",
                        at_ - before.rfind('\n'));
  }

 private:
  bool expected(const char* what) {
    wanted_ = what;
    return false;
  }

  char next() {
    at_ = std::min(json_.find_first_not_of(" \t\r\n", at_), json_.size());
    return at_ < json_.size() ? json_[at_] : '\0';
  }

  bool take(char c) { return next() == c && ++at_ != 0; }

  bool string() {
    for (; at_ < json_.size() && json_[at_] != '\n'; ++at_) {
      if (json_[at_] == '"') return take('"');
      if (json_[at_] == '\\' && at_ + 1 < json_.size()) ++at_;
    }
    return expected("a closing quote");
  }

  bool word() {
    const std::string_view text = json_.substr(at_, json_.find_first_of(" \t\r\n,:]}", at_) - at_);
    const bool leading_zero = text.size() > 1 && text[0] == '0' && text[1] != '.';
    const bool number = !text.empty() && text.find_first_not_of("0123456789+-.eE") == text.npos;
    if (text != "true" && text != "false" && text != "null" && (!number || leading_zero)) {
      return expected(text.starts_with('0') ? "quotes around hex or a leading zero" : "a value");
    }
    at_ += text.size();
    return true;
  }

  bool value(std::size_t depth) {
    if (take('"')) return string();
    const bool object = take('{');
    if (!object && !take('[')) return word();
    if (depth > kMaxJsonDepth) return expected("less nesting");
    if (take(object ? '}' : ']')) return true;
    do {
      if (object && !((take('"') || expected("a key in double quotes")) && string())) return false;
      if (object && !take(':')) return expected("':'");
      if (!value(depth + 1)) return false;
    } while (take(','));
    return take(object ? '}' : ']') || expected(object ? "',' or '}'" : "',' or ']'");
  }

  std::string_view json_;
  std::size_t at_ = 0;
  const char* wanted_ = "";
};

}  // namespace

std::optional<std::string> describe_json_fault(std::string_view json) {
  return FaultFinder(json).run();
}

}  // namespace naskit::internal
