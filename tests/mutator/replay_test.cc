// Runs the fuzz targets, which abort on a fault, with their seeds and with what once broke them.
#include "fuzz/targets/targets.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

void replay(const fuzz::Target& target, const std::string& input) {
  // A block of the exact size, so that AddressSanitizer sees a read past it.
  const std::vector<std::uint8_t> octets(input.begin(), input.end());
  target.run(octets);
}

TEST(FuzzTargets, PassWithTheirSeeds) {
  for (const fuzz::Target& target : fuzz::targets()) {
    const fuzz::Seeds seeds = target.seeds();
    EXPECT_FALSE(seeds.empty()) << target.name;
    for (const std::string& seed : seeds) replay(target, seed);
  }
}

TEST(FuzzTargets, PassWithEveryRegression) {
  std::size_t found = 0;
  std::size_t replayed = 0;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(source_dir() / "fuzz/regressions")) {
    if (!file.is_regular_file()) continue;
    ++found;
    for (const fuzz::Target& target : fuzz::targets()) {
      if (file.path().parent_path().filename() != target.name) continue;
      std::cerr << file.path().filename().string() << '\n';
      replay(target, read_file(file));
      ++replayed;
    }
  }
  EXPECT_EQ(replayed, found);
}

}  // namespace
}  // namespace naskit::test
