// What users stored with the first release still opens, whole.
#include "tests/support/support.h"

namespace naskit::test {
namespace {

RunResult run_on_stored(const std::string& command) {
  return run("cd '" + (source_dir() / "tests/compatibility/1").string() + "' && " + command);
}

TEST(Stored, RecordsEncodeToTheirOctets) {
  const RunResult expected = run_on_stored("jq -r .hex records.jsonl");
  const RunResult actual = run_on_stored("jq -c 'del(.hex)' records.jsonl | naskit encode");
  EXPECT_GT(expected.out.size(), 1000U);
  EXPECT_EQ(actual.err, "");
  EXPECT_EQ(actual.out, expected.out);
}

TEST(Stored, KeysOfRecordsAreStillWritten) {
  // A later release may add keys, and may break down what was `raw` or spare.
  const RunResult lost = run_on_stored(R"sh(
      jq -r '"\(.direction // "") \(.hex)"' records.jsonl | naskit decode --format json --keys keys.csv - 2>/dev/null |
      jq -sr --slurpfile old records.jsonl '
        . as $new | range($old | length) as $i | $old[$i] | {protocol, message_type, message, fields}
        | paths(scalars) as $path | select($path | any(IN("raw", "other_ies", "ie_order", "spare_octets", "spare_bits")) | not)
        | if getpath($path) == ($new[$i] | getpath($path)) then "kept" else "\($i) \($path)" end' |
      sort -u)sh");
  EXPECT_EQ(lost.out, "kept\n") << lost.err;
}

TEST(Stored, RulesParametersAndTraceGiveTheirVerdict) {
  const std::string check = "naskit check --format json --case case.rules ";
  const std::string shown = " trace.txt | jq -c '[.case, .verdict, .step]'";
  EXPECT_EQ(run_on_stored(check + "--params parameters.json" + shown).out,
            "[\"stored/session\",\"pass\",null]\n");
  EXPECT_EQ(
      run_on_stored(check + "--params \"$(jq '.highest_rate = 1' parameters.json)\"" + shown).out,
      "[\"stored/session\",\"fail\",\"2\"]\n");
}

TEST(Stored, EachFormOfInputGivesItsPdu) {
  const RunResult read = run_on_stored(
      "naskit decode --format json inputs.txt | "
      "jq -sc '[(map(.hex) | unique), length, map(select(.time) | [.time, .direction])]'");
  EXPECT_EQ(read.err, "");
  EXPECT_EQ(read.out,
            R"([["0a462591"],10,[[0.5,"ul"],[1.5,"dl"],[2.5,"dl"],[3.5,"ul"],[4.5,"dl"]]])"
            "\n");
}

TEST(Stored, KeysDecipher) {
  EXPECT_EQ(run_on_stored("naskit decode --format json --keys keys.csv ciphered.txt | tail -1 | "
                          "jq -c '[.security.state, .security.mac_valid, .plain_hex]'")
                .out,
            "[\"deciphered\",true,\"7e0043\"]\n");
}

TEST(Stored, EveryColumnOfAKeyFileIsRead) {
  for (const char* column : {"op", "kamf"}) {
    EXPECT_EQ(
        run_on_stored(std::string("grep -e ^imsi -e '") + column + "$' columns.csv | " +
                      "naskit decode --format json --keys /dev/stdin ciphered.txt | tail -1 | "
                      "jq -r .plain_hex")
            .out,
        "7e0043\n");
  }
}

TEST(Stored, RecordsAreProtectedAgain) {
  const std::string keyed = "jq -c 'select(.security.context)";
  const RunResult actual = run_on_stored(
      keyed + " | del(.security.edit_check)' records.jsonl | naskit encode --keys keys.csv");
  EXPECT_GT(actual.out.size(), 100U) << actual.err;
  EXPECT_EQ(actual.out, run_on_stored(keyed + "' records.jsonl | jq -r .hex").out);
}

TEST(Stored, FindingsKeepTheirCodesAndKeys) {
  EXPECT_EQ(
      run("naskit validate --format json 'ul 0a46' 'ul 0a7f' 'ul 0a46259190' | "
          "jq -c '.findings[0] | [.code, .path, .offset, has(\"severity\", \"clause\", \"text\")]'")
          .out,
      "[\"truncated\",\"sm_cause\",2,true,true,true]\n"
      "[\"unknown_message\",\"\",1,true,true,true]\n"
      "[\"repeated_ie\",\"other_ies[0].tear_down_indicator\",4,true,true,true]\n");
}

}  // namespace
}  // namespace naskit::test
