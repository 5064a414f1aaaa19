# UE capabilities, paging, relays and indications, from TS 24.501 9.11.3.54 onwards.

ie FivegsUeSecurityCapability [24.501 9.11.3.54] {
  flags Support fiveg_ea0 fiveg_ea1_128 fiveg_ea2_128 fiveg_ea3_128 fiveg_ea4 fiveg_ea5 fiveg_ea6 fiveg_ea7
  flags Support fiveg_ia0 fiveg_ia1_128 fiveg_ia2_128 fiveg_ia3_128 fiveg_ia4 fiveg_ia5 fiveg_ia6 fiveg_ia7
  optional
  flags Support eea0 eea1_128 eea2_128 eea3_128 eea4 eea5 eea6 eea7
  flags Support eia0 eia1_128 eia2_128 eia3_128 eia4 eia5 eia6 eia7
  optional
  spare_octets  SpareOctets
}

ie UesUsageSetting [24.501 9.11.3.55] {
  spare              7
  ues_usage_setting  1  { 0 "voice centric", 1 "data centric" }
}

ie UeStatus [24.501 9.11.3.56] {
  spare        6
  n1_mode_reg  1  { 0 "UE is not in 5GMM-REGISTERED state", 1 "UE is in 5GMM-REGISTERED state" }
  s1_mode_reg  1  { 0 "UE is not in EMM-REGISTERED state", 1 "UE is in EMM-REGISTERED state" }
}

type UplinkDataPending = 1 { 0 "no uplink data pending", 1 "uplink data pending" }

ie FivegsUplinkDataStatus [24.501 9.11.3.57] {
  flags UplinkDataPending psi_7 psi_6 psi_5 psi_4 psi_3 psi_2 psi_1 spare
  flags UplinkDataPending psi_15 psi_14 psi_13 psi_12 psi_11 psi_10 psi_9 psi_8
  optional
  spare_octets  SpareOctets
}

# The clause allows a filler, but an ID has 14 or 20 digits (TS 23.003 29.2): a last F is a digit.
ie UeRadioCapabilityId [24.501 9.11.3.68] = hex_digits

ie UeRadioCapabilityIdDeletionIndication [24.501 9.11.3.69] {
  spare             1
  deletion_request  3 {
    0 "UE radio capability ID deletion not requested"
    1 "Network-assigned UE radio capability IDs deletion requested"
    other as 0
  }
}

ie Truncated5gSTmsiConfiguration [24.501 9.11.3.70] {
  truncated_amf_set_id_value   4 unit "bits" { 0 reserved, 1..10 = 1 step 1, other as 10 }
  truncated_amf_pointer_value  4 unit "bits" { 0 reserved, 1..6 = 1 step 1, other as 6 }
}

ie N5gcIndication [24.501 9.11.3.72] {
  spare    3
  n5gcreg  1  { 0 "N5GC device registration is not requested", 1 "N5GC device registration is requested" }
}

ie NbN1ModeDrxParameters [24.501 9.11.3.73] {
  spare                 4
  nb_n1_mode_drx_value  4 {
    0 "DRX value not specified"
    1 "DRX cycle parameter T = 32"
    2 "DRX cycle parameter T = 64"
    3 "DRX cycle parameter T = 128"
    4 "DRX cycle parameter T = 256"
    5 "DRX cycle parameter T = 512"
    7 "DRX cycle parameter T = 1024"
    other as 0
  }
}

ie AdditionalConfigurationIndication [24.501 9.11.3.74] {
  spare  3
  scmr   1  { 0 "no additional information", 1 "release of N1 NAS signalling connection not required" }
}

type PduSessionPagingRestriction = 1 { 0 "paging is restricted", 1 "paging is not restricted" }

ie FivegsPagingRestriction [24.501 9.11.3.77] {
  spare                    4
  paging_restriction_type  4 {
    1 "All paging is restricted"
    2 "All paging is restricted except for voice service"
    3 "All paging is restricted except for specified PDU session(s)"
    4 "All paging is restricted except for voice service and specified PDU session(s)"
    other reserved
  }
  if paging_restriction_type = 3, 4 {
    flags PduSessionPagingRestriction psi_7 psi_6 psi_5 psi_4 psi_3 psi_2 psi_1 spare
    flags PduSessionPagingRestriction psi_15 psi_14 psi_13 psi_12 psi_11 psi_10 psi_9 psi_8
  }
  optional
  spare_octets  SpareOctets
}

