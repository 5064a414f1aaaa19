// Hex dumps: lines of an offset, octets, and perhaps the same octets as ASCII.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codec/capture/pasted.h"

namespace naskit::capture::internal {

struct DumpLine {
  // The line, if it is one of a dump. `so_far` is the size of the dump that it may continue.
  static std::optional<DumpLine> split(std::string_view line, std::optional<std::size_t> so_far);

  // Offsets may be hex, decimal or octal.
  bool is_at(std::size_t size) const;
  // Returns why the line cannot be read, or nothing.
  std::string append_to(Octets& out) const;

  std::string_view offset;
  bool has_colon = false;
  std::string_view rest;
};

}  // namespace naskit::capture::internal
