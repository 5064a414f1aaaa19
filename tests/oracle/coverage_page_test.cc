#include "tests/support/support.h"

namespace naskit {
namespace {

TEST(CoveragePage, IsWhatTheSchemaGivesToday) {
  const std::filesystem::path page = test::write_temp_file("coverage.md", "");
  const test::RunResult result =
      test::run("naskit-gen emit coverage '" + page.parent_path().string() + "' '" +
                (test::source_dir() / "schema").string() + "'");
  ASSERT_EQ(result.status, 0) << result.err;
  EXPECT_EQ(test::read_file(test::source_dir() / "docs/coverage.md"), test::read_file(page))
      << "Run: naskit-gen emit coverage docs schema";
}

TEST(CoveragePage, CountsFieldsOnceAndNamesWhatIsNotBrokenDown) {
  const std::filesystem::path schema = test::write_temp_file("tiny.nas", R"(
protocol sm "Sessions" [24.008 9.5] release 18 {
  ti 4
  discriminator 4 = 10
  message_type 8
}
message sm "ONE" 0x41 ul [24.008 9.5.1] {
  -   first   Pair    M  V    1
  21  second  Pair    O  TV   2
  22  unread  Unread  O  TLV  3-9
  23  foreign Foreign O  TLV  3-9
}
ie Pair [24.008 1] {
  spare 2
  high 3
  low 3
}
ie Unread [24.008 2] {
  raw
}
ie Foreign [24.008 3] = octets defined in "TS 24.080"
)");
  const test::RunResult result =
      test::run("cd '" + schema.parent_path().string() +
                "' && naskit-gen emit coverage . tiny.nas && cat coverage.md");
  ASSERT_EQ(result.status, 0) << result.err;
  for (const char* text : {"| `sm` | Sessions | TS 24.008 | 18 | 1 | 4 | 3 | 4 |",
                           "not broken down\n\n`Unread`\n", "| TS 24.080 | `Foreign` |"}) {
    EXPECT_NE(result.out.find(text), std::string::npos) << text << " is not in\n" << result.out;
  }
}

}  // namespace
}  // namespace naskit
