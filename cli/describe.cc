// The manual page and the completion scripts, from the commands' own descriptions.
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "cli/command.h"

namespace naskit::cli {
namespace {

using absl::StrAppend;
using absl::StrCat;
using absl::StrJoin;

bool is_flag(const Option& option) { return std::holds_alternative<bool*>(option.target); }
bool is_named(const Option& option) { return option.name.starts_with('-'); }

std::string roff(const std::string& text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}});
}

std::string manual_page(const std::vector<Command>& commands) {
  std::string page =
      ".TH NASKIT 1 \"\" \"naskit " NASKIT_VERSION
      "\"\n"
      ".SH NAME\nnaskit \\- decode, encode and validate 3GPP NAS messages\n"
      ".SH SYNOPSIS\n.B naskit\n.I COMMAND\n.RI [ OPTION ]...\n.RI [ INPUT ]...\n"
      ".SH DESCRIPTION\nnaskit reads the signalling between a phone and the core network, from 2G "
      "to 5G (TS 24.008, 24.301, 24.501). An INPUT is hex, a capture, a log or a text file; its "
      "kind "
      "is detected from its contents. Results go to standard output, and diagnostics to standard "
      "error.\n.SH COMMANDS\n";
  for (const Command& command : commands) {
    StrAppend(&page, ".SS naskit ", command.name, "\n", roff(command.summary), ".\n");
    for (const Option& option : command.options) {
      const std::string value =
          option.choices.empty() ? option.value_name : StrJoin(option.choices, "|");
      StrAppend(&page, ".TP\n\\fB", roff(option.name), "\\fR \\fI", roff(value), "\\fR\n",
                roff(option.help), ".\n");
    }
    StrAppend(&page, ".PP\n.EX\n", roff(command.examples), ".EE\n");
  }
  return page +
         ".SH EXIT STATUS\n.TP\n0\nFine, or the verdict pass.\n"
         ".TP\n1\nAn undecodable PDU, an error finding, or the verdict fail.\n"
         ".TP\n2\nBad usage, or input that cannot be read.\n.TP\n3\nThe verdict inconclusive.\n"
         ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.\n"
         ".SH SEE ALSO\nThe manual in share/doc/naskit, and\n.BR tshark (1).\n";
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    StrAppend(&names, command.name, " ");
    std::string options = "--help";
    for (const Option& option : command.options) {
      if (is_named(option)) StrAppend(&options, " ", option.name);
      if (option.choices.empty()) continue;
      StrAppend(&cases, "    '", command.name, " ", option.name, " '*) words='",
                StrJoin(option.choices, " "), "' ;;\n");
    }
    StrAppend(&cases, "    '", command.name, " '*' -'*) words='", options, "' ;;\n");
  }
  return StrCat("_naskit() {\n  local words=\n  case \"${COMP_WORDS[1]} $3 $2\" in\n", cases,
                "  esac\n  ((COMP_CWORD > 1)) || words='", names,
                "--help --version'\n"
                "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\n"
                "complete -o default -F _naskit naskit\n");
}

std::string shell_quoted(const std::string& text) {
  return StrCat("'", absl::StrReplaceAll(text, {{"'", "'\\''"}}), "'");
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    StrAppend(&names, " ", shell_quoted(StrCat(command.name, ":", command.summary)));
    StrAppend(&cases, "  ", command.name, ") _arguments");
    for (const Option& option : command.options) {
      if (!is_named(option)) continue;
      const std::string help =
          absl::StrReplaceAll(option.help, {{"[", "\\["}, {"]", "\\]"}, {":", "\\:"}});
      const std::string action =
          option.choices.empty() ? "_files" : StrCat("(", StrJoin(option.choices, " "), ")");
      StrAppend(&cases, " ",
                shell_quoted(StrCat(option.name, "[", help, "]",
                                    is_flag(option) ? "" : ":value:" + action)));
    }
    cases += " '*:input:_files' ;;\n";
  }
  return StrCat("#compdef naskit\nlocal -a names=(", names,
                " )\n"
                "if ((CURRENT == 2)); then\n  _describe command names\n  return\nfi\n"
                "shift words\n((CURRENT--))\ncase $words[1] in\n",
                cases, "esac\n");
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string script;
  for (const Command& command : commands) {
    StrAppend(&script, "complete -c naskit -f -n __fish_use_subcommand -a ", command.name, " -d ",
              shell_quoted(command.summary), "\n");
    for (const Option& option : command.options) {
      if (!is_named(option)) continue;
      const std::string value = !option.choices.empty()
                                    ? " -x -a " + shell_quoted(StrJoin(option.choices, " "))
                                : is_flag(option) ? ""
                                                  : " -r";
      StrAppend(&script, "complete -c naskit -n '__fish_seen_subcommand_from ", command.name,
                "' -l ", option.name.substr(2), value, " -d ", shell_quoted(option.help), "\n");
    }
  }
  return script;
}

}  // namespace

std::string describe(const std::vector<Command>& commands, const std::string& form) {
  if (form == "bash") return bash_completion(commands);
  if (form == "zsh") return zsh_completion(commands);
  return form == "fish" ? fish_completion(commands) : manual_page(commands);
}

}  // namespace naskit::cli
