// Finds where a text stops being JSON, which simdjson does not say.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace naskit::internal {

// "expected ':' at line 3, column 7"; the line is left out if it is the first. Nothing if the
// fault is not one of structure.
std::optional<std::string> describe_json_fault(std::string_view json);

}  // namespace naskit::internal
