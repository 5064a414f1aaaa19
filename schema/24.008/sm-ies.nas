# TS 24.008 10.5.6: session management IEs. QoS, TFT and PCO have files of their own.

ie AccessPointName [24.008 10.5.6.1] = apn size 1..100

ie NetworkServiceAccessPointIdentifier [24.008 10.5.6.2] {
  spare        4
  nsapi_value  4  { 0..4 reserved }
}

ie PacketDataProtocolAddress [24.008 10.5.6.4] {
  spare                  4
  pdp_type_organisation  4  {
    0 "ETSI allocated address"
    1 "IETF allocated address"
    ul 15 "Empty PDP type"
    other reserved
  }
  switch pdp_type_organisation {
    1 {
      pdp_type_number  8  { 0x21 "IPv4", 0x57 "IPv6", 0x8d "IPv4v6", other as 0x21 }
    }
    0 {
      pdp_type_number  8  { 0x01 "PPP", 0x02 "non IP", other reserved }
    }
    other {
      pdp_type_number  8  { 0 "none", other reserved }
    }
  }
  # No address means dynamic addressing.
  optional
  if pdp_type_organisation = 1 {
    switch pdp_type_number {
      0x57 { ipv6_address ipv6 }
      0x8d {
        ipv4_address  ipv4
        ipv6_address  ipv6
      }
      other { ipv4_address ipv4 }
    }
  }
}

ie ReAttemptIndicator [24.008 10.5.6.5A] {
  spare   6
  eplmnc  1  { 0 "re-attempt in an equivalent PLMN allowed", 1 "re-attempt in an equivalent PLMN not allowed" }
  ratc    1  { 0 "re-attempt in S1 mode allowed", 1 "re-attempt in S1 mode not allowed" }
}

ie SmCause [24.008 10.5.6.6] = 8 {
  8   "Operator Determined Barring"
  24  "MBMS bearer capabilities insufficient for the service"
  25  "LLC or SNDCP failure"
  26  "Insufficient resources"
  27  "Missing or unknown APN"
  28  "Unknown PDP address or PDP type"
  29  "User authentication failed"
  30  "Activation rejected by GGSN, Serving GW or PDN GW"
  31  "Activation rejected, unspecified"
  32  "Service option not supported"
  33  "Requested service option not subscribed"
  34  "Service option temporarily out of order"
  35  "NSAPI already used"
  36  "Regular deactivation"
  37  "QoS not accepted"
  38  "Network failure"
  39  "Reactivation requested"
  40  "Feature not supported"
  41  "Semantic error in the TFT operation"
  42  "Syntactical error in the TFT operation"
  43  "Unknown PDP context"
  44  "Semantic errors in packet filter(s)"
  45  "Syntactical errors in packet filter(s)"
  46  "PDP context without TFT already activated"
  47  "Multicast group membership time-out"
  48  "Request rejected, BCM violation"
  50  "PDP type IPv4 only allowed"
  51  "PDP type IPv6 only allowed"
  52  "Single address bearers only allowed"
  56  "Collision with network initiated request"
  57  "PDP type IPv4v6 only allowed"
  58  "PDP type non IP only allowed"
  60  "Bearer handling not supported"
  65  "Maximum number of PDP contexts reached"
  66  "Requested APN not supported in current RAT and PLMN combination"
  81  "Invalid transaction identifier value"
  95  "Semantically incorrect message"
  96  "Invalid mandatory information"
  97  "Message type non-existent or not implemented"
  98  "Message type not compatible with the protocol state"
  99  "Information element non-existent or not implemented"
  100 "Conditional IE error"
  101 "Message not compatible with the protocol state"
  111 "Protocol error, unspecified"
  112 "APN restriction value incompatible with active PDP context"
  113 "Multiple accesses to a PDN connection not allowed"
  ul other as 111
  dl other as 34
}

ie SmCause2 [24.008 10.5.6.6A] = SmCause

ie LinkedTi [24.008 10.5.6.7] {
  ti_flag       TiFlag
  ti_value      3
  spare         4
  optional
  fixed ext 1 = 1
  ti_extension  7
}

ie LlcServiceAccessPointIdentifier [24.008 10.5.6.9] {
  spare           4
  llc_sapi_value  4  {
    0 "LLC SAPI not assigned"
    3 "SAPI 3", 5 "SAPI 5", 9 "SAPI 9", 11 "SAPI 11"
    other reserved
  }
}

ie TearDownIndicator [24.008 10.5.6.10] {
  spare     3
  tdi_flag  1  { 0 "tear down not requested", 1 "tear down requested" }
}

ie PacketFlowIdentifier [24.008 10.5.6.11] {
  spare                         1
  packet_flow_identifier_value  7  {
    0 "Best Effort", 1 "Signaling", 2 "SMS", 3 "TOM8"
    4..7 reserved
    8..127 "dynamically assigned"
  }
}

ie TemporaryMobileGroupIdentity [24.008 10.5.6.13] {
  mbms_service_id  24
  optional
  plmn             plmn
}

ie MbmsBearerCapabilities [24.008 10.5.6.14] {
  maximum_bit_rate_for_downlink           QosBitRate
  optional
  maximum_bit_rate_for_downlink_extended  QosBitRateExtended
  derived maximum_bit_rate_for_downlink_kbps "kbit/s" = maximum_bit_rate_for_downlink_extended or maximum_bit_rate_for_downlink
}

ie MbmsProtocolConfigurationOptions [24.008 10.5.6.15] {
  spare  8
}

ie EnhancedNetworkServiceAccessPointIdentifier [24.008 10.5.6.16] = 8 {
  128..254 "MBMS multicast mode"
  other reserved
}

ie RequestType [24.008 10.5.6.17] {
  spare               1
  request_type_value  3  {
    1 "initial request"
    2 "handover"
    3 "RLOS"
    4 "emergency"
    6 "handover of emergency bearer services"
    other reserved
  }
}

ie SmNotificationIndicator [24.008 10.5.6.18] = 8 {
  1 "SRVCC handover cancelled, IMS session re-establishment required"
  2..127 "Unused" reserved
  other reserved
}

ie ConnectivityType [24.008 10.5.6.19] = 4 {
  0 "PDN connection type not indicated"
  1 "LIPA PDN connection"
  other as 0
}

type WlanOffloadAcceptabilityValue = 1 { 0 "not acceptable", 1 "acceptable" }

ie WlanOffloadAcceptability [24.008 10.5.6.20] {
  spare                                2
  utran_offload_acceptability_value    WlanOffloadAcceptabilityValue
  e_utran_offload_acceptability_value  WlanOffloadAcceptabilityValue
}

# The NBIFOM parameter list of TS 24.161.
ie NbifomContainer [24.008 10.5.6.21] = octets size 1..255 defined in "TS 24.161"
