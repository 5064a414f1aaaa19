// A value that may be absent. std::optional would serve, but a header that names it for a thousand
// types takes a minute to compile.
#pragma once

#include <type_traits>

#if defined(__clang__)
#define NASKIT_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define NASKIT_LIFETIME_BOUND
#endif

namespace naskit {

// An absent value reads as `T{}`.
template <class T>
class Optional {
 public:
  constexpr Optional() = default;
  constexpr Optional(const T& value) : value_(value), present_(true) {}
  // A string for a Text, an array for a List, a message for a NestedMessage.
  template <class From>
  requires(std::is_class_v<T> && !std::is_same_v<std::remove_cvref_t<From>, Optional> &&
           !std::is_same_v<std::remove_cvref_t<From>, T> &&
           std::is_convertible_v<From, T>) constexpr Optional(From&& from)
      : value_(static_cast<From&&>(from)), present_(true) {}

  constexpr bool has_value() const { return present_; }
  constexpr explicit operator bool() const {
    static_assert(!std::is_same_v<T, bool>, "write `flag == true` or `flag.has_value()`");
    return present_;
  }

  constexpr const T& operator*() const& { return value_; }
  constexpr T& operator*() & { return value_; }
  // By value, so that a loop over `*view.allowed_nssai()` does not outlive its range.
  constexpr T operator*() && { return value_; }
  constexpr const T* operator->() const NASKIT_LIFETIME_BOUND { return &value_; }
  constexpr T* operator->() NASKIT_LIFETIME_BOUND { return &value_; }
  constexpr T value_or(const T& other) const { return present_ ? value_ : other; }

  // Makes the value present, as `T{}` if it was absent, and gives it to be filled in.
  constexpr T& ensure() {
    present_ = true;
    return value_;
  }
  constexpr void reset() { *this = Optional(); }

  // An absent value equals nothing but another absent one.
  constexpr bool operator==(const T& other) const { return present_ && value_ == other; }
  template <class Same>
  requires std::is_same_v<Same, T>
  constexpr bool operator==(const Optional<Same>& other) const {
    return present_ == other.present_ && value_ == other.value_;
  }

 private:
  // The writers rely on this order.
  T value_{};
  bool present_ = false;
};

}  // namespace naskit

#undef NASKIT_LIFETIME_BOUND
