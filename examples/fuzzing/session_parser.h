// A hand-written parser of 5GS session management messages (TS 24.501 8.3), as a UE or an SMF might
// have it. It stands for the code that you want to fuzz, and does not use naskit.
#pragma once

#include <cstddef>
#include <cstdint>

struct Session {
  int message_type = 0;
  int pdu_session_type = 0;
  int ssc_mode = 0;
  int cause = 0;
  bool always_on = false;
  long back_off_seconds = 0;
  std::uint64_t ambr_kbps = 0;
  std::uint8_t address[12] = {};
  std::uint8_t dns[16] = {};
  int mtu = 0;
  int sst = 0;
  int sd = 0;
  char dnn[101] = {};

  int rules = 0;
  int default_rule = 0;
  int filters = 0;
  int ports = 0;
  int flows = 0;
  int five_qi = 0;
  std::uint64_t guaranteed_kbps = 0;
  int bearers = 0;
  int requests = 0;
};

bool parse_session_message(const std::uint8_t* data, std::size_t size, Session& session);
