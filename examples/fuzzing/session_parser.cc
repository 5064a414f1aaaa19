#include "session_parser.h"

#include <cstring>

namespace {

// Reading past the end gives zeros, and clears `ok`.
struct Reader {
  const std::uint8_t* data;
  std::size_t size;
  bool ok = true;

  Reader take(std::size_t count) {
    if (count > size) return {data, 0, ok = false};
    const Reader part = {data, count};
    data += count;
    size -= count;
    return part;
  }
  int number(std::size_t octets) {
    const Reader part = take(octets);
    int value = 0;
    for (std::size_t i = 0; i < part.size; ++i) value = value << 8 | part.data[i];
    return value;
  }
  Reader sized(std::size_t octets) {
    const auto length = static_cast<std::size_t>(number(octets));
    return ok ? take(length) : *this;
  }
  bool copy(std::uint8_t* out, std::size_t count) {
    if (size != count) return false;
    std::memcpy(out, data, count);
    return true;
  }
  bool done() const { return ok && size == 0; }
};

bool parse_bit_rate(Reader& in, std::uint64_t& kbps) {
  int unit = in.number(1);
  kbps = static_cast<std::uint64_t>(in.number(2));
  if (unit == 0 || unit > 25) return false;
  for (--unit; unit >= 5; unit -= 5) kbps *= 1000;
  kbps <<= 2 * unit;
  return in.ok;
}

bool parse_ambr(Reader in, Session& out) {
  std::uint64_t uplink = 0;
  return parse_bit_rate(in, out.ambr_kbps) && parse_bit_rate(in, uplink) && in.done();
}

bool parse_packet_filter(Reader in, Session& out) {
  bool has_address = false;
  while (in.ok && in.size > 0) {
    switch (in.number(1)) {
      case 0x01:  // match all
        return in.done() && !has_address;
      case 0x10:
      case 0x11:
        has_address = in.take(8).ok;
        break;
      case 0x21:
      case 0x23:
        has_address = in.take(16).ok;
        if (in.number(1) > 128) return false;
        break;
      case 0x30:
        if (const int protocol = in.number(1); protocol == 6 || protocol == 17) ++out.ports;
        break;
      case 0x40:
      case 0x50:
        out.ports += in.number(2) != 0 ? 1 : 0;
        break;
      case 0x41:
      case 0x51: {
        const int low = in.number(2);
        if (in.number(2) < low) return false;
        break;
      }
      case 0x60:
        in.take(4);
        break;
      case 0x70:
      case 0x87:
        in.take(2);
        break;
      case 0x80:
        if (in.number(3) > 0xfffff) return false;
        break;
      case 0x81:
      case 0x82:
        if (has_address) return false;
        in.take(6);
        break;
      case 0x83:
      case 0x84:
        if (in.number(2) > 4094) return false;
        break;
      case 0x85:
      case 0x86:
        in.take(1);
        break;
      default:
        return false;
    }
  }
  return in.ok;
}

bool parse_qos_rules(Reader in, Session& out) {
  while (in.size > 0) {
    const int identifier = in.number(1);
    Reader rule = in.sized(2);
    const int first = rule.number(1);
    const int operation = first >> 5;
    const int count = first & 0xf;
    if (!rule.ok || operation == 0 || operation == 7) return false;
    if ((operation == 2 || operation == 6) && count != 0) return false;
    if ((first & 0x10) != 0) {
      if (out.default_rule != 0) return false;
      out.default_rule = identifier;
    }
#ifdef PLANTED_BUG
    int identifiers[8];  // The count has four bits.
#else
    int identifiers[15];
#endif
    for (int i = 0; i < count; ++i) {
      const int header = rule.number(1);
      if (operation != 5 && ((header & 0x30) == 0 || !parse_packet_filter(rule.sized(1), out))) {
        return false;
      }
      if (!rule.ok) return false;
      identifiers[i] = header & 0xf;
      for (int j = 0; j < i; ++j) out.filters += identifiers[j] != identifiers[i] ? 1 : 0;
    }
    if (operation != 2 && rule.size > 0) {
      if (rule.number(1) == 80) return false;  // the precedence of derived rules
      if (rule.size > 0 && (rule.number(1) & 0x3f) == 0 && operation == 1) return false;
    }
    if (!rule.done()) return false;
    ++out.rules;
  }
  return in.ok;
}

bool parse_qos_flows(Reader in, Session& out) {
  while (in.size > 0) {
    in.take(1);
    const int operation = in.number(1) >> 5;
    const int count = in.number(1) & 0x3f;
    if (operation < 1 || operation > 3 || (operation == 2) != (count == 0)) return false;
    std::uint64_t maximum = 0;
    for (int i = 0; i < count; ++i) {
      const int identifier = in.number(1);
      Reader value = in.sized(1);
      if (!value.ok) return false;
      if (identifier == 1) {
        out.five_qi = value.number(1);
        if (out.five_qi == 0 || out.five_qi == 255) return false;
      } else if (identifier == 2 || identifier == 3) {
        if (!parse_bit_rate(value, out.guaranteed_kbps)) return false;
      } else if (identifier == 4 || identifier == 5) {
        if (!parse_bit_rate(value, maximum) || maximum < out.guaranteed_kbps) return false;
      } else if (identifier == 6) {
        if (value.number(2) > 4095) return false;
      } else if (identifier == 7) {
        out.bearers += value.number(1) >> 4 >= 5 ? 1 : 0;
      }
    }
    ++out.flows;
  }
  return in.ok;
}

bool parse_mapped_bearers(Reader in, Session& out) {
  while (in.size > 0) {
    in.take(1);
    Reader bearer = in.sized(2);
    const int first = bearer.number(1);
    if (first >> 6 == 0) return false;
    for (int i = 0; i < (first & 0xf); ++i) {
      const int identifier = bearer.number(1);
      Reader value = bearer.sized(1);
      if (identifier == 1 && value.size % 4 != 1) return false;
      if (identifier == 4 && (value.size < 2 || value.size > 6)) return false;
      if (identifier != 3) continue;
      // A traffic flow template.
      const int header = value.number(1);
      for (int j = 0; header >> 5 != 5 && j < (header & 0xf); ++j) {
        value.take(2);
        if (!parse_packet_filter(value.sized(1), out)) return false;
      }
    }
    if (!bearer.done()) return false;
    ++out.bearers;
  }
  return in.ok;
}

bool parse_ipcp(Reader in, Session& out) {
  const int code = in.number(1);
  in.take(1);
  const int length = in.number(2);
  if (code < 1 || code > 4 || length < 4) return false;
  Reader options = in.take(static_cast<std::size_t>(length - 4));
  while (options.ok && options.size > 0) {
    const int type = options.number(1);
    const int size = options.number(1);
    if (size < 2) return false;
    Reader value = options.take(static_cast<std::size_t>(size - 2));
    if ((type == 129 || type == 131) && !value.copy(out.dns, 4)) return false;
    if (type == 3 && !value.copy(out.address, 4)) return false;
  }
  return options.ok;
}

bool parse_pap(Reader in, Session& out) {
  if (in.number(1) != 1) return in.ok;
  in.take(3);
  const Reader peer = in.sized(1);
  const Reader password = in.sized(1);
  out.requests += peer.size > 0 && password.size > 0 ? 1 : 0;
  return in.done();
}

bool parse_options(Reader in, bool uplink, Session& out) {
  if ((in.number(1) & 0x80) == 0) return false;
  while (in.size > 0) {
    const int identifier = in.number(2);
    const bool is_long = !uplink && (identifier == 0x23 || identifier == 0x24 ||
                                     (identifier >= 0x30 && identifier <= 0x32));
    Reader value = in.sized(is_long || identifier == 0x41 ? 2 : 1);
    bool ok = value.ok;
    if (identifier == 0x8021) {
      ok = parse_ipcp(value, out);
    } else if (identifier == 0xc023) {
      ok = parse_pap(value, out);
    } else if (uplink) {
      out.requests += value.size == 0 ? 1 : 0;
    } else if (identifier == 0x03 || identifier == 0x0d) {
      ok = value.copy(out.dns, identifier == 0x03 ? 16 : 4);
    } else if (identifier == 0x10) {
      out.mtu = value.number(2);
      ok = value.done() && out.mtu >= 576;
    } else if (identifier == 0x1c || identifier == 0x23) {
      ok = parse_qos_rules(value, out);
    } else if (identifier == 0x1d) {
      ok = parse_ambr(value, out);
    } else if (identifier == 0x1f || identifier == 0x24) {
      ok = parse_qos_flows(value, out);
    }
    if (!ok || !in.ok) return false;
  }
  return true;
}

bool parse_dnn(Reader in, Session& out) {
  if (in.size > sizeof out.dnn - 1) return false;
  for (char* next = out.dnn; in.size > 0; *next++ = in.size > 0 ? '.' : '\0') {
    const Reader label = in.sized(1);
    if (!label.ok || label.size == 0 || label.size > 63) return false;
    std::memcpy(next, label.data, label.size);
    next += label.size;
  }
  return true;
}

bool parse_address(Reader in, Session& out) {
  const int first = in.number(1);
  const int type = first & 7;
  if (type < 1 || type > 3) return false;
  const std::size_t size = type == 1 ? 4 : type == 2 ? 8 : 12;
  return in.take(size).copy(out.address, size) && in.size == ((first & 8) != 0 ? 16 : 0);
}

bool parse_slice(Reader in, Session& out) {
  const std::size_t size = in.size;
  out.sst = in.number(1);
  if (size == 4 || size == 5 || size == 8) out.sd = in.number(3);
  return size == 1 || size == 2 || in.size != size - 1;
}

bool parse_timer(Reader in, Session& out) {
  constexpr long kSeconds[] = {600, 3600, 36000, 2, 30, 60, 1152000};
  const int timer = in.number(1);
  out.back_off_seconds = timer >> 5 == 7 ? -1 : kSeconds[timer >> 5] * (timer & 0x1f);
  return in.done();
}

bool parse_optional_ies(Reader& in, bool uplink, Session& out) {
  while (in.ok && in.size > 0) {
    const int iei = in.number(1);
    if (iei >= 0x80) {
      if (iei >> 4 == 0x9) out.pdu_session_type = iei & 7;
      if (iei >> 4 == 0xa) out.ssc_mode = iei & 7;
      if (iei >> 4 == 0x8 || iei >> 4 == 0xb) out.always_on = (iei & 1) != 0;
    } else if (iei == 0x59) {
      out.cause = in.number(1);
    } else if (iei == 0x55 || iei == 0x13 || iei == 0x56) {
      in.take(iei == 0x56 ? 1 : 2);
    } else {
      const Reader value = in.sized(iei >= 0x70 ? 2 : 1);
      const bool ok = !value.ok     ? false
                      : iei == 0x22 ? parse_slice(value, out)
                      : iei == 0x25 ? parse_dnn(value, out)
                      : iei == 0x29 ? parse_address(value, out)
                      : iei == 0x2a ? parse_ambr(value, out)
                      : iei == 0x37 ? parse_timer(value, out)
                      : iei == 0x75 ? parse_mapped_bearers(value, out)
                      : iei == 0x79 ? parse_qos_flows(value, out)
                      : iei == 0x7a ? parse_qos_rules(value, out)
                      : iei == 0x7b ? parse_options(value, uplink, out)
                                    : iei > 0x0f;  // the others ask for comprehension
      if (!ok) return false;
    }
  }
  return in.ok;
}

}  // namespace

