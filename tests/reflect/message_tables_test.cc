// Compares every message row of the schema with the tables that the specifications print.
#include <map>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "codec/reflect/tables.h"
#include "tests/reflect/samples.h"

namespace naskit::test {
namespace {

namespace meta = internal::meta;

// "CLAUSE IE NAME" to what the row should have said. The reason is beside each.
const std::map<std::string, std::string> kMisprints = {
    // A half-octet IEI that lost its hyphen.
    {"24.008 9.5.12 New radio priority", "8- O TV 1"},
    // The upper bound is left out.
    {"24.008 9.3.23.2 Facility(simple recall alignment)", "1C O TLV 2-n"},
    // Format V has no IEI, and the note has the value fill the rest of the message.
    {"24.301 8.2.35 Data container (NOTE)", " O V 1-n"},
    // The IE's own clause gives a greater minimum: 9.9.4.20, 9.11.3.31B and 9.11.4.37.
    {"24.301 8.3.23 Remote UE Context Connected", "79 O TLV-E 5-65538"},
    {"24.301 8.3.23 Remote UE Context Disconnected", "7A O TLV-E 5-65538"},
    {"24.501 8.2.6 Requested mapped NSSAI", "35 O TLV 4-42"},
    {"24.501 8.3.7 Non-3GPP delay budget", "73 O TLV-E 8-n"},
    // TS 24.301 9.9.3.70 gives a greater maximum.
    {"24.501 8.2.7 Unavailability configuration", "3C O TLV 3-9"},
    // A type 6 IE, and 65,537 octets need a length of two.
    {"24.501 8.2.34 Relay key request parameters", " M LV-E 22-65537"},
    // The IEI is counted, though the format has none.
    {"24.501 8.2.37 EAP message", " M LV-E 6-1502"},
    {"24.501 8.3.17 Service-level-AA container", " M LV-E 5-65537"},
    {"24.501 8.3.18 Service-level-AA container", " M LV-E 5-65537"},
};

// "CLAUSE ROW" for the IEIs of earlier versions, which a note under the table allows.
const std::set<std::string> kRowsFromNotes = {
    "24.501 8.2.9 3B O TLV 9-114",     "24.501 8.2.9 3C O TLV 9-114",
    "24.501 8.2.14 3B O TLV 9-114",    "24.501 8.2.14 3C O TLV 9-114",
    "24.501 8.2.18 3B O TLV 9-114",    "24.501 8.2.18 3C O TLV 9-114",
    "24.501 8.3.7 7F O TLV-E 7-65538", "24.501 8.3.9 7F O TLV-E 7-65538",
    "24.501 8.3.10 59 O TV 2",
};

std::string describe_row(const meta::Row& row) {
  constexpr const char* kFormats[] = {"T", "V", "TV", "LV", "TLV", "LV-E", "TLV-E"};
  const std::string iei = !row.has_iei ? ""
                          : row.half   ? absl::StrFormat("%X-", row.iei >> 4)
                                       : absl::StrFormat("%02X", row.iei);
  std::string length = row.max_length == 0 ? "1/2" : absl::StrCat(row.min_length);
  if (row.max_length != row.min_length) {
    length += row.max_length == meta::kUnbounded ? "-n" : absl::StrCat("-", row.max_length);
  }
  return absl::StrFormat("%s %c %s %s", iei, row.presence, kFormats[static_cast<int>(row.format)],
                         length);
}

std::string describe_printed(const TsvRow& row) {
  return absl::StrCat(row.at("iei"), " ", row.at("presence"), " ", row.at("format"), " ",
                      absl::StrReplaceAll(row.at("length"), {{"?", "n"}}));
}

const meta::Message* layout_of_clause(const std::string& clause) {
  for (const meta::Message& message : meta::kMessages) {
    if (message.clause == clause) return &message;
  }
  return nullptr;
}

// The header's rows are the protocol's, and take as many half octets as its fields do.
std::size_t header_rows(const std::vector<TsvRow>& rows, const meta::Message& message) {
  std::size_t bits = message.short_header ? 8 : message.protocol->header->min_bits;
  std::size_t count = 0;
  for (; bits > 0; ++count) bits -= rows.at(count).at("length") == "1" ? 8U : 4U;
  return count;
}

TEST(MessageTables, MatchTheSpecifications) {
  NASKIT_SKIP_WITHOUT_SHARED();
  std::map<std::string, std::vector<TsvRow>> tables;
  for (const TsvRow& row : read_tsv(shared_dir() / "specs/message-tables.tsv")) {
    tables[row.at("spec") + " " + row.at("clause")].push_back(row);
  }
  EXPECT_EQ(tables.size(), 235U);
  // These two describe the security header, which precedes any message.
  tables.erase("24.301 8.2.23");
  tables.erase("24.501 8.2.28");

  std::set<std::string> used;
  for (const auto& [clause, rows] : tables) {
    const meta::Message* message = layout_of_clause(clause);
    ASSERT_NE(message, nullptr) << clause;
    EXPECT_EQ(message->name, rows[0].at("message")) << clause;
    EXPECT_EQ(message->protocol->name, rows[0].at("protocol")) << clause;
    EXPECT_EQ(message->direction, direction_named(rows[0].at("direction"))) << clause;
    EXPECT_EQ(message->short_header ? "" : absl::StrFormat("0x%02X", message->type),
              absl::StrReplaceAll(absl::AsciiStrToUpper(rows[0].at("message_type")), {{"X", "x"}}))
        << clause;
    const std::size_t first = header_rows(rows, *message);
    std::vector<std::string> described;
    for (const meta::Row& row : message->rows) {
      const std::string text = describe_row(row);
      if (!kRowsFromNotes.contains(absl::StrCat(clause, " ", text))) described.push_back(text);
    }
    ASSERT_EQ(described.size(), rows.size() - first) << clause;
    for (std::size_t i = first; i < rows.size(); ++i) {
      const std::string key = clause + " " + rows[i].at("ie_name");
      const auto misprint = kMisprints.find(key);
      if (misprint != kMisprints.end()) used.insert(key);
      EXPECT_EQ(described[i - first],
                misprint != kMisprints.end() ? misprint->second : describe_printed(rows[i]))
          << key;
    }
  }
  EXPECT_EQ(used.size(), kMisprints.size());
}

}  // namespace
}  // namespace naskit::test
