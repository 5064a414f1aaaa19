// Helpers that all test suites share.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "naskit/basics.h"

namespace naskit::test {

// Spaces are ignored.
std::vector<std::uint8_t> from_hex(std::string_view hex);
std::string to_hex(Bytes bytes);

std::filesystem::path source_dir();
std::filesystem::path binary_dir();
// The reference material: NASKIT_SHARED_DIR, or "shared" beside the checkout.
std::filesystem::path shared_dir();

std::string read_file(const std::filesystem::path& path);
// Writes a file in a folder of this process's own, which is removed at exit.
std::filesystem::path write_temp_file(std::string_view name, std::string_view contents);

// The rows of a tab-separated file, by the column names of its first line.
using TsvRow = std::map<std::string, std::string>;
std::vector<TsvRow> read_tsv(const std::filesystem::path& path);

struct RunResult {
  int status = 0;
  std::string out;
  std::string err;
};
// Runs a shell command line with the built programs first on PATH.
RunResult run(const std::string& command, std::string_view input = {});
bool has_program(const std::string& name);

}  // namespace naskit::test

#define NASKIT_SKIP_WITHOUT_SHARED()                                  \
  if (!std::filesystem::exists(naskit::test::shared_dir() / "specs")) \
  GTEST_SKIP() << "no reference material at " << naskit::test::shared_dir()

#define NASKIT_SKIP_WITHOUT_TSHARK() \
  if (!naskit::test::has_program("tshark")) GTEST_SKIP() << "tshark is not installed"
