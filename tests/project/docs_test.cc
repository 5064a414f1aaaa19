// The manual's samples are real. A `console` block is run from the root, and `...` in its output
// stands for any lines. A `cpp` or `cmake` block is part of a file that is built.
#include <algorithm>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

struct Block {
  std::string page;
  int line = 0;
  Lines lines;
};

std::set<fs::path> manual_pages() {
  std::set<fs::path> pages = {source_dir() / "README.md"};
  for (const auto& entry : fs::directory_iterator(source_dir() / "docs"))
    pages.insert(entry.path());
  return pages;
}

std::vector<Block> blocks_in(const std::string& language) {
  std::vector<Block> blocks;
  for (const fs::path& page : manual_pages()) {
    int number = 0;
    bool inside = false;
    for (const std::string& line : Lines(absl::StrSplit(read_file(page), '\n'))) {
      ++number;
      inside &= !line.starts_with("```");
      if (inside) blocks.back().lines.push_back(line);
      if (line != "```" + language) continue;
      blocks.push_back({page.filename(), number, {}});
      inside = true;
    }
  }
  return blocks;
}

// Without indentation, trailing spaces and empty lines.
Lines trimmed(const Lines& lines) {
  Lines result;
  for (const std::string& line : lines) {
    if (const auto text = absl::StripAsciiWhitespace(line); !text.empty())
      result.emplace_back(text);
  }
  return result;
}

bool fits(std::span<const std::string> pattern, std::span<const std::string> lines) {
  if (pattern.empty()) return lines.empty();
  if (pattern[0] != "..." && pattern[0] != "// ...") {
    return !lines.empty() && pattern[0] == lines[0] && fits(pattern.subspan(1), lines.subspan(1));
  }
  for (std::size_t skipped = 0; skipped <= lines.size(); ++skipped) {
    if (fits(pattern.subspan(1), lines.subspan(skipped))) return true;
  }
  return false;
}

TEST(Manual, CommandsPrintWhatItShows) {
  // Commands may write files, so they run in a folder that only links to the project's.
  const fs::path folder = write_temp_file("scratch", "").parent_path() / "manual";
  fs::create_directories(folder);
  for (const char* name : {"examples", "schema"})
    fs::create_directory_symlink(source_dir() / name, folder / name);
  int count = 0;
  for (const Block& block : blocks_in("console")) {
    for (auto line = block.lines.begin(); line != block.lines.end(); ++count) {
      ASSERT_TRUE(line->starts_with("$ ")) << block.page << ":" << block.line;
      std::string command = line++->substr(2);
      while (line != block.lines.end() && (command.ends_with('\\') || command.ends_with('|')))
        command += "\n" + *line++;
      Lines shown;
      while (line != block.lines.end() && !line->starts_with("$ ")) shown.push_back(*line++);
      const RunResult result = run("cd '" + folder.string() + "' && { " + command + "\n} 2>&1");
      if (fits(trimmed(shown), trimmed(absl::StrSplit(result.out, '\n')))) continue;
      ADD_FAILURE_AT(block.page.c_str(), block.line) << command << "\nprints:\n" << result.out;
    }
  }
  EXPECT_GT(count, 10);
}

TEST(Manual, CodeComesFromFilesThatAreBuilt) {
  std::vector<Lines> files;
  for (const char* folder : {"examples", "tests"}) {
    for (const auto& entry : fs::recursive_directory_iterator(source_dir() / folder)) {
      if (entry.path().extension() == ".cc" || entry.path().filename() == "CMakeLists.txt") {
        files.push_back(trimmed(absl::StrSplit(read_file(entry.path()), '\n')));
      }
    }
  }
  for (const char* language : {"cpp", "cmake"}) {
    for (const Block& block : blocks_in(language)) {
      Lines pattern = trimmed(block.lines);
      pattern.insert(pattern.begin(), "...");
      pattern.emplace_back("...");
      const auto has_it = [&](const Lines& file) { return fits(pattern, file); };
      if (std::ranges::none_of(files, has_it))
        ADD_FAILURE_AT(block.page.c_str(), block.line) << "is in no file";
    }
  }
}

TEST(Manual, LinksLeadToFiles) {
  for (const fs::path& page : manual_pages()) {
    const std::string text = read_file(page);
    for (auto at = text.find("]("); at != text.npos; at = text.find("](", at + 1)) {
      const std::string target = text.substr(at + 2, text.find_first_of("#)", at) - at - 2);
      if (!target.ends_with(".md")) continue;
      EXPECT_TRUE(fs::exists(page.parent_path() / target)) << page << ": " << target;
    }
  }
}

}  // namespace
}  // namespace naskit::test
