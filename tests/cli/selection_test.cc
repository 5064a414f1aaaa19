// --fields, --jobs and progress.
#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

TEST(Fields, AreColumnsOfCsv) {
  // An ATTACH REJECT around a PDN CONNECTIVITY REJECT, and a PCO with two containers.
  const RunResult result =
      run("naskit decode --fields 'frame, direction,message,emm_cause,esm_cause,"
          "protocol_configuration_options.containers[].id' -",
          "dl 0744137800040201d11b\nul 0200da270780000d00000a00\n");
  EXPECT_EQ(
      result.out,
      "frame,direction,message,emm_cause,esm_cause,protocol_configuration_options.containers[].id\n"
      "1,dl,ATTACH REJECT,19,27,\n"
      "2,ul,ESM INFORMATION RESPONSE,,,13|10\n");
  EXPECT_EQ(result.status, 0);
}

TEST(Fields, KeepTextAsText) {
  // Network names in UCS2: =1,"x" and a tab.
  const std::string input = "dl 0761430d90003d0031002c002200780022\ndl 076143059000410009\n";
  EXPECT_EQ(run("naskit decode --fields full_name_for_network.text -", input).out,
            "full_name_for_network.text\n\"'=1,\"\"x\"\"\"\nA\\x09\n");
  EXPECT_EQ(
      run("naskit decode --format tsv --fields frame,full_name_for_network.text -", input).out,
      "frame\tfull_name_for_network.text\n1\t'=1,\"x\"\n2\tA\\x09\n");
}

TEST(Fields, AMisspeltOneIsRefused) {
  const RunResult result = run("naskit decode --fields frame,sm_caus 0a47");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "");
  EXPECT_THAT(result.err, testing::HasSubstr("'sm_cause'"));
  EXPECT_EQ(run("naskit decode --format json --fields frame 0a47").status, 2);
  EXPECT_EQ(run("naskit decode --format csv 0a47").status, 2);
}

TEST(Input, IsAFileOrElseThePduItself) {
  EXPECT_EQ(run("naskit decode --format json 'ul 7e 00 43' '0000: 07 46' | jq -r .hex").out,
            "7e0043\n0746\n");
  EXPECT_THAT(run("naskit decode missing.pcap").err, testing::HasSubstr("No such file"));
  EXPECT_THAT(run("naskit decode 7e004").err,
              testing::HasSubstr("neither a file nor a PDU: an odd number"));
}

TEST(Input, MayBePastedWithoutQuotes) {
  EXPECT_EQ(run("naskit decode --fields direction,hex 7e 00 43 UL 0a47 8a47 dl 0x8a, 0x47").out,
            "direction,hex\nul,7e0043\nul,0a47\n,8a47\ndl,8a47\n");
}

TEST(Jobs, DoNotChangeTheOutput) {
  std::string input = run("naskit mutate --count 3000 0a462591 0744137800040201d11b").out;
  input.insert(input.find('\n', input.size() / 2) + 1, "ul 0a4\n");
  const std::string file = write_temp_file("jobs.txt", input);
  for (const char* format : {"tree", "summary", "json"}) {
    const std::string command = absl::StrCat("naskit decode --format ", format, " ", file);
    const RunResult one = run(command + " --jobs 1 2>&1");
    const RunResult many = run(command + " --jobs 5 2>&1");
    EXPECT_GT(std::ranges::count(one.out, '\n'), 3000);
    EXPECT_TRUE(one.out == many.out) << format;
    EXPECT_EQ(one.status, many.status);
  }
}

TEST(Progress, ShowsOnlyOnATerminal) {
  if (run("script -qec true /dev/null").status != 0)
    GTEST_SKIP() << "script cannot open a terminal";
  // The pause starts once the first PDU is out, however late the command is.
  const std::string slow =
      "out=$(mktemp); (echo 0a47; until [ -s $out ]; do sleep 0.05; done; sleep 0.7; "
      "yes 0a47 | head -2000) | naskit decode - >$out; rm $out";
  EXPECT_THAT(run("script -qec '" + slow + "' /dev/null").out, testing::HasSubstr("1024 PDUs"));
  EXPECT_EQ(run(slow).err, "");
}

}  // namespace
}  // namespace naskit::test
