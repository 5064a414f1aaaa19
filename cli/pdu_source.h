// From the INPUT arguments to PDUs: the part of the work that must be done in order.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/progress.h"
#include "cli/tracking.h"
#include "naskit/capture.h"
#include "naskit/record.h"
#include "naskit/rules.h"

namespace naskit::cli {

struct InputOptions {
  std::vector<std::string> inputs;
  std::string direction;
  std::string protocol;
  std::string keys;
  std::string ue;
  std::string where;
  bool tshark = false;
  bool keep_retransmissions = false;
};

// With INPUT itself, which stands for standard input if it is left out.
std::vector<Option> input_options(InputOptions& options);

// A PDU that is ready to be walked, on any thread.
struct SourcedPdu {
  Bytes bytes;
  Record record;  // Its strings last as long as the source does.
  security::Tracked tracked;
};

class PduSource {
 public:
  // `flush` is called before a diagnostic, and before waiting for input.
  PduSource(const InputOptions& options, std::function<void()> flush);

  // Null at the end. Input that cannot be read is reported, and passed over.
  SourcedPdu* next();

  // Of --protocol.
  Protocol protocol() const { return protocol_; }

  // The caller applies --where, which needs the walk.
  bool selects(const Tree& tree, const Record& record) const {
    return !filter_ || filter_->matches(tree, record);
  }

  // What the keys have shown to be wrong with the PDU goes to standard error, unless it is kept.
  void keep_notices() { keep_notices_ = true; }

  bool had_unreadable() const { return had_unreadable_; }
  // When the last input's recording stopped, once next() has returned null.
  std::optional<double> end_time() const { return end_time_; }

 private:
  const capture::Pdu* next_selected();
  bool open_next();
  void report_notice(std::uint64_t frame);
  void diagnose(const capture::Diagnostic& diagnostic);

  const InputOptions& options_;
  Protocol protocol_ = Protocol::unknown;
  std::function<void()> flush_;
  std::vector<std::string> inputs_;
  std::size_t opened_ = 0;
  std::string_view name_;  // of the current input; empty for a PDU that is itself the argument
  std::optional<capture::Reader> reader_;
  std::optional<Tracking> tracking_;  // Nothing if its options cannot be used, and at the end.
  std::optional<Filter> filter_;
  // What follows changes with each PDU, while other threads read the filter.
  alignas(64) Progress progress_;
  SourcedPdu current_;
  bool keep_notices_ = false;
  bool had_unreadable_ = false;
  std::optional<double> end_time_;
};

}  // namespace naskit::cli
