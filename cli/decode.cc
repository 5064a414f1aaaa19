#include <memory>

#include "cli/command.h"
#include "cli/messages.h"

namespace naskit::cli {
namespace {

struct DecodeOptions {
  InputOptions input;
  std::string format = "tree";
  std::string colour = "auto";
};

ExitStatus decode(const DecodeOptions& options) {
  const bool colour = use_colour(options.colour);
  const bool json = options.format == "json";
  const bool summary = options.format == "summary";
  Output output;
  std::string& out = output.buffer();
  Messages messages(options.input, output);
  for (bool first = true; messages.next(); first = false) {
    if (json) {
      append_json(messages.tree(), messages.record(), out);
      out += '\n';
    } else if (summary) {
      append_summary(messages.tree(), messages.record(), colour, out);
    } else {
      if (!first) out += '\n';
      append_tree(messages.tree(), messages.record(), colour, out);
    }
    output.flush_if_full();
  }
  return messages.had_unreadable() ? kUnusable : messages.had_undecodable() ? kNegative : kFine;
}

}  // namespace

Command decode_command() {
  const auto options = std::make_shared<DecodeOptions>();
  std::vector<Option> list = input_options(options->input);
  list.push_back({"--format",
                  &options->format,
                  "A field a line (default), a message a line, or JSON Lines",
                  "",
                  {"tree", "summary", "json"}});
  list.push_back(
      {"--color", &options->colour, "By default, on a terminal", "", {"auto", "always", "never"}});
  return {"decode", "Show the messages in hex, captures or logs",
          "  naskit decode 0a462591\n"
          "  naskit decode --format summary capture.pcapng\n",
          list, [options] { return decode(*options); }};
}

}  // namespace naskit::cli
