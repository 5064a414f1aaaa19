// The module for AFL_CUSTOM_MUTATOR_LIBRARY.
#include <string>
#include <vector>

#include "fuzz/mutator/random.h"
#include "fuzz/plugins/environment.h"

namespace {

struct AflState {
  naskit::fuzz::Mutator mutator;
  naskit::internal::Random random;
  std::vector<std::uint8_t> out = {};
  std::string description = {};
};

}  // namespace

extern "C" {

void* afl_custom_init(void* /*afl*/, unsigned seed) {
  return new AflState{naskit::internal::mutator_from_environment({}),
                      naskit::internal::Random(seed)};
}

std::size_t afl_custom_fuzz(void* data, std::uint8_t* input, std::size_t size, std::uint8_t** out,
                            std::uint8_t* donor, std::size_t donor_size, std::size_t max_size) {
  AflState& state = *static_cast<AflState*>(data);
  naskit::Bytes pdu(input, state.random.one_in(naskit::internal::kNewMessageOdds) ? 0 : size);
  // Unlike libFuzzer, AFL++ does not stack a custom mutator's changes.
  int changes = 0;
  do {
    const naskit::fuzz::Mutation mutation = {.seed = state.random.next(),
                                             .max_size = std::min<std::size_t>(max_size, 65536)};
    const naskit::fuzz::Mutant& mutant =
        donor != nullptr && state.random.one_in(6)
            ? state.mutator.cross(pdu, {donor, donor_size}, mutation)
            : state.mutator.mutate(pdu, mutation);
    pdu = mutant.pdu;
    state.description.assign("naskit-").append(mutant.kind);
  } while (++changes < 5 && state.random.one_in(2));
  state.out.assign(pdu.begin(), pdu.end());
  *out = state.out.data();
  return state.out.size();
}

// Becomes part of the name of a file in the queue.
const char* afl_custom_describe(void* data, std::size_t max_size) {
  std::string& description = static_cast<AflState*>(data)->description;
  description.resize(std::min(description.size(), max_size));
  return description.c_str();
}

void afl_custom_deinit(void* data) { delete static_cast<AflState*>(data); }

}  // extern "C"
