// decode, encode and schema, as a shell runs them.
#include "gmock/gmock.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Decode, ShowsNameValueAndMeaning) {
  const RunResult result = run("naskit decode 0a462591");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("DEACTIVATE PDP CONTEXT REQUEST"));
  EXPECT_THAT(result.out, HasSubstr("sm_cause: 37 (QoS not accepted)"));
  EXPECT_THAT(result.out, Not(HasSubstr("\x1b")));
  EXPECT_EQ(result.err, "");
  EXPECT_THAT(run("naskit decode --color always 0a462591").out, HasSubstr("\x1b[36msm_cause"));
}

TEST(Decode, ReadsTheNativeForm) {
  const RunResult result =
      run("naskit decode --format summary -", "# a trace\n1.5 ul 0a462591\n2 dl 8a47\n9 end\n");
  EXPECT_EQ(result.out,
            "2 1.500000 ul sm DEACTIVATE PDP CONTEXT REQUEST, cause #37 (QoS not accepted)\n"
            "3 2.000000 dl sm DEACTIVATE PDP CONTEXT ACCEPT\n");
}

TEST(Decode, TheInputsDirectionWinsOverTheOption) {
  const RunResult result =
      run("naskit decode --format summary --dir DL 'unknown 0a47' 'ul 0a47' '[0x0a, 0x47]'");
  EXPECT_THAT(result.out, testing::MatchesRegex("1 dl [^\n]*\n2 ul [^\n]*\n3 dl [^\n]*\n"));
}

TEST(Decode, ReadsAProtocolWithoutDiscriminator) {
  EXPECT_THAT(run("naskit decode --protocol updp 0502").out,
              HasSubstr("MANAGE UE POLICY COMPLETE"));
}

TEST(Decode, GoesOnAfterBadInput) {
  const RunResult undecodable = run("naskit decode --format json 0a46 0a47");
  EXPECT_EQ(undecodable.status, 1);
  EXPECT_EQ(std::ranges::count(undecodable.out, '\n'), 2);

  const RunResult unreadable =
      run("naskit decode --format summary - no-such-file.pcap 0a47", "0a47\nul 0a4\n0a47\n");
  EXPECT_EQ(unreadable.status, 2);
  EXPECT_EQ(std::ranges::count(unreadable.out, '\n'), 3);
  EXPECT_THAT(unreadable.err, HasSubstr("line 2"));
  EXPECT_THAT(unreadable.err, HasSubstr("no-such-file.pcap"));
}

TEST(Decode, EndsQuietlyAtAClosedPipe) {
  const RunResult result = run("yes 0a462591 | naskit decode - | head -1");
  EXPECT_EQ(std::ranges::count(result.out, '\n'), 1);
  EXPECT_THAT(result.err, Not(HasSubstr("naskit")));
}

TEST(Validate, IsNotFineAtAClosedPipe) {
  EXPECT_EQ(run("yes 'ul 0a46' 2>/dev/null | { naskit validate -; echo $? >&2; } | head -1").err,
            "141\n");
}

TEST(Usage, MistakesAreNamedAndExitWithTwo) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"", "Subcommands:"},
      {"decod 0a47", "did you mean 'decode'?"},
      {"0a47", "unknown subcommand '0a47'; see --help"},
      {"--dir ul decode 0a47", "a subcommand must come before the options"},
      {"decode --format xml 0a47", "--format: expected tree|summary|json|csv|tsv, not 'xml'"},
      {"decode --forma json 0a47", "unknown option '--forma'; did you mean '--format'?"},
      {"decode --json 0a47", "write '--format json'"},
      {"decode --bogus 0a47", "unknown option '--bogus'; see --help"},
      {"decode --dir ul --dir dl 0a47", "--dir is given twice"},
      {"decode ''", "INPUT: the argument is empty"},
      {"validate --rules '' 0a47", "--rules: the argument is empty"},
      {"validate --rules= 0a47", "--rules: the argument is empty"},
      {"check 0a47", "--case is required"},
      {"mutate --valid --count -1", "expected a whole number"},
      {"mutate --valid --seed 18446744073709551616", "expected a whole number"},
      {"encode /", "/: Is a directory"},
      {"encode <&-", "standard input: Bad file descriptor"},
      {"--help >/dev/full", "cannot write the output"},
      {"schema zzzz", "nothing is named 'zzzz'"},
  };
  for (const auto& [arguments, cause] : mistakes) {
    const RunResult result = run(std::string("naskit ") + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
    EXPECT_THAT(result.err, HasSubstr(cause)) << arguments;
  }
}

TEST(Usage, HelpIsAlsoAWord) {
  const RunResult result = run("naskit help decode");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("--color auto|always|never"));
  EXPECT_EQ(result.out, run("naskit decode --help").out);
}

TEST(Usage, NumbersAreDecimal) {
  EXPECT_EQ(std::ranges::count(run("naskit mutate --count 010 0a47").out, '\n'), 10);
}

