// decode_nested: also the inner messages, and each PCO container, QoS rule and flow description.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>

#include "bench/jobs.h"
#include "naskit/all_protocols.h"
#include "naskit/tree.h"

namespace naskit::bench {
namespace {

// Each of these returns the number of messages and elements that it finds.
std::size_t open(const Message& message);

std::size_t open(const NestedMessage& nested) {
  Message message;
  return decode(nested, message) ? open(message) : 0;
}

template <class Element>
std::size_t open(const List<Element>& list) {
  std::size_t count = 0;
  for (const Element& element : list) {
    benchmark::DoNotOptimize(&element);
    ++count;
  }
  return count;
}

std::size_t open(const ie::ProtocolConfigurationOptions& options) {
  std::size_t count = 0;
  for (const ie::PcoContainer& container : options.containers) {
    ++count;
    // Those that hold QoS rules and flow descriptions are 001CH to 0024H.
    if (static_cast<unsigned>(container.id) - 0x1c > 0x24 - 0x1c) continue;
    count += open(*container.qos_rules()) + open(*container.qos_flow_descriptions());
  }
  return count;
}

template <class Payload>
std::size_t open_payload(const Payload& payload) {
  if (const auto inner = payload.n1_sm_information()) return open(*inner);
  if (const auto inner = payload.sms()) return open(*inner);
  if (const auto inner = payload.ue_policy_container()) return open(*inner);
  return 0;
}

std::size_t open(const ie::PayloadContainer& payload) {
  if (payload.type != static_cast<unsigned>(ie::PayloadContainerType::multiple_payloads))
    return open_payload(payload);
  std::size_t count = 0;
  const auto multiple = payload.multiple_payloads();
  for (const auto& entry : multiple->entries) count += open_payload(entry.payload_container);
  return count;
}

// What may be ciphertext is left closed.
template <class T>
std::size_t open(const Ciphered<T>&) {
  return 0;
}

template <class T>
std::size_t open(const Optional<T>& value) {
  return value ? open(*value) : 0;
}

// clang-format off
#define NASKIT_CONTAINER_ROWS(ROW)                                                     \
  ROW(esm_message_container) ROW(nas_message_container) ROW(eps_nas_message_container) \
  ROW(replayed_nas_message_container) ROW(cp_user_data) ROW(payload_container)         \
  ROW(protocol_configuration_options) ROW(extended_protocol_configuration_options)     \
  ROW(authorized_qos_rules) ROW(requested_qos_rules)                                   \
  ROW(authorized_qos_flow_descriptions) ROW(requested_qos_flow_descriptions)
// clang-format on

template <class Type>
std::size_t open_rows(const Message& message) {
  [[maybe_unused]] const auto view = *message.as<Type>();
  std::size_t count = 1;
#define NASKIT_OPEN(row) \
  if constexpr (requires { view.row(); }) count += open(view.row());
  NASKIT_CONTAINER_ROWS(NASKIT_OPEN)
  return count;
}

using OpenFunction = std::size_t (*)(const Message&);

template <class Type>
constexpr OpenFunction open_function() {
  // clang-format off
#define NASKIT_HAS(row) requires(typename Type::View view) { view.row(); },
  // clang-format on
  if constexpr (std::max({NASKIT_CONTAINER_ROWS(NASKIT_HAS) false})) return &open_rows<Type>;
  return nullptr;
}

constexpr auto kOpenFunctions = [] {
  std::array<OpenFunction, kMessageIdCount> functions{};
  for_each_protocol([&]<class... Types>(MessageList<Types...>) {
    ((functions[static_cast<std::size_t>(Types::kId)] = open_function<Types>()), ...);
  });
  return functions;
}();

std::size_t open(const Message& message) {
  const OpenFunction function = kOpenFunctions[static_cast<std::size_t>(message.id())];
  return function != nullptr ? function(message) : 1;
}

std::size_t decode_singly(const BatchItem& pdu) {
  Message message;
  return decode(pdu.pdu, pdu.direction, message) ? open(message) : 0;
}

// The outer messages are decoded in batches, and the inner ones singly.
std::size_t decode_in_batches(std::span<const BatchItem> pdus, std::span<Message> messages) {
  std::size_t count = 0;
  while (!pdus.empty()) {
    const std::span<Message> batch = messages.first(std::min(pdus.size(), messages.size()));
    decode_batch(pdus, batch);
    for (const Message& message : batch) count += message.ok() ? open(message) : 0;
    pdus = pdus.subspan(batch.size());
  }
  return count;
}

std::size_t count_in_walk(const Field& field) {
  const std::string_view name = field.name();
  if (field.kind() == FieldKind::message && field.problem()) return 0;
  if (field.kind() == FieldKind::message && field.message().security != SecurityState::plain &&
      field.parent())
    return 1;
  if (name == "ciot_small_data_container" || name == "data_container") return 0;
  if (name == "nas_message_container" && field.kind() == FieldKind::list) return 0;
  const bool element = field.kind() == FieldKind::structure &&
                       field.parent().kind() == FieldKind::list &&
                       (name == "containers" || name.ends_with("qos_rules") ||
                        name.ends_with("qos_flow_descriptions"));
  std::size_t count = element || field.kind() == FieldKind::message ? 1 : 0;
  for (const Field child : field) {
    if (name != "containers" || child.name() != "ue_policy_container")
      count += count_in_walk(child);
  }
  return count;
}

void check_counts(const Workload& workload) {
  Tree tree;
  std::vector<Message> messages(kBatchSize);
  std::size_t total = 0;
  for (const BatchItem& pdu : workload.pdus) {
    tree.walk(pdu.pdu, {.direction = pdu.direction, .ciphering = Ciphering::null});
    const std::size_t count = count_in_walk(tree.root());
    require(decode_singly(pdu) == count, "the walk finds other parts", pdu);
    total += count;
  }
  require(decode_in_batches(workload.pdus, messages) == total, "batches find other parts", {});
}

}  // namespace

Pass decode_nested_job(const Workload& workload) {
  check_counts(workload);
  return [&workload, messages = std::vector<Message>(kBatchSize)]() mutable {
    benchmark::DoNotOptimize(decode_in_batches(workload.shuffled, messages));
  };
}

Pass decode_nested_singly_job(const Workload& workload) {
  check_counts(workload);
  return [&workload] {
    for (const BatchItem& pdu : workload.shuffled) benchmark::DoNotOptimize(decode_singly(pdu));
  };
}

}  // namespace naskit::bench
