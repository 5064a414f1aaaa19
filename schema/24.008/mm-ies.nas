# TS 24.008 10.5.3: mobility management IEs.

ie AuthenticationParameterRand [24.008 10.5.3.1] = octets 16

ie AuthenticationParameterAutn [24.008 10.5.3.1.1] {
  sqn_xor_ak  octets 6
  amf         16
  mac         octets 8
}

# SRES, or the first four octets of RES.
ie AuthenticationResponseParameter [24.008 10.5.3.2] = octets 4

ie AuthenticationResponseParameterExtension [24.008 10.5.3.2.1] = octets size 1..12

# AUTS.
ie AuthenticationFailureParameter [24.008 10.5.3.2.2] = octets 14 defined in "TS 33.102"

ie CmServiceType [24.008 10.5.3.3] = 4 {
  1 "Mobile originating call or packet mode connection establishment"
  2 "Emergency call establishment"
  4 "Short message service"
  8 "Supplementary service activation"
  9 "Voice group call establishment"
  10 "Voice broadcast call establishment"
  11 "Location Services"
  other reserved
}

ie IdentityType [24.008 10.5.3.4] {
  spare             1
  type_of_identity  3  {
    1 "IMSI", 2 "IMEI", 3 "IMEISV", 4 "TMSI"
    5 "P-TMSI, RAI, P-TMSI signature"
    other reserved
  }
}

ie LocationUpdatingType [24.008 10.5.3.5] {
  follow_on_request  1  { 0 "No follow-on request pending", 1 "Follow-on request pending" }
  spare              1
  updating_type      2  { 0 "Normal location updating", 1 "Periodic updating", 2 "IMSI attach", 3 reserved }
}

ie NetworkName [24.008 10.5.3.5a] {
  fixed ext 1 = 1
  coding_scheme         3  { 0 "GSM default alphabet", 1 "UCS2", other reserved }
  add_ci                1  { 0 "do not add the country's initials", 1 "add the country's initials" }
  number_of_spare_bits  3
  switch coding_scheme {
    0 { text gsm7(number_of_spare_bits) }
    1 { text ucs2 }
    other { raw }
  }
}

ie RejectCause [24.008 10.5.3.6] = 8 {
  2 "IMSI unknown in HLR"
  3 "Illegal MS"
  4 "IMSI unknown in VLR"
  5 "IMEI not accepted"
  6 "Illegal ME"
  11 "PLMN not allowed"
  12 "Location Area not allowed"
  13 "Roaming not allowed in this location area"
  15 "No Suitable Cells In Location Area"
  17 "Network failure"
  20 "MAC failure"
  21 "Synch failure"
  22 "Congestion"
  23 "GSM authentication unacceptable"
  25 "Not authorized for this CSG"
  32 "Service option not supported"
  33 "Requested service option not subscribed"
  34 "Service option temporarily out of order"
  38 "Call cannot be identified"
  48..63 "Retry upon entry into a new cell"
  95 "Semantically incorrect message"
  96 "Invalid mandatory information"
  97 "Message type non-existent or not implemented"
  98 "Message type not compatible with the protocol state"
  99 "Information element non-existent or not implemented"
  100 "Conditional IE error"
  101 "Message not compatible with the protocol state"
  111 "Protocol error, unspecified"
  dl other as 34
  ul other as 111
}

ie FollowOnProceed [24.008 10.5.3.7] = empty

ie TimeZone [24.008 10.5.3.8] = time_zone

ie TimeZoneAndTime [24.008 10.5.3.9] {
  year       digits 1
  month      digits 1
  day        digits 1
  hour       digits 1
  minute     digits 1
  second     digits 1
  time_zone  time_zone
}

ie CtsPermission [24.008 10.5.3.10] = empty

# It is empty where no LSA is available.
ie LsaIdentifier [24.008 10.5.3.11] {
  optional
  lsa_id  24
}

ie DaylightSavingTime [24.008 10.5.3.12] {
  spare       6
  adjustment  2  { 0 "No adjustment", 1 "+1 hour", 2 "+2 hours", 3 reserved }
}

type EmergencyNumberInformation [24.008 10.5.3.13] {
  spare 3
  flags mountain_rescue marine_guard fire_brigade ambulance police
  number  dial_digits size 1..n
}

ie EmergencyNumberList [24.008 10.5.3.13] = list size 1..n of length 8 EmergencyNumberInformation

ie AdditionalUpdateParameters [24.008 10.5.3.14] {
  spare  1
  drvcc  1  { 0 "No additional information", 1 "DRVCC call" }
  csmo   1  { 0 "No additional information", 1 "CS fallback mobile originating call" }
  csmt   1  { 0 "No additional information", 1 "CS fallback mobile terminating call" }
}

ie MmTimer [24.008 10.5.3.16] {
  unit 3 unit "s" {
    0 "2 seconds" = 2
    1 "1 minute" = 60
    2 "decihours" = 360
    7 "deactivated"
    other as 1
  }
  timer_value 5
  derived seconds "s" = unit * timer_value
}
