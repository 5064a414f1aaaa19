// The reference material: real PDUs, and the kinds that other codecs got wrong.
#include <map>

#include "absl/strings/str_split.h"
#include "tests/reflect/samples.h"

namespace naskit::test {
namespace {

std::size_t raw_octets(const Field& field) {
  std::size_t count = field.kind() == FieldKind::raw ? field.bytes().size() : 0;
  for (const Field child : field) count += raw_octets(child);
  return count;
}

TEST(Corpus, EveryPduEncodesAgainFromItsFields) {
  NASKIT_SKIP_WITHOUT_SHARED();
  const std::vector<TsvRow> rows = read_tsv(shared_dir() / "corpus/pdus.tsv");
  EXPECT_GE(rows.size(), 2134U);
  for (const TsvRow& row : rows) {
    const Octets pdu = from_hex(row.at("hex"));
    for (const Direction direction : {direction_named(row.at("direction")), Direction::unknown}) {
      EXPECT_EQ(encoded(record_of(pdu, {.direction = direction})), row.at("hex"));
    }
  }
}

TEST(Corpus, CleanPdusHaveTheirTypeAndFewRawOctets) {
  NASKIT_SKIP_WITHOUT_SHARED();
  struct Share {
    std::size_t raw = 0;
    std::size_t all = 0;
  };
  std::map<std::string, Share> shares;
  Tree tree;
  for (const TsvRow& row : read_tsv(shared_dir() / "corpus/pdus.tsv")) {
    if (row.at("tshark_ok") != "1" || row.at("pycrate_ok") != "1") continue;
    const Octets pdu = from_hex(row.at("hex"));
    EXPECT_TRUE(tree.walk(pdu, {.direction = direction_named(row.at("direction"))}))
        << row.at("hex");
    const Field::Message message = tree.root().message();
    EXPECT_EQ(to_string(message.protocol), row.at("protocol")) << row.at("hex");
    EXPECT_EQ(message.message_type ? to_hex({&*message.message_type, 1}) : "",
              row.at("message_type"))
        << row.at("hex");
    const bool gprs = message.protocol == Protocol::gmm || message.protocol == Protocol::sm;
    for (const char* group : {"all", gprs ? "gprs" : "others"}) {
      shares[group].raw += raw_octets(tree.root());
      shares[group].all += pdu.size();
    }
  }
  for (const auto& [group, share] : shares) {
    RecordProperty(group, std::to_string(share.raw) + " of " + std::to_string(share.all));
    EXPECT_LE(share.raw * 50, share.all) << group;
  }
}

TEST(Corpus, TracesEncodeAgainFromTheirFields) {
  NASKIT_SKIP_WITHOUT_SHARED();
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(shared_dir() / "traces")) {
    if (!entry.is_regular_file()) continue;
    const std::string contents = read_file(entry.path());
    for (const absl::string_view line : absl::StrSplit(contents, '\n')) {
      const std::vector<std::string> words =
          absl::StrSplit(line.substr(0, line.find('#')), absl::ByAnyChar(" \t"), absl::SkipEmpty());
      if (words.size() != 3 || direction_named(words[1]) == Direction::unknown) continue;
      const Octets pdu = from_hex(words[2]);
      const std::string json = record_of(pdu, {.direction = direction_named(words[1])});
      EXPECT_EQ(encoded(json), words[2]);
      ++count;
    }
  }
  EXPECT_GT(count, 200);
}

TEST(Quirks, TheTreeShowsWhatItMust) {
  NASKIT_SKIP_WITHOUT_SHARED();
  Tree tree;
  for (const TsvRow& row : read_tsv(shared_dir() / "vectors/quirks.tsv")) {
    const Octets pdu = from_hex(row.at("hex"));
    EXPECT_TRUE(tree.walk(pdu, {.direction = direction_named(row.at("direction"))}));
    EXPECT_EQ(tree.root().message().name, row.at("message"));
    std::string text;
    append_tree(tree, {}, text);
    for (const absl::string_view value : absl::StrSplit(row.at("must_show"), ';')) {
      EXPECT_NE(text.find(std::string(value)), std::string::npos) << value << " in " << text;
    }
    EXPECT_EQ(encoded(record_of(pdu)), row.at("hex"));
  }
}

}  // namespace
}  // namespace naskit::test
