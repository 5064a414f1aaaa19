// Input at and past each limit, with caps on memory and CPU time. The caps are far above what is
// needed, and far below what work that grows with the square of the size would take.
#include "absl/strings/str_cat.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  all.reserve(count * text.size());
  while (count-- > 0) all += text;
  return all;
}

RunResult run_capped(const std::string& command, std::string_view input) {
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define NASKIT_RESERVES_ADDRESS_SPACE
#endif
#endif
#if defined(NASKIT_RESERVES_ADDRESS_SPACE) || defined(__SANITIZE_ADDRESS__)
  return run("ulimit -t 120; " + command, input);
#else
  return run("ulimit -t 20; ulimit -v 1000000; " + command, input);
#endif
}

struct Excess {
  std::string command;
  std::string input;
  const char* cause;
};

TEST(Caps, InputPastALimitIsRefused) {
  std::string nested = "7e005e";
  for (int i = 0; i < 2000; ++i) {
    nested = absl::StrCat("7e005e71", absl::Hex(nested.size() / 2, absl::kZeroPad4), nested);
  }
  const std::string huge_frame(
      "\xd4\xc3\xb2\xa1\2\0\4\0\0\0\0\0\0\0\0\0\0\0\4\0\1\0\0\0"
      "\0\0\0\0\0\0\0\0\xff\xff\xff\x7f\xff\xff\xff\x7f",
      40);
  const Excess excesses[] = {
      {"naskit decode -", "0a4625" + times(kMaxPduSize, "91"), "longer than 1048576"},
      {"naskit decode -", times(9 << 20, "0"), "longer than 8388608"},
      {"naskit decode -", huge_frame, "damaged"},
      {"naskit validate -", nested, "nested more than 8 deep"},
      {"naskit validate -", "0a4625" + times(2000, "91"), "limit_exceeded"},
      {"naskit encode", times(100000, "{\"a\":") + "1" + times(100000, "}"), "256"},
      {"naskit encode", "{\"a\":[" + times(5 << 20, "1,") + "1]}", "more than 4194304 values"},
      {"naskit encode", R"({"fields":{"raw":")" + times(kMaxPduSize + 1, "00") + "\"}}", "at most"},
      {"naskit validate --rules /dev/stdin 0a47", times(2 << 20, "\n"), "1 MiB"},
      {"naskit validate --rules /dev/zero 0a47", "", "1 MiB"},
      {"naskit decode --keys /dev/zero 0a47", "", "64 MiB"},
      {"naskit decode 0a47 --where '" + times(10000, "(") + "'", "", "32"},
      {"naskit-gen check /dev/stdin", "type T = " + times(10000, "length 8 ") + "8", "nest"},
  };
  for (const Excess& excess : excesses) {
    const RunResult result = run_capped(excess.command, excess.input);
    const std::string said = result.out + result.err;
    EXPECT_LE(result.status, 2) << excess.command.substr(0, 60);
    EXPECT_NE(said.find(excess.cause), said.npos)
        << excess.command.substr(0, 60) << ": no '" << excess.cause << "' in "
        << said.substr(said.size() - std::min<std::size_t>(said.size(), 300));
  }
}

TEST(Caps, TimeIsLinearInTheSizeOfAPdu) {
  constexpr std::size_t kCount = 100000;
  const std::string pdus[] = {
      "0a4625" + times(kCount, "91"),               // one IE, repeated
      "0a4625" + times(kCount, "e0"),               // unknown IEs
      "0a46257bfffd80" + times(21844, "000300"),    // the longest list
      "2e0101cb7afffc" + times(16383, "01000140"),  // the same, with a rule across elements
  };
  for (const std::string& pdu : pdus) {
    const RunResult result =
        run_capped("naskit validate --format json - | naskit encode", "dl " + pdu);
    EXPECT_TRUE(result.out == pdu + "\n") << pdu.substr(0, 20) << " " << result.err;
  }
}

}  // namespace
}  // namespace naskit::test
