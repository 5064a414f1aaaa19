#include "codec/capture/text_stream.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "codec/capture/nas_shape.h"

namespace naskit::capture::internal {
namespace {

// The longest PDU fits in any of the forms.
constexpr std::size_t kMaxLineSize = 8 * kMaxPduSize;
// More lines than a program's banner has before its log starts.
constexpr std::size_t kMaxRemarks = 64;
constexpr std::uint64_t kMaxLogWarnings = 10;

bool is_date(std::string_view text) {
  const auto separates = [](char c) { return c == '-' || c == '/' || c == '.'; };
  return text.size() == 10 && std::ranges::count_if(text, is_digit) == 8 &&
         std::ranges::count_if(text, separates) == 2;
}

std::string too_long() { return absl::StrCat("the PDU is longer than ", kMaxPduSize, " octets"); }

}  // namespace

bool is_binary(std::string_view start) {
  start = start.substr(0, 512);
  const auto controls = std::ranges::count_if(start, [](char c) {
    return static_cast<std::uint8_t>(c) < ' ' && !is_blank(c) && c != '\x1b' && c != '\x1a';
  });
  return 32 * static_cast<std::size_t>(controls) > start.size();
}

const Pdu* TextStream::next() {
  while (!ended_) {
    // On a live pipe a dump that seems complete does not wait for the line after it.
    if (!line_ && dump_ && dump_->seems_complete && source_->buffered().empty() &&
        source_->idle()) {
      if (finish_dump()) return &pdu_;
    } else if (line_ || fetch_line()) {
      if (read_line()) return &pdu_;
    } else if (dump_ || !unfinished_.empty()) {
      if (dump_ ? finish_dump() : finish_statement()) return &pdu_;
    } else {
      finish();
    }
  }
  return nullptr;
}

bool TextStream::fetch_line() {
  bool overlong = false;
  for (std::size_t searched = 0;;) {
    std::string_view text = as_text(source_->buffered());
    std::size_t end = text.find('\n', searched);
    if (end == text.npos) {
      searched = text.size();
      if (searched > kMaxLineSize) {
        overlong = true;
        source_->skip(std::exchange(searched, 0));
      }
      if (source_->read_more()) continue;
      text = as_text(source_->buffered());
      // What is left of a last line when the input broke off may be part of a PDU.
      if (!overlong && (text.empty() || !source_->fault().message.empty())) return false;
      end = text.size();
    }
    source_->skip(std::min(end + 1, text.size()));
    ++line_number_;
    if (overlong)
      fail(line_number_, absl::StrCat("the line is longer than ", kMaxLineSize, " characters"));
    line_ = overlong ? "" : plain_characters(text.substr(0, end), line_storage_);
    return true;
  }
}

bool TextStream::read_line() {
  std::string_view text = trimmed(*line_);
  const bool indented = text.data() != line_->data();
  if (text.empty()) {
    if (dump_) dump_->seems_complete = true;
    line_.reset();
    return false;
  }

  if (!unfinished_.empty()) {
    text = without_comment(text);
    if (!text.empty() &&
        (!carries_on(unfinished_head_, text) || unfinished_.size() > kMaxLineSize)) {
      return finish_statement();
    }
    line_.reset();
    if (text.empty()) return false;
    (unfinished_ += ' ') += text;
    // The first line and the last tell as much as all of them, and in constant time.
    if (unfinished_head_.ends_with('=')) unfinished_head_ = "{";
    return !is_unfinished(unfinished_head_ + ' ' + std::string(text)) && finish_statement();
  }

  std::string_view prefix = text;
  const std::optional<DumpLine> dump_line = dump_line_in(prefix);
  if (dump_ && (!dump_line || dump_line->is_at(0))) return finish_dump();
  line_.reset();
  if (dump_line) {
    has_content_ = true;
    const auto stamp = !dump_ && !prefix.empty() ? Stamp::find(prefix) : std::nullopt;
    if (stamp && (!in_log() || heading_->used || !heading_->label.announces_pdu)) {
      set_heading(
          Heading{line_number_, Label::read(prefix.substr(stamp->end)), clock_.seconds(*stamp)});
    }
    add_to_dump(*dump_line);
    return false;
  }

  if (text.starts_with('#') || text.starts_with("//")) return false;
  const std::string_view statement = without_comment(text);
  // Plain hex is by far the most common, and is spared the search for brackets.
  const NativeLine native = NativeLine::split(statement);
  if (!in_log() && native.value.find(':') == text.npos && !native.value.ends_with(',') &&
      read_hex(native.value, octets_).empty()) {
    set_heading(std::nullopt);
    return deliver(line_number_, native.time, native.direction);
  }
  if (statement.size() < kMaxLineSize / 8 && is_unfinished(statement) && !(in_log() && indented) &&
      !Stamp::find(text)) {
    unfinished_ = unfinished_head_ = statement;
    unfinished_line_ = line_number_;
    return false;
  }
  return read_statement(text, line_number_, indented);
}

bool TextStream::finish_statement() {
  const std::string text = std::exchange(unfinished_, {});
  return read_statement(text, unfinished_line_, false);
}

bool TextStream::read_statement(std::string_view text, std::uint64_t line, bool indented) {
  const std::string_view statement = without_comment(text);
  const NativeLine native = NativeLine::split(statement);
  if (native.time && native.value == "end") {
    end_time_ = std::max(end_time_, native.time);
    has_content_ = has_outcome_ = true;
    return false;
  }
  const std::string cause = read_pasted(native.value, octets_);
  const bool prefixed = native.time || native.direction != Direction::unknown;
  if (!cause.empty()) {
    if (const auto stamp = Stamp::find(statement)) return read_log_entry(text, *stamp, line);
    return read_unstamped(statement, native, cause, line, indented);
  }
  if (in_log() && !prefixed) {
    Heading& heading = *heading_;
    // Logs go on to show the fields of a PDU, or other layers' messages.
    const bool foreign = heading.label.names_other_layer || heading.label.names_parameter;
    if (indented && ((foreign && !heading.label.announces_pdu) || !looks_like_nas(octets_)))
      return false;
    if (!heading.used && heading.label.names_nas && heading.label.lead == Label::Lead::pdu) {
      heading.used = true;
      if (std::string why = misfit(heading.label, octets_.size()); !why.empty())
        return fail(line, why);
      return deliver(heading.line, heading.time, heading.label.direction, heading.label.ue_id);
    }
  }
  if (!indented) set_heading(std::nullopt);
  return deliver(line, native.time, native.direction);
}

bool TextStream::read_log_entry(std::string_view text, const Stamp& stamp, std::uint64_t line) {
  // What came before was the program's banner.
  if (!has_outcome_) remarks_.clear();
  report_remarks();
  has_content_ = true;
  const double time = clock_.seconds(stamp);
  end_time_ = std::max(end_time_, std::optional(time));
  text.remove_prefix(stamp.end);
  text.remove_prefix(count_leading(
      text, [](char c) { return is_blank(c) || c == ']' || c == ':' || c == ',' || c == ';'; }));
  // A clock time in place of the seconds of the native form.
  const NativeLine native = NativeLine::split(without_comment(text));
  if (!native.time && native.direction != Direction::unknown && meant_as_octets(native.value)) {
    set_heading(std::nullopt);
    const std::string cause = read_pasted(native.value, octets_);
    return cause.empty() ? deliver(line, time, native.direction) : fail(line, cause);
  }
  const auto found = LabelledValue::find(text, true, octets_);
  set_heading(Heading{line, found ? found->label : Label::read(text), time, found.has_value()});
  if (!found) return false;
  if (!found->cause.empty()) return fail(line, found->cause);
  return deliver(line, time, found->label.direction, found->label.ue_id);
}

bool TextStream::read_unstamped(std::string_view text, const NativeLine& native, std::string cause,
                                std::uint64_t line, bool indented) {
  const bool prefixed = native.time || native.direction != Direction::unknown;
  const bool detail = in_log() && indented && !prefixed;
  if (detail && (heading_->used || heading_->label.names_other_layer)) return false;
  if (!detail && meant_as_octets(native.value) && !is_date(text))
    return fail(line, std::move(cause));
  if (const auto found = LabelledValue::find(native.value, detail, octets_)) {
    if (!found->cause.empty()) return fail(line, found->cause);
    const Direction direction =
        native.direction != Direction::unknown ? native.direction : found->label.direction;
    if (!detail) return deliver(line, native.time, direction);
    heading_->used = true;
    return deliver(line, heading_->time,
                   direction != Direction::unknown ? direction : heading_->label.direction);
  }
  if (detail) return false;
  // "Uplink messages" may be a title; "0.5 ul zz" and "ul" are not.
  const bool wordy =
      native.value.size() > 4 && is_letter(native.value[0]) && is_letter(native.value[1]);
  if (prefixed && (!wordy || (native.time && native.direction != Direction::unknown))) {
    return fail(line, std::move(cause));
  }
  add_remark(line, text);
  return false;
}

// A log's prefix may stand before each line of a dump. If so, it is left in `text`.
std::optional<DumpLine> TextStream::dump_line_in(std::string_view& text) const {
  const auto so_far = dump_ ? std::optional(octets_.size()) : std::nullopt;
  if (auto line = DumpLine::split(text, so_far)) {
    text = {};
    return line;
  }
  for (std::size_t colon = text.find(": "); colon < 256; colon = text.find(": ", colon + 1)) {
    if (colon < 5 || !is_blank(text[colon - 5])) continue;
    const auto line = DumpLine::split(text.substr(colon - 4), so_far);
    if (line && (line->is_at(0) || (so_far && line->is_at(*so_far))) &&
        meant_as_octets(line->rest.substr(0, 8))) {
      text = text.substr(0, colon - 4);
      return line;
    }
  }
  return std::nullopt;
}

void TextStream::add_to_dump(const DumpLine& line) {
  if (!dump_) {
    dump_ = Dump{.line = line_number_};
    octets_.clear();
    // The line above is the dump's caption.
    if (!remarks_.empty() && heading_ && heading_->line == remarks_.back().line)
      remarks_.pop_back();
  }
  if (dump_->broken) return;
  const std::size_t before = octets_.size();
  std::string cause;
  if (!line.is_at(before)) {
    cause = absl::StrCat("the dump has offset ", std::string(line.offset), " after ", before,
                         " octets: a line is missing or cut short");
  } else if (cause = line.append_to(octets_); octets_.size() > kMaxPduSize) {
    cause = too_long();
  }
  if (!cause.empty()) {
    dump_->broken = true;
    if (!(in_log() && heading_->label.names_other_layer)) fail(line_number_, std::move(cause));
    return;
  }
  const std::size_t size = octets_.size() - before;
  if (before == 0) dump_->width = size;
  const auto length = heading_ && !heading_->used ? heading_->label.length : std::nullopt;
  dump_->seems_complete = length ? octets_.size() >= *length : size < dump_->width || size % 8 != 0;
}

bool TextStream::finish_dump() {
  const Dump dump = *std::exchange(dump_, std::nullopt);
  if (!heading_ || (heading_->used && !(in_log() && heading_->label.names_other_layer))) {
    return !dump.broken && deliver(dump.line, std::nullopt, Direction::unknown);
  }
  heading_->used = true;
  if (dump.broken) return false;
  const Label& label = heading_->label;
  if (in_log()) {
    const bool said = label.names_nas && label.direction != Direction::unknown &&
                      (label.ue_id || (!label.names_other_layer && label.lead == Label::Lead::pdu));
    const bool foreign = label.names_parameter || (label.names_other_layer && !label.names_nas);
    if (!said && (foreign || !looks_like_nas(octets_))) {
      if (label.announces_pdu) return fail(dump.line, "the dump does not start with a NAS PDU");
      ++dumps_passed_over_;
      return false;
    }
  }
  if (std::string cause = misfit(label, octets_.size()); !cause.empty())
    return fail(dump.line, std::move(cause));
  return deliver(in_log() ? heading_->line : dump.line, heading_->time, label.direction,
                 label.ue_id);
}

bool TextStream::deliver(std::uint64_t line, std::optional<double> time, Direction direction,
                         std::optional<std::uint32_t> ue_id) {
  if (octets_.size() > kMaxPduSize) return fail(line, too_long());
  report_remarks();
  has_content_ = has_outcome_ = true;
  end_time_ = std::max(end_time_, time);
  pdu_.frame = line;
  pdu_.time = time;
  pdu_.direction = direction;
  pdu_.bytes = octets_;
  pdu_.ue = 0;
  if (ue_id) {
    const std::uint32_t* known = ues_.find(*ue_id);
    pdu_.ue = known ? *known : ues_.set(*ue_id, ++ue_count_);
  }
  return true;
}

bool TextStream::fail(std::uint64_t line, std::string cause) {
  report_remarks();
  has_content_ = has_outcome_ = true;
  report(options_, Diagnostic::Severity::error, std::move(cause), line);
  return false;
}

void TextStream::set_heading(std::optional<Heading> heading) {
  if (in_log() && heading_->label.announces_pdu && !heading_->used) {
    fail(heading_->line,
         "the log describes a NAS message but does not give its octets; save it with hex dumps on");
  }
  heading_ = heading;
}

void TextStream::add_remark(std::uint64_t line, std::string_view text) {
  std::string cause =
      absl::StrCat("no PDU in \"", printable(text), "\": it is not hex or any other known form");
  if (in_log()) {
    // Programs print all sorts between their entries, and the fields of a message below one.
    if (heading_->label.announces_pdu && (!heading_->used || text.find('=') != text.npos)) return;
    if (++log_warnings_ <= kMaxLogWarnings) {
      if (log_warnings_ == kMaxLogWarnings)
        cause += " (further such lines of this log go unreported)";
      report(options_, Diagnostic::Severity::warning, std::move(cause), line);
    }
    if (heading_->used) heading_->label = {};
    return;
  }
  if (remarks_.size() == kMaxRemarks) report_remarks();
  if (!std::exchange(has_content_, true)) title_line_ = line;
  remarks_.push_back({line, std::move(cause)});
  heading_ = Heading{line, Label::read(text), std::nullopt};
}

void TextStream::report_remarks() {
  for (Remark& remark : remarks_) {
    if (remark.line == title_line_) continue;
    has_outcome_ = true;
    report(options_, Diagnostic::Severity::error, std::move(remark.cause), remark.line);
  }
  remarks_.clear();
}

void TextStream::finish() {
  using enum Diagnostic::Severity;
  ended_ = true;
  set_heading(std::nullopt);
  // With nothing below it, the first line is no title.
  if (!has_outcome_) title_line_.reset();
  report_remarks();
  if (const Source::Fault& fault = source_->fault(); !fault.message.empty()) {
    report(options_, fault.cut_short ? warning : error, fault.message);
  }
  if (dumps_passed_over_ != 0) {
    report(options_, warning,
           absl::StrCat("passed over ", dumps_passed_over_, " hex dump",
                        dumps_passed_over_ == 1 ? "" : "s", " of something other than a NAS PDU"));
  }
  if (!has_outcome_) report(options_, has_content_ ? error : warning, "no NAS PDU found");
}

}  // namespace naskit::capture::internal
