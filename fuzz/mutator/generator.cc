#include "naskit/generator.h"

#include <algorithm>

#include "fuzz/mutator/drafter.h"
#include "naskit/validate.h"

namespace naskit::fuzz {

struct Generator::State {
  // Rejects the parts of the draft that are at fault, and says whether there were none.
  bool accept_draft(Direction direction) {
    tree.walk(drafter.draft().octets(), {.direction = direction, .ciphering = Ciphering::null});
    bool accepted = true;
    for (const Finding& finding : validate(tree)) {
      if (finding.severity == Severity::note) continue;
      accepted = false;
      // A field that is missing is the fault of the one around it.
      std::string_view path = finding.path;
      while (!tree.find(path))
        path = path.substr(0, std::max<std::size_t>(path.find_last_of(".[") + 1, 1) - 1);
      const Field field = tree.find(path);
      // A field without bits is known by the IEI or length before it.
      const std::size_t before = field.bit_size() == 0 ? 1 : 0;
      drafter.reject(field.bit_offset() - before, field.bit_offset() + field.bit_size());
    }
    return accepted;
  }

  GeneratorOptions options;
  std::vector<internal::Sending> sendings;
  std::uint64_t made = 0;
  internal::Drafter drafter = {};
  Tree tree = {};
};

absl::StatusOr<Generator> Generator::create(const GeneratorOptions& options) {
  absl::StatusOr<std::vector<internal::Sending>> sendings =
      internal::select_messages(options.selection);
  if (!sendings.ok()) return sendings.status();
  return Generator(std::make_unique<State>(State{options, *std::move(sendings)}));
}

Generator::Generator(std::unique_ptr<State> state) : state_(std::move(state)) {}
Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

std::size_t Generator::round_size() const { return state_->sendings.size(); }

Instance Generator::next() {
  // Far above what any message takes, which a test shows.
  constexpr int kMostDrafts = 5000;
  State& state = *state_;
  const internal::Sending sending = state.sendings[state.made % round_size()];
  internal::Random random(state.options.seed, state.made++);
  state.drafter.forget_rejections();
  std::uint64_t seed = random.next();
  for (int draft = 0; draft < kMostDrafts; ++draft) {
    if (!state.drafter.draft_message(sending, seed, state.options.all_optional_ies)) {
      seed = random.next();
    } else if (state.accept_draft(sending.direction)) {
      break;
    }
  }
  return {state.drafter.draft().octets(), sending.direction, sending.layout->protocol->name,
          sending.layout->name};
}

}  // namespace naskit::fuzz
