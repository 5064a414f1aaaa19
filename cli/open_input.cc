#include "cli/open_input.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "absl/strings/str_cat.h"

namespace naskit::cli {

absl::StatusOr<capture::Reader> open_input(const std::string& input, capture::Options options) {
  using capture::Reader;
  if (input == "-") return Reader::from_descriptor(STDIN_FILENO, std::move(options));
  struct stat status {};
  if (stat(input.c_str(), &status) == 0 || errno == EACCES) {
    return Reader::from_file(input, std::move(options));
  }
  // Try it out first: a mistyped file name must not be reported as bad hex alone.
  std::string cause;
  const auto keep_first = [&](const capture::Diagnostic& diagnostic) {
    if (cause.empty()) cause = diagnostic.message;
  };
  absl::StatusOr<Reader> trial = Reader::from_memory(input, {.on_diagnostic = keep_first});
  if (trial.ok() && trial->next() != nullptr) return Reader::from_memory(input, std::move(options));
  const bool is_path = input.find_first_of("./") != std::string::npos &&
                       input.find(' ') == std::string::npos && !input.ends_with("...");
  if (is_path || cause.empty()) return absl::NotFoundError(std::strerror(ENOENT));
  return absl::InvalidArgumentError(absl::StrCat("neither a file nor a PDU: ", cause));
}

}  // namespace naskit::cli
