#include "codec/core/write.h"

#include <algorithm>
#include <array>

#include "codec/core/tables.h"

namespace naskit::internal {
namespace {

// The text or the buffer could be at fault. Text too long to try again is taken to be sound.
[[gnu::cold, gnu::noinline]] Position refuse_text(const Writer& out, Position at,
                                                  std::string_view text, Coding coding) {
  std::array<std::uint8_t, max_coded_size(1024)> trial;
  const bool ample = (out.end - at) / 8 >= max_coded_size(text.size());
  if (!ample && (text.size() > 1024 || from_text(coding, text, trial))) return no_room(out, at);
  return fail(out, at, ErrorCode::invalid_value);
}

NASKIT_INLINE Position write_characters(const Writer& out, Position at, std::string_view text,
                                        Coding coding, std::uint8_t* spare_bits) {
  const std::span<std::uint8_t> room(out.data + at / 8, (out.end - at) / 8);
  const std::optional<Coded> coded = from_text(coding, text, room);
  if (!coded) return refuse_text(out, at, text, coding);
  if (spare_bits != nullptr) *spare_bits = coded->spare_bits;
  return at + coded->size * 8;
}

// For text that was decoded from a field with another coding.
[[gnu::noinline]] Position recode_text(const Writer& out, Position at, const Text& value,
                                       Coding coding, std::uint8_t* spare_bits) {
  std::array<char, max_text_size(1024)> buffer;
  const Optional<std::string_view> text = value.to_chars(buffer);
  if (!text) return fail(out, at, ErrorCode::invalid_value);
  return write_characters(out, at, *text, coding, spare_bits);
}

[[gnu::cold, gnu::noinline]] Position put_gathered_near_end(WriteBuffer& output, std::uint8_t* data,
                                                            Position end, Position at,
                                                            std::uint64_t gathered) {
  const unsigned bits = gathered_bits(gathered);
  if (at + bits > end) return no_room(output, data, at);
  if (bits != 0) put_bits({output, data, end}, at, bits, gathered);
  return at + bits;
}

}  // namespace

Position fail(WriteBuffer& output, const std::uint8_t* data, Position at, ErrorCode code) {
  output.error = Error(code, static_cast<std::size_t>(data - output.start) + at / 8);
  return kFailed;
}

Position fail(WriteBuffer& output, const std::uint8_t* data, Position at, ErrorCode code,
              PathStep key) {
  fail(output, data, at, code);
  return failed_in(output, key);
}

Position no_room(WriteBuffer& output, const std::uint8_t* data, Position at) {
  const bool at_limit = static_cast<std::size_t>(output.end - output.start) == kMaxPduSize;
  return fail(output, data, at, at_limit ? ErrorCode::too_long : ErrorCode::buffer_too_small);
}

Position failed_in(WriteBuffer& output, PathStep key) {
  prepend(output.error, key);
  return kFailed;
}

Position failed_in_element(WriteBuffer& output, std::size_t index) {
  return failed_in(output,
                   static_cast<PathStep>(kElement + std::min<std::size_t>(index, kElement - 1)));
}

void put_high_octets(std::uint8_t* octets, std::uint64_t word, unsigned count) {
  for (unsigned i = 0; i < count; ++i) octets[i] = static_cast<std::uint8_t>(word >> (56 - i * 8));
}

Position put_gathered(WriteBuffer& output, std::uint8_t* data, Position end, Position at,
                      std::uint64_t gathered) {
  if (at + 64 > end) [[unlikely]]
    return put_gathered_near_end(output, data, end, at, gathered);
  const unsigned bits = gathered_bits(gathered);
  put_high_bits({output, data, end}, at, bits, gathered << (63 - bits) << 1);
  return at + bits;
}

Position write_any_text(WriteBuffer& output, std::uint8_t* data, const Text& value, Coding coding,
                        unsigned fixed, std::uint8_t* spare_bits) {
  const Writer out = Writer::from(output, data);
  const Bytes octets = value.bytes();
  const TextForm form = Access::form(value);
  Position end = 0;
  if (!Access::is_coded(value)) {
    end = write_characters(out, 0, as_text(octets), coding, spare_bits);
  } else if (form.coding == coding && form.fixed == (fixed != 0)) {
    end = write_octets(out, 0, octets);
    if (spare_bits != nullptr) *spare_bits = form.spare_bits;
    // The type of identity is a field of its own.
    if (coding == Coding::identity_digits && end < kFailed) data[0] &= 0xf8;
  } else {
    end = recode_text(out, 0, value, coding, spare_bits);
  }
  if (fixed == 0) return end;
  while (has_fillers(coding) && end < Position{fixed} * 8) end = write_number<0, 8>(out, end, 0xff);
  return close_exact(out, 0, end, fixed);
}

Position write_gsm7(Writer out, Position at, const Text& value, unsigned fixed, Position field,
                    unsigned field_bits) {
  std::uint8_t spare_bits = 0;
  at = (at & ~Position{7}) +
       write_any_text(out.output, out.data + at / 8, value, Coding::gsm7, fixed, &spare_bits);
  const std::uint64_t change = read_bits(out.data, field, field_bits) ^ spare_bits;
  for (unsigned i = 0; change >> i != 0 && i < field_bits; ++i) {
    const Position bit = field + field_bits - 1 - i;
    out.data[bit / 8] ^= static_cast<std::uint8_t>((change >> i & 1) << (7 - bit % 8));
  }
  return at;
}

Position write_inner(WriteBuffer& output, std::uint8_t* data, const NestedMessage& value) {
  if (output.depth + 1U >= kMaxEncodeDepth) return fail(output, data, 0, ErrorCode::too_deep);
  WriteBuffer inner = output;
  ++inner.depth;
  return Access::write_value(inner, data, value);
}

Position write(WriteBuffer& output, std::uint8_t* data, const SecurityProtected& message) {
  const Writer out = Writer::from(output, data);
  const auto index = static_cast<std::size_t>(message.protocol);
  if (index >= kProtocols.size() || kProtocols[index].security_octets == 0) {
    return fail(out, 0, ErrorCode::unknown_protocol);
  }
  const ProtocolInfo& protocol = kProtocols[index];
  const unsigned type = message.security_header_type;
  if (type > 15 || (protocol.protected_types >> type & 1) == 0) {
    return fail(out, 0, ErrorCode::out_of_range, key_of("security_header_type"));
  }
  if ((protocol.security_octets + 5U) * 8 > out.end) return no_room(out, 0);
  const unsigned bits = protocol.security_octets * 8U;
  put_bits(out, 0, bits, std::uint64_t{protocol.discriminator} << (bits - 8));
  or_bits(out.data, protocol.security_type_at, 4, type);
  put<0, 40>(out, bits, number(message.message_authentication_code) << 8 | message.sequence_number);
  const Position end = write_nested(out, bits + 40, message.nas_message);
  return end < kFailed ? end : failed_in(out, key_of("nas_message"));
}

}  // namespace naskit::internal
