// The hooks that libFuzzer looks for. Linking naskit::libfuzzer_mutator is all that a target needs.
#include <algorithm>

#include "fuzz/plugins/environment.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace {

naskit::fuzz::Mutator& libfuzzer_mutator() {
  static naskit::fuzz::Mutator mutator =
      naskit::internal::mutator_from_environment({.mutate_octets = LLVMFuzzerMutate});
  return mutator;
}

std::size_t copy_out(const naskit::fuzz::Mutant& mutant, std::uint8_t* out) {
  std::ranges::copy(mutant.pdu, out);
  return mutant.pdu.size();
}

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  if (seed % naskit::internal::kNewMessageOdds == 0) size = 0;
  return copy_out(libfuzzer_mutator().mutate({data, size}, {.seed = seed, .max_size = max_size}),
                  data);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  return copy_out(libfuzzer_mutator().cross({data, size}, {donor, donor_size},
                                            {.seed = seed, .max_size = max_size}),
                  out);
}
