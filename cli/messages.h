// From the INPUT arguments to walked messages: what decode, validate and check have in common.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "cli/console.h"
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

class Messages {
 public:
  // The output is flushed before a diagnostic, and before waiting for input.
  Messages(const InputOptions& options, Output& output);

  // Moves to the next PDU. Input that cannot be read is reported, and passed over.
  bool next();
  const Tree& tree() const { return tree_; }
  const Record& record() const { return record_; }

  // What the keys have shown to be wrong with the PDU goes to standard error, unless it is kept.
  void keep_notices() { keep_notices_ = true; }
  const std::optional<security::Notice>& notice() const { return tracked_.notice; }

  bool had_undecodable() const { return had_undecodable_; }
  bool had_unreadable() const { return had_unreadable_; }
  // When the last input's recording stopped, once next() has returned false.
  std::optional<double> end_time() const { return end_time_; }

 private:
  const capture::Pdu* next_selected();
  bool read_next();
  bool open_next();
  void report_notice(std::uint64_t frame);
  void diagnose(const capture::Diagnostic& diagnostic);

  const InputOptions& options_;
  Output& output_;
  std::vector<std::string> inputs_;
  std::size_t opened_ = 0;
  std::string name_;  // of the current input; empty for a PDU that is itself the argument
  std::optional<capture::Reader> reader_;
  std::optional<Tracking> tracking_;  // Nothing if its options cannot be used, and at the end.
  security::Tracked tracked_;
  bool keep_notices_ = false;
  std::optional<Filter> filter_;
  Tree tree_;
  Record record_;
  bool had_undecodable_ = false;
  bool had_unreadable_ = false;
  std::optional<double> end_time_;
};

}  // namespace naskit::cli
