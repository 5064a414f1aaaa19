// Text as UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with LF,
// CRLF or CR.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "codec/capture/source.h"

namespace naskit::capture::internal {

std::unique_ptr<Source> normalized_text(std::unique_ptr<Source> inner);
std::string normalize_text(std::string_view contents);

}  // namespace naskit::capture::internal
