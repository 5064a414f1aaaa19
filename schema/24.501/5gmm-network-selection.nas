# Which networks, cells and gateways a UE may use: SNPNs, CAGs, LADNs and disaster roaming.

ie Nid [24.501 9.11.3.79] = octets 6 defined in "TS 24.502"

ie ListOfPlmnsToBeUsedInDisasterCondition [24.501 9.11.3.83] = list of plmn

ie RegistrationWaitRange [24.501 9.11.3.84] {
  minimum_registration_wait_time  GprsTimer
  maximum_registration_wait_time  GprsTimer
}

ie PlmnIdentity [24.501 9.11.3.85] = plmn

ie ExtendedCagInformationList [24.501 9.11.3.86] = list of length 16 ExtendedCagInformationEntry

type ExtendedCagInformationEntry [24.501 9.11.3.86] {
  plmn      plmn
  spare     4
  caili     Inclusion
  lci       Inclusion
  spare     1
  cag_only  1  { 0 "5GS access via non-CAG cells allowed", 1 "5GS access only via CAG cells" }
  if lci = 1 {
    length 16 {
      cag_ids  list of 32
    }
    if caili = 1 {
      cag_ids_with_additional_information  length 16 list of length 16 CagIdWithAdditionalInformation
    }
  } else {
    cag_ids  list of 32
  }
}

type CagIdWithAdditionalInformation [24.501 9.11.3.86] {
  cag_id  32
  spare   1
  svii    6
  tvii    Inclusion
  if tvii = 1 {
    count n 8
    time_periods  list count n of UrspTimeWindow
  }
  # Each SVII bit announces validity information that a later release will define.
  if svii != 0 { raw }
}

ie SnpnList [24.501 9.11.3.92] = list size 1..15 of SnpnListIdentity

type SnpnListIdentity [24.501 9.11.3.92] {
  plmn  plmn
  nid   Nid
}

ie N3iwfIdentifier [24.501 9.11.3.93] {
  n3iwf_identifier_type  8  { 1 "IPv4", 2 "IPv6", 3 "IPv4v6", 4 "FQDN", other reserved }
  switch n3iwf_identifier_type {
    1 { ipv4_address ipv4 }
    2 { ipv6_address ipv6 }
    3 {
      ipv4_address  ipv4
      ipv6_address  ipv6
    }
    4 { fqdn apn }
    other { raw }
  }
}

ie TnanInformation [24.501 9.11.3.94] {
  spare  6
  flags  Inclusion ssid_ind tngf_id_ind
  if tngf_id_ind = 1 { tngf_id length 8 octets }
  if ssid_ind = 1 { ssid length 8 octets size 0..32 }
}

ie ExtendedLadnInformation [24.501 9.11.3.96] = list size 0..8 of ExtendedLadn

type ExtendedLadn [24.501 9.11.3.96] {
  dnn       length 8 Dnn
  s_nssai   length 8 SNssai
  tai_list  length 8 FivegsTrackingAreaIdentityList
}

ie RegistrationAcceptType6IeContainer [24.501 9.11.3.98] = list size 1..n of RegistrationAcceptType6Ie

type RegistrationAcceptType6Ie [24.501 8.2.7.54] {
  iei 8
  choice iei length 16 {
    0x01  extended_ladn_information              ExtendedLadnInformation
    0x02  s_nssai_location_validity_information  SNssaiLocationValidityInformation
    0x03  partially_allowed_nssai                PartialNssai
    0x04  partially_rejected_nssai               PartialNssai
  }
}
