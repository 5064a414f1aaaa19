#include "naskit/basics.h"

namespace naskit {

std::string_view to_string(Direction direction) {
  switch (direction) {
    case Direction::uplink:
      return "ul";
    case Direction::downlink:
      return "dl";
    case Direction::unknown:
      break;
  }
  return "unknown";
}

}  // namespace naskit
