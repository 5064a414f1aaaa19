// Runs the *.txt files beside this one: PDUs worked out from the specifications' figures, each
// with the values that it holds. The vectors are model-labelled.
//
//   dl 7e0042 0101          the direction and the PDU; a line that starts with + continues it
//     path = value          as JSON has it, without quotes; a number may be written 0x...
//     path is Some name     the meaning of a number
//     path absent
#include <algorithm>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "naskit/record.h"
#include "tests/support/support.h"

namespace naskit {
namespace {

struct Expectation {
  int line;
  std::string text;
};

struct Vector {
  int line;
  Direction direction;
  std::string hex;
  std::vector<Expectation> expectations;
};

std::vector<Vector> read_vectors(const std::filesystem::path& path) {
  std::vector<Vector> vectors;
  int number = 0;
  const std::string contents = test::read_file(path);
  for (const absl::string_view whole : absl::StrSplit(contents, '\n')) {
    ++number;
    const std::string line(absl::StripAsciiWhitespace(whole));
    if (line.empty() || line[0] == '#') continue;
    if (line.starts_with("ul ") || line.starts_with("dl ")) {
      const Direction direction = line[0] == 'u' ? Direction::uplink : Direction::downlink;
      vectors.push_back({number, direction, line.substr(3), {}});
    } else if (vectors.empty()) {
      ADD_FAILURE() << path << ":" << number << ": expected a PDU";
    } else if (line[0] == '+') {
      vectors.back().hex += line.substr(1);
    } else {
      vectors.back().expectations.push_back({number, line});
    }
  }
  return vectors;
}

// What is wrong, or nothing.
std::string judge(const Field& field, const std::string& claim) {
  if (claim == "absent") return field ? "it is present" : "";
  if (!field) return "it is absent";
  if (claim.starts_with("is ")) {
    return field.meaning() == claim.substr(3) ? "" : "it is " + std::string(field.meaning());
  }
  if (!claim.starts_with('=')) return "expected '=', 'is' or 'absent'";
  std::string wanted = claim.substr(std::min<std::size_t>(2, claim.size()));
  if (wanted.starts_with("0x")) wanted = std::to_string(std::stoull(wanted, nullptr, 16));
  const std::string actual =
      field.kind() == FieldKind::message ? std::string(field.message().name) : field.text();
  return actual == wanted ? "" : "it is " + actual;
}

void collect_raw(const Field& field, std::set<std::string>& paths) {
  if (field.kind() == FieldKind::raw) paths.insert(field.path());
  for (const Field child : field) collect_raw(child, paths);
}

void run_vector(const std::string& file, const Vector& vector) {
  const std::vector<std::uint8_t> pdu = test::from_hex(vector.hex);
  Tree tree;
  tree.walk(pdu, {.direction = vector.direction});
  std::set<std::string> raw;
  collect_raw(tree.root(), raw);
  for (const auto& [line, text] : vector.expectations) {
    const std::string path = text.substr(0, text.find(' '));
    raw.erase(path);
    const std::string fault =
        judge(tree.find(path), text.substr(std::min(text.size(), path.size() + 1)));
    if (!fault.empty()) ADD_FAILURE_AT(file.c_str(), line) << text << ", but " << fault;
  }
  if (vector.expectations.empty()) ADD_FAILURE_AT(file.c_str(), vector.line) << "expects nothing";
  for (const std::string& path : raw) {
    const auto problem = tree.find(path).problem();
    ADD_FAILURE_AT(file.c_str(), vector.line)
        << path << " is not decoded: " << (problem ? problem->text : "");
  }
  std::string json;
  append_json(tree, {}, json);
  const absl::StatusOr<EncodedRecord> again = encode_json(json);
  if (!again.ok() || again->pdu != pdu) {
    ADD_FAILURE_AT(file.c_str(), vector.line)
        << "encodes as " << (again.ok() ? test::to_hex(again->pdu) : again.status().ToString());
  }
}

TEST(Vectors, HoldTheValuesOfTheFigures) {
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(test::source_dir() / "tests/vectors")) {
    if (entry.path().extension() != ".txt" || entry.path().filename() == "CMakeLists.txt") continue;
    for (const Vector& vector : read_vectors(entry.path())) {
      run_vector(entry.path().filename(), vector);
      ++count;
    }
  }
  EXPECT_GT(count, 0U);
}

}  // namespace
}  // namespace naskit
