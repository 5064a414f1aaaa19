// Conforming instances of the messages in the schema. See docs/fuzzing.md.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "naskit/basics.h"

namespace naskit::fuzz {

// Which messages to make. A member that is left out allows all.
struct Selection {
  std::string protocol = {};
  Direction direction = Direction::unknown;
  // In any case, and with '_' or '-' for spaces.
  std::string message = {};
};

struct GeneratorOptions {
  std::uint64_t seed = 0;
  Selection selection = {};
  // Gives the outermost message every optional IE, except where the specification forbids it.
  bool all_optional_ies = false;
};

struct Instance {
  std::vector<std::uint8_t> pdu;
  Direction direction = Direction::unknown;
  // What was asked for. An "rp" or "updp" message comes inside the message that carries it.
  std::string_view protocol;
  std::string_view message;
};

class Generator {
 public:
  // Fails if no message is selected.
  static absl::StatusOr<Generator> create(const GeneratorOptions& options = {});

  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  // The messages take turns: this many calls of next() give each once in each of its directions.
  std::size_t round_size() const;
  Instance next();

 private:
  struct State;
  explicit Generator(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace naskit::fuzz
