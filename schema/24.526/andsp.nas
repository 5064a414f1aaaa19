# Access network discovery and selection policy: WLAN selection and N3AN node configuration.

type Andsp [24.526 5.3.1] = list size 1..n of AndspInfo

type AndspInfo [24.526 5.3.1] {
  spare            4
  andsp_info_type  4 { 1 "WLANSP", 2 "N3AN node configuration information", other reserved }
  choice andsp_info_type length 16 {
    1  wlansp                               list size 1..n of length 16 WlanspRule
    2  n3an_node_configuration_information  N3anNodeConfigurationInformation
  }
}

type WlanspRule [24.526 5.3.2] {
  rule_identifier     8
  rule_priority       8
  roaming             1 { 0 "valid only when not roaming", 1 "valid only when roaming" }
  flags Inclusion validity_area_ind threegpp_loc_ind wlan_loc_ind geo_loc_ind time_of_day_ind
  spare               2
  selection_criteria  length 16 WlanspSelectionCriteria
  if validity_area_ind = 1 { validity_area length 16 WlanspValidityArea }
  if time_of_day_ind = 1 { time_of_day length 16 WlanspTimeOfDay }
}

type WlanspSelectionCriteria [24.526 5.3.2] {
  count n 8
  entries  list count n of length 16 WlanspSelectionCriteriaEntry
}

type WlanspSelectionCriteriaEntry [24.526 5.3.2] {
  spare              1
  max_bss_load_ind   Inclusion
  home_network_ind   1 { 0 "all WLANs", 1 "only WLANs of the home operator" }
  criteria_priority  5
  if max_bss_load_ind = 1 { maximum_bss_load_value 16 }
  sets               list size 0..5 of length 16 WlanspSelectionCriteriaSet
}

# The figures also draw a slice-based TNAN list, but table 5.3.2.1 gives it no set type.
type WlanspSelectionCriteriaSet [24.526 5.3.2] {
  set_type  4 {
    1 "preferred SSID list"
    2 "preferred roaming partner list"
    3 "required protocol port tuple"
    4 "SP exclusion list"
    5 "minimum backhaul threshold"
    other reserved
  }
  switch set_type {
    1 {
      count n 4
      preferred_ssids                list count n of length 8 WlanspPreferredSsid
    }
    2 {
      count n 4
      preferred_roaming_partners     list count n of length 8 WlanspPreferredRoamingPartner
    }
    3 {
      count n 4
      required_protocol_port_tuples  list count n of length 8 WlanspProtocolPortTuple
    }
    4 {
      count n 4
      excluded_ssids                 list count n of length 8 WlanspSsid
    }
    5 {
      count n 4
      minimum_backhaul_thresholds    list count n of WlanspBackhaulThreshold
    }
    other {
      number_of_sub_entries 4
      raw
    }
  }
}

# IEEE 802.11 does not require an SSID to be text.
type WlanspSsid [24.526 5.3.2] = octets size 0..32

type WlanspPreferredSsid [24.526 5.3.2] {
  wlan_priority  8
  spare          6
  flags Inclusion hessid_ind ssid_ind
  if ssid_ind = 1 { ssid length 8 WlanspSsid }
  if hessid_ind = 1 { hessid mac_address }
}

# The strings and bandwidths of the next three types are nodes of the Hotspot 2.0 management object.
type WlanspPreferredRoamingPartner [24.526 5.3.2] {
  priority    8
  fqdn_match  length 8 utf8
  country     length 8 utf8
}

type WlanspProtocolPortTuple [24.526 5.3.2] {
  ip_protocol  8
  port_number  length 8 utf8
}

type WlanspBackhaulThreshold [24.526 5.3.2] {
  spare         4
  flags Inclusion ulbi dlbi
  network_type  2 { 0 "home", 1 "roaming", other reserved }
  if dlbi = 1 { downlink_bandwidth 32 }
  if ulbi = 1 { uplink_bandwidth 32 }
}

type WlanspValidityArea [24.526 5.3.2] {
  count n 8
  location_entries  list count n of length 16 WlanspLocationEntry
}

type WlanspLocationEntry [24.526 5.3.2] {
  entry_type  2 { 0 reserved, 1 "3GPP location", 2 "WLAN location", 3 "Geo location" }
  switch entry_type {
    1 {
      count n 6
      threegpp_locations  list count n of length 16 Wlansp3gppLocation
    }
    2 {
      count n 6
      wlan_locations      list count n of length 16 WlanspWlanLocation
    }
    3 {
      count n 6
      geo_locations       list count n of length 16 WlanspGeoLocation
    }
    other {
      number_of_sub_entries 6
      raw
    }
  }
}

