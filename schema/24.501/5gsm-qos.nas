# QoS in 5GS session management: flows, rules, packet filters and bit rates.

type FivegsBitRateUnit [24.501 9.11.4.14] = 8 unit "kbit/s" {
  0   "value is not used" as 1
  1   "1 Kbps"    = 1
  2   "4 Kbps"    = 4
  3   "16 Kbps"   = 16
  4   "64 Kbps"   = 64
  5   "256 Kbps"  = 256
  6   "1 Mbps"    = 1000
  7   "4 Mbps"    = 4000
  8   "16 Mbps"   = 16000
  9   "64 Mbps"   = 64000
  10  "256 Mbps"  = 256000
  11  "1 Gbps"    = 1000000
  12  "4 Gbps"    = 4000000
  13  "16 Gbps"   = 16000000
  14  "64 Gbps"   = 64000000
  15  "256 Gbps"  = 256000000
  16  "1 Tbps"    = 1000000000
  17  "4 Tbps"    = 4000000000
  18  "16 Tbps"   = 16000000000
  19  "64 Tbps"   = 64000000000
  20  "256 Tbps"  = 256000000000
  21  "1 Pbps"    = 1000000000000
  22  "4 Pbps"    = 4000000000000
  23  "16 Pbps"   = 16000000000000
  24  "64 Pbps"   = 64000000000000
  25  "256 Pbps"  = 256000000000000
  other as 25
}

ie MappedEpsBearerContexts [24.501 9.11.4.8] = list size 1..n of MappedEpsBearerContext

type MappedEpsBearerContext [24.501 9.11.4.8] {
  eps_bearer_identity  4
  spare                4
  length 16 {
    operation_code  2 {
      0 reserved
      1 "Create new EPS bearer"
      2 "Delete existing EPS bearer"
      3 "Modify existing EPS bearer"
    }
    spare           1
    e_bit           1 {
      0 "parameters list is not included, or extends the previous one"
      1 "parameters list is included, and replaces any previous one"
    }
    count n 4
    eps_parameters  list count n of MappedEpsParameter
  }
}

type MappedEpsParameter [24.501 9.11.4.8] {
  id 8
  choice id length 8 {
    0x01  mapped_eps_qos_parameters           EpsQualityOfService
    0x02  mapped_extended_eps_qos_parameters  ExtendedQualityOfService
    0x03  traffic_flow_template               TrafficFlowTemplate
    0x04  apn_ambr                            ApnAggregateMaximumBitRate
    0x05  extended_apn_ambr                   ExtendedApnAggregateMaximumBitRate
  }
}

ie QosFlowDescriptions [24.501 9.11.4.12] = list size 1..n of QosFlowDescription

type QosFlowDescription [24.501 9.11.4.12] {
  spare           2
  qfi             6 { ul 0 "no QoS flow identifier assigned", dl 0 reserved }
  operation_code  3 {
    1 "Create new QoS flow description"
    2 "Delete existing QoS flow description"
    3 "Modify existing QoS flow description"
    other reserved
  }
  spare           5
  spare           1
  e_bit           1 {
    0 "parameters list is not included, or extends the previous one"
    1 "parameters list is included, and replaces any previous one"
  }
  count n 6
  parameters      list count n of QosFlowParameter
}

type QosFlowParameter [24.501 9.11.4.12] {
  id 8
  choice id length 8 {
    0x01  fiveqi               Fiveqi
    0x02  gfbr_uplink          QosFlowBitRate
    0x03  gfbr_downlink        QosFlowBitRate
    0x04  mfbr_uplink          QosFlowBitRate
    0x05  mfbr_downlink        QosFlowBitRate
    0x06  averaging_window     QosFlowAveragingWindow
    0x07  eps_bearer_identity  QosFlowEpsBearerIdentity
  }
}

# Spare values are left legal: a UE must accept a 5QI that it does not understand.
type Fiveqi [24.501 9.11.4.12] = 8 { 0 reserved, 128..254 "Operator-specific 5QI", 255 reserved }

type QosFlowBitRate [24.501 9.11.4.12] {
  unit      FivegsBitRateUnit
  bit_rate  16
  derived bit_rate_kbps "kbit/s" = unit * bit_rate
}

type QosFlowAveragingWindow [24.501 9.11.4.12] = 16 unit "ms"

type QosFlowEpsBearerIdentity [24.501 9.11.4.12] {
  eps_bearer_identity  4
  spare                4
}

ie QosRules [24.501 9.11.4.13] = list size 1..n of QosRule

type QosRule [24.501 9.11.4.13] {
  qos_rule_identifier  8 { ul 0 "no QoS rule identifier assigned", dl 0 reserved }
  length 16 {
    rule_operation_code  3 {
      0 reserved
      1 "Create new QoS rule"
      2 "Delete existing QoS rule"
      3 "Modify existing QoS rule and add packet filters"
      4 "Modify existing QoS rule and replace all packet filters"
      5 "Modify existing QoS rule and delete packet filters"
      6 "Modify existing QoS rule without modifying packet filters"
      7 reserved
    }
    dqr                  1 { 0 "not the default QoS rule", 1 "the default QoS rule" }
    count n 4
    if rule_operation_code = 5 {
      packet_filter_identifiers  list count n of TftPacketFilterIdentifier
    } else {
      packet_filters             list count n of QosRulePacketFilter
    }
    optional
    qos_rule_precedence  8 { 80 reserved }
    optional
    spare                1
    segregation          1 { 0 "Segregation not requested", ul 1 "Segregation requested", dl 1 spare }
    qfi                  6 { ul 0 "no QoS flow identifier assigned", dl 0 reserved }
  }
}

