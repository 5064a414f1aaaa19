// decode and decode_batch: find and length-check every IE.
#include <benchmark/benchmark.h>

#include "bench/jobs.h"
#include "naskit/tree.h"
#include "tests/values/any_value.h"

namespace naskit::bench {
namespace {

// The field walk is the second reading: it must name the same message and have the same values.
void check_against_walk(const Message& message, const BatchItem& pdu, Tree& tree) {
  tree.walk(pdu.pdu, {.direction = pdu.direction, .ciphering = Ciphering::null});
  require(message.ok() && message.name() == tree.root().message().name, "another message", pdu);
  for (const std::string& line : test::AnyValue(message).fields()) {
    const std::size_t equals = line.find('=');
    const Field field = tree.find(std::string_view(line).substr(0, equals));
    require(!field || field.kind() != FieldKind::number || field.text() == line.substr(equals + 1),
            "another value", pdu);
  }
}

}  // namespace

Pass decode_job(const Workload& workload) {
  Tree tree;
  for (const BatchItem& pdu : workload.pdus) {
    Message message;
    decode(pdu.pdu, pdu.direction, message);
    check_against_walk(message, pdu, tree);
  }
  return [&workload] {
    Message message;
    for (const auto& [pdu, direction] : workload.shuffled)
      benchmark::DoNotOptimize(decode(pdu, direction, message));
  };
}

Pass decode_batch_job(const Workload& workload) {
  Tree tree;
  std::vector<Message> all(workload.pdus.size());
  decode_batch(workload.pdus, all);
  for (std::size_t i = 0; i < all.size(); ++i) check_against_walk(all[i], workload.pdus[i], tree);
  return [&workload, messages = std::vector<Message>(kBatchSize)]() mutable {
    for (std::size_t first = 0; first < workload.shuffled.size(); first += kBatchSize) {
      benchmark::DoNotOptimize(decode_batch(std::span(workload.shuffled).subspan(first), messages));
    }
  };
}

}  // namespace naskit::bench
