// The inputs as walked messages, one at a time.
#pragma once

#include "cli/console.h"
#include "cli/pdu_source.h"

namespace naskit::cli {

class Messages {
 public:
  // The output is flushed before a diagnostic, and before waiting for input.
  Messages(const InputOptions& options, Output& output)
      : source_(options, [&output] { output.flush(); }) {}

  // Moves to the next PDU. Input that cannot be read is reported, and passed over.
  bool next() {
    while ((pdu_ = source_.next()) != nullptr) {
      pdu_->tracked.walk(pdu_->bytes, tree_, pdu_->record, source_.protocol());
      if (source_.selects(tree_, pdu_->record)) return true;
    }
    return false;
  }
  const Tree& tree() const { return tree_; }
  const Record& record() const { return pdu_->record; }

  void keep_notices() { source_.keep_notices(); }
  const std::optional<security::Notice>& notice() const { return pdu_->tracked.notice; }

  bool had_unreadable() const { return source_.had_unreadable(); }
  std::optional<double> end_time() const { return source_.end_time(); }

 private:
  PduSource source_;
  SourcedPdu* pdu_ = nullptr;
  Tree tree_;
};

}  // namespace naskit::cli
