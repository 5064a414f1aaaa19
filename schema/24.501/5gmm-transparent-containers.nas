# Steering of roaming and UE parameters update: what the home network sends through the AMF.

ie SorTransparentContainer [24.501 9.11.3.51] {
  peek sor_data_type 1 at 7 { 0 "steering of roaming information", 1 "acknowledgement" }
  if sor_data_type = 0 {
    spare            3
    ap               1  { 0 "Additional parameters not included", 1 "Additional parameters included" }
    ack              1  { 0 "acknowledgement not requested", 1 "acknowledgement requested" }
    list_type        1  { 0 "secured packet", 1 "PLMN ID and access technology list" }
    list_indication  1  { 0 "no change of the list is needed", 1 "list is provided" }
    skip             1
    sor_mac_iausf    octets 16
    counter_sor      16
    if list_type = 0 {
      secured_packet  octets defined in "TS 31.115"
    } else if ap = 0 {
      plmn_id_and_access_technology_list  SorPlmnIdAndAccessTechnologyList
    } else {
      if list_indication = 1 {
        length 8 {
          plmn_id_and_access_technology_list  SorPlmnIdAndAccessTechnologyList
        }
      }
      spare  4
      sssli  1  { 0 "SOR-SNPN-SI-LS absent", 1 "SOR-SNPN-SI-LS present" }
      sssi   1  { 0 "no change of the SOR-SNPN-SI is needed", 1 "SOR-SNPN-SI present" }
      sscmi  1  { 0 "Do not store SOR-CMCI in ME", 1 "Store SOR-CMCI in ME" }
      si     1  { 0 "SOR-CMCI absent", 1 "SOR-CMCI present" }
      if si = 1 { sor_cmci length 16 list of length 16 SorCmciRule }
      if sssi = 1 { sor_snpn_si length 16 SorSnpnSi }
      if sssli = 1 { sor_snpn_si_ls length 16 SorSnpnSiLs }
    }
  } else {
    spare        4
    flags        Support msssnpnsils mssnpnsi mssi
    skip         1
    sor_mac_iue  octets 16
  }
}

type SorPlmnIdAndAccessTechnologyList [24.501 9.11.3.51] = list size 0..16 of SorPlmnIdAndAccessTechnology

type SorPlmnIdAndAccessTechnology [24.501 9.11.3.51] {
  plmn                          plmn
  access_technology_identifier  SorAccessTechnologyIdentifier
}

type SorAccessTechnologySelection = 1 { 0 "not selected", 1 "selected" }

# TS 31.102 4.2.5 defines the bits.
type SorAccessTechnologyIdentifier [24.501 9.11.3.51] {
  flags               SorAccessTechnologySelection utran e_utran e_utran_in_wb_s1_mode e_utran_in_nb_s1_mode ng_ran
  flags SorAccessTechnologySelection  satellite_ng_ran satellite_e_utran_in_wb_s1_mode satellite_e_utran_in_nb_s1_mode
  flags               SorAccessTechnologySelection gsm gsm_compact cdma2000_hrpd cdma2000_1xrtt ec_gsm_iot gsm_without_ec_gsm_iot
  spare  2
}

type SorCmciRule [24.501 9.11.3.51] {
  tsor_cm_timer_value  GprsTimer
  criterion_type       8 {
    1 "DNN"
    2 "S-NSSAI SST"
    3 "S-NSSAI SST and SD"
    4 "IMS registration related signalling"
    5 "MMTEL voice call"
    6 "MMTEL video call"
    7 "SMS over NAS or SMSoIP"
    8 "SOR security check not successful"
    255 "match all"
  }
  if criterion_type = 1 {
    dnn  length 8 Dnn
  } else if criterion_type = 2 {
    sst  SliceServiceType
  } else if criterion_type = 3 {
    sst  SliceServiceType
    sd   24
  } else if criterion_type != 4..8, 255 {
    raw
  }
}

type SorSnpnSi [24.501 9.11.3.51] {
  spare  6
  flags  Inclusion clgi clsi
  if clsi = 1 { preferred_snpns length 16 list of SorNetworkIdentity }
  if clgi = 1 { gins length 16 list of SorNetworkIdentity }
}

type SorSnpnSiLs [24.501 9.11.3.51] {
  spare  6
  flags  Inclusion clglsi clslsi
  if clslsi = 1 { preferred_snpns length 16 list of length 16 SorSnpnInfo }
  if clglsi = 1 { preferred_gins length 16 list of length 16 SorGinInfo }
}

# An SNPN identity or a GIN. The NID is laid out differently from that of the NID IE.
type SorNetworkIdentity [24.501 9.11.3.51] {
  plmn                 plmn
  spare                4
  nid_assignment_mode  4 {
    0 "Coordinated assignment, option 1"
    1 "Self-assignment"
    2 "Coordinated assignment, option 2"
  }
  nid_value            hex_digits 5
}

type SorSnpnInfo [24.501 9.11.3.51] {
  spare          5
  flags          Inclusion lvii laii time_ind
  snpn_identity  SorNetworkIdentity
  if time_ind = 1 {
    count n 8
    time_periods  list count n of UrspTimeWindow
  }
  if laii = 1 { location_assistance_information SorLocationAssistanceInformation }
  if lvii = 1 { location_validity_information SorLocationValidityInformation }
}