TEST(Encode, ReadsRecordsInAnyLayout) {
  const std::string one = R"({"message":"SM STATUS","fields":{"sm_cause":81}})";
  const std::string pretty =
      "{\r\n  \"message\": \"SM STATUS\",\r\n  \"fields\":\r\n{\"sm_cause\": 81}\r\n}";
  std::string utf16 = "\xff\xfe";
  const std::string two = one + "\n" + one;
  for (const char c : two) utf16 += {c, '\0'};
  const std::string broken_late = R"({"message":"SM STATUS","fields":)"
                                  "\n"
                                  R"({"sm_cause":81}})";
  const std::string inputs[] = {one + "\n\n" + one,
                                "\xef\xbb\xbf" + one + one,
                                "// a\n" + broken_late + "\n# b\n" + broken_late,
                                pretty + "\r\n" + pretty,
                                "[" + one + ",\n" + one + "]",
                                utf16};
  for (const std::string& input : inputs) {
    const RunResult result = run("naskit encode", input);
    EXPECT_EQ(result.out, "0a5551\n0a5551\n") << input;
    EXPECT_EQ(result.status, 0) << result.err;
  }
}

TEST(Encode, ReportsABadRecordAndGoesOn) {
  const std::string good = "{\"message\":\"SM STATUS\",\"fields\":{\"sm_cause\":81}}\n";
  const RunResult result =
      run("naskit encode", good + "{\"message\":\"SM STATUS\",\"fields\":{\n" + good +
                               "oops\n{\"message\":\"SM STATUS\",\"feilds\":{}}\n" + good);
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "0a5551\n0a5551\n0a5551\n");
  EXPECT_THAT(result.err, HasSubstr("line 2: the record is not closed"));
  EXPECT_THAT(result.err, HasSubstr("line 4: not JSON"));
  EXPECT_THAT(result.err, HasSubstr("line 5: unknown key 'feilds'; did you mean 'fields'?"));
}

TEST(Encode, FindsTheRecordsAfterOneThatIsCutAnywhere) {
  const std::string good = R"({"message":"SM STATUS","comment":["{"],"fields":{"sm_cause":81}})";
  std::string input;
  std::string pdus;
  for (std::size_t size = 1; size < good.size(); ++size) {
    input += good.substr(0, size) + "\r\n" + good + "\r\n";
    pdus += "0a5551\n";
  }
  const RunResult result = run("naskit encode", input);
  EXPECT_EQ(result.out, pdus);
  EXPECT_EQ(std::ranges::count(result.err, '\n'), good.size() - 1);
  EXPECT_THAT(result.err, HasSubstr("line " + std::to_string(2 * good.size() - 3) + ": "));
}

TEST(Encode, NamesTheLineOfTheFile) {
  const std::string good = R"({"message":"SM STATUS","fields":{"sm_cause":81}})";
  EXPECT_THAT(run("naskit encode", good + "\n{\n\"a\" 1}").err,
              HasSubstr("line 2: not JSON: expected ':' at line 3, column 5"));
  const RunResult cut = run("naskit encode", "[\n" + good + ",");
  EXPECT_EQ(cut.out, "0a5551\n");
  EXPECT_THAT(cut.err, HasSubstr("line 2: the input ends inside the array"));
}

TEST(Encode, SaysOnceThatTheInputIsNotJson) {
  const RunResult result = run("naskit decode 0a462591 | naskit encode");
  EXPECT_EQ(std::ranges::count(result.err, '\n'), 1);
  EXPECT_THAT(result.err, HasSubstr("--format json"));
  EXPECT_THAT(run("naskit encode").err, HasSubstr("warning: no record found"));
}

TEST(Encode, SaysWhereTheFieldsOfANestedMessageGo) {
  EXPECT_THAT(run("naskit decode --format json 'dl 0744137800040201d11b' |"
                  "jq '.fields.esm_message_container.esm_cause = 26' | naskit encode")
                  .err,
              HasSubstr("unknown key 'esm_cause'; a message's fields go inside 'fields'"));
}

TEST(Encode, DamagesNoFile) {
  const std::string record = R"({"message":"SM STATUS","fields":{"sm_cause":81}})";
  const std::string file = write_temp_file("records.json", record);
  EXPECT_EQ(run("naskit encode --pcap " + file + " " + file).status, 2);
  EXPECT_EQ(run("naskit encode --pcap " + file + " <" + file).status, 2);
  EXPECT_EQ(read_file(file), record);
  // With standard error closed, the capture would take its place.
  run("naskit encode --pcap " + file + " 2>&-", "oops\n" + record);
  EXPECT_THAT(read_file(file), Not(HasSubstr("not JSON")));
}

TEST(Encode, WritesACaptureThatReadsBack) {
  const RunResult result = run(
      "naskit decode --format json - | naskit encode --pcap - | naskit decode --format summary -",
      "0 ul 074a\n1.25 dl 8a47\n");
  EXPECT_THAT(result.out, HasSubstr("ul emm TRACKING AREA UPDATE COMPLETE"));
  EXPECT_THAT(result.out,
              testing::ContainsRegex("2 1.250000 .*dl sm DEACTIVATE PDP CONTEXT ACCEPT"));
}

TEST(Schema, ShowsMessagesIesAndPaths) {
  EXPECT_THAT(run("naskit schema").out,
              HasSubstr("0x46  both  DEACTIVATE PDP CONTEXT REQUEST  [24.008 9.5.14]"));
  EXPECT_THAT(run("naskit schema activate pdp context request").out,
              HasSubstr("requested_qos.maximum_bit_rate_for_uplink_kbps: quantity, kbit/s"));
  EXPECT_THAT(run("naskit schema TearDownIndicator").out, HasSubstr("tear down requested"));
  EXPECT_THAT(run("naskit schema tdi_flag").out, HasSubstr("tear_down_indicator.tdi_flag"));
  EXPECT_THAT(run("naskit schema 'ATACH REQUEST'").err,
              HasSubstr("did you mean 'ATTACH REQUEST'?"));
}

}  // namespace
}  // namespace naskit::test
