#include "cli/open_input.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"

namespace naskit::cli {
namespace {

enum class Word { other, direction, octet, hex };

Word classify(const std::string& word) {
  if (access(word.c_str(), F_OK) == 0) return Word::other;
  for (const char* direction : {"ul", "dl", "uplink", "downlink"}) {
    if (absl::EqualsIgnoreCase(word, direction)) return Word::direction;
  }
  const absl::string_view digits = absl::StripSuffix(absl::StripPrefix(word, "0x"), ",");
  if (!std::ranges::all_of(digits, absl::ascii_isxdigit)) return Word::other;
  return digits.size() == 2 ? Word::octet : Word::hex;
}

}  // namespace

std::vector<std::string> join_pasted_words(const std::vector<std::string>& words) {
  if (words.size() < 2) return words;
  std::vector<std::string> inputs;
  Word last = Word::other;
  for (const std::string& word : words) {
    const Word kind = classify(word);
    if ((last == Word::direction && kind == Word::hex) ||
        ((last == Word::direction || last == Word::octet) && kind == Word::octet)) {
      absl::StrAppend(&inputs.back(), " ", word);
    } else {
      inputs.push_back(word);
    }
    last = kind;
  }
  return inputs;
}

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
