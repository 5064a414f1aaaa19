// Matching what a user typed against the names that exist.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codec/reflect/tables.h"

namespace naskit::internal {

// Without regard to case, and with ' ', '_' and '-' alike.
bool same_name(std::string_view a, std::string_view b);

// The candidate that is closest to `name`; empty if there are none.
std::string_view nearest(std::string_view name, const std::vector<std::string_view>& candidates);

// "; did you mean 'x'?", or nothing if there are no candidates.
std::string did_you_mean(std::string_view name, const std::vector<std::string_view>& candidates);

// In single quotes, cut if long, and safe to print.
std::string quote(std::string_view text);

// The keys of a structure, with those of all its branches.
std::vector<std::string_view> keys_of(meta::Slice<meta::Member> members);
// The keys of a message: its header's, and its rows'.
std::vector<std::string_view> keys_of(const meta::Message& layout);

}  // namespace naskit::internal
