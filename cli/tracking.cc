#include "cli/tracking.h"

#include <filesystem>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "cli/console.h"
#include "cli/keys.h"
#include "cli/open_input.h"
#include "cli/pdu_source.h"

namespace naskit::cli {
namespace {

bool is_on_the_wire(capture::Carrier carrier) {
  using enum capture::Carrier;
  return carrier != text && carrier != nas && carrier != gsmtap;
}

}  // namespace

Tracking::Tracking(const InputOptions& options, const std::optional<security::KeyFile>& keys)
    : tracker_(keys) {
  if (!options.direction.empty()) {
    default_direction_ = options.direction[0] == 'u' ? Direction::uplink : Direction::downlink;
  }
}

std::optional<Tracking> Tracking::create(const InputOptions& options) {
  std::optional<security::KeyFile> keys;
  if (!options.keys.empty()) {
    keys = load_keys(options.keys);
    if (!keys) return std::nullopt;
  }
  Tracking tracking(options, keys);
  if (options.ue.empty()) return tracking;

  absl::string_view ue = options.ue;
  const bool named_imsi = absl::ConsumePrefix(&ue, "imsi-");
  if (!named_imsi) absl::ConsumePrefix(&ue, "ue");
  const bool digits = ue.size() <= 15 && ue.find_first_not_of("0123456789") == ue.npos;
  if (digits && ue.size() >= (named_imsi ? 6U : 10U)) {
    tracking.imsi_ = std::string(ue);
    tracking.find_numbers(options, keys);
  } else if (!digits || !absl::SimpleAtoi(ue, &tracking.number_) || tracking.number_ == 0) {
    report("--ue: expected a UE's number, from 1, or an IMSI");
    return std::nullopt;
  }
  return tracking;
}

// A UE may show its IMSI only after its first messages, so files are read once in advance.
void Tracking::find_numbers(const InputOptions& options,
                            const std::optional<security::KeyFile>& keys) {
  Tracking scout(options, keys);
  security::Tracked tracked;
  for (const std::string& input : options.inputs) {
    std::error_code ignored;
    const bool file = std::filesystem::is_regular_file(input, ignored);
    if (input == "-" || (!file && std::filesystem::exists(input, ignored))) return;
    absl::StatusOr<capture::Reader> reader = open_input(
        input, {.keep_retransmissions = options.keep_retransmissions, .tshark = options.tshark});
    if (!reader.ok()) continue;
    if (file) scout.begin_file();
    while (const capture::Pdu* pdu = reader->next()) {
      scout.track(*pdu, tracked);
      if (tracked.imsi == imsi_) numbers_.insert(tracked.ue);
    }
  }
}

bool Tracking::track(const capture::Pdu& pdu, security::Tracked& result) {
  tracker_.track(
      {.pdu = pdu.bytes,
       .direction = pdu.direction != Direction::unknown ? pdu.direction : default_direction_,
       .connection = pdu.connection,
       .on_the_wire = is_on_the_wire(pdu.carrier),
       .identities = pdu.identities},
      result);
  // An input with no connections has one UE, the first.
  const bool has_number = result.ue == number_ ||
                          (number_ == 1 && result.ue == 0 && pdu.carrier != capture::Carrier::sbi);
  const bool selected =
      !imsi_.empty() ? result.imsi == imsi_ || (result.imsi.empty() && numbers_.contains(result.ue))
                     : number_ == 0 || has_number;
  selected_any_ |= selected;
  return selected;
}

std::optional<std::string> Tracking::nothing_selected() const {
  if (selected_any_ || (number_ == 0 && imsi_.empty())) return std::nullopt;
  if (imsi_.empty()) return absl::StrCat("there is no UE ", number_, " in the input");
  return absl::StrCat("no UE in the input shows the IMSI ", imsi_,
                      imsi_.size() < 14 ? "; has it lost its leading zeros?" : "");
}

}  // namespace naskit::cli
