// The steps that the generated writers are made of. Each checks its bounds against Writer::end,
// and leaves the rest of its last octet zero.
#pragma once

#include <bit>
#include <cstring>
#include <utility>

#include "codec/core/access.h"
#include "codec/core/bits.h"
#include "naskit/encode.h"

namespace naskit::internal {

// These record the error, or a step of its path, and return kFailed.
[[gnu::cold]] Position fail(Writer& out, Position at, ErrorCode code);
[[gnu::cold]] Position fail(Writer& out, Position at, ErrorCode code, PathStep key);
[[gnu::cold]] Position no_room(Writer& out, Position at);
[[gnu::cold]] Position failed_in(Writer& out, PathStep key);
[[gnu::cold]] Position failed_in_element(Writer& out, std::size_t index);

// Adds a field to octets that are written already.
template <int Offset, unsigned Bits>
NASKIT_INLINE void patch(Writer& out, Position at, std::uint64_t value) {
  if constexpr (Offset == kAnyOffset) {
    or_bits(out.data, at, Bits, value);
  } else {
    constexpr unsigned kOctets = (Offset + Bits + 7) / 8;
    std::uint8_t* octets = out.data + at / 8;
    value <<= kOctets * 8 - Offset - Bits;
#pragma GCC unroll 8
    for (unsigned i = 0; i < kOctets; ++i) {
      const auto octet = static_cast<std::uint8_t>(value >> (kOctets - 1 - i) * 8);
      const bool shared = (i == 0 && Offset != 0) || (i == kOctets - 1 && (Offset + Bits) % 8 != 0);
      octets[i] = shared ? octets[i] | octet : octet;
    }
  }
}

// `bits` is 1 to 56.
void put_bits(Writer& out, Position at, unsigned bits, std::uint64_t value);

// Gathered bits are those below the highest one bit.
inline unsigned gathered_bits(std::uint64_t gathered) {
  return 63U - static_cast<unsigned>(std::countl_zero(gathered));
}
Position put_gathered(Writer& out, Position at, std::uint64_t gathered);

// The caller has checked the bounds, and that the value fits.
template <int Offset, unsigned Bits>
NASKIT_INLINE void put(Writer& out, Position at, std::uint64_t value) {
  if constexpr (Offset == kAnyOffset) {
    put_bits(out, at, Bits, value);
  } else {
    constexpr unsigned kOctets = (Offset + Bits + 7) / 8;
    std::uint8_t* octets = out.data + at / 8;
    value <<= kOctets * 8 - Offset - Bits;
    if constexpr (Offset != 0) value |= std::uint64_t{octets[0]} << (kOctets - 1) * 8;
#pragma GCC unroll 8
    for (unsigned i = 0; i < kOctets; ++i) {
      octets[i] = static_cast<std::uint8_t>(value >> (kOctets - 1 - i) * 8);
    }
  }
}

template <int Offset, unsigned Bits>
NASKIT_INLINE Position write_number(Writer& out, Position at, std::uint64_t value) {
  if (value >> Bits != 0) return fail(out, at, ErrorCode::out_of_range);
  if (at + Bits > out.end) return no_room(out, at);
  put<Offset, Bits>(out, at, value);
  return at + Bits;
}

NASKIT_INLINE Position write_octets(Writer& out, Position at, Bytes value) {
  if (value.size() > (out.end - at) / 8) return no_room(out, at);
  if (!value.empty()) std::memcpy(out.data + at / 8, value.data(), value.size());
  return at + value.size() * 8;
}

template <std::size_t Size>
NASKIT_INLINE Position write_octets(Writer& out, Position at, Bytes value) {
  if (value.size() != Size) return fail(out, at, ErrorCode::invalid_length);
  return write_octets(out, at, {value.data(), Size});
}

// `spare_bits` is set to those of the last octet of packed 7-bit text.
Position write_text(Writer& out, Position at, const Text& value, Coding coding, unsigned fixed,
                    std::uint8_t* spare_bits = nullptr);
// Also rewrites the earlier field that counts the spare bits.
Position write_gsm7(Writer& out, Position at, const Text& value, unsigned fixed, Position field,
                    unsigned field_bits);

// A Plmn, an Address or a TimeZone.
template <class T>
NASKIT_INLINE Position write_array(Writer& out, Position at, const T& value) {
  if (!value.valid()) return fail(out, at, ErrorCode::invalid_value);
  return write_octets(out, at, value.octets());
}

Position write_nested(Writer& out, Position at, const NestedMessage& value);

// Fills in the length field at `field` for the value from `start` to `end`, which may be kFailed.
template <int Offset, LengthForm Form>
NASKIT_INLINE Position close_length(Writer& out, Position field, Position start, Position end) {
  if (end >= kFailed) return end;
  if constexpr (!Form.in_bits) end = (end + 7) & ~Position{7};
  const std::uint64_t length = (end - start) / (Form.in_bits ? 1 : 8) + Form.plus;
  if (length >> Form.bits != 0) return fail(out, field, ErrorCode::invalid_length);
  patch<Offset, Form.bits>(out, field, length);
  return end;
}

template <int Offset, LengthForm Form, class Inner>
NASKIT_INLINE Position write_sized(Writer& out, Position at, Inner inner) {
  const Position start = at + Form.bits;
  if (start > out.end) return no_room(out, at);
  if constexpr (Offset != 0 || Form.bits % 8 != 0) put<Offset, Form.bits>(out, at, 0);
  return close_length<Offset, Form>(out, at, start, inner(start));
}

// For a row of fixed length whose type can have others.
NASKIT_INLINE Position close_exact(Writer& out, Position start, Position end, unsigned octets) {
  if (end >= kFailed) return end;
  if ((end - start + 7) / 8 != octets) return fail(out, start, ErrorCode::invalid_length);
  return start + Position{octets} * 8;
}

// Copies coded elements, and counts them.
template <class T>
Position copy_list(Writer& out, Position at, const List<T>& list, ReadFunction<T> reader,
                   std::uint64_t* count) {
  Source in = Access::source(list);
  const Position first = Access::first_bit(list);
  if (in.direction == Direction::unknown) in.direction = out.direction;
  if (count != nullptr) {
    for (Position next = first; next < in.end; ++*count) {
      T ignored;
      const Position end = reader(in, next, ignored) & ~kDamaged;
      if (end >= kFailed || end == next)
        return fail(out, at + next - first, ErrorCode::invalid_value);
      next = end;
    }
  }
  if ((at | first | in.end) % 8 == 0) {
    return write_octets(out, at, {in.data + first / 8, (in.end - first) / 8});
  }
  if (at + in.end - first > out.end) return no_room(out, at);
  for (Position bit = first; bit < in.end; ++bit)
    put_bits(out, at++, 1, read_bits(in.data, bit, 1));
  return at;
}

// Writes a list that was decoded from a field whose elements are coded in another way.
template <class T, class Element>
[[gnu::cold, gnu::noinline]] Position recode_list(Writer& out, Position at, const List<T>& list,
                                                  std::uint64_t* count, Element element) {
  const std::size_t size = list.size();
  if (count != nullptr) *count += size;
  std::size_t i = 0;
  for (const T& value : list) {
    at = element(at, value, i + 1 == size);
    if (at >= kFailed) return failed_in_element(out, i);
    ++i;
  }
  return at;
}

// `element` takes a position, a value and whether it is the last. `reader` reads what it writes.
// `count`, if not null, is increased by the number of elements.
template <class T, class Element>
NASKIT_INLINE Position write_list(Writer& out, Position at, const List<T>& list,
                                  ReadFunction<T> reader, std::uint64_t* count, Element element) {
  std::span<const T> elements = Access::elements(list);
  if (Access::source(list).data != nullptr) {
    if (Access::reader(list) == reader || Access::reader(list) == nullptr) {
      return copy_list(out, at, list, reader, count);
    }
    return recode_list(out, at, list, count, element);
  }
  if (count != nullptr) *count += elements.size();
  for (std::size_t i = 0; i < elements.size(); ++i) {
    at = element(at, elements[i], i + 1 == elements.size());
    if (at >= kFailed) return failed_in_element(out, i);
  }
  return at;
}

// Fills in a count field after its list, whose end may be kFailed.
template <int Offset, unsigned Bits>
NASKIT_INLINE Position close_count(Writer& out, Position field, Position end, std::uint64_t count,
                                   unsigned minus) {
  if (end >= kFailed) return end;
  if ((count - minus) >> Bits != 0) return fail(out, field, ErrorCode::out_of_range);
  patch<Offset, Bits>(out, field, count - minus);
  return end;
}

}  // namespace naskit::internal
