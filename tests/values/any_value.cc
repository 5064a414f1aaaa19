#include "tests/values/any_value.h"

#include <array>
#include <cstdlib>

#include "tests/values/visitor.h"

namespace naskit::test {
namespace {

// As deep as the field walk goes.
constexpr int kMaxVisitDepth = 7;
constexpr std::size_t kLargestMessage = 8192;

const MessageOperations& operations(MessageId id) {
  return kOperations[static_cast<std::size_t>(id)];
}

bool is_container(std::string_view key) {
  return key == "containers" || key == "payload_container" || key.ends_with("qos_rules") ||
         key.ends_with("qos_flow_descriptions");
}

// Stands for a message of any type in encode().
struct Erased {
  const MessageOperations& operations;
  const void* value;
};

internal::Position write(internal::WriteBuffer& output, std::uint8_t* data, const Erased& erased) {
  return erased.operations.write(output, data, erased.value);
}

}  // namespace

Visitor::Step Visitor::enter(std::string_view key) {
  const Step step = {path_.size(), in_container_};
  key_ = key;
  in_container_ |= how == Rebuild::all_but_containers && is_container(key);
  if (lines != nullptr) path_.append(path_.empty() ? "" : ".").append(key);
  return step;
}

Visitor::Step Visitor::enter(std::size_t index) {
  const Step step = {path_.size(), in_container_};
  if (lines != nullptr) path_.append("[").append(std::to_string(index)).append("]");
  return step;
}

void Visitor::leave(const Step& step) {
  path_.resize(step.path_size);
  in_container_ = step.in_container;
}

void Visitor::keep(void* part, void (*destroy)(void*)) { parts->emplace_back(part, destroy); }

void Visitor::add(std::string_view text) {
  ++count;
  if (lines != nullptr) lines->push_back(path_ + "=" + std::string(text));
}

void Visitor::add_number(std::uint64_t value) {
  add(lines != nullptr ? std::to_string(value) : "");
}

void Visitor::flag(const char* key, bool present) {
  const Step step = enter(key);
  if (present) add("true");
  leave(step);
}

void Visitor::quantity(const char* key, const Optional<std::uint64_t>& value) {
  Optional<std::uint64_t> copy = value;
  field(key, copy);
}

void Visitor::on(Bytes& value) {
  if (value.empty() && (key_ == "raw" || key_ == "spare_octets")) return;
  std::string hex;
  for (std::size_t i = 0; lines != nullptr && i < value.size() * 2; ++i) {
    hex += "0123456789abcdef"[value[i / 2] >> (i % 2 == 0 ? 4 : 0) & 0xf];
  }
  add(hex);
}

void Visitor::on(Text& value) {
  std::array<char, 4096> buffer;
  const Optional<std::string_view> text = value.to_chars(buffer);
  add(text.value_or("(no text)"));
  if (!text || !rebuilding()) return;
  const auto copy = std::make_shared<std::string>(*text);
  parts->push_back(copy);
  value = *copy;
}

void Visitor::on(Plmn& value) {
  const Step mcc = enter("mcc");
  add(value.mcc());
  leave(mcc);
  const Step mnc = enter("mnc");
  add(value.mnc());
  leave(mnc);
}

void Visitor::on(NestedMessage& value) {
  Message message;
  if (depth_ == kMaxVisitDepth || !decode(value, message) || message.security_protected()) {
    Bytes octets = value.bytes();
    return field("undecoded", octets);
  }
  const MessageOperations& inner = operations(message.id());
  if (inner.size > kLargestMessage) std::abort();
  alignas(std::max_align_t) std::array<char, kLargestMessage> local;
  void* storage = local.data();
  if (rebuilding() && how == Rebuild::everything) {
    keep(storage = std::malloc(inner.size), std::free);
    value = inner.nest(storage);
  }
  inner.load(message, storage);
  ++depth_;
  inner.visit(*this, storage);
  --depth_;
}

AnyValue::AnyValue(const Message& message)
    : id_(message.id()),
      direction_(message.direction()),
      value_(std::malloc(operations(id_).size), std::free) {
  reload(message);
}

void AnyValue::reload(const Message& message) const { operations(id_).load(message, value_.get()); }

std::vector<std::string> AnyValue::fields() const {
  std::vector<std::string> lines;
  Visitor visitor;
  visitor.lines = &lines;
  operations(id_).visit(visitor, value_.get());
  return lines;
}

std::size_t AnyValue::touch() const {
  Visitor visitor;
  operations(id_).visit(visitor, value_.get());
  return visitor.count;
}

void AnyValue::rebuild(Rebuild how) {
  Visitor visitor;
  visitor.parts = &parts_;
  visitor.how = how;
  operations(id_).visit(visitor, value_.get());
}

Encoded AnyValue::encode(std::span<std::uint8_t> buffer) const {
  return naskit::encode(Erased{operations(id_), value_.get()}, buffer, direction_);
}

}  // namespace naskit::test
