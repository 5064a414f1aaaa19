// naskit-describe: writes the manual page or a completion script, from the subcommands' own
// descriptions, so that these cannot fall behind.
#include <iostream>
#include <map>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "cli/command.h"

namespace naskit::cli {
namespace {

using absl::StrAppend;
using absl::StrCat;
using absl::StrJoin;

bool takes_path(const Option& option) {
  return option.name == "INPUT" || absl::StrContains(option.value_name, "FILE") ||
         option.value_name == "DIR";
}

bool reads_files(const Command& command) {
  for (const Option& option : command.options) {
    if (!is_named(option)) return takes_path(option);
  }
  return false;
}

std::string roff(absl::string_view text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}});
}

constexpr const char* kManualStart = R"(.nh
.ad l
.SH NAME
naskit \- decode, encode, validate and fuzz 3GPP NAS messages
.SH SYNOPSIS
.B naskit
.I SUBCOMMAND
.RI [ OPTION "]... [" INPUT ]...
.br
.B naskit
.RI [ SUBCOMMAND ]
.B \-\-help
.br
.B naskit \-\-version
.SH DESCRIPTION
naskit reads the signalling between a phone and the core network, from 2G to 5G
(TS 24.008, 24.301, 24.501).
The kind of an INPUT is detected from its contents.
Results go to standard output, and diagnostics to standard error.
.PP
A verdict covers what NAS shows, and is no certification.
.SH SUBCOMMANDS
)";

constexpr const char* kManualEnd = R"(.SH EXIT STATUS
.TP
0
Fine, or the verdict pass.
.TP
1
An undecodable PDU, an error finding, or the verdict fail.
.TP
2
Bad usage, input that cannot be read, or output that cannot be written.
.TP
3
The verdict inconclusive.
.TP
141
The reader of validate or check closed the pipe.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off unless it is empty, as does TERM=dumb.
.TP
.B TMPDIR
Where \-\-tshark keeps its copy of the capture.
.SH SEE ALSO
.BR naskit\-gen (1),
.BR tshark (1),
.BR jq (1),
and the manual, which starts at share/doc/naskit/README.md.
)";

std::string manual_page(const std::vector<Command>& commands) {
  std::string page = StrCat(".TH NASKIT 1 \"\" \"naskit " NASKIT_VERSION "\"\n", kManualStart);
  for (const Command& command : commands) {
    StrAppend(&page, ".SS naskit ", command.name, "\n", roff(command.summary), ".\n");
    for (const Option& option : command.options) {
      const std::string value = value_text(option);
      StrAppend(&page, ".TP\n\\fB", roff(option.name), "\\fR",
                value.empty() ? "" : StrCat(" \\fI", roff(value), "\\fR"), "\n", roff(option.help),
                option.required ? " (required).\n" : ".\n");
    }
    page += ".PP\nExamples:\n.RS\n";
    for (const absl::string_view line : absl::StrSplit(command.examples, '\n', absl::SkipEmpty())) {
      StrAppend(&page, ".HP\n", roff(line.substr(line.find_first_not_of(' '))), "\n");
    }
    page += ".RE\n";
  }
  return page + kManualEnd;
}

// With no words of ours, bash falls back on file names, unless `files` is cleared.
std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    StrAppend(&names, command.name, " ");
    std::string options = "--help";
    for (const Option& option : command.options) {
      if (!is_named(option)) continue;
      StrAppend(&options, " ", option.name);
      if (is_flag(option) || takes_path(option)) continue;
      StrAppend(&cases, "    '", command.name, " ", option.name, " '*) files= words='",
                StrJoin(option.choices, " "), "' ;;\n");
    }
    StrAppend(&cases, "    '", command.name, " '*' -'*) words='", options, "' ;;\n");
    if (!reads_files(command)) StrAppend(&cases, "    '", command.name, " '*) files= ;;\n");
  }
  return StrCat(R"(_naskit() {
  local words= files=1 option=$3
  [[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}
  case "${COMP_WORDS[1]} $option $2" in
)",
                cases, "  esac\n  ((COMP_CWORD > 1)) || files= words='", names,
                R"(--help --version'
  [[ -n $files ]] || compopt +o default 2>/dev/null
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}
complete -o default -F _naskit naskit
)");
}

