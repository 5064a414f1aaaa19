#include "codec/capture/nas_shape.h"

#include <string_view>

namespace naskit::capture::internal {
namespace {

// TS 24.007 table 11.2.
enum Discriminator : std::uint8_t {
  pd_esm = 2,
  pd_cc = 3,
  pd_mm = 5,
  pd_emm = 7,
  pd_gmm = 8,
  pd_sms = 9,
  pd_sm = 10,
  pd_ss = 11,
};

struct OneWayTypes {
  std::string_view uplink;
  std::string_view downlink;

  Direction of(std::uint8_t type) const {
    if (uplink.find(static_cast<char>(type)) != uplink.npos) return Direction::uplink;
    if (downlink.find(static_cast<char>(type)) != downlink.npos) return Direction::downlink;
    return Direction::unknown;
  }
};

// TS 24.301 9.8 and TS 24.501 9.7, with the directions of their clauses 8.
constexpr OneWayTypes kEpsTypes = {
    "\x41\x43\x48\x4a\x4c\x4d\x51\x53\x56\x5c\x5e\x5f\x63\x69"
    "\xc2\xc3\xc6\xc7\xca\xcb\xce\xd0\xd2\xd4\xd6\xda\xe9",
    "\x42\x44\x49\x4b\x4e\x4f\x50\x52\x54\x55\x5d\x61\x62\x64\x68"
    "\xc1\xc5\xc9\xcd\xd1\xd3\xd5\xd7\xd9\xdb\xea"};
constexpr OneWayTypes k5gsTypes = {
    "\x41\x43\x45\x48\x4c\x4f\x51\x55\x57\x59\x5c\x5e\x5f\x66\x67\x69\x6d"
    "\xc1\xc6\xc9\xcc\xcd\xd1\xd4\xd9\xda",
    "\x42\x44\x46\x47\x4d\x4e\x50\x52\x54\x56\x58\x5a\x5b\x5d\x65\x68\x6a\x6b\x6c"
    "\xc2\xc3\xc5\xc7\xca\xcb\xd2\xd3\xd8\xdb"};

// TS 24.008 tables 10.2 and 10.3.
constexpr std::string_view kMmTypes =
    "\x01\x02\x04\x08\x11\x12\x14\x18\x19\x1a\x1b\x1c\x21\x22\x23\x24\x25\x28\x29\x30\x31\x32";
constexpr std::string_view kCcTypes =
    "\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0b\x0e\x0f\x10\x13\x17\x18\x19\x1a\x1c\x1d\x1e\x1f"
    "\x25\x2a\x2d\x31\x32\x34\x35\x36\x37\x39\x3a\x3d\x3e";

constexpr std::uint8_t kServiceRequest = 0xc7;

}  // namespace

bool looks_like_nas(Bytes pdu) {
  if (pdu.size() < 2) return false;
  const auto within = [&](std::size_t at, int low, int high) {
    return at < pdu.size() && pdu[at] >= low && pdu[at] <= high;
  };
  // The top two bits are the send sequence number.
  const auto is_among = [&](std::string_view types) {
    return types.find(static_cast<char>(pdu[1] & 0x3f)) != types.npos;
  };
  if (pdu[0] == k5gmm) return pdu[1] == 0 ? within(2, 0x41, 0x7f) : pdu[1] <= 4 && pdu.size() >= 10;
  if (pdu[0] == k5gsm) return within(3, 0xc1, 0xff);
  const int high_half = pdu[0] >> 4;
  switch (pdu[0] & 0x0f) {
    case pd_emm:
      if (high_half == 0) return within(1, 0x41, 0x7f);
      return high_half <= 5 ? pdu.size() >= 8 : pdu[0] == kServiceRequest && pdu.size() == 4;
    case pd_esm:
      return within(2, 0xc1, 0xff);
    case pd_mm:
      return high_half == 0 && is_among(kMmTypes);
    case pd_gmm:
      return high_half == 0 && within(1, 0x01, 0x3f);
    case pd_sm:
      return within(1, 0x41, 0x5f);
    case pd_sms:
      return pdu[1] == 0x01 || pdu[1] == 0x04 || pdu[1] == 0x10;
    case pd_cc:
      return (high_half & 7) <= 1 && is_among(kCcTypes);
    case pd_ss:
      return (high_half & 7) <= 1 && (pdu[1] & 0x2e) == 0x2a;
    default:
      return false;
  }
}

bool surely_nas(Bytes pdu) {
  if (!looks_like_nas(pdu)) return false;
  if (pdu[0] == k5gmm || pdu[0] == k5gsm || pdu[0] == pd_emm) return true;
  constexpr std::size_t kSecurityHeaderSize = 6;
  if ((pdu[0] & 0x0f) != pd_emm || pdu.size() <= kSecurityHeaderSize) return false;
  const Bytes inner = pdu.subspan(kSecurityHeaderSize);
  return (inner[0] == pd_emm || (inner[0] & 0x0f) == pd_esm) && looks_like_nas(inner);
}

Direction direction_by_type(Bytes pdu) {
  if (pdu.size() < 2) return Direction::unknown;
  if (pdu[0] == pd_emm) return kEpsTypes.of(pdu[1]);
  if (pdu[0] == kServiceRequest) return Direction::uplink;
  if (pdu.size() >= 3 && (pdu[0] & 0x0f) == pd_esm) return kEpsTypes.of(pdu[2]);
  if (pdu.size() >= 3 && pdu[0] == k5gmm && pdu[1] == 0) return k5gsTypes.of(pdu[2]);
  if (pdu.size() >= 4 && pdu[0] == k5gsm) return k5gsTypes.of(pdu[3]);
  return Direction::unknown;
}

}  // namespace naskit::capture::internal
