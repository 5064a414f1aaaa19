// Walks and formats PDUs on several threads, and writes the text in the order of the input.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "cli/pdu_source.h"

namespace naskit::cli {

struct Formatter {
  // Called from several threads at once.
  std::function<void(const Tree&, const Record&, std::string& out)> append;
  // Needs no more than append_summary() does.
  bool outline = false;
  // Each text starts with a separator of this size, which the very first loses.
  std::size_t separator = 0;
};

// `jobs` counts the calling thread; 0 chooses by the number of cores.
ExitStatus format_all(const InputOptions& options, const Formatter& formatter, std::uint64_t jobs);

}  // namespace naskit::cli
