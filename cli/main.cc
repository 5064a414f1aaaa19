#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "cli/command.h"
#include "cli/console.h"
#include "codec/reflect/names.h"

namespace naskit::cli {
namespace {

// CLI11 would take "-1" as the largest number.
std::string check_count(const std::string& text) {
  const bool digits = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
  return digits ? "" : "expected a whole number, not " + internal::quote(text);
}

// CLI11 would split "[7e, 00]" at its commas, unless something follows the bracket.
std::string guard(const std::string& argument) {
  return argument.starts_with('[') && argument.ends_with(']') ? argument + '\0' : argument;
}

std::string unguard(std::string argument) {
  if (argument.ends_with('\0')) argument.pop_back();
  return argument;
}

void add_option(CLI::App& app, const Option& option) {
  CLI::Option* added = nullptr;
  if (bool* const* flag = std::get_if<bool*>(&option.target)) {
    added = app.add_flag(option.name, **flag, option.help);
  } else if (auto* const* number = std::get_if<std::uint64_t*>(&option.target)) {
    added = app.add_option(option.name, **number, option.help)->check(check_count);
  } else if (auto* const* text = std::get_if<std::string*>(&option.target)) {
    added = app.add_option(option.name, **text, option.help)->transform(unguard);
  } else if (auto* const* given = std::get_if<std::optional<std::string>*>(&option.target)) {
    const auto store = [target = *given](const std::string& value) { *target = value; };
    added = app.add_option_function<std::string>(option.name, store, option.help)->expected(0, 1);
  } else {
    auto& list = *std::get<std::vector<std::string>*>(option.target);
    added = app.add_option(option.name, list, option.help)->transform(unguard);
    added->allow_extra_args(!option.name.starts_with('-'));
  }
  added->type_name(option.value_name)->required(option.required);
  if (!option.choices.empty()) added->transform(CLI::IsMember(option.choices, CLI::ignore_case));
}

int run(int argc, char** argv) {
  const std::vector<Command> commands = {
      decode_command(), encode_command(), validate_command(),
      check_command(),  schema_command(), mutate_command(),
  };
  // The build makes the installed pages with this; it is not for users.
  if (argc == 3 && std::string_view(argv[1]) == "--internal-describe") {
    write_output(describe(commands, argv[2]));
    return kFine;
  }
  CLI::App app("Decodes, encodes and validates 3GPP NAS messages, from 2G to 5G.", "naskit");
  app.set_version_flag("--version", "naskit " NASKIT_VERSION);
  app.require_subcommand(0, 1);
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    names.push_back(command.name);
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->footer("Examples:\n" + command.examples);
    for (const Option& option : command.options) add_option(*sub, option);
  }
  if (argc > 1 && argv[1][0] != '-' && std::ranges::find(names, argv[1]) == names.end()) {
    report("unknown command " + internal::quote(argv[1]) + internal::did_you_mean(argv[1], names));
    return kUnusable;
  }
  std::vector<std::string> reversed;
  for (int i = argc - 1; i > 0; --i) reversed.push_back(guard(argv[i]));
  try {
    app.parse(reversed);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    report(std::string(error.what()) + "; see --help");
    return kUnusable;
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.run();
  }
  std::cerr << app.help();
  return kUnusable;
}

}  // namespace
}  // namespace naskit::cli

int main(int argc, char** argv) {
  // A closed pipe shows as an error of write(), which ends the run quietly.
  std::signal(SIGPIPE, SIG_IGN);
  return naskit::cli::run(argc, argv);
}
