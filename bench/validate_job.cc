// validate: the findings of `naskit validate`, from every field at every depth.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <memory>

#include "bench/jobs.h"
#include "naskit/validate.h"

namespace naskit::bench {

Pass validate_job(const Workload& workload) {
  const auto validator = std::make_shared<Validator>();
  Tree tree;
  for (const BatchItem& pdu : workload.pdus) {
    tree.walk(pdu.pdu, {.direction = pdu.direction});
    const auto brief = [](const Finding& finding) {
      return BriefFinding{finding.code, finding.severity, finding.offset, finding.cause};
    };
    require(std::ranges::equal(validator->validate(pdu.pdu, pdu.direction), validate(tree), {}, {},
                               brief),
            "the command has other findings", pdu);
  }
  return [&workload, validator] {
    for (const BatchItem& pdu : workload.shuffled) {
      benchmark::DoNotOptimize(validator->validate(pdu.pdu, pdu.direction).size());
    }
  };
}

}  // namespace naskit::bench
