// The struct of any message, for code that treats all messages alike.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "naskit/encode.h"
#include "naskit/message.h"

namespace naskit::test {

// How much of a decoded value is turned into what a user would write by hand.
enum class Rebuild : std::uint8_t {
  // Lists become arrays, text becomes UTF-8, the rows of choices and nested messages become values.
  everything,
  // The same, but these stay bytes: nested messages, payload containers, PCO containers, QoS rules
  // and QoS flow descriptions.
  all_but_containers,
};

// Refers to the message's bytes.
class AnyValue {
 public:
  // The message is ok(), and not security protected.
  explicit AnyValue(const Message& message);

  // "path=value" for each field at every depth, spelt as in JSON.
  std::vector<std::string> fields() const;
  // Reads every field, and allocates nothing. Returns how many there are.
  std::size_t touch() const;
  // Takes the values of another message of the same type, and allocates nothing.
  void reload(const Message& message) const;
  void rebuild(Rebuild how);
  Encoded encode(std::span<std::uint8_t> buffer) const;

  // The struct whose kId is that of the message.
  const void* get() const { return value_.get(); }

 private:
  MessageId id_;
  Direction direction_;
  std::shared_ptr<void> value_;
  std::vector<std::shared_ptr<void>> parts_;
};

}  // namespace naskit::test
