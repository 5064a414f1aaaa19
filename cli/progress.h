// Shows how far a long run has come, if standard error is a terminal.
#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

#include "naskit/capture.h"

namespace naskit::cli {

class Progress {
 public:
  Progress();

  // Call for each PDU.
  void count(const capture::Reader& reader, std::string_view input) {
    if (++pdus_ % 1024 == 0 && terminal_) update(reader, input);
  }

 private:
  void update(const capture::Reader& reader, std::string_view input);

  bool terminal_;
  std::uint64_t pdus_ = 0;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace naskit::cli
