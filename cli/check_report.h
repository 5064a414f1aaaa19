// The reports of `naskit check`.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "naskit/procedure.h"

namespace naskit::cli {

// A PDU, as the ladder diagram shows it.
struct LadderMessage {
  std::uint64_t frame = 0;
  std::optional<double> time;
  Direction direction = Direction::unknown;
  std::string name;
  std::string fields;
};

struct UeResult {
  std::uint32_t ue = 0;
  std::string imsi;
  // From 1, with --every-attempt.
  std::uint64_t attempt = 0;
  Outcome outcome;
  // For HTML only: the UE's first PDUs.
  std::vector<LadderMessage> messages;
};

class CheckReport {
 public:
  CheckReport(std::string_view format, const Rules& rules, std::string input, bool colour);

  // Text and JSON are written at once; the others need the totals first.
  void add(const UeResult& result, std::string& out);
  void finish(std::string& out) const;
  std::uint64_t count(Verdict verdict) const { return counts_[static_cast<std::size_t>(verdict)]; }

 private:
  std::uint64_t total() const { return counts_[0] + counts_[1] + counts_[2]; }
  std::string totals() const;
  std::string heading(const UeResult& result) const;
  std::string json(const UeResult& result) const;
  std::string junit(const UeResult& result) const;

  std::string_view format_;
  std::string id_;
  std::string title_;
  std::string input_;
  bool colour_;
  std::array<std::uint64_t, 3> counts_ = {};
  std::string body_;
  bool attempts_ = false;
};

// "UE 2, IMSI 001010123456789, attempt 3"; empty if the input does not tell UEs apart.
std::string ue_title(const UeResult& result);
// "fail at step 7"
std::string verdict_text(const Outcome& outcome);
// For XML and HTML, in text and in attributes. Line ends are kept.
std::string escape_markup(std::string_view text);

// check_html.cc
std::string html_section(const UeResult& result, bool with_ladder);
std::string html_page(const std::string& id, const std::string& title, const std::string& summary,
                      const std::string& sections);

}  // namespace naskit::cli