type QosRulePacketFilter [24.501 9.11.4.13] {
  spare                     2
  packet_filter_direction   2 { 0 reserved, 1 "downlink only", 2 "uplink only", 3 "bidirectional" }
  packet_filter_identifier  4
  components                length 8 list size 1..n of QosRulePacketFilterComponent
}

# The components that a traffic flow template also has are coded alike, and use its types.
type QosRulePacketFilterComponent [24.501 9.11.4.13] {
  id 8 {
    0x01 "Match-all"
    0x10 "IPv4 remote address"
    0x11 "IPv4 local address"
    0x21 "IPv6 remote address/prefix length"
    0x23 "IPv6 local address/prefix length"
    0x30 "Protocol identifier/Next header"
    0x40 "Single local port"
    0x41 "Local port range"
    0x50 "Single remote port"
    0x51 "Remote port range"
    0x60 "Security parameter index"
    0x70 "Type of service/Traffic class"
    0x80 "Flow label"
    0x81 "Destination MAC address"
    0x82 "Source MAC address"
    0x83 "802.1Q C-TAG VID"
    0x84 "802.1Q S-TAG VID"
    0x85 "802.1Q C-TAG PCP/DEI"
    0x86 "802.1Q S-TAG PCP/DEI"
    0x87 "Ethertype"
    0x88 "Destination MAC address range"
    0x89 "Source MAC address range"
    0x8a "Extended 802.1Q C-TAG PCP/DEI"
    0x8b "Extended 802.1Q S-TAG PCP/DEI"
    0x91 "(S)RTP multiplexed media identification information"
    other reserved
  }
  choice id {
    0x01  match_all                          empty
    0x10  ipv4_remote_address                TftIpv4Address
    0x11  ipv4_local_address                 TftIpv4Address
    0x21  ipv6_remote_address_prefix_length  TftIpv6Prefix
    0x23  ipv6_local_address_prefix_length   TftIpv6Prefix
    0x30  protocol_identifier_next_header    8
    0x40  single_local_port                  16
    0x41  local_port_range                   TftPortRange
    0x50  single_remote_port                 16
    0x51  remote_port_range                  TftPortRange
    0x60  security_parameter_index           32
    0x70  type_of_service_traffic_class      TftTrafficClass
    0x80  flow_label                         TftFlowLabel
    0x81  destination_mac_address            mac_address
    0x82  source_mac_address                 mac_address
    0x83  c_tag_vid                          TftVid
    0x84  s_tag_vid                          TftVid
    0x85  c_tag_pcp_dei                      TftPcpDei
    0x86  s_tag_pcp_dei                      TftPcpDei
    0x87  ethertype                          16
    0x88  destination_mac_address_range      QosRuleMacAddressRange
    0x89  source_mac_address_range           QosRuleMacAddressRange
    0x8a  extended_c_tag_pcp_dei             QosRuleExtendedPcpDei
    0x8b  extended_s_tag_pcp_dei             QosRuleExtendedPcpDei
    0x91  rtp_multiplexed_media_identification_information  QosRuleRtpMedia
  }
}

type QosRuleMacAddressRange {
  low_limit   mac_address
  high_limit  mac_address
}

type QosRuleExtendedPcpDei [24.501 9.11.4.13] {
  spare  2
  flags Inclusion pcp_indicator dei_indicator
  pcp    3
  dei    1
}

type QosRuleRtpMedia [24.501 9.11.4.13] {
  count n 8
  entries  list count n of length 8 QosRuleRtpMediaEntry
}

type QosRuleRtpMediaEntry [24.501 9.11.4.13] {
  spare 3
  flags Inclusion rptpi rshempi mitpi ptpi ssrcpi
  if ssrcpi = 1 { ssrc 32 }
  if ptpi = 1 {
    payload_type 8 { 128..255 reserved }
  }
  if mitpi = 1 { mid_identification_tag length 8 utf8 }
  # The figure gives this field no width. An RTP header extension id is at most one octet.
  if rshempi = 1 { rtp_sdes_header_extension_id_for_mid 8 }
  if rptpi = 1 { rtcp_packet_type 8 }
}

ie SessionAmbr [24.501 9.11.4.14] {
  unit_for_session_ambr_for_downlink  FivegsBitRateUnit
  session_ambr_for_downlink           16
  unit_for_session_ambr_for_uplink    FivegsBitRateUnit
  session_ambr_for_uplink             16
  derived session_ambr_for_downlink_kbps "kbit/s" = unit_for_session_ambr_for_downlink * session_ambr_for_downlink
  derived session_ambr_for_uplink_kbps   "kbit/s" = unit_for_session_ambr_for_uplink * session_ambr_for_uplink
}
