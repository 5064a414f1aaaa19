// What the generated visit() functions call for each member of a struct.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "naskit/all_protocols.h"
#include "tests/values/any_value.h"

namespace naskit::test {

// Counts the fields, and also lists them or rebuilds them if it is asked to.
class Visitor {
 public:
  std::vector<std::string>* lines = nullptr;
  std::vector<std::shared_ptr<void>>* parts = nullptr;  // where rebuilt values live
  Rebuild how = Rebuild::everything;
  std::size_t count = 0;

  template <class T>
  void field(const char* key, T& value) {
    const Step step = enter(key);
    on(value);
    leave(step);
  }
  void flag(const char* key, bool present);
  void quantity(const char* key, const Optional<std::uint64_t>& value);

  template <class T, class Owner, class Contents>
  bool row(const char* key, Optional<T> value, Owner (*make)(const T&), Contents& contents) {
    if (!value.has_value()) return false;
    const Step step = enter(key);
    on(*value);
    if (rebuilding()) contents = make(*value).contents;
    leave(step);
    return true;
  }
  template <class Owner, class Contents>
  bool row(const char* key, bool present, Owner (*make)(), Contents& contents) {
    flag(key, present);
    if (present && rebuilding()) contents = make().contents;
    return present;
  }
  template <class Contents>
  void unknown_row(const Contents& contents) {
    Bytes octets = contents.bytes();
    field("raw", octets);
  }

 private:
  struct Step {
    std::size_t path_size;
    bool in_container;
  };

  Step enter(std::string_view key);
  Step enter(std::size_t index);
  void leave(const Step& step);
  bool rebuilding() const { return parts != nullptr && !in_container_; }
  void add(std::string_view text);
  void add_number(std::uint64_t value);

  void on(Bytes& value);
  void on(Text& value);
  void on(Plmn& value);
  void on(TimeZone& value) { add(value.str()); }
  void on(NestedMessage& value);
  template <std::size_t Size>
  void on(Address<Size>& value) {
    add(value.str());
  }
  template <class T>
  void on(Optional<T>& value) {
    if (value.has_value()) on(*value);
  }
  template <class T>
  void on(Ciphered<T>& value) {
    on(value.as_plain);
  }
  template <class T>
  void on(T& value) {
    if constexpr (std::is_class_v<T>) {
      visit(*this, value);
    } else {
      add_number(static_cast<std::uint64_t>(value));
    }
  }
  template <class T>
  void on(List<T>& list) {
    const std::size_t size = list.size();
    const bool rebuild = rebuilding() && list.complete();
    T* elements = rebuild ? new T[size + 1] : nullptr;
    if (rebuild) keep(elements, [](void* array) { delete[] static_cast<T*>(array); });
    std::size_t index = 0;
    for (T element : list) {
      const Step step = enter(index);
      on(element);
      leave(step);
      if (rebuild) elements[index] = element;
      ++index;
    }
    if (rebuild) list = std::span<const T>(elements, size);
  }
  void keep(void* part, void (*destroy)(void*));

  std::string path_;
  std::string_view key_;
  bool in_container_ = false;
  int depth_ = 0;
};

struct MessageOperations {
  std::size_t size = 0;
  // Puts the struct in `storage`.
  void (*load)(const Message& message, void* storage) = nullptr;
  void (*visit)(Visitor& visitor, void* value) = nullptr;
  internal::Position (*write)(internal::WriteBuffer& output, std::uint8_t* data,
                              const void* value) = nullptr;
  NestedMessage (*nest)(const void* value) = nullptr;
};

template <class Type>
constexpr MessageOperations operations_of() {
  return {sizeof(Type),
          [](const Message& message, void* storage) {
            ::new (storage) Type(message.as<Type>()->to_value());
          },
          [](Visitor& visitor, void* value) { visit(visitor, *static_cast<Type*>(value)); },
          [](internal::WriteBuffer& output, std::uint8_t* data, const void* value) {
            return write(output, data, *static_cast<const Type*>(value));
          },
          [](const void* value) { return NestedMessage(*static_cast<const Type*>(value)); }};
}

// By MessageId.
extern const MessageOperations kOperations[kMessageIdCount];

}  // namespace naskit::test
