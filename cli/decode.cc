#include <memory>

#include "cli/columns.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/pipeline.h"

namespace naskit::cli {
namespace {

struct DecodeOptions {
  InputOptions input;
  std::string format;
  std::string fields;
  std::string colour = "auto";
  std::uint64_t jobs = 0;
};

std::optional<Formatter> columns_formatter(const DecodeOptions& options) {
  if (options.fields.empty() || (!options.format.empty() && !options.format.ends_with("sv"))) {
    report(options.fields.empty()
               ? "--format " + options.format + " needs --fields, such as time,message"
               : "--fields goes with --format csv or tsv, not " + options.format);
    return std::nullopt;
  }
  const absl::StatusOr<Columns> columns =
      Columns::parse(options.fields, options.format == "tsv" ? '\t' : ',');
  if (!columns.ok()) {
    report("--fields: " + std::string(columns.status().message()));
    return std::nullopt;
  }
  write_output(columns->header());
  return Formatter{[columns = *columns](const Tree& tree, const Record& record, std::string& out) {
    columns.append_row(tree, record, out);
  }};
}

std::optional<Formatter> choose_formatter(const DecodeOptions& options) {
  const bool colour = use_colour(options.colour);
  if (!options.fields.empty() || options.format.ends_with("sv")) return columns_formatter(options);
  if (options.format == "json") {
    return Formatter{[](const Tree& tree, const Record& record, std::string& out) {
      append_json(tree, record, out);
      out += '\n';
    }};
  }
  if (options.format == "summary") {
    return Formatter{[colour](const Tree& tree, const Record& record, std::string& out) {
                       append_summary(tree, record, out, {.color = colour});
                     },
                     options.input.where.empty()};
  }
  return Formatter{[colour](const Tree& tree, const Record& record, std::string& out) {
                     append_tree(tree, record, out += '\n', {.color = colour});
                   },
                   false, 1};
}

ExitStatus decode(const DecodeOptions& options) {
  const std::optional<Formatter> formatter = choose_formatter(options);
  return formatter ? format_all(options.input, *formatter, options.jobs) : kUnusable;
}

}  // namespace

Command decode_command() {
  const auto options = std::make_shared<DecodeOptions>();
  std::vector<Option> list = input_options(options->input);
  list.insert(
      list.end(),
      {{"--format",
        &options->format,
        "A field a line (default), a message a line, JSON Lines, or the columns of --fields",
        "",
        {"tree", "summary", "json", "csv", "tsv"}},
       {"--fields", &options->fields, "Print these paths as columns", "PATH,..."},
       colour_option(options->colour),
       {"--jobs", &options->jobs, "Threads; by default one for each core, up to 4", "N"}});
  return {"decode", "Show the messages in hex, captures or logs",
          "  naskit decode 0a462591\n"
          "  naskit decode --format summary capture.pcapng\n"
          "  naskit decode --where 'emm_cause present' --fields time,imsi,message,emm_cause "
          "capture.pcapng\n",
          list, [options] { return decode(*options); }};
}

}  // namespace naskit::cli
