// The fast pass. It takes the regular PDU, in which every IE is known, whole, long enough and there
// once, and leaves any other to the careful pass. Mispredicted branches are what decoding costs,
// so a step is table lookups and arithmetic, and faults are only gathered until the end.
#include <algorithm>
#include <array>

#include "codec/core/access.h"
#include "codec/core/careful_pass.h"
#include "codec/core/tables.h"
#include "naskit/message.h"

namespace naskit {
namespace {

using internal::Access;
using internal::Index;

// One PDU on its way through the fast pass.
class Scan {
 public:
  Scan() = default;

  // The PDU has 1 to kMaxPduSize octets.
  NASKIT_INLINE Scan(Bytes pdu, Direction direction, Index& index)
      : data_(pdu.data()), last_(pdu.size() - 1) {
    const internal::Start& start = internal::kStarts[data_[0]];
    const std::size_t type_at = start.header_size - 1U;
    const auto given = static_cast<unsigned>(direction) % 4;
    const MessageId id =
        internal::kMessageIds[start.first_type + (octet(type_at) & start.type_mask)][given];
    const internal::Plan& plan = internal::kPlans[static_cast<std::size_t>(id)];
    steps_ = internal::kSteps + plan.steps;
    length_step_ = -std::ptrdiff_t{plan.lengths};
    at_ = type_at + plan.first;
    missing_ = plan.required;
    faults_ = octet(1) & start.protected_mask;

    index.data = data_;
    index.size = static_cast<std::uint32_t>(pdu.size());
    index.id = id;
    index.direction = static_cast<Direction>(plan.directions >> given * 2 & 3);
    index.header_size = start.header_size;
    index.remarks = {};
  }

  NASKIT_INLINE bool more() const { return at_ <= last_; }

  NASKIT_INLINE void step(Index& index) {
    const std::ptrdiff_t iei = data_[at_];
    const internal::Step step = steps_[length_step_ < 0 ? length_step_ : iei];
    ++length_step_;
    // Octets past the end read as the last one. The IE then ends past the end, and is refused.
    const std::size_t length = (octet(at_ + 1) << 8 | octet(at_ + 2)) >> step.length_shift;
    const std::uint64_t bit = std::uint64_t{1} << step.slot;
    faults_ |= (seen_ & bit) | (length < step.min_length);
    seen_ |= bit;
    index.offsets[step.slot] = static_cast<std::uint32_t>(at_);
    at_ += step.fixed + length;
  }

  // Returns whether the PDU was regular.
  NASKIT_INLINE bool finish(Index& index) const {
    std::ranges::fill(index.present, 0);
    index.present[0] = seen_ ^ kIrregular;
    return (faults_ | (missing_ & ~seen_) | (at_ ^ (last_ + 1))) == 0;
  }

 private:
  static constexpr std::uint64_t kIrregular = std::uint64_t{1} << internal::kIrregularSlot;

  NASKIT_INLINE std::size_t octet(std::size_t at) const { return data_[std::min(at, last_)]; }

  const std::uint8_t* data_;
  std::size_t last_;
  const internal::Step* steps_;
  std::ptrdiff_t length_step_;  // negative while mandatory lengths are left
  std::size_t at_;
  std::uint64_t seen_ = kIrregular;  // so that its first use counts as a repetition
  std::uint64_t missing_;
  std::uint64_t faults_;
};

bool can_scan(Bytes pdu) { return pdu.size() - 1 < kMaxPduSize; }

}  // namespace

bool decode(Bytes pdu, Direction direction, Message& message) {
  Index& index = Access::index(message);
  if (can_scan(pdu)) [[likely]] {
    Scan scan(pdu, direction, index);
    while (scan.more()) scan.step(index);
    if (scan.finish(index)) [[likely]]
      return true;
  }
  return internal::decode_carefully(pdu, direction, Protocol::unknown, index);
}

bool decode(Bytes pdu, Direction direction, Protocol protocol, Message& message) {
  if (protocol == Protocol::unknown) return decode(pdu, direction, message);
  return internal::decode_carefully(pdu, direction, protocol, Access::index(message));
}

bool decode(const NestedMessage& nested, Message& message) {
  return decode(nested.bytes(), Access::direction(nested), Access::protocol(nested), message);
}

// Each round takes one step in every PDU that has one left, so the only branches are loops over
// many PDUs, and the processor overlaps their loads.
std::size_t decode_batch(std::span<const BatchItem> pdus, std::span<Message> messages) {
  constexpr std::size_t kGroup = 128;
  static constexpr std::uint8_t kNoMessage = 0xff;
  const std::size_t total = std::min(pdus.size(), messages.size());
  std::size_t sound = total;
  std::array<Scan, kGroup> scans;
  std::array<std::uint8_t, kGroup> open;
  for (std::size_t first = 0; first < total; first += kGroup) {
    const std::size_t count = std::min(kGroup, total - first);
    const BatchItem* items = &pdus[first];
    Message* group = &messages[first];
    std::size_t open_count = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Bytes pdu = can_scan(items[i].pdu) ? items[i].pdu : Bytes(&kNoMessage, 1);
      scans[i] = Scan(pdu, items[i].direction, Access::index(group[i]));
      open[open_count] = static_cast<std::uint8_t>(i);
      open_count += scans[i].more();
    }
    while (open_count != 0) {
      std::size_t still_open = 0;
      for (const std::uint8_t i : std::span(open).first(open_count)) {
        scans[i].step(Access::index(group[i]));
        open[still_open] = i;
        still_open += scans[i].more();
      }
      open_count = still_open;
    }
    for (std::size_t i = 0; i < count; ++i) {
      Index& index = Access::index(group[i]);
      if (scans[i].finish(index)) [[likely]]
        continue;
      sound -=
          !internal::decode_carefully(items[i].pdu, items[i].direction, Protocol::unknown, index);
    }
  }
  return sound;
}

}  // namespace naskit
