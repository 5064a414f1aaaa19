#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cli/check_report.h"
#include "cli/command.h"
#include "cli/messages.h"
#include "cli/rule_files.h"

namespace naskit::cli {
namespace {

// docs/rules.md states these limits.
constexpr std::size_t kMostLadderMessages = 2000;
constexpr std::size_t kMostLadderOctets = std::size_t{64} << 20;

struct CheckOptions {
  InputOptions input;
  std::string test_case;
  std::string parameters;
  std::string format = "text";
  std::string colour = "auto";
  bool every_attempt = false;
};

// A procedure for each UE, reported in the order of the UEs as far as memory allows.
class UeRuns {
 public:
  UeRuns(const Rules& rules, const Messages& messages, const CheckOptions& options,
         CheckReport& report, Output& output)
      : rules_(rules), messages_(messages), options_(options), report_(report), output_(output) {}

  void feed(const Tree& tree, const Record& record) {
    if (record.ue < closed_.size() && closed_[record.ue]) return;
    Run& run = open_.try_emplace(record.ue, rules_).first->second;
    if (run.procedure.verdict()) return;
    run.result.ue = record.ue;
    if (!record.imsi.empty()) run.result.imsi = record.imsi;
    give(run, tree, record);
    if (options_.every_attempt) {
      // A message that only showed a time to be over belongs to the next attempt.
      if (run.procedure.verdict() && !restart(run)) give(run, tree, record);
      if (run.procedure.verdict()) restart(run);
    }
    while (!open_.empty() && open_.begin()->second.procedure.verdict()) close(open_.begin(), {});
    if (open_.size() > kMostUes) make_room(record.time);
  }

  void finish(std::optional<double> end_time) {
    // An empty trace gets a verdict too.
    if (open_.empty() && closed_.empty()) open_.try_emplace(0, rules_);
    while (!open_.empty()) close(open_.begin(), end_time);
  }

 private:
  struct Run {
    explicit Run(const Rules& rules) : procedure(rules) {}
    Procedure procedure;
    UeResult result;
    std::uint64_t fed = 0;
  };
  using Runs = std::map<std::uint32_t, Run>;

  void give(Run& run, const Tree& tree, const Record& record) {
    ++run.fed;
    run.procedure.feed(tree, record);
    std::vector<LadderMessage>& kept = run.result.messages;
    if (options_.format != "html" || kept.size() >= kMostLadderMessages ||
        ladder_octets_ > kMostLadderOctets)
      return;
    const Field::Message message = tree.root().message();
    const char* unnamed =
        message.security == SecurityState::ciphered ? "(ciphered)" : "(undecodable)";
    kept.push_back({record.frame, record.time, message.direction,
                    std::string(message.name.empty() ? unnamed : message.name)});
    append_tree(tree, record, kept.back().fields);
    ladder_octets_ += kept.back().fields.size();
  }

  void write(Run& run, std::optional<double> end_time) {
    UeResult& result = run.result;
    result.outcome = run.procedure.finish(end_time);
    const bool begun = std::ranges::any_of(result.outcome.steps, &StepResult::pdu);
    if (result.attempt != 0 && !begun) return;
    if (options_.every_attempt) ++result.attempt;
    if (messages_.had_unreadable() && result.outcome.verdict == Verdict::pass) {
      result.outcome.verdict = Verdict::inconclusive;
      result.outcome.reason = "a part of the input could not be read";
    }
    report_.add(result, output_.buffer());
    output_.flush_if_full();
  }

  // Returns whether the last message had a part in the attempt that has ended.
  bool restart(Run& run) {
    write(run, {});
    run.procedure = Procedure(rules_);
    run.result.messages.clear();
    return std::ranges::count(run.result.outcome.steps, std::exchange(run.fed, 0),
                              &StepResult::pdu) != 0;
  }

  Runs::iterator close(Runs::iterator entry, std::optional<double> end_time) {
    write(entry->second, end_time);
    closed_.resize(std::max(closed_.size(), std::size_t{entry->first} + 1));
    closed_[entry->first] = true;
    return open_.erase(entry);
  }

  void make_room(std::optional<double> now) {
    for (auto entry = open_.begin(); entry != open_.end();) {
      entry = entry->second.procedure.verdict() ? close(entry, {}) : std::next(entry);
    }
    constexpr std::size_t kKept = kMostUes * 9 / 10;
    if (open_.size() > kKept && !std::exchange(warned_, true)) {
      report(
          absl::StrCat("warning: more than ", kKept,
                       " UEs have no verdict yet; the oldest are judged on their messages so far"));
    }
    while (open_.size() > kKept) close(open_.begin(), now);
  }

  const Rules& rules_;
  const Messages& messages_;
  const CheckOptions& options_;
  CheckReport& report_;
  Output& output_;
  Runs open_;
  std::vector<bool> closed_;
  std::size_t ladder_octets_ = 0;
  bool warned_ = false;
};

ExitStatus run_check(const CheckOptions& options) {
  const std::vector<std::string>& inputs = options.input.inputs;
  const auto is_file = [](const std::string& input) {
    std::error_code ignored;
    return std::filesystem::exists(input, ignored);
  };
  const bool has_file = std::ranges::any_of(inputs, is_file);
  if (inputs.size() > 1 && has_file) {
    report("check reads one trace; run it once for each file");
    return kUnusable;
  }
  const std::optional<Rules> rules = load_case(options.test_case, options.parameters);
  if (!rules) return kUnusable;

  fail_at_closed_pipe();
  Output output;
  CheckReport verdicts(options.format, *rules, has_file ? inputs[0] : "trace",
                       use_colour(options.colour));
  Messages messages(options.input, output);
  UeRuns runs(*rules, messages, options, verdicts, output);
  bool any = false;
  std::optional<double> end_time;
  for (; messages.next(); any = true) {
    runs.feed(messages.tree(), messages.record());
    end_time = std::max(end_time, messages.record().time);
  }
  if (!any && messages.had_unreadable()) return kUnusable;
  runs.finish(std::max(end_time, messages.end_time()));
  verdicts.finish(output.buffer());

  if (messages.had_unreadable()) return kUnusable;
  if (verdicts.count(Verdict::fail) != 0) return kNegative;
  return verdicts.count(Verdict::inconclusive) != 0 ? kInconclusive : kFine;
}

}  // namespace

Command check_command() {
  const auto options = std::make_shared<CheckOptions>();
  std::vector<Option> list = input_options(options->input);
  list.push_back({"--case",
                  &options->test_case,
                  "A case that 'naskit schema cases' lists, or a rule file",
                  "ID|FILE",
                  {},
                  true});
  list.push_back(
      {"--params", &options->parameters, "The case's parameters, as a JSON object", "FILE|JSON"});
  list.push_back({"--every-attempt", &options->every_attempt,
                  "After a UE's verdict, run the case again on its later messages"});
  list.push_back(
      {"--format",
       &options->format,
       "A table of steps (default), JSON Lines, JUnit XML, or a page with a ladder diagram",
       "",
       {"text", "json", "junit", "html"}});
  list.push_back(colour_option(options->colour));
  return {
      "check", "Give each UE of a trace the verdict of a test case",
      "  naskit check --case everyday/eps-attach capture.pcapng\n"
      "  naskit check --case 34.123-1/11.1.1.2.1 --params params.json --format html run.trace\n",
      list, [options] { return run_check(*options); }};
}

}  // namespace naskit::cli
