#include "cli/messages.h"

#include <unistd.h>

#include <filesystem>

#include "absl/strings/str_cat.h"

namespace naskit::cli {

std::vector<Option> input_options(InputOptions& options) {
  return {
      {"INPUT", &options.inputs, "Hex, a capture, a log or a text file, or - for standard input"},
      {"--dir",
       &options.direction,
       "The direction, where the input gives none",
       "",
       {"ul", "dl", "uplink", "downlink"}},
      {"--protocol",
       &options.protocol,
       "For PDUs of a protocol that has no discriminator",
       "",
       {"rp", "updp"}},
      {"--tshark", &options.tshark, "Have tshark extract PDUs from RRC, MAC and HTTP/2"},
      {"--keep-retransmissions", &options.keep_retransmissions,
       "Also show the PDUs of retransmitted SCTP chunks"},
  };
}

Messages::Messages(const InputOptions& options, Output& output)
    : options_(options), output_(output), inputs_(options.inputs) {
  if (!options.direction.empty()) {
    default_direction_ = options.direction[0] == 'u' ? Direction::uplink : Direction::downlink;
  }
  if (inputs_.empty() && isatty(STDIN_FILENO) != 0) {
    report("no INPUT: give hex, a file, or - for standard input");
    had_unreadable_ = true;
  } else if (inputs_.empty()) {
    inputs_.emplace_back("-");
  }
}

void Messages::diagnose(const capture::Diagnostic& diagnostic) {
  const bool error = diagnostic.severity == capture::Diagnostic::Severity::error;
  had_unreadable_ |= error;
  std::string place = name_.empty() ? absl::StrCat("argument ", opened_) : name_;
  if (diagnostic.line != 0 && !name_.empty()) absl::StrAppend(&place, ": line ", diagnostic.line);
  output_.flush();
  report(absl::StrCat(place, error ? ": " : ": warning: ", diagnostic.message));
}

bool Messages::open_next() {
  while (opened_ < inputs_.size()) {
    const std::string& input = inputs_[opened_++];
    std::error_code ignored;
    name_ = input == "-" ? "standard input" : std::filesystem::exists(input, ignored) ? input : "";
    absl::StatusOr<capture::Reader> reader = capture::Reader::open(
        input, {.keep_retransmissions = options_.keep_retransmissions,
                .tshark = options_.tshark,
                .on_diagnostic = [this](const capture::Diagnostic& found) { diagnose(found); },
                .on_wait = [this] { output_.flush(); }});
    if (reader.ok()) {
      reader_ = *std::move(reader);
      return true;
    }
    had_unreadable_ = true;
    output_.flush();
    report(absl::StrCat(input == "-" ? name_ : input, ": ", reader.status().message()));
  }
  return false;
}

bool Messages::next() {
  const capture::Pdu* pdu = nullptr;
  while (!reader_ || (pdu = reader_->next()) == nullptr) {
    if (reader_) end_time_ = reader_->end_time();
    reader_.reset();
    if (!open_next()) return false;
  }
  const bool text = pdu->carrier == capture::Carrier::text;
  record_ = {.input = inputs_.size() > 1 ? std::string_view(name_) : std::string_view(),
             .frame = name_.empty() ? opened_ + pdu->frame - 1 : pdu->frame,
             .time = pdu->time,
             .ue = pdu->ue,
             .carrier = text ? std::string_view() : to_string(pdu->carrier),
             .retransmission = pdu->retransmission};
  const Direction direction =
      pdu->direction != Direction::unknown ? pdu->direction : default_direction_;
  had_undecodable_ |=
      !tree_.walk(pdu->bytes, {.direction = direction, .protocol = options_.protocol});
  return true;
}

}  // namespace naskit::cli
