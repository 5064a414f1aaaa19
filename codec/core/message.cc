#include "naskit/message.h"

#include "codec/core/access.h"
#include "codec/core/bits.h"
#include "codec/core/tables.h"

namespace naskit {

std::string_view to_string(Protocol protocol) {
  const bool known = static_cast<std::size_t>(protocol) < internal::kProtocols.size();
  return internal::info_of(known ? protocol : Protocol::unknown).name;
}

Error Message::error() const {
  const internal::Index::Remarks& remarks = index_.remarks;
  if (remarks.error == ErrorCode::none) return {};
  Error error(remarks.error, remarks.octets);
  if (remarks.row != 0) {
    internal::prepend(error, internal::rows_of(internal::info_of(id()))[remarks.row - 1U].key);
  } else if (remarks.error == ErrorCode::unknown_message) {
    internal::prepend(error, internal::key_of("message_type"));
  }
  return error;
}

Protocol Message::protocol() const {
  const Protocol protocol = internal::info_of(id()).protocol;
  return protocol != Protocol::unknown ? protocol : index_.remarks.protocol;
}

std::string_view Message::name() const { return internal::info_of(id()).name; }

Optional<std::uint8_t> Message::message_type() const {
  const internal::MessageInfo& message = internal::info_of(id());
  if (message.has_type) return message.type;
  if (index_.remarks.error != ErrorCode::unknown_message) return {};
  return static_cast<std::uint8_t>(index_.data[index_.header_size - 1] &
                                   internal::info_of(protocol()).type_mask);
}

Optional<SecurityProtected> Message::security_protected() const {
  if (id() != MessageId::security_protected || !ok()) return {};
  const internal::ProtocolInfo& info = internal::info_of(protocol());
  const std::uint8_t* mac = index_.data + info.security_octets;
  SecurityProtected result{
      .protocol = protocol(),
      .security_header_type =
          static_cast<std::uint8_t>(internal::read_bits(index_.data, info.security_type_at, 4)),
      .message_authentication_code = static_cast<std::uint32_t>(internal::read_bits(mac, 0, 32)),
      .sequence_number = mac[4]};
  internal::Access::set(result.nas_message, bytes().subspan(info.security_octets + 5U), direction(),
                        Protocol::unknown);
  return result;
}

}  // namespace naskit
