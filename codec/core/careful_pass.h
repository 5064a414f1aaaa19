// The decoder that takes any PDU. The fast pass hands it all that is not regular.
#pragma once

#include "naskit/message.h"

namespace naskit::internal {

// Detects the protocol if it is Protocol::unknown. Returns whether the message is sound.
bool decode_carefully(Bytes pdu, Direction direction, Protocol protocol, Index& index);

}  // namespace naskit::internal
