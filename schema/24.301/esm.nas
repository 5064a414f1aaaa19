# TS 24.301 9.9.4: the ESM IEs, apart from those for quality of service.

# Value 46 was allocated once and is now unused, so it falls under "other".
ie EsmCause [24.301 9.9.4.4] = 8 {
  8   "Operator Determined Barring"
  26  "Insufficient resources"
  27  "Missing or unknown APN"
  28  "Unknown PDN type"
  29  "User authentication or authorization failed"
  30  "Request rejected by Serving GW or PDN GW"
  31  "Request rejected, unspecified"
  32  "Service option not supported"
  33  "Requested service option not subscribed"
  34  "Service option temporarily out of order"
  35  "PTI already in use"
  36  "Regular deactivation"
  37  "EPS QoS not accepted"
  38  "Network failure"
  39  "Reactivation requested"
  41  "Semantic error in the TFT operation"
  42  "Syntactical error in the TFT operation"
  43  "Invalid EPS bearer identity"
  44  "Semantic errors in packet filter(s)"
  45  "Syntactical errors in packet filter(s)"
  47  "PTI mismatch"
  49  "Last PDN disconnection not allowed"
  50  "PDN type IPv4 only allowed"
  51  "PDN type IPv6 only allowed"
  52  "Single address bearers only allowed"
  53  "ESM information not received"
  54  "PDN connection does not exist"
  55  "Multiple PDN connections for a given APN not allowed"
  56  "Collision with network initiated request"
  57  "PDN type IPv4v6 only allowed"
  58  "PDN type non IP only allowed"
  59  "Unsupported QCI value"
  60  "Bearer handling not supported"
  61  "PDN type Ethernet only allowed"
  65  "Maximum number of EPS bearers reached"
  66  "Requested APN not supported in current RAT and PLMN combination"
  81  "Invalid PTI value"
  95  "Semantically incorrect message"
  96  "Invalid mandatory information"
  97  "Message type non-existent or not implemented"
  98  "Message type not compatible with the protocol state"
  99  "Information element non-existent or not implemented"
  100 "Conditional IE error"
  101 "Message not compatible with the protocol state"
  111 "Protocol error, unspecified"
  112 "APN restriction value incompatible with active EPS bearer context"
  113 "Multiple accesses to a PDN connection not allowed"
  ul other as 111
  dl other as 34
}

ie EsmInformationTransferFlag [24.301 9.9.4.5] {
  spare  3
  eit    1  {
    0 "security protected ESM information transfer not required"
    1 "security protected ESM information transfer required"
  }
}

ie LinkedEpsBearerIdentity [24.301 9.9.4.6] = 4 { 0 reserved }

ie EpsNotificationIndicator [24.301 9.9.4.7A] = 8 {
  1 "SRVCC handover cancelled, IMS session re-establishment required"
  2..127 "Unused" reserved
  other reserved
}

