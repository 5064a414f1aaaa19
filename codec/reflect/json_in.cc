// The only file that includes simdjson, whose header is slow to compile.
#include <simdjson.h>

#include <cmath>

#include "absl/strings/str_cat.h"
#include "codec/reflect/json_fault.h"
#include "codec/reflect/value.h"

namespace naskit::internal {
namespace {

Value from_element(simdjson::dom::element element) {
  using Type = simdjson::dom::element_type;
  Value value;
  switch (element.type()) {
    case Type::OBJECT: {
      value.kind = Value::Kind::object;
      const simdjson::dom::object object = element.get_object().value_unsafe();
      value.items.reserve(object.size());
      for (const auto [key, item] : object) value.items.emplace_back(from_element(item)).key = key;
      return value;
    }
    case Type::ARRAY: {
      value.kind = Value::Kind::array;
      const simdjson::dom::array array = element.get_array().value_unsafe();
      value.items.reserve(array.size());
      for (const simdjson::dom::element item : array) value.items.push_back(from_element(item));
      return value;
    }
    case Type::STRING:
      return Value::of(element.get_string().value_unsafe());
    case Type::BOOL:
      return {.kind = Value::Kind::boolean, .number = element.get_bool().value_unsafe() ? 1U : 0U};
    case Type::NULL_VALUE:
      return value;
    default:
      break;
  }
  if (std::uint64_t number = 0; element.get(number) == simdjson::SUCCESS) return Value::of(number);
  // Tools that know only doubles write 36.0 or 1e3.
  const double real = element.get_double().value_unsafe();
  if (real >= 0 && real < 0x1p64 && std::floor(real) == real) {
    return Value::of(static_cast<std::uint64_t>(real));
  }
  return {.kind = Value::Kind::real, .real = real};
}

}  // namespace

absl::StatusOr<Value> parse_json(std::string_view json) {
  thread_local simdjson::dom::parser parser;
  simdjson::error_code error = simdjson::SUCCESS;
  if (parser.capacity() < json.size() || parser.max_depth() != kMaxJsonDepth) {
    error = parser.allocate(std::max<std::size_t>(json.size(), 1 << 14), kMaxJsonDepth);
  }
  simdjson::dom::element root;
  if (json.empty()) error = simdjson::EMPTY;
  if (error == simdjson::SUCCESS) error = parser.parse(json.data(), json.size()).get(root);
  if (error == simdjson::SUCCESS) return from_element(root);
  if (error == simdjson::DEPTH_ERROR) {
    return absl::InvalidArgumentError(
        absl::StrCat("JSON is nested more than ", kMaxJsonDepth, " deep"));
  }
  return absl::InvalidArgumentError(
      "not JSON: " + describe_json_fault(json).value_or(simdjson::error_message(error)));
}

}  // namespace naskit::internal
