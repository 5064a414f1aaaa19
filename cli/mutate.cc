#include <memory>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/console.h"
#include "naskit/generator.h"

namespace naskit::cli {
namespace {

struct MutateOptions {
  std::uint64_t seed = 0;
  std::uint64_t count = 1000;
  bool valid = false;
  bool all_ies = false;
  std::string direction;
  MessageFilter filter;
};

ExitStatus mutate(MutateOptions& options) {
  if (!options.direction.empty()) {
    options.filter.direction =
        options.direction[0] == 'u' ? Direction::uplink : Direction::downlink;
  }
  absl::StatusOr<Generator> generator =
      Generator::create({options.seed, options.filter, options.all_ies});
  if (!generator.ok()) {
    report(std::string(generator.status().message()));
    return kUnusable;
  }
  Output output;
  for (std::uint64_t i = 0; i < options.count; ++i) {
    const Instance instance = generator->next();
    absl::StrAppend(&output.buffer(), std::string(to_string(instance.direction)), " ",
                    absl::BytesToHexString(std::string(instance.pdu.begin(), instance.pdu.end())),
                    "\n");
    output.flush_if_full();
  }
  return kFine;
}

}  // namespace

Command mutate_command() {
  const auto options = std::make_shared<MutateOptions>();
  return {
      "mutate",
      "Make conforming messages",
      "  naskit mutate --valid --count 20000\n",
      {{"--valid", &options->valid, "Conforming instances of every message in turn", "", {}, true},
       {"--all-ies", &options->all_ies, "With --valid: include every optional IE"},
       {"--seed", &options->seed, "The same seed gives the same output", "N"},
       {"--count", &options->count, "How many PDUs", "N"},
       {"--protocol", &options->filter.protocol, "Only this protocol", "NAME"},
       {"--message", &options->filter.message, "Only this message", "NAME"},
       {"--dir", &options->direction, "Only this direction", "", {"ul", "dl"}}},
      [options] { return mutate(*options); }};
}

}  // namespace naskit::cli
