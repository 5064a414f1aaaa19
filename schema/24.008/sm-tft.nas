# TS 24.008 10.5.6.12: the traffic flow template, which TS 24.301 also uses as its traffic flow
# aggregate description.

ie TrafficFlowTemplate [24.008 10.5.6.12] {
  tft_operation_code  3  {
    0 "Ignore this IE"
    1 "Create new TFT"
    2 "Delete existing TFT"
    3 "Add packet filters to existing TFT"
    4 "Replace packet filters in existing TFT"
    5 "Delete packet filters from existing TFT"
    6 "No TFT operation"
    7 reserved
  }
  e_bit               1  { 0 "parameters list is not included", 1 "parameters list is included" }
  count n 4
  # Operations 0, 2 and 6 must have an empty list; one that is not is still read.
  if tft_operation_code = 5 {
    packet_filter_identifiers  list count n of TftPacketFilterIdentifier
  } else {
    packet_filters             list count n of TftPacketFilter
  }
  if e_bit = 1 {
    parameters                 list size 1..n of TftParameter
  }
}

type TftPacketFilterIdentifier [24.008 10.5.6.12] {
  spare                     4
  packet_filter_identifier  4
}

type TftPacketFilter [24.008 10.5.6.12] {
  spare                                2
  packet_filter_direction              2  {
    0 "pre Rel-7 TFT filter", 1 "downlink only", 2 "uplink only", 3 "bidirectional"
  }
  packet_filter_identifier             4
  packet_filter_evaluation_precedence  8
  components                           length 8 list size 1..n of TftPacketFilterComponent
}

type TftPacketFilterComponent [24.008 10.5.6.12] {
  id 8 {
    0x10 "IPv4 remote address"
    0x11 "IPv4 local address"
    0x20 "IPv6 remote address"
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
    other reserved
  }
  choice id {
    0x10  ipv4_remote_address                TftIpv4Address
    0x11  ipv4_local_address                 TftIpv4Address
    0x20  ipv6_remote_address                TftIpv6Address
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
  }
}

type TftIpv4Address {
  ipv4_address       ipv4
  ipv4_address_mask  ipv4
}

type TftIpv6Address {
  ipv6_address       ipv6
  ipv6_address_mask  ipv6
}

type TftIpv6Prefix {
  ipv6_address   ipv6
  prefix_length  8
}

type TftPortRange {
  low_limit   16
  high_limit  16
}

type TftTrafficClass {
  type_of_service_traffic_class  8
  mask                           8
}

type TftFlowLabel {
  spare       4
  flow_label  20
}

type TftVid {
  spare  4
  vid    12
}

type TftPcpDei {
  spare  4
  pcp    3
  dei    1
}

type TftParameter [24.008 10.5.6.12] {
  id 8 { 1 "Authorization Token", 2 "Flow Identifier", 3 "Packet Filter Identifier" }
  choice id length 8 {
    1  authorization_token        octets defined in "TS 29.207"
    2  flow_identifier            TftFlowIdentifier
    3  packet_filter_identifiers  list size 1..n of TftPacketFilterIdentifier
  }
}

type TftFlowIdentifier {
  media_component_number  16
  ip_flow_number          16
}
