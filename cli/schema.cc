#include <memory>

#include "absl/strings/str_join.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/schema_pages.h"
#include "codec/reflect/names.h"

namespace naskit::cli {
namespace {

ExitStatus show_schema(const std::string& name) {
  Output output;
  output.buffer() = name.empty() ? schema_overview() : schema_page(name);
  if (!output.buffer().empty()) return kFine;
  report("nothing is named " + internal::quote(name) + suggest_schema_name(name));
  return kUnusable;
}

}  // namespace

Command schema_command() {
  const auto words = std::make_shared<std::vector<std::string>>();
  return {"schema",
          "List the messages, IEs, field paths and cases",
          "  naskit schema 'ATTACH REQUEST'\n"
          "  naskit schema QualityOfService\n",
          {{"NAME", words.get(), "A protocol, message, IE or case, or part of a name"}},
          [words] { return show_schema(absl::StrJoin(*words, " ")); }};
}

}  // namespace naskit::cli
