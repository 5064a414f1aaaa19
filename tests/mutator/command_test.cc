// naskit mutate, as a shell runs it.
#include <algorithm>

#include "tests/support/support.h"

namespace naskit::test {
namespace {

bool mentions(const std::string& text, std::string_view part) {
  return text.find(part) != text.npos;
}

TEST(MutateCommand, ValidOutputPassesValidate) {
  const RunResult result = run("naskit mutate --valid --count 300 | naskit validate - 2>&1");
  EXPECT_EQ(result.status, 0);
  EXPECT_PRED2(mentions, result.out, "300 PDUs: 0 errors, 0 warnings");
}

TEST(MutateCommand, TheSeedDecidesTheMutants) {
  const std::string command = "naskit mutate --count 50 --changes 2 'ul 0a462591' --seed ";
  const std::string first = run(command + "1").out;
  EXPECT_EQ(std::ranges::count(first, '\n'), 50);
  EXPECT_EQ(run(command + "1").out, first);
  EXPECT_NE(run(command + "2").out, first);
}

TEST(MutateCommand, ExplainsEachMutantInAComment) {
  const std::string out = run("naskit mutate --explain --count 500 'ul 0a462591'").out;
  EXPECT_PRED2(mentions, out, "ul 0a4625  # frame 1: drop tear_down_indicator: dropped\n");
  EXPECT_PRED2(mentions, out, "ul 0a46ff91  # frame 1: boundary sm_cause: 37 set to 255\n");
  const RunResult decoded = run("naskit decode --format json -", out);
  EXPECT_EQ(std::ranges::count(decoded.out, '\n'), 500) << decoded.err;
}

TEST(MutateCommand, WritesACorpusAndADictionary) {
  const std::filesystem::path folder = write_temp_file("mutate", "").string() + ".d";
  const std::filesystem::path dictionary = folder.string() + ".dict";
  const RunResult result = run("naskit mutate --valid --count 10 --protocol 5gsm --out " +
                               folder.string() + " --dict " + dictionary.string());
  EXPECT_EQ(result.status, 0) << result.err;
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    EXPECT_EQ(read_file(file)[0], 0x2e);
    ++files;
  }
  EXPECT_EQ(files, 10);
  const std::string words = read_file(dictionary);
  EXPECT_PRED2(mentions, words, R"(5gsm_pdu_session_release_request="\x2e\x00\x00\xd1")");
  EXPECT_PRED2(mentions, words, R"(dns_server_ipv4_address="\x00\x0d\x04")");
  EXPECT_EQ(run("naskit mutate --protocol 5gsm --dict").out, words);
}

TEST(MutateCommand, RefusesWhatCannotBeMeant) {
  const std::string seeds = write_temp_file("seeds.hex", "0a462591\n").string();
  const std::pair<std::string, const char*> refusals[] = {
      {"--valid 0a462591", "--valid takes no INPUT"},
      {"--valid --changes 3", "--valid changes nothing"},
      {"--valid --ue 1", "--valid has none"},
      {"--protocol emm 0a462591", "no PDU to mutate whose outermost message fits"},
      {"--valid --message nonsense", "unknown message 'nonsense'"},
      {"--valid --out " + seeds, "cannot be created"},
      {"--dict " + seeds, "will not overwrite"},
  };
  for (const auto& [arguments, cause] : refusals) {
    const RunResult result = run("naskit mutate " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_PRED2(mentions, result.err, cause);
  }
  EXPECT_EQ(read_file(seeds), "0a462591\n");
}

}  // namespace
}  // namespace naskit::test
