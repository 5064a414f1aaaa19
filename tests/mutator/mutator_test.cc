#include "naskit/mutator.h"

#include <map>
#include <set>

#include "naskit/record.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

using namespace fuzz;
using Pdu = std::vector<std::uint8_t>;

// A packet filter in a QoS rule in a PCO container in an ESM message in an ATTACH ACCEPT.
const Pdu& deep_pdu() {
  static const Pdu pdu = from_hex(
      "07 42 01 21 06 0000f1100001 0027"
      "52 01 c1 0109 0403696d73 0501c0000201"
      "27 15 80 001c 11"
      "01 000e 21 31 09 10c0000202ffffffff 0a 01"
      "53 12");
  return pdu;
}
constexpr std::string_view kFilters =
    "esm_message_container.protocol_configuration_options.containers[0].qos_rules[0]."
    "packet_filters";

std::vector<Instance> some_instances() {
  Generator generator = *Generator::create({.seed = 7, .all_optional_ies = true});
  std::vector<Instance> instances(generator.round_size());
  for (Instance& instance : instances) instance = generator.next();
  return instances;
}

std::string first_problem(const Field& field) {
  if (const auto problem = field.problem()) return problem->path + ": " + problem->text;
  for (const Field child : field) {
    if (std::string problem = first_problem(child); !problem.empty()) return problem;
  }
  return "";
}

// By kind, path and text.
std::map<std::string, std::string> mutants_of(const Pdu& pdu, Lengths lengths,
                                              std::uint64_t count) {
  Mutator mutator = *Mutator::create({.lengths = lengths, .explain = true});
  std::map<std::string, std::string> mutants;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const Mutant& mutant = mutator.mutate(pdu, {seed, Direction::downlink});
    mutants[std::string(mutant.kind) + " " + mutant.path + ": " + mutant.text] = to_hex(mutant.pdu);
  }
  return mutants;
}

TEST(Mutator, RepairsEveryLengthAroundADeepChange) {
  auto mutants = mutants_of(deep_pdu(), Lengths::repaired, 4000);
  const std::string filters(kFilters);
  EXPECT_EQ(mutants["drop " + filters + "[0]: dropped"],
            to_hex(from_hex("07 42 01 21 06 0000f1100001 001c 52 01 c1 0109 0403696d73 0501c0000201"
                            "27 0a 80 001c 06 01 0003 20 0a 01 53 12")));
  EXPECT_EQ(mutants["repeat " + filters + "[0]: repeated"],
            to_hex(from_hex("07 42 01 21 06 0000f1100001 0032 52 01 c1 0109 0403696d73 0501c0000201"
                            "27 20 80 001c 1c 01 0019 22 31 09 10c0000202ffffffff"
                            "31 09 10c0000202ffffffff 0a 01 53 12")));
  EXPECT_EQ(mutants["shrink " + filters + "[0].components: shrunk from 9 to 1 octet"],
            to_hex(from_hex("07 42 01 21 06 0000f1100001 001f 52 01 c1 0109 0403696d73 0501c0000201"
                            "27 0d 80 001c 09 01 0006 21 31 01 10 0a 01 53 12")));
}

TEST(Mutator, LeavesLengthsStaleOnRequest) {
  auto mutants = mutants_of(deep_pdu(), Lengths::stale, 4000);
  EXPECT_EQ(mutants["drop " + std::string(kFilters) + "[0]: dropped; lengths not repaired"],
            to_hex(from_hex("07 42 01 21 06 0000f1100001 0027 52 01 c1 0109 0403696d73 0501c0000201"
                            "27 15 80 001c 11 01 000e 21 0a 01 53 12")));
}

TEST(Mutator, MakesEveryKindOfChangeAtDepth) {
  std::set<std::string> anywhere;
  std::set<std::string> deep;
  for (const auto& [explanation, hex] : mutants_of(deep_pdu(), Lengths::mixed, 4000)) {
    const std::string kind = explanation.substr(0, explanation.find(' '));
    anywhere.insert(kind);
    if (explanation.find(kFilters) != std::string::npos) deep.insert(kind);
  }
  EXPECT_EQ(deep,
            (std::set<std::string>{"boundary", "corrupt", "drop", "grow", "insert", "legal",
                                   "redraw", "repeat", "reserved", "shrink", "size", "spare"}));
  for (const char* kind : {"protect", "reorder", "tag", "truncate", "unknown"}) {
    EXPECT_TRUE(anywhere.contains(kind)) << kind;
  }
}

