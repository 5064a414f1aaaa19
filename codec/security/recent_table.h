#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "absl/container/flat_hash_map.h"

namespace naskit::security::internal {

// Seven eighths of a power of two: what Abseil's tables hold before they double.
inline constexpr std::size_t kEntriesKept = 28'672;

// A map that keeps at least the kEntriesKept entries used last, and at most twice as many.
// A pointer to a value is valid until the next call.
template <class Value>
class RecentTable {
 public:
  Value* find(std::uint64_t key) {
    if (const auto it = recent_.find(key); it != recent_.end()) return &it->second;
    const auto it = older_.find(key);
    return it == older_.end() ? nullptr : &set(key, std::move(it->second));
  }

  Value& set(std::uint64_t key, Value value) {
    if (recent_.size() >= kEntriesKept) older_ = std::exchange(recent_, {});
    older_.erase(key);
    return recent_.insert_or_assign(key, std::move(value)).first->second;
  }

  void erase(std::uint64_t key) {
    recent_.erase(key);
    older_.erase(key);
  }

 private:
  absl::flat_hash_map<std::uint64_t, Value> recent_;
  absl::flat_hash_map<std::uint64_t, Value> older_;
};

}  // namespace naskit::security::internal
