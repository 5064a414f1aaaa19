# UE route selection policy. Components coded as in a packet filter use its types.

type Ursp [24.526 5.2] = list size 1..n of length 16 UrspRule

type UrspRule [24.526 5.2] {
  precedence_value             8
  traffic_descriptor           length 16 list size 1..n of UrspTrafficDescriptorComponent
  route_selection_descriptors  length 16 list size 1..n of length 16 UrspRouteSelectionDescriptor
  optional
  spare                        7
  ureri                        1 { 0 "URSP rule enforcement report not required", 1 "URSP rule enforcement report required" }
}

type UrspTrafficDescriptorComponent [24.526 5.2] {
  id 8
  choice id {
    0x01  match_all                          empty
    0x08  os_id_os_app_id                    UrspOsIdOsAppId
    0x10  ipv4_remote_address                TftIpv4Address
    0x21  ipv6_remote_address_prefix_length  TftIpv6Prefix
    0x30  protocol_identifier_next_header    8
    0x50  single_remote_port                 16
    0x51  remote_port_range                  TftPortRange
    0x52  ip_3_tuple                         UrspIp3Tuple
    0x60  security_parameter_index           32
    0x70  type_of_service_traffic_class      TftTrafficClass
    0x80  flow_label                         TftFlowLabel
    0x81  destination_mac_address            mac_address
    0x83  c_tag_vid                          TftVid
    0x84  s_tag_vid                          TftVid
    0x85  c_tag_pcp_dei                      TftPcpDei
    0x86  s_tag_pcp_dei                      TftPcpDei
    0x87  ethertype                          16
    0x88  dnn                                length 8 apn
    0x90  connection_capabilities            length 8 list size 1..n of UrspConnectionCapability
    0x91  destination_fqdn                   length 8 apn
    0x92  regular_expression                 length 8 utf8
    0xa0  os_app_id                          length 8 octets
    0xa1  destination_mac_address_range      QosRuleMacAddressRange
    0xa2  pin_id                             length 8 octets
    0xa3  connectivity_group_id              length 8 octets
  }
}

type UrspOsIdOsAppId [24.526 5.2] {
  os_id      octets 16 defined in "RFC 4122"
  os_app_id  length 8 octets
}

type UrspIp3Tuple [24.526 5.2] {
  spare                                      3
  remote_port_range_present                  1
  single_remote_port_present                 1
  protocol_identifier_next_header_present    1
  ipv6_remote_address_prefix_length_present  1
  ipv4_remote_address_present                1
  if ipv4_remote_address_present = 1 { ipv4_remote_address TftIpv4Address }
  if ipv6_remote_address_prefix_length_present = 1 { ipv6_remote_address_prefix_length TftIpv6Prefix }
  if protocol_identifier_next_header_present = 1 { protocol_identifier_next_header 8 }
  if single_remote_port_present = 1 { single_remote_port 16 }
  if remote_port_range_present = 1 { remote_port_range TftPortRange }
}

type UrspConnectionCapability [24.526 5.2] = 8 {
  0x01        "IMS"
  0x02        "MMS"
  0x04        "SUPL"
  0x08        "Internet"
  0x10        "LCS user plane positioning"
  0x20..0xa0  "Operator specific connection capability"
  0xa1        "IoT delay-tolerant"
  0xa2        "IoT non-delay-tolerant"
  0xa3        "Downlink streaming"
  0xa4        "Uplink streaming"
  0xa5        "Vehicular communications"
  0xa6        "Real time interactive"
  0xa7        "Unified communications"
  0xa8        "Background"
  0xa9        "Mission critical communications"
  0xaa        "Time critical communications"
  0xab        "Low latency loss tolerant communications in un-acknowledged mode"
}

type UrspRouteSelectionDescriptor [24.526 5.2] {
  precedence_value  8
  components        length 16 list size 1..n of UrspRouteSelectionDescriptorComponent
}

type UrspRouteSelectionDescriptorComponent [24.526 5.2] {
  id 8
  choice id {
    0x01  ssc_mode                                      UrspSscMode
    0x02  s_nssai                                       length 8 SNssai
    0x04  dnn                                           length 8 apn
    0x08  pdu_session_type                              UrspPduSessionType
    0x10  preferred_access_type                         UrspPreferredAccessType
    0x11  multi_access_preference                       empty
    0x20  non_seamless_non_3gpp_offload_indication      empty
    0x40  location_criteria                             length 8 list size 1..n of UrspLocationArea
    0x80  time_window                                   UrspTimeWindow
    0x81  fiveg_prose_layer_3_relay_offload_indication  empty
    0x82  pdu_session_pair_id                           PduSessionPairId
    0x83  rsn                                           Rsn
    0x84  fiveg_prose_multi_path_preference             empty
  }
}

type UrspSscMode [24.526 5.2] {
  spare           5
  ssc_mode_value  SscModeValue
}

type UrspPduSessionType [24.526 5.2] {
  spare                   5
  pdu_session_type_value  PduSessionTypeValue
}

type UrspPreferredAccessType [24.526 5.2] {
  spare        6
  access_type  2 { 1 "3GPP access", 2 "Non-3GPP access", other reserved }
}

# The format is that of an NTP timestamp, but the seconds count from 1970.
type UrspTimeWindow [24.526 5.2] {
  start_time           32 unit "s"
  start_time_fraction  32
  stop_time            32 unit "s"
  stop_time_fraction   32
}

type UrspLocationArea [24.526 5.2] {
  type_of_location_area  8 {
    1 "E-UTRA cell identities list", 2 "NR cell identities list", 3 "Global RAN node identities list", 4 "TAI list"
  }
  switch type_of_location_area {
    1 {
      count n 8
      e_utra_cell_ids  list count n of UrspEUtraCellId
    }
    2 {
      count n 8
      nr_cell_ids      list count n of UrspNrCellId
    }
    3 {
      count n 8
      global_gnb_ids   list count n of UrspGlobalGnbId
    }
    4 { tai_list length 8 FivegsTrackingAreaIdentityList }
    other { raw }
  }
}

type UrspEUtraCellId [24.526 5.2] {
  plmn            plmn
  e_utra_cell_id  28
  spare           4
}

type UrspNrCellId [24.526 5.2] {
  plmn        plmn
  nr_cell_id  36
  spare       4
}

type UrspGlobalGnbId [24.526 5.2] {
  plmn    plmn
  gnb_id  32
}
