// For each shipped case: traces that pass, and edits that each break one rule.
#pragma once

#include <string>
#include <vector>

#include "tests/rules/traces.h"

namespace naskit::test {

struct Variation {
  std::string edits;
  // As brief() has it.
  std::string expected;
  // In place of the scenario's.
  std::string parameters = {};
};

struct Scenario {
  std::string case_id;
  std::string parameters;
  Trace trace;
  std::vector<Variation> variations = {};
};

std::vector<Scenario> gprs_scenarios();
std::vector<Scenario> eps_and_5gs_scenarios();

}  // namespace naskit::test