type Wlansp3gppLocation [24.526 5.3.2] {
  plmn             plmn
  optional
  count n 8
  location_fields  list count n of length 8 Wlansp3gppLocationField
}

# The widths are those of table 5.3.2.1; the figures draw fewer octets. The cell identities stay
# octets, because the table pads the top of their last octet and does not say which octet is the highest.
type Wlansp3gppLocationField [24.526 5.3.2] {
  field_type  8 { 1 "TAC", 2 "EUTRA CI", 4 "NR CI", other reserved }
  choice field_type {
    1  tac       24
    2  eutra_ci  octets 4
    4  nr_ci     octets 5
  }
}

type WlanspWlanLocation [24.526 5.3.2] {
  optional
  count n 8
  location_fields  list count n of length 8 WlanspWlanLocationField
}

type WlanspWlanLocationField [24.526 5.3.2] {
  field_type  8 { 0x81 "HESSID", 0x82 "SSID", 0x84 "BSSID", other reserved }
  choice field_type {
    0x81  hessid  mac_address
    0x82  ssid    WlanspSsid
    0x84  bssid   mac_address
  }
}

type WlanspGeoLocation [24.526 5.3.2] {
  optional
  count n 8
  location_fields  list count n of WlanspGeoLocationField
}

# Coded as in TS 23.032.
type WlanspGeoLocationField [24.526 5.3.2] {
  anchor_latitude   32
  anchor_longitude  32
  radius            16
}

type WlanspTimeOfDay [24.526 5.3.2] {
  count n 8
  entries  list count n of length 16 WlanspTimeOfDayEntry
}

type WlanspTimeOfDayEntry [24.526 5.3.2] {
  optional
  count n 8
  sub_fields  list count n of length 8 WlanspTimeOfDaySubField
}

type WlanspTimeOfDaySubField [24.526 5.3.2] {
  field_type  8 { 1 "time start", 2 "time stop", 4 "date start", 8 "date stop", 16 "day of the week", other reserved }
  choice field_type {
    1   time_start       utf8
    2   time_stop        utf8
    4   date_start       utf8
    8   date_stop        utf8
    16  day_of_the_week  WlanspDayOfTheWeek
  }
}

type WlanspDayOfTheWeek [24.526 5.3.2] {
  fixed top_bit 1 = 1
  flags Inclusion mon tue wed thu fri sat sun
}

type N3anNodeConfigurationInformation [24.526 5.3.3.1] {
  n3an_node_selection_information  length 16 list of length 8 N3anNodeSelectionEntry
  configurations                   list of N3anNodeConfiguration
}

# A PLMN ID of all zeros stands for any PLMN.
type N3anNodeSelectionEntry [24.526 5.3.3.2] {
  plmn         plmn
  fqdn_format  2 { 0 "Operator identifier based", 1 "Tracking/location area identity based", other reserved }
  preference   1 { 0 "N3IWF is preferred", 1 "ePDG is preferred" }
  priority     5
}

type N3anNodeConfiguration [24.526 5.3.3.1] {
  configuration_type  8 {
    1 "Home N3IWF identifier configuration"
    2 "Home ePDG identifier configuration"
    3 "Extended home N3IWF identifier configuration"
    4 "Slice-specific N3IWF prefix configuration"
    other reserved
  }
  choice configuration_type length 16 {
    1  home_n3iwf_identifiers           list of N3anNodeIdentifier
    2  home_epdg_identifiers            list of N3anNodeIdentifier
    3  extended_home_n3iwf_identifiers  list of N3anExtendedHomeN3iwfIdentifier
    4  slice_specific_n3iwf_prefixes    list of N3anSliceSpecificN3iwfPrefix
  }
}

# The entry for an ePDG (5.3.3.4) is coded as that for an N3IWF.
type N3anNodeIdentifier [24.526 5.3.3.3] {
  identifier_type  8 { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", 4 "FQDN", other reserved }
  switch identifier_type {
    1 { ipv4_address ipv4 }
    2 { ipv6_address ipv6 }
    3 {
      ipv4_address  ipv4
      ipv6_address  ipv6
    }
    4 { fqdn length 8 apn }
    other { raw }
  }
}

type N3anExtendedHomeN3iwfIdentifier [24.526 5.3.3.5] {
  home_n3iwf_identifier  N3anNodeIdentifier
  s_nssai_list           length 8 Nssai
}

type N3anSliceSpecificN3iwfPrefix [24.526 5.3.3.6] {
  prefix        length 8 utf8
  s_nssai_list  length 8 Nssai
}
