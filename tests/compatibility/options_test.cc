// The options and choices that have been released.
#include <set>

#include "absl/strings/str_split.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

TEST(Options, AreStillOffered) {
  const std::string selection = "--dir --protocol --ue --where --tshark --keep-retransmissions ";
  const std::string reading =
      selection + "ul dl uplink downlink rp updp --keys --color auto always never --format ";
  const std::pair<std::string, std::string> released[] = {
      {"", "--help --version decode encode validate check schema mutate"},
      {"decode", reading + "tree summary json csv tsv --fields --jobs"},
      {"encode", "--keys --pcap"},
      {"validate", reading + "text json --rules --params"},
      {"check", reading + "text json junit html --case --params --every-attempt"},
      {"mutate", selection + "--valid --all-ies --seed --count --changes --lengths mixed repaired "
                             "stale --explain --message --out --dict"},
  };
  for (const auto& [command, words] : released) {
    const std::string help = run("naskit " + command + " --help").out;
    const std::set<std::string> offered = absl::StrSplit(help, absl::ByAnyChar(" ,|\n"));
    for (const absl::string_view word : absl::StrSplit(words, ' ')) {
      EXPECT_TRUE(offered.contains(std::string(word))) << command << " " << word;
    }
  }
}

}  // namespace
}  // namespace naskit::test
