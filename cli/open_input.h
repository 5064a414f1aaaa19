#pragma once

#include <string>

#include "naskit/capture.h"

namespace naskit::cli {

// An INPUT: "-" for standard input, a file, or else the PDU itself. It must outlive the reader.
absl::StatusOr<capture::Reader> open_input(const std::string& input, capture::Options options);

}  // namespace naskit::cli
