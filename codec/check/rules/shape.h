// What is known about a value before any message is seen.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "codec/check/rules/program.h"

namespace naskit::internal::rules {

struct Shape {
  Sort sort = Sort::condition;
  const Unit* unit = nullptr;
  const meta::Type* type = nullptr;
  // Of a message; null for any message.
  const meta::Message* layout = nullptr;
  // Of a parameter that is a list or a table, or a row of it.
  Index parameter = kNone;
  // Of a number: the derived key that gives its quantity.
  std::string_view derived = {};

  bool operator==(const Shape&) const = default;
  // Its number is not its quantity.
  bool is_coded() const { return unit != nullptr && type != nullptr && type->has_quantities; }
};

// A path into a message that may be of any kind has a shape for each kind.
using Shapes = std::vector<Shape>;

// Empty if there is no such key.
Shapes key_shapes(const Program& program, const Shapes& parents, std::string_view key);
Shapes element_shapes(const Program& program, const Shapes& lists);
// "; did you mean ...?", among the keys and `others`.
std::string suggest_key(const Program& program, const Shapes& parents, std::string_view key,
                        std::vector<std::string_view> others);

bool has_sort(const Shapes& shapes, Sort sort);
// "a number"
std::string describe(Sort sort);

}  // namespace naskit::internal::rules
