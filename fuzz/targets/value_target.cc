// Typed encoding of the values that users write as text. The input has one of them on each line.
#include <array>

#include "fuzz/targets/targets.h"
#include "naskit/emm.h"
#include "naskit/encode.h"
#include "naskit/mm.h"
#include "naskit/sm.h"

namespace naskit::fuzz {
namespace {

// Both in ample room and in `room` octets. Returns the octets, or none if it was refused.
template <class Value>
std::vector<std::uint8_t> encode_twice(const Value& value, std::size_t room) {
  std::vector<std::uint8_t> ample(2048);
  std::vector<std::uint8_t> tight(room);
  const Encoded full = encode(value, ample);
  require(full.error.str().size() != 0, "an error has a text");
  require(static_cast<bool>(encode(value, tight)) == (full && full.bytes.size() <= room),
          "a value is encoded if it is sound and there is room");
  ample.resize(full.bytes.size());
  return ample;
}

template <class Written>
void require_same_again(const Written& value) {
  if (!value.valid()) return require(value.str().size() == 0, "a bad value has no text");
  require(Written(std::string_view(value.str())).octets() == value.octets(),
          "a value is read from its own text", value.str());
}

void check_network_name(std::string_view text, std::uint8_t coding, std::size_t room) {
  const std::vector<std::uint8_t> octets =
      encode_twice(ie::NetworkName{.coding_scheme = coding, .text = Text(text)}, room);
  const Optional<ie::NetworkName> name = decode_ie<ie::NetworkName>(octets);
  if (!name || !name->text) return;
  std::vector<char> buffer(room);
  const Optional<std::string_view> read = name->text->to_chars(buffer);
  require(!read || Text(*read) == *name->text, "text does not depend on the buffer", text);
  // The coded text goes into a field with the other coding.
  encode_twice(ie::NetworkName{.coding_scheme = coding == 0, .text = name->text}, room);
  const Text copy = *name->text;
  require(copy == *name->text && copy.str().size() <= 816, "text equals its copy");
}

void check_nesting(std::size_t depth, Protocol protocol, std::uint8_t type, std::size_t room) {
  const emm::EmmStatus innermost = {};
  std::vector<SecurityProtected> layers(depth + 1, {protocol, type});
  layers[depth].nas_message = innermost;
  for (std::size_t i = 0; i < depth; ++i) layers[i].nas_message = layers[i + 1];
  require(encode_twice(layers[0], room).empty() || depth + 1 < kMaxEncodeDepth,
          "nesting is bounded");
}

}  // namespace

void run_values(Bytes input) {
  if (input.size() < 4) return;
  const std::size_t room = input[0] % 64U;
  std::string_view rest = as_text(input.subspan(4));
  const auto line = [&rest] { return take_part(rest, "\n"); };
  const auto small = [&](std::size_t index, unsigned bound) {
    return static_cast<std::uint8_t>(input[index] % bound);
  };

  check_network_name(line(), small(1, 3), room);
  const Text digits = line();
  ie::MobileIdentity identity = {.type_of_identity = ie::MobileIdentityType{small(2, 9)}};
  if (small(3, 2) == 0) identity.imsi = digits;
  encode_twice(identity, room);
  const TimeZone zone(line());
  require_same_again(zone);
  require(zone.minutes().has_value() == zone.valid(), "a time zone has minutes");
  encode_twice(ie::TimeZoneAndTime{digits, "1", "2", "3", "4", "5", zone}, room);
  const std::string_view mcc = line();
  const Plmn plmn(mcc, line());
  require(!plmn.valid() || Plmn(plmn.mcc(), plmn.mnc()) == plmn, "a PLMN is read from its text");
  encode_twice(ie::LocationAreaIdentification{.plmn = plmn}, room);
  const Ipv4Address ipv4(line());
  const Ipv6Address ipv6(line());
  require_same_again(ipv4);
  require_same_again(ipv6);
  require_same_again(MacAddress(line()));
  const Text name = line();
  encode_twice(sm::RequestPdpContextActivation{.offered_pdp_address = {1, 0x8d, ipv6, ipv4},
                                               .access_point_name = name},
               room);
  check_nesting(small(1, 20), Protocol{small(2, 16)}, small(3, 17), room);
}

}  // namespace naskit::fuzz
