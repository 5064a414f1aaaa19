#include "tests/support/support.h"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

namespace naskit::test {
namespace {

struct TempDir {
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / absl::StrCat("naskit-test-", getpid());
  TempDir() { std::filesystem::create_directories(path); }
  ~TempDir() { std::filesystem::remove_all(path); }
};

}  // namespace

std::vector<std::uint8_t> from_hex(std::string_view hex) {
  const std::string bytes =
      absl::HexStringToBytes(absl::StrReplaceAll(std::string(hex), {{" ", ""}}));
  return {bytes.begin(), bytes.end()};
}

std::string to_hex(Bytes bytes) {
  return absl::BytesToHexString(std::string(bytes.begin(), bytes.end()));
}

std::filesystem::path source_dir() { return NASKIT_SOURCE_DIR; }

std::filesystem::path binary_dir() { return NASKIT_BINARY_DIR; }

std::filesystem::path shared_dir() {
  if (const char* dir = std::getenv("NASKIT_SHARED_DIR")) return dir;
  return source_dir().parent_path() / "shared";
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream in(path, std::ios::binary);
  EXPECT_TRUE(in) << "cannot read " << path;
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

std::filesystem::path write_temp_file(std::string_view name, std::string_view contents) {
  static const TempDir dir;
  std::filesystem::path path = dir.path / name;
  std::ofstream(path, std::ios::binary) << contents;
  return path;
}

std::vector<TsvRow> read_tsv(const std::filesystem::path& path) {
  const std::vector<std::string> lines = absl::StrSplit(read_file(path), '\n', absl::SkipEmpty());
  std::vector<TsvRow> rows;
  if (lines.empty()) return rows;
  const std::vector<std::string> names = absl::StrSplit(lines[0], '\t');
  for (std::size_t i = 1; i < lines.size(); ++i) {
    std::vector<std::string> cells = absl::StrSplit(lines[i], '\t');
    cells.resize(names.size());
    TsvRow& row = rows.emplace_back();
    for (std::size_t column = 0; column < names.size(); ++column) {
      row[names[column]] = cells[column];
    }
  }
  return rows;
}

RunResult run(const std::string& command, std::string_view input) {
  const auto in = write_temp_file("stdin", input);
  const auto out = write_temp_file("stdout", "");
  const auto err = write_temp_file("stderr", "");
  const std::string line =
      absl::StrCat("PATH='", (binary_dir() / "bin").string(), "':\"$PATH\"; (", command, "\n) <'",
                   in.string(), "' >'", out.string(), "' 2>'", err.string(), "'");
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(out), read_file(err)};
}

bool has_program(const std::string& name) { return run("command -v " + name).status == 0; }

}  // namespace naskit::test