std::string shell_quoted(const std::string& text) {
  return StrCat("'", absl::StrReplaceAll(text, {{"'", "'\\''"}}), "'");
}

std::string zsh_option(const Option& option) {
  const std::string help =
      absl::StrReplaceAll(option.help, {{"[", "\\["}, {"]", "\\]"}, {":", "\\:"}});
  if (is_flag(option)) return StrCat(option.name, "[", help, "]");
  const std::string action = takes_path(option)       ? "_files"
                             : option.choices.empty() ? " "
                                                      : "(" + StrJoin(option.choices, " ") + ")";
  return StrCat(option.name, "=[", help, "]:", value_text(option), ":", action);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    StrAppend(&names, "  ", shell_quoted(StrCat(command.name, ":", command.summary)), "\n");
    StrAppend(&cases, "  ", command.name, ") _arguments -S '--help[Show the options]'");
    for (const Option& option : command.options) {
      if (is_named(option)) StrAppend(&cases, " \\\n    ", shell_quoted(zsh_option(option)));
    }
    cases += reads_files(command) ? " '*:input:_files' ;;\n" : " '*:name: ' ;;\n";
  }
  return StrCat("#compdef naskit\nlocal -a names=(\n", names, R"sh()
if ((CURRENT == 2)); then
  [[ $PREFIX != -* ]] || names=('--help:Show the subcommands' '--version:Show the version')
  _describe subcommand names
  return
fi
shift words
((CURRENT--))
case $words[1] in
)sh",
                cases, "esac\n");
}

std::string fish_completion(const std::vector<Command>& commands) {
  // fish's own __fish_seen_subcommand_from would take an argument for a subcommand.
  std::string script = R"(function __naskit_in
  set -l words (commandline -opc)
  test "$words[2]" = "$argv[1]"
end
complete -c naskit -l help -d 'Show the options'
complete -c naskit -n __naskit_in -l version -d 'Show the version'
)";
  for (const Command& command : commands) {
    StrAppend(&script, "complete -c naskit -n __naskit_in -f -a ", command.name, " -d ",
              shell_quoted(command.summary), "\n");
    const std::string start = StrCat("complete -c naskit -n '__naskit_in ", command.name, "'");
    if (!reads_files(command)) StrAppend(&script, start, " -f\n");
    for (const Option& option : command.options) {
      if (!is_named(option)) continue;
      StrAppend(&script, start, " -l ", option.name.substr(2));
      if (!is_flag(option)) script += takes_path(option) ? " -r" : " -x";
      // The empty description keeps the option's own from being repeated beside each choice.
      if (!option.choices.empty()) {
        StrAppend(&script, " -a '{", StrJoin(option.choices, ","), "}\\t'");
      }
      StrAppend(&script, " -d ", shell_quoted(option.help), "\n");
    }
  }
  return script;
}

}  // namespace
}  // namespace naskit::cli

int main(int argc, char** argv) {
  namespace cli = naskit::cli;
  const std::map<std::string, std::string (*)(const std::vector<cli::Command>&)> forms = {
      {"man", cli::manual_page},
      {"bash", cli::bash_completion},
      {"zsh", cli::zsh_completion},
      {"fish", cli::fish_completion}};
  if (argc != 2 || !forms.contains(argv[1])) {
    std::cerr << "usage: naskit-describe man|bash|zsh|fish\n";
    return cli::kUnusable;
  }
  return std::cout << forms.at(argv[1])(cli::all_commands()) << std::flush ? cli::kFine
                                                                           : cli::kUnusable;
}
