#include "naskit/mutator.h"

#include <algorithm>

#include "fuzz/mutator/dictionary.h"
#include "fuzz/mutator/editor.h"

namespace naskit::fuzz {

struct Mutator::State {
  // Most changes find a place at once. Only a PDU of an octet or two uses these up.
  static constexpr int kAttempts = 64;

  State(MutatorOptions given, std::vector<internal::Sending> selected)
      : options(std::move(given)), sendings(std::move(selected)) {
    for (const internal::Sending& sending : sendings) {
      allowed[number_of(*sending.layout)] = true;
    }
    carried = std::ranges::all_of(sendings, [](const internal::Sending& sending) {
      return sending.layout->protocol->discriminator < 0;
    });
  }

  static std::size_t number_of(const internal::meta::Message& layout) {
    return static_cast<std::size_t>(&layout - internal::meta::kMessages.data);
  }

  bool is_restricted() const {
    const Selection& selection = options.selection;
    return !selection.protocol.empty() || !selection.message.empty() ||
           selection.direction != Direction::unknown;
  }

  bool holds_allowed(const internal::Tape& tape) const {
    if (!is_restricted()) return !tape.pdu.empty();
    for (const internal::Node& node : tape.nodes) {
      if (node.kind != FieldKind::message) continue;
      const internal::meta::Message* layout = layout_of(node.heading());
      if (layout != nullptr && allowed[number_of(*layout)]) return true;
      if (!carried) break;
    }
    return false;
  }

  bool accepts(Bytes pdu, Direction direction) {
    if (!is_restricted()) return !pdu.empty();
    tree.walk(pdu, {.direction = direction, .ciphering = Ciphering::null});
    return holds_allowed(internal::TapeAccess::tape(tree));
  }

  // Whether the editor's result differs from the input, and is still within the selection.
  bool is_mutant(Direction direction) {
    // A security header and the longest plain header.
    constexpr std::ptrdiff_t kHeaderOctets = 11;
    const std::vector<std::uint8_t>& result = editor.result();
    const auto [at, other] = std::ranges::mismatch(result, input);
    if (at == result.end() && other == input.end()) return false;
    return (!carried && at - result.begin() >= kHeaderOctets) || accepts(result, direction);
  }

  template <class Edit>
  bool try_edits(int attempts, Direction direction, const Edit& edit) {
    while (attempts-- > 0) {
      if (edit() && is_mutant(direction)) return true;
    }
    return false;
  }

  const Mutant& mutate(Bytes pdu, Bytes donor_pdu, const Mutation& mutation) {
    internal::Random random(mutation.seed);
    const std::size_t max_size = std::min(mutation.max_size, kMaxPduSize);
    // A copy, since the input may be the last mutant.
    pdu = pdu.first(std::min(pdu.size(), max_size));
    input.assign(pdu.begin(), pdu.end());
    Direction known = options.selection.direction;
    if (known == Direction::unknown) known = mutation.direction;
    // Inferring it would take three walks. Most messages have one direction, whatever is given.
    const Direction guess = random.one_in(2) ? Direction::uplink : Direction::downlink;
    const Direction direction = known != Direction::unknown ? known : guess;
    editor.begin(input, direction, max_size, internal::Random(random.next()));

    bool made = false;
    if (holds_allowed(editor.outline().tape())) {
      if (!donor_pdu.empty()) {
        donor_input.assign(donor_pdu.begin(), donor_pdu.end());
        donor.read(donor_input, direction);
        made = try_edits(16, direction, [&] { return editor.graft(donor); });
      }
      made = made || try_edits(kAttempts, direction, [&] { return editor.change(); });
    }
    for (int attempt = 0; !made && attempt < kAttempts; ++attempt) {
      const internal::Sending& sending = random.pick(sendings);
      const bool suits = internal::meta::covers(known, sending.direction);
      if (suits || attempt >= kAttempts / 2) made = editor.replace_message(sending);
    }
    // Where no message is short enough, the start of one has to do.
    Mutant& mutant = editor.mutant();
    mutant.pdu = Bytes(editor.result()).first(std::min(editor.result().size(), max_size));
    return mutant;
  }

  MutatorOptions options;
  std::vector<internal::Sending> sendings;
  std::vector<bool> allowed = std::vector<bool>(internal::meta::kMessages.count);
  // The selection names messages that only occur inside others.
  bool carried = false;
  internal::Editor editor{options};
  internal::Outline donor;
  Tree tree;
  std::vector<std::uint8_t> input;
  std::vector<std::uint8_t> donor_input;
};

absl::StatusOr<Mutator> Mutator::create(MutatorOptions options) {
  absl::StatusOr<std::vector<internal::Sending>> sendings =
      internal::select_messages(options.selection);
  if (!sendings.ok()) return sendings.status();
  return Mutator(std::make_unique<State>(std::move(options), *std::move(sendings)));
}

Mutator::Mutator(std::unique_ptr<State> state) : state_(std::move(state)) {}
Mutator::Mutator(Mutator&&) noexcept = default;
Mutator& Mutator::operator=(Mutator&&) noexcept = default;
Mutator::~Mutator() = default;

const Mutant& Mutator::mutate(Bytes pdu, const Mutation& mutation) & {
  return state_->mutate(pdu, {}, mutation);
}

const Mutant& Mutator::cross(Bytes pdu, Bytes donor, const Mutation& mutation) & {
  return state_->mutate(pdu, donor, mutation);
}

bool Mutator::accepts(Bytes pdu, Direction direction) {
  const Direction wanted = state_->options.selection.direction;
  if (direction == Direction::unknown) direction = wanted;
  return internal::meta::covers(wanted, direction) && state_->accepts(pdu, direction);
}

std::string Mutator::dictionary() const { return internal::make_dictionary(state_->sendings); }

}  // namespace naskit::fuzz
