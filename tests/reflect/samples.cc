#include "tests/reflect/samples.h"

#include <array>

#include "codec/reflect/ie_format.h"

namespace naskit::test {
namespace {

namespace meta = internal::meta;

// Small numbers make inner lengths and counts fit more often.
std::uint8_t random_octet(std::mt19937& random, std::size_t left) {
  const std::array<std::size_t, 8> choices = {
      0, 0, random() % 8, left, left - 1, random() % (left + 1), random(), random()};
  return static_cast<std::uint8_t>(choices[random() % choices.size()]);
}

void add_random_ie(std::mt19937& random, const meta::Row& row, Octets& pdu) {
  if (row.half) {
    pdu.push_back(static_cast<std::uint8_t>(row.has_iei ? row.iei | random() % 16 : random()));
    return;
  }
  if (row.has_iei) pdu.push_back(row.iei);
  std::size_t size = row.min_length - row.framing;
  const unsigned length_bits = internal::length_bits(row.format);
  if (length_bits != 0) {
    size = (size + random() % (random() % 2 == 0 ? 4 : 40)) % 256;
    if (length_bits == 16) pdu.push_back(0);
    pdu.push_back(static_cast<std::uint8_t>(size));
  }
  while (size-- > 0) pdu.push_back(random_octet(random, size));
}

Octets random_mandatory_part(std::mt19937& random, const meta::Message& message) {
  const meta::Protocol& protocol = *message.protocol;
  Octets pdu = {static_cast<std::uint8_t>(protocol.discriminator)};
  if (message.short_header) {
    pdu[0] = static_cast<std::uint8_t>(pdu[0] | message.type << 4);
  } else {
    pdu.resize(protocol.header->min_bits / 8);
    pdu.back() = message.type;
  }
  for (std::size_t i = 0; i < message.untagged; i += message.rows[i].half ? 2U : 1U) {
    add_random_ie(random, message.rows[i], pdu);
  }
  return pdu;
}

}  // namespace

Direction direction_named(const std::string& name) {
  return name == "ul" ? Direction::uplink : name == "dl" ? Direction::downlink : Direction::unknown;
}

std::vector<Sample> random_samples(std::mt19937& random, int count) {
  std::vector<Sample> samples;
  for (const meta::Message& message : meta::kMessages) {
    if (message.protocol->discriminator < 0) continue;
    for (std::size_t row = message.untagged; row <= message.rows.count; ++row) {
      for (int i = 0; i < count; ++i) {
        Sample sample = {static_cast<Direction>(random() % 3),
                         random_mandatory_part(random, message)};
        if (row < message.rows.count) add_random_ie(random, message.rows[row], sample.pdu);
        while (random() % 4 == 0) sample.pdu.push_back(random_octet(random, 2));
        samples.push_back(std::move(sample));
      }
    }
  }
  return samples;
}

std::string record_of(Bytes pdu, const WalkOptions& options) {
  static Tree tree;
  tree.walk(pdu, options);
  std::string json;
  append_json(tree, {}, json);
  return json.erase(json.find("\"hex\":"), pdu.size() * 2 + 9);
}

std::string encoded(const std::string& json) {
  const absl::StatusOr<EncodedRecord> record = encode_json(json);
  return record.ok() ? to_hex(record->pdu) : std::string(record.status().message());
}

}  // namespace naskit::test
