// encode: from typed values, with lists as arrays and text as UTF-8. Containers are bytes.
#include <benchmark/benchmark.h>

#include <array>
#include <memory>

#include "bench/jobs.h"
#include "naskit/all_protocols.h"
#include "tests/values/any_value.h"

namespace naskit::bench {
namespace {

using EncodeFunction = Encoded (*)(const void* value, std::span<std::uint8_t> buffer);

template <class Type>
Encoded encode_as(const void* value, std::span<std::uint8_t> buffer) {
  return encode(*static_cast<const Type*>(value), buffer);
}

constexpr auto kEncodeFunctions = [] {
  std::array<EncodeFunction, kMessageIdCount> functions{};
  for_each_protocol([&]<class... Types>(MessageList<Types...>) {
    ((functions[static_cast<std::size_t>(Types::kId)] = &encode_as<Types>), ...);
  });
  return functions;
}();

struct EncodeEntry {
  EncodeFunction encode;
  const void* value;
};

using EncodeBuffer = std::array<std::uint8_t, 8192>;

}  // namespace

Pass encode_job(const Workload& workload) {
  const auto values = std::make_shared<std::vector<test::AnyValue>>();
  std::vector<EncodeEntry> each;
  for (const BatchItem& pdu : workload.pdus) {
    Message message;
    require(decode(pdu.pdu, pdu.direction, message), "decode fails", pdu);
    test::AnyValue& value = values->emplace_back(message);
    const std::vector<std::string> fields = value.fields();
    value.rebuild(test::Rebuild::all_but_containers);
    each.push_back({kEncodeFunctions[static_cast<std::size_t>(message.id())], value.get()});

    // The bytes may differ: spare bits are now zero, and IEs are in sequence.
    EncodeBuffer buffer;
    const Encoded encoded = each.back().encode(value.get(), buffer);
    require(encoded && decode(encoded.bytes, pdu.direction, message) &&
                test::AnyValue(message).fields() == fields,
            "encode gives other values", pdu);
  }
  std::vector<EncodeEntry> entries;
  entries.reserve(workload.order.size());
  for (const std::uint32_t i : workload.order) entries.push_back(each[i]);
  return [values, entries = std::move(entries)] {
    EncodeBuffer buffer;
    for (const EncodeEntry& entry : entries)
      benchmark::DoNotOptimize(entry.encode(entry.value, buffer).bytes.size());
  };
}

}  // namespace naskit::bench
