# TS 24.011 7.3 and 8.2: the short message relay protocol. Each direction has its own message types.

# The address that the tables give a length of 1 is empty, but 7.3.1 has receivers accept both.
message rp "RP-DATA" 0x01 dl [24.011 7.3.1.1] {
  -  rp_message_reference    RpMessageReference    M  V   1
  -  rp_originator_address   RpOriginatorAddress   M  LV  1-12
  -  rp_destination_address  RpDestinationAddress  M  LV  1-12
  -  rp_user_data            RpUserData            M  LV  1-233
}

message rp "RP-DATA" 0x00 ul [24.011 7.3.1.2] {
  -  rp_message_reference    RpMessageReference    M  V   1
  -  rp_originator_address   RpOriginatorAddress   M  LV  1-12
  -  rp_destination_address  RpDestinationAddress  M  LV  1-12
  -  rp_user_data            RpUserData            M  LV  1-233
}

message rp "RP-SMMA" 0x06 ul [24.011 7.3.2] {
  -  rp_message_reference  RpMessageReference  M  V  1
}

message rp "RP-ACK" 0x02 ul [24.011 7.3.3] {
  -   rp_message_reference  RpMessageReference  M  V    1
  41  rp_user_data          RpUserData          O  TLV  2-234
}

message rp "RP-ACK" 0x03 dl [24.011 7.3.3] {
  -   rp_message_reference  RpMessageReference  M  V    1
  41  rp_user_data          RpUserData          O  TLV  2-234
}

message rp "RP-ERROR" 0x04 ul [24.011 7.3.4] {
  -   rp_message_reference  RpMessageReference  M  V    1
  -   rp_cause              RpCause             M  LV   2-3
  41  rp_user_data          RpUserData          O  TLV  2-234
}

message rp "RP-ERROR" 0x05 dl [24.011 7.3.4] {
  -   rp_message_reference  RpMessageReference  M  V    1
  -   rp_cause              RpCause             M  LV   2-3
  41  rp_user_data          RpUserData          O  TLV  2-234
}

ie RpMessageReference [24.011 8.2.3] = 8

type RpAddress [24.011 8.2.5.1] {
  optional
  fixed ext 1 = 1
  type_of_number                 TypeOfNumber
  numbering_plan_identification  NumberingPlanIdentification
  number                         dial_digits size 1..10
}

ie RpOriginatorAddress   [24.011 8.2.5.1] = RpAddress
ie RpDestinationAddress  [24.011 8.2.5.2] = RpAddress

# The TPDU of TS 23.040.
ie RpUserData [24.011 8.2.5.3] {
  tpdu  octets defined in "TS 23.040"
}

# Parts 1 and 3 of table 8.4 list what the network sends, and part 2 what the mobile station sends.
ie RpCause [24.011 8.2.5.4] {
  fixed ext 1 = 0
  cause_value 7 {
    dl 1 "Unassigned (unallocated) number"
    dl 8 "Operator determined barring"
    dl 10 "Call barred"
    dl 11 reserved
    dl 21 "Short message transfer rejected"
    ul 22 "Memory capacity exceeded"
    dl 27 "Destination out of order"
    dl 28 "Unidentified subscriber"
    dl 29 "Facility rejected"
    dl 30 "Unknown subscriber"
    dl 38 "Network out of order"
    dl 41 "Temporary failure"
    dl 42 "Congestion"
    dl 47 "Resources unavailable, unspecified"
    dl 50 "Requested facility not subscribed"
    dl 69 "Requested facility not implemented"
    81 "Invalid short message transfer reference value"
    95 "Semantically incorrect message"
    96 "Invalid mandatory information"
    97 "Message type non-existent or not implemented"
    98 "Message not compatible with short message protocol state"
    99 "Information element non-existent or not implemented"
    111 "Protocol error, unspecified"
    dl 127 "Interworking, unspecified"
    dl other as 41
    ul other as 111
  }
  optional
  diagnostic_field  8
}
