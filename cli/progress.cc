#include "cli/progress.h"

#include <unistd.h>

#include "absl/strings/str_cat.h"
#include "cli/console.h"

namespace naskit::cli {

Progress::Progress()
    : terminal_(isatty(STDERR_FILENO) != 0),
      due_(std::chrono::steady_clock::now() + std::chrono::milliseconds(500)) {}

void Progress::update(const capture::Reader& reader, std::string_view input) {
  const auto now = std::chrono::steady_clock::now();
  if (now < due_) return;
  due_ = now + std::chrono::milliseconds(200);
  const std::uint64_t total = reader.bytes_total().value_or(0);
  const std::string part = total != 0 ? absl::StrCat(reader.bytes_consumed() * 100 / total, "%")
                                      : absl::StrCat(reader.bytes_consumed() >> 20, " MiB");
  show_status(absl::StrCat(pdus_, " PDUs, ", part, " of ", std::string(input)));
}

}  // namespace naskit::cli
