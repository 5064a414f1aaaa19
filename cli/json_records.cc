#include "cli/json_records.h"

#include <iterator>

#include "codec/capture/text_encoding.h"

namespace naskit::cli {
namespace {

class Splitter {
 public:
  explicit Splitter(const std::function<void(const JsonRecord&)>& take) : take_(take) {}

  void feed(char c) {
    const bool second_of_crlf = c == '\n' && last_ == '\r';
    const bool starts_line = last_ == '\n' || last_ == '\r';
    last_ = c;
    if (second_of_crlf) return;
    if (c == '\n' || c == '\r') return end_line();
    if (skipping_) return;
    // Inside a record, an object can only follow one of these.
    if (depth_ > 0 && c == '{' && starts_line && !expects_value()) fail("the record is not closed");
    depth_ == 0 ? between_records(c) : inside_record(c);
  }

  void finish() {
    if (depth_ > 0) fail("the record is not closed");
  }

 private:
  bool expects_value() const {
    const bool one_line = line_ == start_line_ + 1 && record_.size() > 2;
    const char last = record_[record_.find_last_not_of(" \t\n")];
    return !one_line && (last == ':' || last == '[' || last == ',');
  }

  void fail(std::string_view cause) {
    take_({start_line_, {}, cause});
    depth_ = 0;
    in_string_ = escaped_ = false;
  }

  void end_line() {
    if (in_string_) fail("a string is not closed");
    if (depth_ > 0) record_ += '\n';
    skipping_ = false;
    ++line_;
  }

  void between_records(char c) {
    start_line_ = line_;
    if (c == '{') {
      record_ = c;
      depth_ = 1;
    } else if (std::string_view(" \t[],\x1e\xef\xbb\xbf").find(c) == std::string_view::npos) {
      if (c != '#') fail("not JSON: a record starts with '{'");
      skipping_ = true;
    }
  }

  void inside_record(char c) {
    record_ += c;
    if (record_.size() > kMaxRecordSize) {
      fail("a record has 64 MiB at most");
      skipping_ = true;
    } else if (in_string_) {
      in_string_ = escaped_ || c != '"';
      escaped_ = !escaped_ && c == '\\';
    } else if (c == '"') {
      in_string_ = true;
    } else if (c == '{') {
      ++depth_;
    } else if (c == '}' && --depth_ == 0) {
      take_({start_line_, record_, {}});
    }
  }

  const std::function<void(const JsonRecord&)>& take_;
  std::string record_;
  std::uint64_t line_ = 1;
  std::uint64_t start_line_ = 1;
  std::size_t depth_ = 0;
  char last_ = '\n';
  bool in_string_ = false;
  bool escaped_ = false;
  bool skipping_ = false;
};

}  // namespace

void read_json_records(std::istream& in, const std::function<void(const JsonRecord&)>& take) {
  Splitter splitter(take);
  std::istreambuf_iterator<char> next(in);
  const std::istreambuf_iterator<char> end;
  std::string start;
  while (next != end && start.size() < 2) start += *next++;
  // UTF-16 and UTF-32 are converted as a whole, and UTF-8 is streamed.
  if (start.find_first_of(std::string_view("\0\xfe\xff", 3)) != std::string::npos) {
    start = capture::internal::normalize_text(start.append(next, end));
    next = end;
  }
  for (const char c : start) splitter.feed(c);
  for (; next != end; ++next) splitter.feed(*next);
  splitter.finish();
}

}  // namespace naskit::cli
