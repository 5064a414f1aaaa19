// naskit-bench: JOB/WORKLOAD for each job and workload. docs/performance.md has the method.
#include <benchmark/benchmark.h>

#include <memory>

#include "bench/jobs.h"

namespace {

using naskit::bench::Pass;
using naskit::bench::Workload;

struct Job {
  const char* name;
  Pass (*prepare)(const Workload&);
};

constexpr Job kJobs[] = {
    {"tlv_parse", naskit::bench::tlv_parse_job},
    {"decode", naskit::bench::decode_job},
    {"decode_batch", naskit::bench::decode_batch_job},
    {"decode_nested", naskit::bench::decode_nested_job},
    {"decode_nested_singly", naskit::bench::decode_nested_singly_job},
    {"encode", naskit::bench::encode_job},
    {"validate", naskit::bench::validate_job},
};

// A profiler can be told to count inside this function only.
[[gnu::noinline]] void timed_pass(const Pass& pass) {
  pass();
  benchmark::ClobberMemory();
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const Workload workloads[] = {naskit::bench::load_workload("gprs", {"gmm", "sm"}),
                                naskit::bench::load_workload("eps", {"emm", "esm"}),
                                naskit::bench::load_workload("5gs", {"5gmm", "5gsm"})};
  for (const Workload& workload : workloads) {
    for (const Job& job : kJobs) {
      const auto run = [&, pass = std::make_shared<Pass>()](benchmark::State& state) {
        if (!*pass) *pass = job.prepare(workload);
        while (state.KeepRunningBatch(static_cast<std::int64_t>(workload.order.size())))
          timed_pass(*pass);
        state.SetItemsProcessed(state.iterations());
        if (workload.generated) state.SetLabel("generated workload");
      };
      benchmark::RegisterBenchmark((job.name + ("/" + workload.name)).c_str(), run);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}
