# TS 24.501 9.11.3: tracking areas, service areas, LADNs and closed access groups.

ie FivegsTrackingAreaIdentity [24.501 9.11.3.8] {
  plmn  plmn
  tac   24
}

ie FivegsTrackingAreaIdentityList [24.501 9.11.3.9] = list size 1..16 of FivegsPartialTrackingAreaIdentityList

type FivegsPartialTrackingAreaIdentityList [24.501 9.11.3.9] {
  spare         1
  type_of_list  2  {
    0 "TACs of one PLMN or SNPN, non-consecutive"
    1 "TACs of one PLMN or SNPN, consecutive"
    2 "TAIs of different PLMNs"
    3 reserved
  }
  switch type_of_list {
    0 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      plmn                plmn
      tacs                list size 1..16 count number_of_elements of 24
    }
    1 {
      number_of_elements  NumberOfTais
      plmn                plmn
      tac                 24
    }
    2 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      tais                list size 1..16 count number_of_elements of FivegsTrackingAreaIdentity
    }
    other {
      number_of_elements  NumberOfTais
      raw
    }
  }
}

ie CagInformationList [24.501 9.11.3.18A] = list of length 8 CagInformationEntry

type CagInformationEntry [24.501 9.11.3.18A] {
  plmn      plmn
  spare     7
  cag_only  1  { 0 "5GS access via non-CAG cells allowed", 1 "5GS access only via CAG cells" }
  cag_ids   list of 32
}

ie LadnIndication [24.501 9.11.3.29] = list size 0..8 of length 8 Dnn

ie LadnInformation [24.501 9.11.3.30] = list size 0..8 of Ladn

type Ladn [24.501 9.11.3.30] {
  dnn       length 8 Dnn
  tai_list  length 8 FivegsTrackingAreaIdentityList
}

ie ServiceAreaList [24.501 9.11.3.49] = list size 1..n of PartialServiceAreaList

type PartialServiceAreaList [24.501 9.11.3.49] {
  allowed_type  1  { 0 "TAIs are in the allowed area", 1 "TAIs are in the non-allowed area" }
  type_of_list  2  {
    0 "TACs of one PLMN, non-consecutive"
    1 "TACs of one PLMN, consecutive"
    2 "TAIs of different PLMNs"
    3 "All TAIs of the PLMNs in the registration area are allowed"
  }
  switch type_of_list {
    0 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      plmn                plmn
      tacs                list size 1..16 count number_of_elements of 24
    }
    1 {
      number_of_elements  NumberOfTais
      plmn                plmn
      tac                 24
    }
    2 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      tais                list size 1..16 count number_of_elements of FivegsTrackingAreaIdentity
    }
    other {
      number_of_elements  NumberOfTais
      plmn                plmn
    }
  }
}
