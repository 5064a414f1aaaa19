// Text that is returned without the heap.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string_view>

namespace naskit {

template <std::size_t Capacity>
class FixedString {
 public:
  FixedString() { characters_[0] = '\0'; }

  operator std::string_view() const { return {characters_, size_}; }
  const char* c_str() const { return characters_; }
  std::size_t size() const { return size_; }
  bool operator==(std::string_view other) const { return std::string_view(*this) == other; }

  // Leaves out what does not fit.
  void append(std::string_view text) {
    size_ += text.copy(characters_ + size_, Capacity - size_);
    characters_[size_] = '\0';
  }

  template <class Traits>
  friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                                      const FixedString& text) {
    return out << std::string_view(text);
  }

 private:
  char characters_[Capacity + 1];
  std::size_t size_ = 0;
};

}  // namespace naskit
