# TS 24.501 9.11.3: security contexts, algorithms and keys.

ie Abba [24.501 9.11.3.10] = octets size 2..255

ie Additional5gSecurityInformation [24.501 9.11.3.12] {
  spare  6
  rinmr  1  {
    0 "Retransmission of the initial NAS message not requested"
    1 "Retransmission of the initial NAS message requested"
  }
  hdp    1  { 0 "KAMF derivation is not required", 1 "KAMF derivation is required" }
}

ie FivegsAdditionalInformationRequested [24.501 9.11.3.12A] {
  spare       7
  cipher_key  1  {
    0 "ciphering keys for broadcast assistance data not requested"
    1 "ciphering keys for broadcast assistance data requested"
  }
}

ie FivegsCipheringKeyData [24.501 9.11.3.18C] = list size 1..16 of FivegsCipheringDataSet

type FivegsCipheringDataSet [24.501 9.11.3.18C] {
  ciphering_set_id              16
  ciphering_key                 octets 16
  spare                         3
  length c0_length              5
  c0                            within c0_length octets size 0..16
  spare                         4
  length e_utra_pos_sib_length  4
  e_utra_pos_sib_types          within e_utra_pos_sib_length FivegsEUtraPosSibTypes
  spare                         4
  length nr_pos_sib_length      4
  nr_pos_sib_types              within nr_pos_sib_length NrPosSibTypes
  validity_start_time           ValidityStartTime
  validity_duration             16 unit "min"
  # Empty for a set that applies to the whole PLMN.
  tai_list                      length 8 list size 0..16 of FivegsPartialTrackingAreaIdentityList
}

type FivegsEUtraPosSibTypes [24.501 9.11.3.18C] {
  optional
  flags PosSibApplicability pos_sib_type_1_1 pos_sib_type_1_2 pos_sib_type_1_3 pos_sib_type_1_4
  flags PosSibApplicability pos_sib_type_1_5 pos_sib_type_1_6 pos_sib_type_1_7 pos_sib_type_1_8
  optional
  flags PosSibApplicability pos_sib_type_2_1 pos_sib_type_2_2 pos_sib_type_2_3 pos_sib_type_2_4
  flags PosSibApplicability pos_sib_type_2_5 pos_sib_type_2_6 pos_sib_type_2_7 pos_sib_type_2_8
  optional
  flags PosSibApplicability pos_sib_type_2_9 pos_sib_type_2_10 pos_sib_type_2_11 pos_sib_type_2_12
  flags PosSibApplicability pos_sib_type_2_13 pos_sib_type_2_14 pos_sib_type_2_15 pos_sib_type_2_16
  optional
  flags PosSibApplicability pos_sib_type_2_17 pos_sib_type_2_18 pos_sib_type_2_19 pos_sib_type_2_20
  flags PosSibApplicability pos_sib_type_2_21 pos_sib_type_2_22 pos_sib_type_2_23 pos_sib_type_2_24
  optional
  flags PosSibApplicability pos_sib_type_2_25 pos_sib_type_3_1 pos_sib_type_4_1 pos_sib_type_5_1
  flags PosSibApplicability pos_sib_type_1_9 pos_sib_type_1_10 pos_sib_type_2_17a pos_sib_type_2_18a
  optional
  flags PosSibApplicability pos_sib_type_2_20a pos_sib_type_2_26 pos_sib_type_2_27 pos_sib_type_1_11
  flags PosSibApplicability pos_sib_type_1_12
  spare 3
}

type NrPosSibTypes [24.501 9.11.3.18C] {
  optional
  flags PosSibApplicability pos_sib_type_1_1 pos_sib_type_1_2 pos_sib_type_1_3 pos_sib_type_1_4
  flags PosSibApplicability pos_sib_type_1_5 pos_sib_type_1_6 pos_sib_type_1_7 pos_sib_type_1_8
  optional
  flags PosSibApplicability pos_sib_type_2_1 pos_sib_type_2_2 pos_sib_type_2_3 pos_sib_type_2_4
  flags PosSibApplicability pos_sib_type_2_5 pos_sib_type_2_6 pos_sib_type_2_7 pos_sib_type_2_8
  optional
  flags PosSibApplicability pos_sib_type_2_9 pos_sib_type_2_10 pos_sib_type_2_11 pos_sib_type_2_12
  flags PosSibApplicability pos_sib_type_2_13 pos_sib_type_2_14 pos_sib_type_2_15 pos_sib_type_2_16
  optional
  flags PosSibApplicability pos_sib_type_2_17 pos_sib_type_2_18 pos_sib_type_2_19 pos_sib_type_2_20
  flags PosSibApplicability pos_sib_type_2_21 pos_sib_type_2_22 pos_sib_type_2_23 pos_sib_type_3_1
  optional
  flags PosSibApplicability pos_sib_type_4_1 pos_sib_type_5_1 pos_sib_type_6_1 pos_sib_type_6_2
  flags PosSibApplicability pos_sib_type_6_3 pos_sib_type_6_4 pos_sib_type_6_5 pos_sib_type_6_6
  optional
  flags PosSibApplicability pos_sib_type_1_9 pos_sib_type_1_10 pos_sib_type_2_24 pos_sib_type_2_25
  flags PosSibApplicability pos_sib_type_2_17a pos_sib_type_2_18a pos_sib_type_2_20a pos_sib_type_2_26
  optional
  flags PosSibApplicability pos_sib_type_2_27 pos_sib_type_1_11 pos_sib_type_1_12 pos_sib_type_6_7
  flags PosSibApplicability pos_sib_type_7_1 pos_sib_type_7_2 pos_sib_type_7_3 pos_sib_type_7_4
}

ie FivegsNasKeySetIdentifier [24.501 9.11.3.32] {
  tsc                     TypeOfSecurityContext
  nas_key_set_identifier  3  { ul 7 "no key is available", dl 7 reserved }
}

ie FivegsNasSecurityAlgorithms [24.501 9.11.3.34] {
  type_of_ciphering_algorithm             FivegsCipheringAlgorithm
  type_of_integrity_protection_algorithm  FivegsIntegrityProtectionAlgorithm
}

type FivegsCipheringAlgorithm [24.501 9.11.3.34] = 4 {
  0 "5G-EA0", 1 "128-5G-EA1", 2 "128-5G-EA2", 3 "128-5G-EA3"
  4 "5G-EA4", 5 "5G-EA5", 6 "5G-EA6", 7 "5G-EA7"
  other reserved
}

type FivegsIntegrityProtectionAlgorithm [24.501 9.11.3.34] = 4 {
  0 "5G-IA0", 1 "128-5G-IA1", 2 "128-5G-IA2", 3 "128-5G-IA3"
  4 "5G-IA4", 5 "5G-IA5", 6 "5G-IA6", 7 "5G-IA7"
  other reserved
}
