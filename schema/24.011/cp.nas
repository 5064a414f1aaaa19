# TS 24.011 7.2 and 8.1: the short message control protocol.

message sms "CP-DATA" 0x01 both [24.011 7.2.1] {
  -  cp_user_data  CpUserData  M  LV  1-249
}

message sms "CP-ACK" 0x04 both [24.011 7.2.2] {
}

message sms "CP-ERROR" 0x10 both [24.011 7.2.3] {
  -  cp_cause  CpCause  M  V  1
}

ie CpUserData [24.011 8.1.4.1] = nas_message rp

# Bit 8 is zero, not spare, so the octet is read as one value.
ie CpCause [24.011 8.1.4.2] = 8 {
  17 "Network failure"
  22 "Congestion"
  81 "Invalid Transaction Identifier value"
  95 "Semantically incorrect message"
  96 "Invalid mandatory information"
  97 "Message type non-existent or not implemented"
  98 "Message not compatible with the short message protocol state"
  99 "Information element non-existent or not implemented"
  111 "Protocol error, unspecified"
  other as 111
}
