// What the libFuzzer and AFL++ plugins have in common.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

#include "naskit/mutator.h"

namespace naskit::internal {

// One mutant in this many is a new message, so that seeds need not cover every type.
inline constexpr std::uint64_t kNewMessageOdds = 24;

// A fuzzer has no way to report an error of its mutator, so a bad setting ends the process.
inline fuzz::Mutator mutator_from_environment(fuzz::MutatorOptions options) {
  const auto get = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string(value != nullptr ? value : "");
  };
  const auto refuse = [](const std::string& cause) {
    std::fprintf(stderr, "naskit: %s\n", cause.c_str());
    std::_Exit(2);
  };
  options.selection = {.protocol = get("NASKIT_PROTOCOL"), .message = get("NASKIT_MESSAGE")};
  if (const std::string direction = get("NASKIT_DIRECTION");
      direction == "ul" || direction == "dl") {
    options.selection.direction = direction == "ul" ? Direction::uplink : Direction::downlink;
  } else if (!direction.empty()) {
    refuse("NASKIT_DIRECTION must be ul or dl");
  }
  if (const std::string lengths = get("NASKIT_LENGTHS");
      lengths == "repaired" || lengths == "stale") {
    options.lengths = lengths == "stale" ? fuzz::Lengths::stale : fuzz::Lengths::repaired;
  } else if (!lengths.empty() && lengths != "mixed") {
    refuse("NASKIT_LENGTHS must be mixed, repaired or stale");
  }
  absl::StatusOr<fuzz::Mutator> mutator = fuzz::Mutator::create(std::move(options));
  if (!mutator.ok()) {
    refuse("NASKIT_PROTOCOL, NASKIT_MESSAGE: " + std::string(mutator.status().message()));
  }
  return *std::move(mutator);
}

}  // namespace naskit::internal
