// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

namespace naskit::cli {

// Writes "naskit: MESSAGE" to standard error, with anything that a terminal would act on escaped.
void report(std::string_view message);

// `when` is "auto", "always" or "never". NO_COLOR is respected.
bool use_colour(std::string_view when);

// Buffered standard output. If the reader has gone, the process ends quietly.
class Output {
 public:
  Output() = default;
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() { flush(); }

  // Append here, and then call flush_if_full().
  std::string& buffer() { return buffer_; }
  void flush_if_full() {
    if (buffer_.size() >= kFull) flush();
  }
  void flush();

 private:
  static constexpr std::size_t kFull = std::size_t{1} << 16;
  std::string buffer_;
};

}  // namespace naskit::cli
