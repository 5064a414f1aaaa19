// Runs the case of a rule file on the messages of one UE. See docs/rules.md.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "naskit/record.h"
#include "naskit/rules.h"
#include "naskit/tree.h"

namespace naskit {

namespace internal::rules {
class Engine;
}  // namespace internal::rules

enum class Verdict : std::uint8_t { pass, fail, inconclusive };

enum class StepStatus : std::uint8_t {
  passed,
  failed,
  inconclusive,
  not_checked,  // NAS cannot show it.
  not_reached,
};

// The enumerator's name.
std::string_view to_string(Verdict verdict);
std::string_view to_string(StepStatus status);

struct StepResult {
  std::string label;
  StepStatus status = StepStatus::not_reached;
  // The name of the message that the step expects, or else what the case says of the step.
  std::string text = {};
  // Unknown for a step with no message.
  Direction direction = Direction::unknown;
  // The PDU that met or broke the step: its place among those fed, from 1. 0 if there is none.
  std::uint64_t pdu = 0;
  std::uint64_t frame = 0;
  std::optional<double> time = {};
  std::string reason = {};
  std::vector<Mismatch> mismatches = {};
};

struct Outcome {
  Verdict verdict = Verdict::inconclusive;
  // The label of the first deviating step, and how it deviated. Empty for a pass.
  std::string step = {};
  std::string reason = {};
  // In the order in which they took place, and then those that were not reached.
  std::vector<StepResult> steps = {};
};

// A line for each step.
std::string to_string(const Outcome& outcome);

class Procedure {
 public:
  explicit Procedure(const Rules& rules);
  Procedure(Procedure&&) noexcept;
  Procedure& operator=(Procedure&&) noexcept;
  ~Procedure();

  // The next PDU. Of the record, the time and the frame are used.
  void feed(const Tree& tree, const Record& record = {});
  // No message came up to this time.
  void advance(double time);
  // Nothing while later messages can still change it.
  std::optional<Verdict> verdict() const;
  // The recording stopped at this time or, without one, at the last message.
  Outcome finish(std::optional<double> end_time = {});

 private:
  std::unique_ptr<internal::rules::Engine> engine_;
};

}  // namespace naskit
