#include <algorithm>
#include <array>
#include <numeric>

#include "fuzz/targets/targets.h"
#include "naskit/validate.h"
#include "tests/values/any_value.h"

namespace naskit::fuzz {
namespace {

// The input is the PDU and nothing else, so that any corpus serves. Its sum picks the options.
unsigned variant_of(Bytes pdu) { return std::accumulate(pdu.begin(), pdu.end(), 0U); }

WalkOptions options_for(Bytes pdu) {
  constexpr std::array kDirections = {Direction::uplink, Direction::downlink, Direction::uplink,
                                      Direction::downlink, Direction::unknown};
  constexpr std::array kCipherings = {Ciphering::guess,   Ciphering::null, Ciphering::guess,
                                      Ciphering::null,    Ciphering::null, Ciphering::guess,
                                      Ciphering::ciphered};
  const unsigned variant = variant_of(pdu);
  return {.direction = kDirections[variant % kDirections.size()],
          .ciphering = kCipherings[variant % kCipherings.size()],
          .protocol = variant % 61 == 1   ? Protocol::rp
                      : variant % 61 == 2 ? Protocol::updp
                                          : Protocol::unknown};
}

// The buffers have their exact size, so that AddressSanitizer sees a write past them.
template <class Encode>
void encode_in_too_little(std::size_t needed, unsigned variant, const Encode& encode) {
  std::vector<std::uint8_t> buffer(variant % needed);
  const Encoded encoded = encode(buffer);
  require(!encoded && encoded.error.str().size() != 0, "a short buffer is refused");
}

void read_typed(const Message& message, unsigned variant) {
  require(message.error().offset() <= message.bytes().size() && message.error().str().size() != 0,
          "an error lies in the PDU");
  require(message.ok() || message.error().code() != ErrorCode::none, "a refusal has a cause");
  require(message.skipped_octets() <= message.bytes().size(), "skipped octets lie in the PDU");
  if (!message.ok()) return;
  std::vector<std::uint8_t> buffer(message.bytes().size());
  if (const auto outer = message.security_protected()) {
    require(encode(*outer, buffer).bytes.size() == buffer.size(), "a security header is encoded");
    encode_in_too_little(buffer.size(), variant, [&](auto& less) { return encode(*outer, less); });
    Message inner;
    if (decode(outer->nas_message, inner) && !inner.security_protected())
      read_typed(inner, variant);
    return;
  }
  test::AnyValue value(message);
  if (variant % 3 == 0) {
    value.touch();
  } else {
    value.rebuild(variant % 3 == 1 ? test::Rebuild::everything : test::Rebuild::all_but_containers);
  }
  const Encoded encoded = value.encode(buffer);
  if (!encoded) return require(encoded.error.str().size() != 0, "an error has a text");
  if (variant % 2 == 0) {
    encode_in_too_little(encoded.bytes.size(), variant,
                         [&](auto& less) { return value.encode(less); });
  }
}

void decode_typed(Bytes pdu, const WalkOptions& options, Message& message) {
  decode(pdu, options.direction, options.protocol, message);
  if (options.protocol != Protocol::unknown) return;
  const std::array<BatchItem, 2> batch = {{{pdu, options.direction}, {pdu, options.direction}}};
  std::array<Message, 2> others;
  decode_batch(batch, others);
  decode(pdu, options.direction, message.protocol(), others[0]);
  for (const Message& other : others) {
    require(other.id() == message.id() && other.error().code() == message.error().code() &&
                other.skipped_octets() == message.skipped_octets() &&
                other.message_type() == message.message_type(),
            "every way to decode gives one result");
  }
}

void read_fields(const Field& field, std::size_t pdu_bits, unsigned& countdown, std::string& text) {
  require(field.bit_offset() + field.bit_size() <= pdu_bits, "a field lies in the PDU");
  field.append_text(text);
  text.append(field.meaning()).append(field.unit());
  if (const auto problem = field.problem()) require_printable(problem->text);
  // Paths take time in the number of siblings.
  if (countdown-- == 0) {
    countdown = 31;
    text.append(field.clause()).append(field.parent().find(field.path()).name());
  }
  for (const Field child : field) read_fields(child, pdu_bits, countdown, text);
}

void require_round_trip(const Tree& tree) {
  std::string json;
  append_json(tree, {}, json);
  const absl::StatusOr<EncodedRecord> encoded = encode_json(json);
  if (!encoded.ok())
    broken("a record is encoded", std::string(encoded.status().message()) + "\n" + json);
  require(std::ranges::equal(encoded->pdu, tree.pdu()), "JSON gives back the same octets", json);
}

}  // namespace

void run_decode(Bytes input) {
  static Tree tree;
  static Validator validator;
  unsigned variant = variant_of(input);
  WalkOptions options = options_for(input);
  Message message;
  decode_typed(input, options, message);
  read_typed(message, variant);

  options.framing = variant % 4 == 0;
  const bool walked = tree.walk(input, options);
  if (message.ok() && walked && !message.security_protected() && !message.direction_assumed()) {
    require(message.name() == tree.root().message().name &&
                message.protocol() == tree.root().message().protocol,
            "both readings find the same message");
  }
  std::string text;
  unsigned countdown = variant % 32;
  read_fields(tree.root(), input.size() * 8, countdown, text);
  text.clear();
  append_summary(tree, {}, text);
  if (variant % 4 == 1) append_tree(tree, {}, text);

  const std::vector<Finding> findings = validate(tree);
  std::vector<BriefFinding> brief;
  for (const Finding& finding : findings) {
    require(finding.offset <= input.size(), "a finding lies in the PDU", finding.text);
    append_text(finding, text);
    brief.push_back({finding.code, finding.severity, finding.offset, finding.cause});
  }
  require_printable(text);
  options.framing = false;
  require(std::ranges::equal(validator.validate(input, options), brief),
          "both validators give the same findings", text);
}

void run_round_trip(Bytes input) {
  static Tree tree;
  tree.walk(input, options_for(input));
  require_round_trip(tree);
}

void run_json(Bytes input) {
  static Tree tree;
  const absl::StatusOr<EncodedRecord> encoded = encode_json(as_text(input));
  if (!encoded.ok()) return require_printable(std::string(encoded.status().message()));
  tree.walk(encoded->pdu, {.direction = encoded->direction});
  require_round_trip(tree);
}

}  // namespace naskit::fuzz
