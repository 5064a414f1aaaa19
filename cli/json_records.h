// Splits input into JSON records: JSON Lines, objects over several lines, or an array of them.
#pragma once

#include <cstdint>
#include <functional>
#include <istream>
#include <string>
#include <string_view>

namespace naskit::cli {

// Far above the JSON of the largest PDU.
inline constexpr std::size_t kMaxRecordSize = std::size_t{64} << 20;

struct JsonRecord {
  std::uint64_t line = 0;  // where it starts
  std::string_view text;
  std::string_view fault;  // if not empty, why there is no record here
};

// A record that is broken does not take the next with it, provided that starts a line.
void read_json_records(std::istream& in, const std::function<void(const JsonRecord&)>& take);

}  // namespace naskit::cli