bool parse_session_message(const std::uint8_t* data, std::size_t size, Session& session) {
  Reader in = {data, size};
  if (in.number(1) != 0x2e) return false;
  if (in.number(1) > 15 || in.number(1) == 255) return false;
  session.message_type = in.number(1);
  switch (session.message_type) {
    case 0xc1:  // PDU SESSION ESTABLISHMENT REQUEST
      in.take(2);
      return parse_optional_ies(in, true, session);
    case 0xc2: {  // PDU SESSION ESTABLISHMENT ACCEPT
      const int selected = in.number(1);
      session.pdu_session_type = selected & 7;
      session.ssc_mode = selected >> 4 & 7;
      return parse_qos_rules(in.sized(2), session) && parse_ambr(in.sized(1), session) &&
             parse_optional_ies(in, false, session);
    }
    case 0xc3:  // PDU SESSION ESTABLISHMENT REJECT
    case 0xca:  // PDU SESSION MODIFICATION REJECT
    case 0xd3:  // PDU SESSION RELEASE COMMAND
      session.cause = in.number(1);
      return parse_optional_ies(in, false, session);
    case 0xc9:  // PDU SESSION MODIFICATION REQUEST
    case 0xd1:  // PDU SESSION RELEASE REQUEST
      return parse_optional_ies(in, true, session);
    case 0xcb:  // PDU SESSION MODIFICATION COMMAND
      return parse_optional_ies(in, false, session);
    default:
      return false;
  }
}
