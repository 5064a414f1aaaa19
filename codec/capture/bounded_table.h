#pragma once

#include <cstddef>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "codec/capture/wire.h"

namespace naskit::capture::internal {

// A map that keeps at least the kKept entries used last, and at most twice as many.
// A pointer to a value is valid until the next call.
template <typename Value, std::size_t kKept>
class BoundedTable {
 public:
  Value* find(Key key) {
    if (const auto it = recent_.find(key); it != recent_.end()) return &it->second;
    const auto it = older_.find(key);
    return it == older_.end() ? nullptr : &set(key, std::move(it->second));
  }

  Value& set(Key key, Value value) {
    if (recent_.size() >= kKept) {
      older_ = std::exchange(recent_, {});
    }
    return recent_.insert_or_assign(key, std::move(value)).first->second;
  }

  void erase(Key key) {
    recent_.erase(key);
    older_.erase(key);
  }

 private:
  absl::flat_hash_map<Key, Value> recent_;
  absl::flat_hash_map<Key, Value> older_;
};

// Seven eighths of a power of two: what Abseil's tables hold before they double.
inline constexpr std::size_t kConnectionsKept = 57'344;
inline constexpr std::size_t kFlowsKept = 7'168;

}  // namespace naskit::capture::internal
