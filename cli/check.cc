#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>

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
};

// A procedure for each UE, reported in the order of the UEs as far as memory allows.
class UeRuns {
 public:
  UeRuns(const Rules& rules, const Messages& messages, bool for_ladder, CheckReport& report,
         Output& output)
      : rules_(rules),
        messages_(messages),
        for_ladder_(for_ladder),
        report_(report),
        output_(output) {}

  void feed(const Tree& tree, const Record& record) {
    if (record.ue < closed_.size() && closed_[record.ue]) return;
    Run& run = open_.try_emplace(record.ue, rules_).first->second;
    if (run.procedure.verdict()) return;
    if (!record.imsi.empty()) run.result.imsi = record.imsi;
    if (for_ladder_) keep(tree, record, run.result.messages);
    run.procedure.feed(tree, record);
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
  };
  using Runs = std::map<std::uint32_t, Run>;

  void keep(const Tree& tree, const Record& record, std::vector<LadderMessage>& kept) {
    if (kept.size() >= kMostLadderMessages || ladder_octets_ > kMostLadderOctets) return;
    const Field::Message message = tree.root().message();
    const char* unnamed =
        message.security == SecurityState::ciphered ? "(ciphered)" : "(undecodable)";
    kept.push_back({record.frame, record.time, message.direction,
                    std::string(message.name.empty() ? unnamed : message.name)});
    append_tree(tree, record, false, kept.back().fields);
    ladder_octets_ += kept.back().fields.size();
  }

  Runs::iterator close(Runs::iterator entry, std::optional<double> end_time) {
    UeResult& result = entry->second.result;
    result.ue = entry->first;
    result.outcome = entry->second.procedure.finish(end_time);
    if (messages_.had_unreadable() && result.outcome.verdict == Verdict::pass) {
      result.outcome.verdict = Verdict::inconclusive;
      result.outcome.reason = "a part of the input could not be read";
    }
    report_.add(result, output_.buffer());
    output_.flush_if_full();
    closed_.resize(std::max<std::size_t>(closed_.size(), std::size_t{result.ue} + 1));
    closed_[result.ue] = true;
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
  bool for_ladder_;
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

  Output output;
  CheckReport verdicts(options.format, *rules, has_file ? inputs[0] : "trace",
                       use_colour(options.colour));
  Messages messages(options.input, output);
  UeRuns runs(*rules, messages, options.format == "html", verdicts, output);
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
      {"--params", &options->parameters, "The case's parameters, as a JSON object", "FILE"});
  list.push_back(
      {"--format",
       &options->format,
       "A table of steps (default), JSON Lines, JUnit XML, or a page with a ladder diagram",
       "",
       {"text", "json", "junit", "html"}});
  list.push_back(
      {"--color", &options->colour, "By default, on a terminal", "", {"auto", "always", "never"}});
  return {
      "check", "Give each UE of a trace the verdict of a test case",
      "  naskit check --case everyday/eps-attach capture.pcapng\n"
      "  naskit check --case 34.123-1/11.1.1.2.1 --params params.json --format html run.trace\n",
      list, [options] { return run_check(*options); }};
}

}  // namespace naskit::cli
