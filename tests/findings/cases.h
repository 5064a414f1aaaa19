// The PDUs of cases.txt.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "naskit/basics.h"

namespace naskit::test {

struct FindingsCase {
  std::string line;
  Direction direction = Direction::unknown;
  std::vector<std::uint8_t> pdu;
  // "SEVERITY CODE END_OF_PATH [#CAUSE]"
  std::vector<std::string> expected;
};

std::vector<FindingsCase> findings_cases();
// The rows of a table of the reference material that has the columns `direction` and `hex`.
std::vector<FindingsCase> shared_cases(const std::string& table,
                                       const std::string& expected = "hex");

}  // namespace naskit::test
