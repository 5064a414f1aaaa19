// The rule language, the reports of `check`, and the API of rules, as the first release had them.
#include "naskit/cases.h"
#include "naskit/matchers.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

std::string output_on_stored(const std::string& command) {
  const RunResult result =
      run("cd '" + (source_dir() / "tests/compatibility/1").string() + "' && " + command);
  return result.out.empty() ? result.err : result.out;
}

TEST(Stored, EveryKindOfRuleKeepsItsMeaning) {
  EXPECT_EQ(
      output_on_stored(
          "naskit validate --format json --rules tables.rules --params tables.json trace.txt |"
          R"(jq -c '.findings[] | select(.code == "rule_mismatch") | [.path, .clause]')"),
      "[\"pdp_address.ipv4_address\",\"tables.rules:40\"]\n");
}

TEST(Stored, EveryKindOfStepKeepsItsMeaning) {
  EXPECT_EQ(output_on_stored("naskit check --format json --case steps.rules steps.txt |"
                             "jq -r '[.verdict, .steps[].step] | join(\" \")'"),
            "pass 1 2 3a1 3a1 3a2 3a3 3a2 3a3 4 B A 5-2 6 8\n");
}

TEST(Stored, ReportsOfCheckKeepTheirKeys) {
  const std::string check =
      R"(naskit check --case case.rules --params '{"highest_rate": 1, "apns": ["ims"]}' trace.txt )";
  EXPECT_EQ(output_on_stored(check + R"(--every-attempt --format json | head -1 | jq -c '
      [.case, .attempt, .verdict, .step, has("reason"), [.steps[:3][].status], .steps[0].text],
      (.steps[1] | [.step, .direction, .message, .frame, .time, has("reason")],
      (.mismatches[0] | [.path, .offset, .line, has("expected", "actual")]))')"),
            R"(["stored/session",1,"fail","2",true,["not_checked","failed","not_reached"],)"
            R"("The user activates a PDP context"])"
            "\n"
            R"(["2","ul","ACTIVATE PDP CONTEXT REQUEST",2,0,true])"
            "\n"
            R"(["requested_qos.maximum_bit_rate_for_uplink_kbps",16,15,true,true])"
            "\n");
  const std::string junit = output_on_stored(check + "--format junit");
  for (const char* part :
       {R"(<testsuite name="stored/session" tests="1" failures="1" errors="0")",
        R"(<testcase classname="stored/session" name="trace.txt)", R"(<failure type="fail")"}) {
    EXPECT_THAT(junit, testing::HasSubstr(part));
  }
}

TEST(Stored, TheApiOfRulesStillWorks) {
  const std::vector<std::uint8_t> status = from_hex("0a5562");
  Tree tree;
  tree.walk(status, {.direction = Direction::uplink});
  const Rules rules = Rules::parse("message SM STATUS { sm_cause = 81 }", "{}", "name").value();
  Rules::History history;
  const Mismatch mismatch = rules.check(tree, &history).at(0);
  EXPECT_EQ(std::tie(mismatch.path, mismatch.offset, mismatch.line, mismatch.column),
            std::tuple("sm_cause", 2U, 1U, 21U));
  EXPECT_THAT(to_string(mismatch), testing::AllOf(testing::HasSubstr(mismatch.expected),
                                                  testing::HasSubstr(mismatch.actual)));
  EXPECT_TRUE(rules.covers(tree) && !rules.accepts(tree));
  EXPECT_THAT(status, testing::Not(MeetsRules(rules, Direction::uplink)));
  EXPECT_THAT(tree, IsMessage("ul SM STATUS", "sm_cause = 98"));
  EXPECT_TRUE(Filter::parse("frame = 3")->matches(tree, {.frame = 3}));

  const Rules shipped = cases::load_34_229_1_6_1("{}").value();
  const RuleFile file = *std::ranges::find(cases::files(), shipped.case_id(), &RuleFile::case_id);
  EXPECT_TRUE(file.title == shipped.title() && file.name.ends_with(".rules") &&
              file.text.size() <= kMaxRuleFileSize);
  Procedure procedure(shipped);
  procedure.advance(1);
  EXPECT_EQ(procedure.verdict(), std::nullopt);
  procedure.feed(tree, {.frame = 7, .time = 2});
  const Outcome outcome = procedure.finish(3);
  EXPECT_THAT(outcome, testing::AllOf(FailsAt("1"), testing::Not(Passes())));
  const StepResult& step = outcome.steps.at(0);
  EXPECT_EQ(std::tie(step.label, step.status, step.text, step.direction, step.pdu, step.frame),
            std::tuple("1", StepStatus::failed, "ACTIVATE PDP CONTEXT REQUEST", Direction::uplink,
                       1U, 7U));
  EXPECT_TRUE(step.time == 2 && step.reason == outcome.reason && step.mismatches.empty());
  EXPECT_THAT(to_string(outcome), testing::HasSubstr(outcome.reason));
  EXPECT_EQ(to_string(Verdict::inconclusive), to_string(StepStatus::inconclusive));
  EXPECT_EQ(to_string(StepStatus::not_checked), "not_checked");
}

}  // namespace
}  // namespace naskit::test
