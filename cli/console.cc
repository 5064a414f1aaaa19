#include "cli/console.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "cli/command.h"
#include "codec/reflect/escape.h"

namespace naskit::cli {

void report(std::string_view message) {
  const std::string line = "naskit: " + internal::printable(message) + "\n";
  std::fwrite(line.data(), 1, line.size(), stderr);
}

bool use_colour(std::string_view when) {
  if (when != "auto") return when == "always";
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && (refusal == nullptr || *refusal == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void Output::flush() {
  std::string_view rest = buffer_;
  while (!rest.empty()) {
    const ssize_t written = write(STDOUT_FILENO, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd out = {STDOUT_FILENO, POLLOUT, 0};
      poll(&out, 1, -1);
    } else if (errno == EPIPE) {
      std::_Exit(kFine);
    } else if (errno != EINTR) {
      report(std::string("cannot write the output: ") + std::strerror(errno));
      std::_Exit(kUnusable);
    }
  }
  buffer_.clear();
}

}  // namespace naskit::cli
