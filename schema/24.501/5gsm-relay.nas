# What lies behind the UE: ProSe remote UEs, and non-3GPP networks and devices.

ie FivegsRemoteUeContextList [24.501 9.11.4.29] {
  count n 8
  remote_ue_contexts  list size 1..n count n of length 8 FivegsRemoteUeContext
}

type FivegsRemoteUeContext [24.501 9.11.4.29] {
  spare                4
  remote_ue_id_format  1 { 0 "Network access identifier (NAI)", 1 "64-bit string" }
  remote_ue_id_type    3 { 1 "UP-PRUK ID", 2 "CP-PRUK ID", 3 "IMEI", 4 "IMEISV", other reserved }
  length 8 {
    if remote_ue_id_type = 1, 2 and remote_ue_id_format = 0 {
      nai              utf8
    } else if remote_ue_id_type = 1, 2 {
      pruk_id          octets 8
    } else if remote_ue_id_type = 3, 4 {
      mobile_identity  FivegsMobileIdentity
    } else {
      raw
    }
  }
  optional
  spare                       3
  flags Inclusion upri4i tpri4i
  protocol_used_by_remote_ue  3 { 0 "No IP info", 1 "IPv4", 2 "IPv6", 4 "Unstructured", 5 "Ethernet", other reserved }
  if protocol_used_by_remote_ue = 1 {
    ipv4_address ipv4
    if upri4i = 1 { udp_port_range PortRange }
    if tpri4i = 1 { tcp_port_range PortRange }
  } else if protocol_used_by_remote_ue = 2 {
    ipv6_prefix octets 8
  } else if protocol_used_by_remote_ue = 5 {
    mac_address mac_address
  }
  if remote_ue_id_type = 1, 2 and remote_ue_id_format = 1 { hplmn_id plmn }
}

ie N3qai [24.501 9.11.4.36] = list size 1..n of N3qaiEntry

type N3qaiEntry [24.501 9.11.4.36] {
  count number_of_qfis 8
  qfis        list count number_of_qfis of ListedQfi
  count number_of_parameters 8
  parameters  list count number_of_parameters of N3qaiParameter
}

type ListedQfi [24.501 9.11.4.36] = 8 { 0 reserved, 64..255 reserved }

# TS 24.502 defines the contents of 07H to 0DH. The periodicity, in microseconds, has no stated width.
type N3qaiParameter [24.501 9.11.4.36] {
  id 8
  choice id length 8 {
    0x01  fiveqi                             Fiveqi
    0x02  gfbr_uplink                        QosFlowBitRate
    0x03  gfbr_downlink                      QosFlowBitRate
    0x04  mfbr_uplink                        QosFlowBitRate
    0x05  mfbr_downlink                      QosFlowBitRate
    0x06  averaging_window                   QosFlowAveragingWindow
    0x07  resource_type                      octets defined in "TS 24.502"
    0x08  priority_level                     octets defined in "TS 24.502"
    0x09  packet_delay_budget                octets defined in "TS 24.502"
    0x0a  packet_error_rate                  octets defined in "TS 24.502"
    0x0b  maximum_data_burst_volume          octets defined in "TS 24.502"
    0x0c  maximum_packet_loss_rate_downlink  octets defined in "TS 24.502"
    0x0d  maximum_packet_loss_rate_uplink    octets defined in "TS 24.502"
    0x0e  arp                                N3qaiArp
    0x0f  periodicity                        octets
  }
}

type N3qaiArp [24.501 9.11.4.36] = 8 { 0 reserved, 16..255 reserved }

ie Non3gppDelayBudget [24.501 9.11.4.37] = list size 1..n of Non3gppDelayBudgetEntry

type Non3gppDelayBudgetEntry [24.501 9.11.4.37] {
  delay_budget_value  16 unit "us" { 0..65535 = 0 step 500 }
  spare               6
  flags Inclusion qfipi pfpi
  if qfipi = 1 {
    count n 8
    qfis  list count n of ListedQfi
  }
  # This list has neither a count nor a length, so it can only run to the end of the IE.
  if pfpi = 1 { packet_filters list size 1..n of QosRulePacketFilter }
  derived delay_budget_us "us" = delay_budget_value
}

ie Non3gppDeviceInformation [24.501 9.11.4.41] {
  spare                   5
  pdu_session_type_value  3 { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", 5 "Ethernet", other reserved }
  devices                 list size 1..n of length 8 Non3gppDevice(pdu_session_type_value)
}

# A device with no connection information has its QoS differentiation suspended.
type Non3gppDevice(session_type) [24.501 9.11.4.41] {
  spare                       1
  non_3gpp_device_identifier  length 7 octets
  optional
  switch session_type {
    1 { ipv4_connection      Non3gppDeviceIpv4Connection }
    2 { ipv6_connection      Non3gppDeviceIpv6Connection }
    3 { ipv4v6_connection    Non3gppDeviceIpv4v6Connection }
    5 { ethernet_connection  Non3gppDeviceEthernetConnection }
    other { raw }
  }
}

type Non3gppDeviceIpv4Connection [24.501 9.11.4.41] {
  spare 6
  flags Inclusion i4prpi i4api
  if i4api = 1 { ipv4_address ipv4 }
  if i4prpi = 1 {
    count n 8
    ipv4_port_ranges  list count n of PortRange
  }
}

type Non3gppDeviceIpv6Connection [24.501 9.11.4.41] {
  spare         6
  i6prpi        Inclusion
  i6ati         1 { 0 "IPv6 address included", 1 "IPv6 prefix included" }
  ipv6_address  ipv6
  if i6ati = 1 { prefix_length 8 }
  if i6prpi = 1 {
    count n 8
    ipv6_port_ranges  list count n of PortRange
  }
}

type Non3gppDeviceIpv4v6Connection [24.501 9.11.4.41] {
  spare   2
  i6prpi  Inclusion
  i6appi  2 { 0 "No IPv6 address or prefix included", 1 "IPv6 address included", 2 "IPv6 prefix included", 3 reserved }
  i4prpi  Inclusion
  i4api   2 { 0 "No IPv4 address applicable", 1 "IPv4 address included", 2 "PDU session IPv4 address applies", 3 reserved }
  if i4api = 1 { ipv4_address ipv4 }
  if i4prpi = 1 {
    count number_of_ipv4_ranges 8
    ipv4_port_ranges  list count number_of_ipv4_ranges of PortRange
  }
  if i6appi = 1, 2 { ipv6_address ipv6 }
  if i6appi = 2 { prefix_length 8 }
  if i6prpi = 1 {
    count number_of_ipv6_ranges 8
    ipv6_port_ranges  list count number_of_ipv6_ranges of PortRange
  }
}

type Non3gppDeviceEthernetConnection [24.501 9.11.4.41] {
  spare        7
  vtpi         Inclusion
  mac_address  mac_address
  if vtpi = 1 { vlan_tag_id 16 }
}
