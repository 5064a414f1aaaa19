// What the first octets of a PDU tell without decoding it.
#pragma once

#include <cstdint>

#include "naskit/basics.h"

namespace naskit::capture::internal {

// The extended protocol discriminators.
inline constexpr std::uint8_t k5gsm = 0x2e;
inline constexpr std::uint8_t k5gmm = 0x7e;

// Whether it starts as a NAS message does. Asked only where the text around it leaves a doubt.
bool looks_like_nas(Bytes pdu);

// For carriers that give no direction: that of a plain EPS or 5GS message which goes one way only.
Direction direction_by_type(Bytes pdu);

}  // namespace naskit::capture::internal
