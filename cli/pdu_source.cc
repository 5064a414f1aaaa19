#include "cli/pdu_source.h"

#include <unistd.h>

#include <filesystem>

#include "absl/strings/str_cat.h"
#include "cli/console.h"
#include "cli/keys.h"
#include "cli/open_input.h"
#include "codec/reflect/tables.h"

namespace naskit::cli {

std::vector<Option> input_options(InputOptions& options) {
  return {
      {"INPUT", &options.inputs, "Hex, a capture, a log, or - for standard input (the default)"},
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
      keys_option(options.keys, "Verify and decipher with the keys in this CSV: imsi,k,opc"),
      {"--ue", &options.ue, "Only this subscriber", "NUMBER|IMSI"},
      {"--where", &options.where, "Only the PDUs for which this holds, as in 'emm_cause = 8'",
       "CONDITION"},
      {"--tshark", &options.tshark, "Have tshark extract PDUs from RRC, MAC and HTTP/2"},
      {"--keep-retransmissions", &options.keep_retransmissions,
       "Also show the PDUs of retransmitted SCTP chunks"},
  };
}

PduSource::PduSource(const InputOptions& options, std::function<void()> flush)
    : options_(options),
      flush_(std::move(flush)),
      inputs_(join_pasted_words(options.inputs)),
      tracking_(Tracking::create(options)) {
  if (const auto* named = internal::meta::find_protocol(options.protocol)) protocol_ = named->id;
  had_unreadable_ = !tracking_;
  if (inputs_.empty() && isatty(STDIN_FILENO) != 0) {
    report("no INPUT: give hex, a file, or - for standard input");
    had_unreadable_ = true;
  } else if (inputs_.empty()) {
    inputs_.emplace_back("-");
  }
  if (options.where.empty()) return;
  if (absl::StatusOr<Filter> filter = Filter::parse(options.where); filter.ok()) {
    filter_ = *std::move(filter);
  } else {
    report(absl::StrCat("--where: ", filter.status().message()));
    had_unreadable_ = true;
    tracking_.reset();
  }
}

void PduSource::diagnose(const capture::Diagnostic& diagnostic) {
  const bool error = diagnostic.severity == capture::Diagnostic::Severity::error;
  had_unreadable_ |= error;
  std::string place = name_.empty() ? absl::StrCat("argument ", opened_) : std::string(name_);
  if (diagnostic.line != 0 && !name_.empty()) absl::StrAppend(&place, ": line ", diagnostic.line);
  flush_();
  report(absl::StrCat(place, error ? ": " : ": warning: ", diagnostic.message));
}

bool PduSource::open_next() {
  while (opened_ < inputs_.size()) {
    const std::string& input = inputs_[opened_++];
    std::error_code ignored;
    name_ = input == "-" ? "standard input" : "";
    if (name_.empty() && std::filesystem::exists(input, ignored)) name_ = input;
    absl::StatusOr<capture::Reader> reader = open_input(
        input, {.keep_retransmissions = options_.keep_retransmissions,
                .tshark = options_.tshark,
                .on_diagnostic = [this](const capture::Diagnostic& found) { diagnose(found); },
                .on_wait = flush_});
    if (reader.ok()) {
      reader_ = *std::move(reader);
      if (!name_.empty()) tracking_->begin_file();
      return true;
    }
    had_unreadable_ = true;
    flush_();
    report(absl::StrCat(input == "-" ? "standard input" : input, ": ", reader.status().message()));
  }
  return false;
}

void PduSource::report_notice(std::uint64_t frame) {
  const security::Notice& notice = *current_.tracked.notice;
  const std::string place =
      name_.empty()
          ? absl::StrCat("argument ", opened_)
          : absl::StrCat(std::string(name_), reader_->is_capture() ? ": frame " : ": line ", frame);
  flush_();
  report(absl::StrCat(
      place, ": warning: ",
      current_.tracked.ue != 0 ? absl::StrCat("UE ", current_.tracked.ue, ": ") : "", notice.text));
}

const capture::Pdu* PduSource::next_selected() {
  while (tracking_) {
    if (const capture::Pdu* pdu = reader_ ? reader_->next() : nullptr) {
      progress_.count(*reader_, name_);
      if (tracking_->track(*pdu, current_.tracked)) return pdu;
      continue;
    }
    if (reader_) end_time_ = reader_->end_time();
    reader_.reset();
    clear_status();
    if (open_next()) continue;
    if (const auto warning = tracking_->nothing_selected()) report("warning: " + *warning);
    tracking_.reset();
  }
  return nullptr;
}

SourcedPdu* PduSource::next() {
  const capture::Pdu* pdu = next_selected();
  if (pdu == nullptr) return nullptr;
  if (current_.tracked.notice && !keep_notices_) report_notice(pdu->frame);
  const bool text = pdu->carrier == capture::Carrier::text;
  current_.bytes = pdu->bytes;
  current_.record = {.input = inputs_.size() > 1 ? name_ : std::string_view(),
                     .frame = name_.empty() ? opened_ + pdu->frame - 1 : pdu->frame,
                     .time = pdu->time,
                     .carrier = text ? std::string_view() : to_string(pdu->carrier),
                     .retransmission = pdu->retransmission};
  return &current_;
}

}  // namespace naskit::cli
