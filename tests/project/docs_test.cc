// The manual's samples are real. Each is in a block whose label says how it is tested.
#include <algorithm>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "naskit/rules.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

struct Block {
  std::string page;
  int line = 0;
  Lines lines;

  std::string text() const { return absl::StrJoin(lines, "\n") + "\n"; }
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

TEST(Manual, HasNoSampleOfAKindThatIsNotTested) {
  // `text` is for drawings.
  const std::set<std::string> labels = {"console", "sh",    "cpp",  "cmake", "rules",
                                        "schema",  "trace", "diff", "text"};
  for (const fs::path& page : manual_pages()) {
    bool inside = false;
    bool after_blank = false;
    for (const std::string& line : Lines(absl::StrSplit(read_file(page), '\n'))) {
      if (line.starts_with("```")) {
        inside = !inside;
        EXPECT_TRUE(!inside || labels.contains(line.substr(3))) << page << ": " << line;
      }
      EXPECT_FALSE(!inside && after_blank && line.starts_with("    ")) << page << ": " << line;
      after_blank = line.empty();
    }
  }
}

// They are run from the root, and `...` in the output stands for any lines.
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

// These install, or take minutes.
TEST(Manual, ShellLinesAreRunByCi) {
  const std::string scripts =
      read_file(source_dir() / ".ci/run") + read_file(source_dir() / "scripts/test-package");
  for (const Block& block : blocks_in("sh")) {
    for (const std::string& line : block.lines) {
      const std::string command(absl::StripAsciiWhitespace(line.substr(0, line.find(" # "))));
      if (scripts.find(command + "\n") == scripts.npos)
        ADD_FAILURE_AT(block.page.c_str(), block.line) << "no script has: " << command;
    }
  }
}

TEST(Manual, RulesAndTracesAreRead) {
  for (const Block& block : blocks_in("rules")) {
    // A file needs more than parameters, whose values are asked for once all else has passed.
    const absl::Status status = Rules::parse(block.text() + "message SM STATUS {}\n").status();
    if (!status.ok() &&
        std::string(status.message()).find("missing parameter") == std::string::npos)
      ADD_FAILURE_AT(block.page.c_str(), block.line) << status;
  }
  for (const Block& block : blocks_in("trace")) {
    const RunResult result = run("naskit decode -", block.text());
    if (result.status != 0 || !result.err.empty())
      ADD_FAILURE_AT(block.page.c_str(), block.line) << result.out << result.err;
  }
}

TEST(Manual, SchemaSamplesMakeASchema) {
  std::string schema;
  for (const Block& block : blocks_in("schema")) schema += block.text();
  const RunResult result =
      run("naskit-gen check " + write_temp_file("manual.nas", schema).string());
  EXPECT_EQ(result.status, 0) << result.err;
}

TEST(Manual, ChangesToTheSchemaApplyAndPass) {
  if (!has_program("patch")) GTEST_SKIP() << "patch is not installed";
  for (const Block& block : blocks_in("diff")) {
    const fs::path folder =
        write_temp_file("scratch", "").parent_path() / std::to_string(block.line);
    fs::create_directories(folder);
    fs::copy(source_dir() / "schema", folder / "schema", fs::copy_options::recursive);
    const RunResult result = run(
        "cd '" + folder.string() + "' && patch -p0 --ignore-whitespace && naskit-gen check schema",
        block.text());
    EXPECT_EQ(result.status, 0) << result.out << result.err;
  }
}

// GitHub's name for a heading.
std::set<std::string> anchors_of(const fs::path& page) {
  std::set<std::string> anchors;
  for (const std::string& line : Lines(absl::StrSplit(read_file(page), '\n'))) {
    if (!line.starts_with('#')) continue;
    std::string anchor = absl::AsciiStrToLower(line.substr(line.find(' ') + 1));
    std::ranges::replace(anchor, ' ', '-');
    std::erase_if(anchor,
                  [](unsigned char c) { return !absl::ascii_isalnum(c) && c != '-' && c != '_'; });
    anchors.insert(anchor);
  }
  return anchors;
}

TEST(Manual, LinksLeadToFilesAndHeadings) {
  for (const fs::path& page : manual_pages()) {
    const std::string text = read_file(page);
    for (auto at = text.find("]("); at != text.npos; at = text.find("](", at + 1)) {
      const std::string link = text.substr(at + 2, text.find(')', at) - at - 2);
      if (link.starts_with("http") || link.find(' ') != link.npos) continue;  // or a lambda
      const std::pair<std::string, std::string> parts = absl::StrSplit(link, '#');
      const fs::path target = parts.first.empty() ? page : page.parent_path() / parts.first;
      EXPECT_TRUE(fs::exists(target) &&
                  (parts.second.empty() || anchors_of(target).contains(parts.second)))
          << page << ": " << link;
    }
  }
}

}  // namespace
}  // namespace naskit::test
