// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

namespace naskit::cli {

// Writes "naskit: MESSAGE" to standard error, with anything that a terminal would act on escaped.
void report(std::string_view message);

// A line at the foot of the terminal, which the next output or diagnostic removes.
void show_status(std::string_view status);
void clear_status();

// `when` is "auto", "always" or "never". NO_COLOR is respected.
bool use_colour(std::string_view when);

// A command whose status is its answer must not end with 0 because no one read its output.
void fail_at_closed_pipe();

// To standard output. If the reader has gone, the process ends quietly.
void write_output(std::string_view text);

// write_output(), buffered.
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
  void flush() {
    write_output(buffer_);
    buffer_.clear();
  }

 private:
  static constexpr std::size_t kFull = std::size_t{1} << 16;
  std::string buffer_;
};

}  // namespace naskit::cli