TEST(Mutator, WithRepairWholeElementsLeaveAMessageReadable) {
  Mutator mutator = *Mutator::create({.lengths = Lengths::repaired, .explain = true});
  Tree tree;
  std::uint64_t seed = 0;
  std::size_t checked = 0;
  for (const Instance& instance : some_instances()) {
    for (std::size_t i = 0; i < std::min<std::size_t>(instance.pdu.size() / 4, 60); ++i) {
      const Mutant& mutant = mutator.mutate(instance.pdu, {++seed, instance.direction});
      const bool of_element = mutant.path.ends_with(']') || mutant.text.starts_with("element");
      const bool whole = mutant.kind == "insert" || mutant.kind == "repeat" ||
                         mutant.kind == "redraw" || mutant.kind == "drop";
      // In these lists, a flag in each element says whether another follows.
      const bool flagged = mutant.path.find("radio_access_capability") != std::string::npos ||
                           mutant.path.find("speech_versions") != std::string::npos;
      if (!of_element || !whole || flagged) continue;
      ++checked;
      tree.walk(mutant.pdu, {.direction = instance.direction, .ciphering = Ciphering::null});
      const std::string problem = first_problem(tree.root());
      EXPECT_EQ(problem, "") << mutant.kind << " " << mutant.path << " " << to_hex(mutant.pdu);
    }
  }
  EXPECT_GT(checked, 300U);
}

TEST(Mutator, MutantsDifferFitAndSurviveJson) {
  Mutator mutator = *Mutator::create();
  Tree tree;
  std::uint64_t seed = 0;
  const std::vector<Instance> instances = some_instances();
  for (const Instance& instance : instances) {
    Pdu pdu = instance.pdu;
    for (std::size_t i = 0; i < 6; ++i) {
      const Mutation mutation = {++seed, instance.direction, pdu.size() + 20};
      const Bytes donor = instances[seed % instances.size()].pdu;
      const Bytes mutant =
          (i == 3 ? mutator.cross(pdu, donor, mutation) : mutator.mutate(pdu, mutation)).pdu;
      ASSERT_NE(to_hex(mutant), to_hex(pdu));
      ASSERT_LE(mutant.size(), mutation.max_size);
      pdu.assign(mutant.begin(), mutant.end());
    }
    tree.walk(pdu, {.direction = instance.direction});
    std::string json;
    append_json(tree, {}, json);
    const absl::StatusOr<EncodedRecord> encoded = encode_json(json);
    ASSERT_TRUE(encoded.ok()) << encoded.status() << " " << to_hex(pdu);
    ASSERT_EQ(to_hex(encoded->pdu), to_hex(pdu));
  }
}

TEST(Mutator, AMutantDependsOnlyOnItsSeedAndInput) {
  Mutator used = *Mutator::create();
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const std::string expected = to_hex(Mutator::create()->mutate(deep_pdu(), {seed}).pdu);
    used.mutate(used.mutate({}, {seed}).pdu, {seed});
    EXPECT_EQ(to_hex(used.mutate(deep_pdu(), {seed}).pdu), expected);
  }
}

TEST(Mutator, StaysWithinTheSelection) {
  Mutator mutator =
      *Mutator::create({.selection = {"5gsm", Direction::uplink, "PDU SESSION RELEASE REQUEST"}});
  EXPECT_FALSE(mutator.accepts(deep_pdu()));
  Bytes pdu = deep_pdu();
  Tree tree;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    pdu = mutator.mutate(pdu, {.seed = seed, .max_size = 200}).pdu;
    tree.walk(pdu, {.ciphering = Ciphering::null});
    ASSERT_EQ(tree.root().message().name, "PDU SESSION RELEASE REQUEST") << to_hex(pdu);
  }
}

TEST(Mutator, CrossingMovesAValueUnderTheHostsIei) {
  // The APN has no IEI in the donor, and 28 in a PDN CONNECTIVITY REQUEST.
  const Pdu host = from_hex("0201d011");
  Mutator mutator = *Mutator::create({.lengths = Lengths::repaired});
  std::set<std::string> mutants;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    mutants.insert(to_hex(mutator.cross(host, deep_pdu(), {seed, Direction::downlink}).pdu));
  }
  EXPECT_TRUE(mutants.contains("0201d011280403696d73"));
}

TEST(Mutator, TakesAnyInputAndAnyRoom) {
  Mutator mutator = *Mutator::create();
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Pdu pdu(seed % 5, static_cast<std::uint8_t>(seed));
    EXPECT_LE(mutator.cross(pdu, pdu, {.seed = seed, .max_size = seed % 7}).pdu.size(), seed % 7);
  }
}

}  // namespace
}  // namespace naskit::test
