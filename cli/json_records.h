// Splits input into JSON records: JSON Lines, objects over several lines, or an array of them.
#pragma once

#include <cstdint>
#include <functional>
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
class JsonRecords {
 public:
  explicit JsonRecords(std::function<void(const JsonRecord&)> take) : take_(std::move(take)) {}

  // UTF-8 is split as it comes. UTF-16 and UTF-32 are held until finish().
  void feed(std::string_view octets);
  void finish();

 private:
  void split(std::string_view text);
  void end_line();
  void brace_starts_line();
  void between_records(char c);
  void inside_record(char c);
  void refuse(std::string_view cause);
  void abandon_record(std::string_view cause);

  std::function<void(const JsonRecord&)> take_;
  std::string held_;
  bool is_utf8_ = false;

  std::string record_;
  std::uint64_t line_ = 1;
  std::uint64_t start_line_ = 1;
  std::size_t depth_ = 0;
  char last_ = '\n';
  bool in_string_ = false;
  bool escaped_ = false;
  bool skipping_ = false;  // the rest of the line

  // The first '{' in record_ that starts a line, and so is the next record if this one was cut.
  std::size_t resume_at_ = 0;
  std::uint64_t resume_line_ = 0;
  bool resuming_ = false;

  bool after_fault_ = false;  // and before the next record
  bool in_array_ = false;
};

}  // namespace naskit::cli
