// Changes a PDU in ways that follow its structure. See docs/fuzzing.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "naskit/generator.h"

namespace naskit::fuzz {

// What becomes of the lengths and counts around a part that changes in size.
enum class Lengths : std::uint8_t {
  mixed,     // Mostly repaired; now and then one or all are left, or one is falsified.
  repaired,  // Always repaired, and never falsified.
  stale,     // Never repaired.
};

struct MutatorOptions {
  // Mutants stay within it.
  Selection selection = {};
  Lengths lengths = Lengths::mixed;
  // Fills in Mutant::path and Mutant::text.
  bool explain = false;
  // Such as LLVMFuzzerMutate. It is given single values, and the lengths around them are repaired.
  std::function<std::size_t(std::uint8_t* data, std::size_t size, std::size_t max_size)>
      mutate_octets = {};
};

// Which change to make. The mutant depends on nothing but this, the input and the options.
struct Mutation {
  std::uint64_t seed = 0;
  // Of the input.
  Direction direction = Direction::unknown;
  // Of the mutant. A longer input is cut first.
  std::size_t max_size = 65536;
};

struct Mutant {
  Bytes pdu;
  // One of the kinds of docs/fuzzing.md, such as "drop".
  std::string_view kind;
  // The field in the input, as Field::path() has it; empty for the message.
  std::string path;
  // For people to read.
  std::string text;
};

// For one thread at a time. A mutant is valid until the next call, whose input it may be.
class Mutator {
 public:
  // Fails if no message is selected.
  static absl::StatusOr<Mutator> create(MutatorOptions options = {});

  Mutator(Mutator&&) noexcept;
  Mutator& operator=(Mutator&&) noexcept;
  ~Mutator();

  // Makes one change. Input that is empty or outside the selection gives a new message instead.
  const Mutant& mutate(Bytes pdu, const Mutation& mutation) &;
  // Moves an IE or a list element of `donor` to a place in `pdu` that takes its type.
  const Mutant& cross(Bytes pdu, Bytes donor, const Mutation& mutation) &;

  // Whether the PDU is within the selection.
  bool accepts(Bytes pdu, Direction direction = Direction::unknown);

  // The headers, IEIs and container identifiers within the selection, for libFuzzer and AFL++.
  std::string dictionary() const;

 private:
  struct State;
  explicit Mutator(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace naskit::fuzz
