// The option --keys.
#pragma once

#include <optional>
#include <string>

#include "cli/command.h"
#include "naskit/tracker.h"

namespace naskit::cli {

Option keys_option(std::string& path, std::string help);

// Reports why, if the file cannot be used.
std::optional<security::KeyFile> load_keys(const std::string& path);

}  // namespace naskit::cli