ie PdnAddress [24.301 9.9.4.9] {
  spare           5
  pdn_type_value  3  { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", 5 "non IP", 6 "Ethernet", other reserved }
  switch pdn_type_value {
    1 { ipv4_address ipv4 }
    2 { ipv6_interface_identifier octets 8 }
    3 {
      ipv6_interface_identifier  octets 8
      ipv4_address               ipv4
    }
    5, 6 { spare 32 }
    other { raw }
  }
}

ie PdnType [24.301 9.9.4.10] {
  spare           1
  pdn_type_value  3  { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", 4 as 2, 5 "non IP", 6 "Ethernet", other reserved }
}

ie EpsReAttemptIndicator [24.301 9.9.4.13A] {
  spare   6
  eplmnc  1  {
    0 "re-attempt allowed in an equivalent PLMN"
    1 "re-attempt not allowed in an equivalent PLMN"
  }
  ratc    1  {
    0 "re-attempt allowed in A/Gb, Iu or N1 mode"
    1 "re-attempt not allowed in A/Gb, Iu or N1 mode"
  }
}

ie RemoteUeContextList [24.301 9.9.4.20] {
  count n             8
  remote_ue_contexts  list count n of length 8 EpsRemoteUeContext
}

type EpsRemoteUeContext [24.301 9.9.4.20] {
  count n          8
  user_identities  list count n of length 8 EpsRemoteUeUserIdentity
  spare            3
  upri4            Inclusion
  tpri4i           Inclusion
  address_type     3  { 0 "No IP Info", 1 "IPv4", 2 "IPv6", other reserved }
  switch address_type {
    1 {
      ipv4_address  ipv4
      port_number   16
      if upri4 = 1 { udp_port_range PortRange }
      if tpri4i = 1 { tcp_port_range PortRange }
    }
    2 { ipv6_prefix octets 8 }
    3..7 { raw }
  }
}

type EpsRemoteUeTypeOfIdentity = 3 {
  1 "Encrypted IMSI", 2 "IMSI", 3 "MSISDN", 4 "IMEI", 5 "IMEISV", other reserved
}

type EpsRemoteUeUserIdentity [24.301 9.9.4.20] {
  peek type_of_identity EpsRemoteUeTypeOfIdentity at 5
  switch type_of_identity {
    1 {
      spare                4
      odd_even_indication  1
      skip                 3
      encrypted_imsi       octets 16
    }
    2 { imsi identity_digits }
    3 { msisdn identity_digits }
    4 { imei identity_digits }
    5 { imeisv identity_digits }
    other {
      identity_digit_1     4
      odd_even_indication  1
      skip                 3
      raw
    }
  }
}

ie PkmfAddress [24.301 9.9.4.21] {
  spare         5
  address_type  3  { 1 "IPv4", 2 "IPv6", other reserved }
  switch address_type {
    1 { ipv4_address ipv4 }
    2 { ipv6_address ipv6 }
    other { raw }
  }
}

ie HeaderCompressionConfiguration [24.301 9.9.4.22] {
  flags Support spare p0x0104 p0x0103 p0x0102 p0x0006 p0x0004 p0x0003 p0x0002
  max_cid  16  { 0 reserved, 16384..65535 reserved }
  optional
  additional_header_compression_context_setup_parameters_type  8  {
    0 "0x0000 (No Compression)"
    1 "0x0002 (UDP/IP)"
    2 "0x0003 (ESP/IP)"
    3 "0x0004 (IP)"
    4 "0x0006 (TCP/IP)"
    5 "0x0102 (UDP/IP)"
    6 "0x0103 (ESP/IP)"
    7 "0x0104 (IP)"
    8 "Other"
    9..255 "Spare"
  }
  optional
  # Profile-specific information of RFC 5795.
  additional_header_compression_context_setup_parameters_container  octets size 0..251 defined in "RFC 5795"
}

ie ControlPlaneOnlyIndication [24.301 9.9.4.23] {
  spare  3
  cpoi   1  { 0 reserved, 1 "PDN connection for control plane CIoT EPS optimization only" }
}

ie UserDataContainer [24.301 9.9.4.24] = octets

type DownlinkDataExpected = 2 {
  0 "No information available"
  1 "No further uplink or downlink data transmission expected"
  2 "Only a single downlink data transmission expected"
  3 reserved
}

ie ReleaseAssistanceIndication [24.301 9.9.4.25] {
  spare                   2
  downlink_data_expected  DownlinkDataExpected
}

type EpsHeaderCompressionUse = 1 { 0 "configuration is used", 1 "configuration is not used" }

ie HeaderCompressionConfigurationStatus [24.301 9.9.4.27] {
  flags EpsHeaderCompressionUse ebi_7  ebi_6  ebi_5  ebi_4  ebi_3  ebi_2  ebi_1 spare
  flags EpsHeaderCompressionUse ebi_15 ebi_14 ebi_13 ebi_12 ebi_11 ebi_10 ebi_9 ebi_8
}

ie ServingPlmnRateControl [24.301 9.9.4.28] = 16 unit "messages per 6 minutes" {
  0..9 reserved
  10..65534 = 10 step 1
  0xffff "not restricted"
}