type UePagingProbability = 5 {
  0 "p00", 1 "p05", 2 "p10", 3 "p15", 4 "p20", 5 "p25", 6 "p30"
  7 "p35", 8 "p40", 9 "p45", 10 "p50", 11 "p55", 12 "p60", 13 "p65"
  14 "p70", 15 "p75", 16 "p80", 17 "p85", 18 "p90", 19 "p95", 20 "p100"
  other as 20
}

ie PeipsAssistanceInformation [24.501 9.11.3.80] {
  type_of_information  3  { 0 "Paging subgroup ID", 1 "UE paging probability information", other reserved }
  switch type_of_information {
    0 { paging_subgroup_id_value 5 { 8..31 as 0 } }
    1 { ue_paging_probability_information_value UePagingProbability }
    other { information_value 5 }
  }
}

ie FivegsAdditionalRequestResult [24.501 9.11.3.81] {
  spare                        6
  paging_restriction_decision  2 {
    0 "no additional information"
    1 "paging restriction is accepted"
    2 "paging restriction is rejected"
    3 reserved
  }
}

ie ProseRelayTransactionIdentity [24.501 9.11.3.88] = 8 {
  0 "No ProSe relay transaction identity assigned"
  255 reserved
}

# A CP-PRUK ID is a NAI (TS 23.003 28.7.11).
ie RelayKeyRequestParameters [24.501 9.11.3.89] {
  relay_service_code  24
  nonce_1             octets 16
  spare               7
  uit                 1  { 0 "SUCI", 1 "CP-PRUK ID" }
  if uit = 0 {
    suci        length 16 FivegsMobileIdentity
  } else {
    cp_pruk_id  utf8
  }
}

ie RelayKeyResponseParameters [24.501 9.11.3.90] {
  key_knr_prose  octets 32
  nonce_2        octets 16
  cp_pruk_id     utf8
}

ie PriorityIndicator [24.501 9.11.3.91] {
  spare  2
  mcsi   1  { 0 "Access identity 2 not valid", 1 "Access identity 2 valid" }
  mpsi   1  { 0 "Access identity 1 not valid", 1 "Access identity 1 valid" }
}

ie RanTimingSynchronization [24.501 9.11.3.95] {
  spare    7
  rec_req  1  { 0 "Reconnection not requested", 1 "Reconnection requested" }
}

ie Non3gppAccessPathSwitchingIndication [24.501 9.11.3.99] {
  spare  7
  naps   Support
}

ie Non3gppPathSwitchingInformation [24.501 9.11.3.102] {
  spare  7
  nsonr  1  { 0 "use of old non-3GPP resources not requested", 1 "use of old non-3GPP resources requested" }
}

ie Aun3Indication [24.501 9.11.3.104] {
  spare    7
  aun3reg  1  { 0 "AUN3 device registration is not requested", 1 "AUN3 device registration is requested" }
}

ie FeatureAuthorizationIndication [24.501 9.11.3.105] {
  spare  5
  hpase  1 {
    0 "High priority access UEs are exempt from service area restrictions"
    1 "High priority access UEs are not exempt from service area restrictions"
  }
  mbsr_authorization_indication  2 {
    0 "no information"
    1 "not authorized to operate as MBSR but allowed to operate as a UE"
    2 "authorized to operate as MBSR"
  }
  optional
  spare_octets  SpareOctets
}

ie PayloadContainerInformation [24.501 9.11.3.106] {
  spare  3
  pru    1  { 0 "Payload container not related to PRU", 1 "Payload container related to PRU" }
}

ie Aun3DeviceSecurityKey [24.501 9.11.3.107] {
  spare                          6
  aun3_device_security_key_type  2  { 0 "Master session key is included", 1 "KWAGF key is included", other as 0 }
  key_content                    length 8 octets
}

ie Extended5gmmCause [24.501 9.11.3.109] {
  spare   7
  sat_nr  1  { 0 "Satellite NG-RAN allowed in PLMN", 1 "Satellite NG-RAN not allowed in PLMN" }
}

ie LpWuspsAssistanceInformation [24.501 9.11.3.111] {
  optional
  type_of_information  3  { 0 "LP-WUSPS paging subgroup ID", 1 "UE paging probability information", other reserved }
  switch type_of_information {
    0 { lp_wusps_paging_subgroup_id_value 5 { 31 reserved } }
    1 { ue_paging_probability_information_value UePagingProbability }
    other { information_value 5 }
  }
}

ie LpWusStatus [24.501 9.11.3.112] {
  spare  3
  lws    1  { 0 "LP-WUS enabled", 1 "LP-WUS disabled" }
}
