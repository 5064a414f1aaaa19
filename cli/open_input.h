#pragma once

#include <string>
#include <vector>

#include "naskit/capture.h"

namespace naskit::cli {

// The shell splits `ul 7e 00 43` if it is pasted without quotes. Neither a direction nor one octet
// is a PDU, so such words become one INPUT again, unless they name files.
std::vector<std::string> join_pasted_words(const std::vector<std::string>& words);

// An INPUT: "-" for standard input, a file, or else the PDU itself. It must outlive the reader.
absl::StatusOr<capture::Reader> open_input(const std::string& input, capture::Options options);

}  // namespace naskit::cli
