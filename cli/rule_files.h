// The rule files and shipped cases that the command line names.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "naskit/rules.h"

namespace naskit::cli {

// For how many UEs earlier messages and open procedures are kept.
inline constexpr std::size_t kMostUes = 20'000;

// These report what is wrong. `parameters` is a file, a JSON object, or empty.
std::optional<Rules> load_rules(const std::string& path, const std::string& parameters);
std::optional<Rules> load_case(const std::string& id_or_path, const std::string& parameters);

// The shipped cases whose ID or title contains `part`, a line each.
std::string case_lines(std::string_view part = {});
// A shipped case's parameters and text, as a rule file. Empty if there is no such case.
std::string case_page(std::string_view id);
// "; did you mean ...?"
std::string suggest_case(std::string_view id);

}  // namespace naskit::cli
