#include "session_parser.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Session session;
  parse_session_message(data, size, session);
  return 0;
}
