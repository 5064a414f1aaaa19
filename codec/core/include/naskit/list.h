// The repeated parts of an IE.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <type_traits>

#include "naskit/basics.h"
#include "naskit/internal/source.h"

namespace naskit {

// A range that views either the octets of a PDU, which it reads as it goes, or the caller's array.
// It passes over an element that is broken inside its own length, and ends at any other broken one.
template <class T>
class List {
 public:
  class Iterator;

  List() = default;
  // An array, vector or span, but no temporary that owns its elements.
  template <class Range>
  requires(!std::is_same_v<std::remove_cvref_t<Range>, List> && !internal::OwningTemporary<Range> &&
           std::is_convertible_v<Range, std::span<const T>>) List(Range&& range) {
    const std::span<const T> elements = range;
    elements_ = elements.data();
    size_ = elements.size();
  }

  // Elements that are coded already, for encode() to copy. Iteration does not see them.
  static List from_bytes(Bytes octets) {
    List list;
    list.source_ = internal::source_of(octets, Direction::unknown);
    return list;
  }

  Iterator begin() const { return Iterator(*this); }
  Iterator end() const { return Iterator(); }
  bool empty() const { return begin() == end(); }
  // These two walk a decoded list.
  std::size_t size() const {
    std::size_t count = 0;
    for (Iterator element = begin(); element != end(); ++element) ++count;
    return count;
  }
  // Whether iteration reaches every element: none is broken.
  bool complete() const {
    Iterator element = begin();
    while (element != end()) ++element;
    return !element.broken_;
  }

 private:
  friend internal::Access;

  const T* elements_ = nullptr;
  std::size_t size_ = 0;  // of elements_; for a decoded list, its first bit in source_
  internal::Source source_;
  internal::ReadFunction<T> read_ = nullptr;
};

// An element lives as long as its iterator stays on it.
template <class T>
class List<T>::Iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = T;
  using difference_type = std::ptrdiff_t;
  using pointer = const T*;
  using reference = const T&;

  Iterator() = default;

  const T& operator*() const {
    return list_.elements_ != nullptr ? list_.elements_[next_ - 1] : value_;
  }
  const T* operator->() const { return &**this; }
  Iterator& operator++() {
    if (list_.read_ == nullptr) {
      ended_ = list_.elements_ == nullptr || next_++ == list_.size_;
    } else {
      ended_ = !read_next();
    }
    return *this;
  }
  Iterator operator++(int) {
    Iterator before = *this;
    ++*this;
    return before;
  }
  bool operator==(const Iterator& other) const {
    return ended_ == other.ended_ && (ended_ || next_ == other.next_);
  }

 private:
  friend List;

  explicit Iterator(const List& list) : list_(list), next_(list.read_ != nullptr ? list.size_ : 0) {
    ++*this;
  }

  bool read_next() {
    while (next_ < list_.source_.end) {
      // Without braces, which would also clear the storage of a choice.
      const internal::Position end = list_.read_(list_.source_, next_, *::new (&value_) T);
      if (end < internal::kDamaged && end > next_) [[likely]] {
        next_ = end;
        return true;
      }
      // A few bits at the end only fill the octet.
      broken_ |= list_.source_.end - next_ >= 8;
      if (end < internal::kDamaged || end >= internal::kFailed) break;
      next_ = end - internal::kDamaged;
    }
    return false;
  }

  List list_;
  internal::Position next_ = 0;
  T value_{};
  bool ended_ = true;
  bool broken_ = false;
};

}  // namespace naskit
