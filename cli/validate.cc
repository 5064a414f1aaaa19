#include "naskit/validate.h"

#include <cstdio>
#include <map>
#include <memory>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "cli/rule_files.h"

namespace naskit::cli {
namespace {

struct ValidateOptions {
  InputOptions input;
  std::string format = "text";
  std::string colour = "auto";
  std::string rules;
  std::string parameters;
};

// The count per code that ends a run.
class Tally {
 public:
  void add(const std::vector<Finding>& findings) {
    ++pdus_;
    for (const Finding& finding : findings) {
      ++by_code_[{finding.severity, finding.code}];
      ++by_severity_[static_cast<std::size_t>(finding.severity)];
    }
  }

  std::uint64_t count(Severity severity) const {
    return by_severity_[static_cast<std::size_t>(severity)];
  }

  std::string text() const {
    std::string text =
        absl::StrCat(counted(pdus_, "PDU"), ": ", counted(count(Severity::error), "error"), ", ",
                     counted(count(Severity::warning), "warning"), ", ",
                     counted(count(Severity::note), "note"), "\n");
    for (const Severity severity : {Severity::error, Severity::warning, Severity::note}) {
      for (const auto& [key, number] : by_code_) {
        if (key.first != severity) continue;
        absl::StrAppendFormat(&text, "%7d  %-7s  %s\n", number, std::string(to_string(severity)),
                              std::string(key.second));
      }
    }
    return text;
  }

 private:
  static std::string counted(std::uint64_t number, const char* noun) {
    return absl::StrCat(number, " ", noun, number == 1 ? "" : "s");
  }

  std::uint64_t pdus_ = 0;
  std::array<std::uint64_t, 3> by_severity_ = {};
  std::map<std::pair<Severity, std::string_view>, std::uint64_t> by_code_;
};

// What keeps the keys from working is no fault of the sender's. validate() itself gives `bad_mac`.
void add_notice(const std::optional<security::Notice>& notice, std::vector<Finding>& findings) {
  if (!notice || notice->code == security::Notice::Code::bad_mac) return;
  findings.insert(findings.begin(), {.code = to_string(notice->code),
                                     .severity = Severity::warning,
                                     .path = "security",
                                     .text = notice->text});
}

// The mismatches of a rule file, as findings.
class RuleFindings {
 public:
  RuleFindings(Rules rules, std::string name) : rules_(std::move(rules)), name_(std::move(name)) {}

  void add(const Tree& tree, const Record& record, std::vector<Finding>& findings) {
    if (record.input != input_) histories_.clear();
    input_ = record.input;
    if (histories_.size() >= kMostUes && !histories_.contains(record.ue))
      histories_.erase(histories_.begin());
    for (const Mismatch& mismatch : rules_.check(tree, &histories_[record.ue])) {
      findings.push_back({"rule_mismatch", Severity::error, mismatch.path, mismatch.offset,
                          absl::StrCat(name_, ":", mismatch.line),
                          "expected " + mismatch.expected + ", found " + mismatch.actual});
    }
  }

 private:
  Rules rules_;
  std::string name_;
  std::string input_;
  std::map<std::uint32_t, Rules::History> histories_;
};

ExitStatus run_validate(const ValidateOptions& options) {
  std::optional<RuleFindings> rules;
  if (!options.rules.empty()) {
    const std::optional<Rules> loaded = load_rules(options.rules, options.parameters);
    if (!loaded) return kUnusable;
    rules.emplace(*loaded, options.rules);
  } else if (!options.parameters.empty()) {
    report("--params needs --rules");
    return kUnusable;
  }
  const bool colour = use_colour(options.colour);
  const bool json = options.format == "json";
  fail_at_closed_pipe();
  Output output;
  std::string& out = output.buffer();
  Messages messages(options.input, output);
  messages.keep_notices();
  Tally tally;
  while (messages.next()) {
    std::vector<Finding> findings = validate(messages.tree(), messages.record());
    add_notice(messages.notice(), findings);
    if (rules) rules->add(messages.tree(), messages.record(), findings);
    tally.add(findings);
    if (json) {
      append_json(messages.tree(), messages.record(), findings, out);
      out += '\n';
    } else if (!findings.empty()) {
      append_summary(messages.tree(), messages.record(), out, {.color = colour});
      for (const Finding& finding : findings) append_text(finding, out += "  ", {.color = colour});
    }
    output.flush_if_full();
  }
  if (json) {
    output.flush();
    std::fputs(tally.text().c_str(), stderr);
  } else {
    out += tally.text();
  }
  if (messages.had_unreadable()) return kUnusable;
  return tally.count(Severity::error) > 0 ? kNegative : kFine;
}

}  // namespace

Command validate_command() {
  const auto options = std::make_shared<ValidateOptions>();
  std::vector<Option> list = input_options(options->input);
  list.push_back(
      {"--rules", &options->rules, "Also check the message tables of a rule file", "FILE"});
  list.push_back({"--params", &options->parameters, "The rule file's parameters, as a JSON object",
                  "FILE|JSON"});
  list.push_back({"--format",
                  &options->format,
                  "The messages that have findings (default), or JSON Lines of all",
                  "",
                  {"text", "json"}});
  list.push_back(colour_option(options->colour));
  return {"validate", "Report where messages break the specifications",
          "  naskit validate --dir ul 0a46259f\n"
          "  naskit validate --format json capture.pcapng\n",
          list, [options] { return run_validate(*options); }};
}

}  // namespace naskit::cli
