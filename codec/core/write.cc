#include "codec/core/write.h"

#include <algorithm>
#include <array>

#include "codec/core/tables.h"

namespace naskit::internal {
namespace {

bool is_digits(Coding coding) { return coding == Coding::digits || coding == Coding::dial_digits; }

// The text or the buffer could be at fault. Text too long to try again is taken to be sound.
[[gnu::cold, gnu::noinline]] Position refuse_text(Writer& out, Position at, std::string_view text,
                                                  Coding coding) {
  std::array<std::uint8_t, max_coded_size(1024)> trial;
  const bool ample = (out.end - at) / 8 >= max_coded_size(text.size());
  if (!ample && (text.size() > 1024 || from_text(coding, text, trial))) return no_room(out, at);
  return fail(out, at, ErrorCode::invalid_value);
}

NASKIT_INLINE Position write_characters(Writer& out, Position at, std::string_view text,
                                        Coding coding, std::uint8_t* spare_bits) {
  const std::span<std::uint8_t> room(out.data + at / 8, (out.end - at) / 8);
  const std::optional<Coded> coded = from_text(coding, text, room);
  if (!coded) return refuse_text(out, at, text, coding);
  if (spare_bits != nullptr) *spare_bits = coded->spare_bits;
  return at + coded->size * 8;
}

// For text that was decoded from a field with another coding.
[[gnu::noinline]] Position recode_text(Writer& out, Position at, const Text& value, Coding coding,
                                       std::uint8_t* spare_bits) {
  std::array<char, max_text_size(1024)> buffer;
  const Optional<std::string_view> text = value.to_chars(buffer);
  if (!text) return fail(out, at, ErrorCode::invalid_value);
  return write_characters(out, at, *text, coding, spare_bits);
}

}  // namespace

Position fail(Writer& out, Position at, ErrorCode code) {
  out.error = Error(code, at / 8);
  return kFailed;
}

Position fail(Writer& out, Position at, ErrorCode code, PathStep key) {
  fail(out, at, code);
  return failed_in(out, key);
}

Position no_room(Writer& out, Position at) {
  return fail(out, at,
              out.end == kMaxPduSize * 8 ? ErrorCode::too_long : ErrorCode::buffer_too_small);
}

Position failed_in(Writer& out, PathStep key) {
  prepend(out.error, key);
  return kFailed;
}

Position failed_in_element(Writer& out, std::size_t index) {
  return failed_in(out,
                   static_cast<PathStep>(kElement + std::min<std::size_t>(index, kElement - 1)));
}

void put_bits(Writer& out, Position at, unsigned bits, std::uint64_t value) {
  std::uint8_t* octets = out.data + at / 8;
  const unsigned used = at % 8;
  const std::uint64_t word =
      std::uint64_t{*octets & ~(0xffU >> used)} << 56 | value << (64 - used - bits);
  const auto store = [&](std::size_t count) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i)
      octets[i] = static_cast<std::uint8_t>(word >> (56 - i * 8));
  };
  // Nothing is written beyond `at` yet, so where there is room, one store of the whole word does.
  at + 64 <= out.end ? store(8) : store((used + bits + 7) / 8);
}

Position put_gathered(Writer& out, Position at, std::uint64_t gathered) {
  const unsigned bits = gathered_bits(gathered);
  if (at + bits > out.end) return no_room(out, at);
  if (bits != 0) put_bits(out, at, bits, gathered ^ std::uint64_t{1} << bits);
  return at + bits;
}

Position write_text(Writer& out, Position at, const Text& value, Coding coding, unsigned fixed,
                    std::uint8_t* spare_bits) {
  const Bytes octets = value.bytes();
  const TextForm form = Access::form(value);
  Position end = 0;
  if (!Access::is_coded(value)) {
    const std::string_view text(reinterpret_cast<const char*>(octets.data()), octets.size());
    end = write_characters(out, at, text, coding, spare_bits);
  } else if (form.coding == coding && form.fixed == (fixed != 0)) {
    end = write_octets(out, at, octets);
    if (spare_bits != nullptr) *spare_bits = form.spare_bits;
    // The type of identity is a field of its own.
    if (coding == Coding::identity_digits && end < kFailed) out.data[at / 8] &= 0xf8;
  } else {
    end = recode_text(out, at, value, coding, spare_bits);
  }
  if (fixed == 0) return end;
  while (is_digits(coding) && end < at + Position{fixed} * 8)
    end = write_number<0, 8>(out, end, 0xff);
  return close_exact(out, at, end, fixed);
}

Position write_gsm7(Writer& out, Position at, const Text& value, unsigned fixed, Position field,
                    unsigned field_bits) {
  std::uint8_t spare_bits = 0;
  at = write_text(out, at, value, Coding::gsm7, fixed, &spare_bits);
  const std::uint64_t change = read_bits(out.data, field, field_bits) ^ spare_bits;
  for (unsigned i = 0; change >> i != 0 && i < field_bits; ++i) {
    const Position bit = field + field_bits - 1 - i;
    out.data[bit / 8] ^= static_cast<std::uint8_t>((change >> i & 1) << (7 - bit % 8));
  }
  return at;
}

Position write_nested(Writer& out, Position at, const NestedMessage& value) {
  if (!Access::is_value(value)) return write_octets(out, at, value.bytes());
  if (out.depth + 1U >= kMaxEncodeDepth) return fail(out, at, ErrorCode::too_deep);
  Writer inner = out;
  ++inner.depth;
  return Access::write_value(inner, at, value);
}

Position write(Writer& out, Position at, const SecurityProtected& message) {
  const auto index = static_cast<std::size_t>(message.protocol);
  if (index >= kProtocols.size() || kProtocols[index].security_octets == 0) {
    return fail(out, at, ErrorCode::unknown_protocol);
  }
  const ProtocolInfo& protocol = kProtocols[index];
  const unsigned type = message.security_header_type;
  if (type > 15 || (protocol.protected_types >> type & 1) == 0) {
    return fail(out, at, ErrorCode::out_of_range, key_of("security_header_type"));
  }
  if (at + (protocol.security_octets + 5U) * 8 > out.end) return no_room(out, at);
  const unsigned bits = protocol.security_octets * 8U;
  put_bits(out, at, bits, std::uint64_t{protocol.discriminator} << (bits - 8));
  or_bits(out.data, at + protocol.security_type_at, 4, type);
  put<0, 40>(out, at + bits,
             number(message.message_authentication_code) << 8 | message.sequence_number);
  at = write_nested(out, at + bits + 40, message.nas_message);
  return at < kFailed ? at : failed_in(out, key_of("nas_message"));
}

}  // namespace naskit::internal
