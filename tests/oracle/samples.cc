#include "tests/oracle/samples.h"

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "tests/support/support.h"

namespace naskit::oracle {
namespace {

Sample sample_of(const std::string& direction, const std::string& hex) {
  return {direction == "ul"   ? Direction::uplink
          : direction == "dl" ? Direction::downlink
                              : Direction::unknown,
          test::from_hex(hex)};
}

void add_table(const char* path, const char* column, Samples& samples) {
  for (const test::TsvRow& row : test::read_tsv(test::shared_dir() / path)) {
    samples.push_back(sample_of(row.at("direction"), row.at(column)));
  }
}

}  // namespace

Samples corpus_samples() {
  Samples samples;
  add_table("corpus/pdus.tsv", "hex", samples);
  add_table("corpus/deciphered.tsv", "plain_hex", samples);
  return samples;
}

Samples shared_vectors() {
  Samples samples;
  add_table("vectors/quirks.tsv", "hex", samples);
  add_table("vectors/findings.tsv", "hex", samples);
  return samples;
}

Samples own_vectors() {
  Samples samples;
  for (const auto& entry :
       std::filesystem::directory_iterator(test::source_dir() / "tests/vectors")) {
    if (entry.path().extension() != ".txt") continue;
    const std::string contents = test::read_file(entry.path());
    for (const absl::string_view whole : absl::StrSplit(contents, '\n')) {
      const std::string line(absl::StripAsciiWhitespace(whole));
      if (line.starts_with("ul ") || line.starts_with("dl ")) {
        samples.push_back(sample_of(line.substr(0, 2), line.substr(3)));
      } else if (line.starts_with('+') && !samples.empty()) {
        const std::vector<std::uint8_t> more = test::from_hex(line.substr(1));
        samples.back().pdu.insert(samples.back().pdu.end(), more.begin(), more.end());
      }
    }
  }
  return samples;
}

}  // namespace naskit::oracle
