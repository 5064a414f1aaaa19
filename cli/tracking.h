// The stage between reading and walking: --keys and --ue.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "naskit/capture.h"
#include "naskit/tracker.h"

namespace naskit::cli {

struct InputOptions;

class Tracking {
 public:
  // Reports why, if the options cannot be used.
  static std::optional<Tracking> create(const InputOptions& options);

  // PDUs given as arguments follow on from each other; a file does not.
  void begin_file() { tracker_.forget_connections(); }
  // Takes every PDU, in order. Returns whether --ue selects it.
  bool track(const capture::Pdu& pdu, security::Tracked& result);
  // A warning, if --ue has selected none.
  std::optional<std::string> nothing_selected() const;

 private:
  Tracking(const InputOptions& options, const std::optional<security::KeyFile>& keys);
  void find_numbers(const InputOptions& options, const std::optional<security::KeyFile>& keys);

  security::Tracker tracker_;
  Direction default_direction_ = Direction::unknown;
  // What --ue gives: one or the other.
  std::uint32_t number_ = 0;
  std::string imsi_;
  // The UEs that turn out to have that IMSI.
  absl::flat_hash_set<std::uint32_t> numbers_;
  bool selected_any_ = false;
};

}  // namespace naskit::cli
