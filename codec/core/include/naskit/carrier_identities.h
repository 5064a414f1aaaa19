// What naskit::capture finds around a PDU, and naskit::security follows a UE by.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "naskit/text.h"

namespace naskit {

// What the protocol that carries a PDU says about the UE.
struct CarrierIdentities {
  // The serving network, as last seen on the connection.
  std::optional<Plmn> plmn = {};
  // From an INITIAL UE MESSAGE. The low 32 bits are the M-TMSI or 5G-TMSI; above them is the MME
  // code (S1AP), or the AMF set ID and AMF pointer (NGAP).
  std::optional<std::uint64_t> s_tmsi = {};
  std::optional<std::uint32_t> tlli = {};
  // Decimal digits, once RANAP COMMON ID or BSSGP has given them; otherwise empty.
  std::string_view imsi = {};
};

}  // namespace naskit