type SorGinInfo [24.501 9.11.3.51] {
  spare  5
  flags  Inclusion lvii laii time_ind
  gin    SorNetworkIdentity
  if time_ind = 1 {
    count n 8
    time_periods  list count n of UrspTimeWindow
  }
  if laii = 1 { location_assistance_information SorLocationAssistanceInformation }
  if lvii = 1 { location_validity_information SorLocationValidityInformation }
}

type SorLocationAssistanceInformation [24.501 9.11.3.51] {
  spare  5
  flags  Inclusion taisi taipi gadi
  if gadi = 1 {
    count areas 8
    geographical_area_descriptions  list count areas of SorGeographicalAreaDescription
  }
  if taipi = 1 {
    count plmns 8
    tracking_area_information_of_plmns  list count plmns of SorTrackingAreaInformationOfPlmn
  }
  if taisi = 1 {
    count snpns 8
    tracking_area_information_of_snpns  list count snpns of SorTrackingAreaInformationOfSnpn
  }
}

# TS 23.032 7.3 defines the shapes. They carry no length, so their sizes are needed to read on.
type SorGeographicalAreaDescription [24.501 9.11.3.51] {
  type_of_shape  4 {
    0 "Ellipsoid point"
    1 "Ellipsoid point with uncertainty circle"
    3 "Ellipsoid point with uncertainty ellipse"
    5 "Polygon"
    8 "Ellipsoid point with altitude"
    9 "Ellipsoid point with altitude and uncertainty ellipsoid"
    10 "Ellipsoid arc"
    11 "High accuracy ellipsoid point with uncertainty ellipse"
    12 "High accuracy ellipsoid point with altitude and uncertainty ellipsoid"
  }
  if type_of_shape = 5 {
    count n 4
    polygon_points  list count n of octets 6 defined in "TS 23.032"
  } else {
    spare 4
    switch type_of_shape {
      0  { point octets 6 defined in "TS 23.032" }
      1  { point_with_uncertainty_circle octets 7 defined in "TS 23.032" }
      3  { point_with_uncertainty_ellipse octets 10 defined in "TS 23.032" }
      8  { point_with_altitude octets 8 defined in "TS 23.032" }
      9  { point_with_altitude_and_uncertainty_ellipsoid octets 13 defined in "TS 23.032" }
      10 { arc octets 12 defined in "TS 23.032" }
      11 { high_accuracy_point_with_uncertainty_ellipse octets 12 defined in "TS 23.032" }
      12 { high_accuracy_point_with_altitude_and_uncertainty_ellipsoid octets 17 defined in "TS 23.032" }
      other { raw }
    }
  }
}

type SorTrackingAreaInformationOfPlmn [24.501 9.11.3.51] {
  plmn  plmn
  count n 8
  tacs  list count n of 24
}

type SorTrackingAreaInformationOfSnpn [24.501 9.11.3.51] {
  snpn_identity  SorNetworkIdentity
  count n 8
  tacs           list count n of 24
}

type SorLocationValidityInformation [24.501 9.11.3.51] {
  spare  7
  taci   Inclusion
  if taci = 1 {
    count n 8
    tacs  list count n of 24
  }
}

type UpuAcknowledgement = 1 { 0 "acknowledgement not requested", 1 "acknowledgement requested" }
type UpuReRegistration = 1 { 0 "re-registration not requested", 1 "re-registration requested" }

ie UeParametersUpdateTransparentContainer [24.501 9.11.3.53A] {
  peek upu_data_type 1 at 7 { 0 "UE parameters update list", 1 "acknowledgement" }
  if upu_data_type = 0 {
    spare                      5
    reg                        UpuReRegistration
    ack                        UpuAcknowledgement
    skip                       1
    upu_mac_iausf              octets 16
    counter_upu                16
    ue_parameters_update_list  list of UeParametersUpdateDataSet
  } else {
    spare        6
    uhp          Support
    skip         1
    upu_mac_iue  octets 16
  }
}

type UeParametersUpdateDataSet [24.501 9.11.3.53A] {
  spare          4
  data_set_type  4 {
    1 "Routing indicator update data"
    2 "Default configured NSSAI update data"
    3 "Disaster roaming information update data"
    4 "ME routing indicator update data"
    5 "Protected UE parameters update header information"
    other reserved
  }
  choice data_set_type length 16 {
    1  secured_packet                octets defined in "TS 31.115"
    2  default_configured_nssai      Nssai
    3  disaster_roaming_information  UpuDisasterRoamingInformation
    4  routing_indicator             digits 2
    5  protected_header              UpuProtectedHeader
  }
}

type UpuDisasterRoamingInformation [24.501 9.11.3.53A] {
  spare    5
  dreieps  1  { 0 "Disaster roaming in EPS is disabled", 1 "Disaster roaming in EPS is enabled" }
  aol      1  { 0 "false", 1 "true" }
  drei     1  { 0 "Disaster roaming is disabled", 1 "Disaster roaming is enabled" }
}

type UpuProtectedHeader [24.501 9.11.3.53A] {
  spare          5
  reg            UpuReRegistration
  ack            UpuAcknowledgement
  upu_data_type  1  { 0 "UE parameters update list", 1 reserved }
}
