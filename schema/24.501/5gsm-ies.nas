# The 5GSM IEs of the session itself. QoS, MBS, edge computing and relaying have their own files.

ie FivegsmCapability [24.501 9.11.4.1] {
  tpmic     Support
  atsss_st  4 {
    0 "ATSSS not supported"
    1 "ATSSS-LL with any steering mode"
    2 "MPTCP with any steering mode and ATSSS-LL with only active-standby"
    3 "MPTCP and ATSSS-LL with any steering mode"
    other reserved
  }
  flags Support ept_s1 mh6_pdu rqos
  optional
  flags Support mpquic_ip mpquic_udp mptcp
  atsss_ll  2 { 0 "not supported", 1 "only active-standby steering mode", 2 "any steering mode", 3 reserved }
  flags Support rtpmmii sdnaepc apmqf
  optional
  spare 6
  flags Support e8pcpdei mpquic_e
  optional
  spare_octets  SpareOctets
}

ie FivegsmCause [24.501 9.11.4.2] = 8 {
  8    "Operator determined barring"
  26   "Insufficient resources"
  27   "Missing or unknown DNN"
  28   "Unknown PDU session type"
  29   "User authentication or authorization failed"
  31   "Request rejected, unspecified"
  32   "Service option not supported"
  33   "Requested service option not subscribed"
  35   "PTI already in use"
  36   "Regular deactivation"
  37   "5GS QoS not accepted"
  38   "Network failure"
  39   "Reactivation requested"
  41   "Semantic error in the TFT operation"
  42   "Syntactical error in the TFT operation"
  43   "Invalid PDU session identity"
  44   "Semantic errors in packet filter(s)"
  45   "Syntactical error in packet filter(s)"
  46   "Out of LADN service area"
  47   "PTI mismatch"
  50   "PDU session type IPv4 only allowed"
  51   "PDU session type IPv6 only allowed"
  54   "PDU session does not exist"
  57   "PDU session type IPv4v6 only allowed"
  58   "PDU session type Unstructured only allowed"
  59   "Unsupported 5QI value"
  61   "PDU session type Ethernet only allowed"
  67   "Insufficient resources for specific slice and DNN"
  68   "Not supported SSC mode"
  69   "Insufficient resources for specific slice"
  70   "Missing or unknown DNN in a slice"
  81   "Invalid PTI value"
  82   "Maximum data rate per UE for user-plane integrity protection is too low"
  83   "Semantic error in the QoS operation"
  84   "Syntactical error in the QoS operation"
  85   "Invalid mapped EPS bearer identity"
  86   "UAS services not allowed"
  87   "QoS differentiation for non-3GPP device identifier(s) not available"
  95   "Semantically incorrect message"
  96   "Invalid mandatory information"
  97   "Message type non-existent or not implemented"
  98   "Message type not compatible with the protocol state"
  99   "Information element non-existent or not implemented"
  100  "Conditional IE error"
  101  "Message not compatible with the protocol state"
  111  "Protocol error, unspecified"
  ul other as 111
  dl other as 31
}

ie AlwaysOnPduSessionIndication [24.501 9.11.4.3] {
  spare  3
  apsi   1 { 0 "Always-on PDU session not allowed", 1 "Always-on PDU session required" }
}

ie AlwaysOnPduSessionRequested [24.501 9.11.4.4] {
  spare  3
  apsr   1 { 0 "Always-on PDU session not requested", 1 "Always-on PDU session requested" }
}

type SscModeAllowed = 1 { 0 "not allowed", 1 "allowed" }

ie AllowedSscMode [24.501 9.11.4.5] {
  spare 1
  flags SscModeAllowed ssc3 ssc2 ssc1
}

type IntegrityProtectionDataRate [24.501 9.11.4.7] = 8 unit "kbit/s" {
  0    "64 kbps" = 64
  1    "NULL"
  255  "Full data rate"
  other as 0
}

ie IntegrityProtectionMaximumDataRate [24.501 9.11.4.7] {
  maximum_data_rate_for_uplink    IntegrityProtectionDataRate
  maximum_data_rate_for_downlink  IntegrityProtectionDataRate
  derived maximum_data_rate_for_uplink_kbps   "kbit/s" = maximum_data_rate_for_uplink
  derived maximum_data_rate_for_downlink_kbps "kbit/s" = maximum_data_rate_for_downlink
}

ie MaximumNumberOfSupportedPacketFilters [24.501 9.11.4.9] {
  maximum_number_of_supported_packet_filters  11 { 0..16 reserved, 1025..2047 reserved }
  spare                                       5
}

