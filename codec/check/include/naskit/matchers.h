// GoogleTest matchers for PDUs and outcomes. Whoever includes this links GoogleMock.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "naskit/procedure.h"
#include "naskit/rules.h"

namespace naskit {

inline void PrintTo(Verdict verdict, std::ostream* out) { *out << to_string(verdict); }
inline void PrintTo(const Mismatch& mismatch, std::ostream* out) { *out << to_string(mismatch); }

inline void PrintTo(const Outcome& outcome, std::ostream* out) {
  *out << to_string(outcome.verdict) << (outcome.step.empty() ? "" : " at step ") << outcome.step
       << "\n"
       << to_string(outcome);
}

inline void PrintTo(const Tree& tree, std::ostream* out) {
  std::string summary;
  append_summary(tree, {}, summary);
  *out << summary;
}

namespace internal {

class RulesMatcher {
 public:
  using is_gtest_matcher = void;

  RulesMatcher(absl::StatusOr<Rules> rules, Direction direction)
      : rules_(std::move(rules)), direction_(direction) {}

  bool MatchAndExplain(const Tree& tree, testing::MatchResultListener* listener) const {
    if (!rules_.ok()) {
      // Not a mere mismatch, which Not() would turn into a success.
      ADD_FAILURE() << rules_.status().message();
      return false;
    }
    if (!rules_->covers(tree)) {
      const std::string_view name = tree.root().message().name;
      *listener << "and no table is for " << (name.empty() ? "an unreadable message" : name);
      return false;
    }
    const std::vector<Mismatch> mismatches = rules_->check(tree);
    for (const Mismatch& mismatch : mismatches) *listener << "\n  " << to_string(mismatch);
    return mismatches.empty();
  }

  bool MatchAndExplain(Bytes pdu, testing::MatchResultListener* listener) const {
    Tree tree;
    tree.walk(pdu, {.direction = direction_});
    return MatchAndExplain(tree, listener);
  }

  void DescribeTo(std::ostream* out) const { *out << "meets the rules"; }
  void DescribeNegationTo(std::ostream* out) const { *out << "does not meet the rules"; }

 private:
  absl::StatusOr<Rules> rules_;
  Direction direction_;
};

}  // namespace internal

// For a Tree, or for the octets of a PDU: some table is for it, and every rule holds.
inline internal::RulesMatcher MeetsRules(absl::StatusOr<Rules> rules,
                                         Direction direction = Direction::unknown) {
  return {std::move(rules), direction};
}

// The same for one table, written in place: IsMessage("ul SM STATUS", "sm_cause = 81").
inline internal::RulesMatcher IsMessage(std::string_view name, std::string_view rules = {}) {
  const std::string text = "message " + std::string(name) + " { " + std::string(rules) + "\n}";
  return {Rules::parse(text, {}, "IsMessage"), name.starts_with("ul ")   ? Direction::uplink
                                               : name.starts_with("dl ") ? Direction::downlink
                                                                         : Direction::unknown};
}

// For an Outcome, whose steps are printed if it does not match.
inline testing::Matcher<const Outcome&> Passes() {
  return testing::Field("verdict", &Outcome::verdict, Verdict::pass);
}

inline testing::Matcher<const Outcome&> FailsAt(const std::string& step) {
  return testing::AllOf(testing::Field("verdict", &Outcome::verdict, Verdict::fail),
                        testing::Field("step", &Outcome::step, step));
}

}  // namespace naskit