ie PduAddress [24.501 9.11.4.10] {
  spare                   4
  si6lla                  1 { 0 "absent", dl 1 "present", ul 1 reserved }
  pdu_session_type_value  3 { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", other reserved }
  switch pdu_session_type_value {
    1 { ipv4_address ipv4 }
    2 { ipv6_interface_identifier octets 8 }
    3 {
      ipv6_interface_identifier  octets 8
      ipv4_address               ipv4
    }
    other { raw }
  }
  if si6lla = 1 and pdu_session_type_value = 1..3 { smf_ipv6_link_local_address ipv6 }
}

type PduSessionTypeValue [24.501 9.11.4.11] = 3 {
  1 "IPv4", 2 "IPv6", 3 "IPv4v6", 4 "Unstructured", 5 "Ethernet"
  7 reserved
  other as 3
}

ie PduSessionType [24.501 9.11.4.11] {
  spare                   1
  pdu_session_type_value  PduSessionTypeValue
}

ie SmPduDnRequestContainer [24.501 9.11.4.15] = utf8 size 1..253

type SscModeValue [24.501 9.11.4.16] = 3 {
  1 "SSC mode 1", 2 "SSC mode 2", 3 "SSC mode 3"
  4 as 1, 5 as 2, 6 as 3
  other reserved
}

ie SscMode [24.501 9.11.4.16] {
  spare           1
  ssc_mode_value  SscModeValue
}

ie FivegsReAttemptIndicator [24.501 9.11.4.17] {
  spare   6
  eplmnc  1 {
    0 "re-attempt allowed in an equivalent PLMN or SNPN"
    1 "re-attempt not allowed in an equivalent PLMN or SNPN"
  }
  ratc    1 { 0 "re-attempt allowed in S1 mode", 1 "re-attempt not allowed in S1 mode" }
}

ie FivegsmNetworkFeatureSupport [24.501 9.11.4.18] {
  spare 6
  flags Support naps ept_s1
  optional
  spare_octets  SpareOctets
}

ie FivegsmCongestionReAttemptIndicator [24.501 9.11.4.21] {
  spare  6
  catbo  1 { 0 "back-off timer applies in both access types", 1 "back-off timer applies in the current access type" }
  abo    1 {
    0 "back-off timer applies in the registered PLMN or SNPN"
    1 "back-off timer applies in all PLMNs or all equivalent SNPNs"
  }
}

ie AtsssContainer [24.501 9.11.4.22] = octets defined in "TS 24.193"

ie FivegsControlPlaneOnlyIndication [24.501 9.11.4.23] {
  spare  3
  cpoi   1 { 0 reserved, 1 "control plane CIoT 5GS optimization only" }
}

ie IpHeaderCompressionConfiguration [24.501 9.11.4.24] {
  spare    1
  flags Support p0x0104 p0x0103 p0x0102 p0x0006 p0x0004 p0x0003 p0x0002
  max_cid  16 { 0 reserved, 16384..65535 reserved }
  optional
  additional_header_compression_context_setup_parameters_type  8 {
    0 "0x0000 (No Compression)"
    1 "0x0002 (UDP/IP)"
    2 "0x0003 (ESP/IP)"
    3 "0x0004 (IP)"
    4 "0x0006 (TCP/IP)"
    5 "0x0102 (UDP/IP)"
    6 "0x0103 (ESP/IP)"
    7 "0x0104 (IP)"
    8 "Other"
  }
  optional
  additional_header_compression_context_setup_parameters_container  octets size 1..251 defined in "RFC 5795"
}

ie DsTtEthernetPortMacAddress [24.501 9.11.4.25] = mac_address

# The correctionField of IEEE 1588.
ie UeDsTtResidenceTime [24.501 9.11.4.26] = octets 8 defined in "IEEE 1588"

# A port management service message of TS 24.539.
ie PortManagementInformationContainer [24.501 9.11.4.27] = octets size 1..n defined in "TS 24.539"

ie EthernetHeaderCompressionConfiguration [24.501 9.11.4.28] {
  spare       6
  cid_length  2 { 0 "Ethernet header compression not used", 1 "7 bits", 2 "15 bits", other as 1 }
}

ie PduSessionPairId [24.501 9.11.4.32] = 8 { 7..255 reserved }

ie Rsn [24.501 9.11.4.33] = 8 { 0 "v1", 1 "v2", other reserved }

ie UrspRuleEnforcementReports [24.501 9.11.4.38] = list size 1..n of UrspRuleEnforcementReport

type UrspRuleEnforcementReport [24.501 9.11.4.38] {
  count n 8
  connection_capabilities  list size 1..n count n of UrspConnectionCapability
}

ie ProtocolDescription [24.501 9.11.4.39] = list size 1..n of length 16 ProtocolDescriptionEntry

# An entry that ends after the identifier deletes the description of that QoS rule.
type ProtocolDescriptionEntry [24.501 9.11.4.39] {
  qos_rule_identifier  8
  optional
  spare                2
  flags Inclusion pilpi heipi
  transport_protocol   4 { 1 "RTP", 2 "SRTP" }
  if heipi = 1 {
    rtp_header_extension_type  8 { 1 "RTP Header Extension for PDU Set Marking" }
    rtp_header_extension_id    8
  }
  if pilpi = 1 { rtp_payload_information_list length 16 list size 1..n of RtpPayloadInformation }
}

type RtpPayloadInformation [24.501 9.11.4.39] {
  rtp_payload_format  8 { 1 "H.264/AVC", 2 "H.265/HEVC" }
  count n 8
  rtp_payload_types   list count n of 8
}

# A list of QoS rule identifiers.
ie EcnMarkingForL4sIndication [24.501 9.11.4.40] = list of 8
