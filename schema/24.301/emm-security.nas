# TS 24.301 9.9.3: the EMM IEs for authentication, keys and algorithms.

ie EpsAuthenticationResponseParameter [24.301 9.9.3.4] = octets size 4..16

ie KsiAndSequenceNumber [24.301 9.9.3.19] {
  ksi              EpsKeySetIdentifier
  sequence_number  5
}

type TypeOfSecurityContext = 1 { 0 "native security context", 1 "mapped security context" }

type EpsKeySetIdentifier = 3 { ul 7 "no key is available", dl 7 reserved }

ie NasKeySetIdentifier [24.301 9.9.3.21] {
  tsc                     TypeOfSecurityContext
  nas_key_set_identifier  EpsKeySetIdentifier
}

type EpsCipheringAlgorithm = 3 {
  0 "EEA0", 1 "128-EEA1", 2 "128-EEA2", 3 "128-EEA3", 4 "EEA4", 5 "EEA5", 6 "EEA6", 7 "EEA7"
}

type EpsIntegrityAlgorithm = 3 {
  0 "EIA0", 1 "128-EIA1", 2 "128-EIA2", 3 "128-EIA3", 4 "EIA4", 5 "EIA5", 6 "EIA6", 7 "EIA7"
}

ie NasSecurityAlgorithms [24.301 9.9.3.23] {
  spare                                   1
  type_of_ciphering_algorithm             EpsCipheringAlgorithm
  spare                                   1
  type_of_integrity_protection_algorithm  EpsIntegrityAlgorithm
}

ie Nonce [24.301 9.9.3.25] = octets 4

ie ShortMac [24.301 9.9.3.28] = octets 2

ie UeSecurityCapability [24.301 9.9.3.36] {
  flags Support eea0  eea1_128 eea2_128 eea3_128 eea4 eea5 eea6 eea7
  flags Support eia0  eia1_128 eia2_128 eia3_128 eia4 eia5 eia6 eps_upip
  optional
  flags Support uea0  uea1 uea2 uea3 uea4 uea5 uea6 uea7
  flags Support spare uia1 uia2 uia3 uia4 uia5 uia6 uia7
  optional
  flags Support spare gea1 gea2 gea3 gea4 gea5 gea6 gea7
}

ie HashMme [24.301 9.9.3.50] = octets 8

ie UeAdditionalSecurityCapability [24.301 9.9.3.53] {
  flags Support fiveg_ea0  fiveg_ea1_128 fiveg_ea2_128 fiveg_ea3_128
  flags Support fiveg_ea4  fiveg_ea5     fiveg_ea6     fiveg_ea7
  flags Support fiveg_ea8  fiveg_ea9     fiveg_ea10    fiveg_ea11
  flags Support fiveg_ea12 fiveg_ea13    fiveg_ea14    fiveg_ea15
  flags Support fiveg_ia0  fiveg_ia1_128 fiveg_ia2_128 fiveg_ia3_128
  flags Support fiveg_ia4  fiveg_ia5     fiveg_ia6     fiveg_ia7
  flags Support fiveg_ia8  fiveg_ia9     fiveg_ia10    fiveg_ia11
  flags Support fiveg_ia12 fiveg_ia13    fiveg_ia14    fiveg_ia15
}

ie AdditionalInformationRequested [24.301 9.9.3.55] {
  spare       7
  cipher_key  1  { 0 "ciphering keys not requested", 1 "ciphering keys requested" }
}

ie CipheringKeyData [24.301 9.9.3.56] = list size 1..16 of EpsCipheringDataSet

type PosSibApplicability = 1 { 0 "not applicable", 1 "applicable" }

# Octets 2 to 6 of Time zone and time (TS 24.008 10.5.3.9), in UTC.
type ValidityStartTime {
  year    digits 1
  month   digits 1
  day     digits 1
  hour    digits 1
  minute  digits 1
}

type EpsCipheringDataSet [24.301 9.9.3.56] {
  ciphering_set_id     16
  ciphering_key        octets 16
  spare                3
  length c0_length     5
  c0                   within c0_length octets size 0..16
  flags PosSibApplicability pos_sib_type_1_1  pos_sib_type_1_2  pos_sib_type_1_3  pos_sib_type_1_4
  flags PosSibApplicability pos_sib_type_1_5  pos_sib_type_1_6  pos_sib_type_1_7  pos_sib_type_2_1
  flags PosSibApplicability pos_sib_type_2_2  pos_sib_type_2_3  pos_sib_type_2_4  pos_sib_type_2_5
  flags PosSibApplicability pos_sib_type_2_6  pos_sib_type_2_7  pos_sib_type_2_8  pos_sib_type_2_9
  flags PosSibApplicability pos_sib_type_2_10 pos_sib_type_2_11 pos_sib_type_2_12 pos_sib_type_2_13
  flags PosSibApplicability pos_sib_type_2_14 pos_sib_type_2_15 pos_sib_type_2_16 pos_sib_type_2_17
  flags PosSibApplicability pos_sib_type_2_18 pos_sib_type_2_19 pos_sib_type_3_1
  spare                5
  validity_start_time  ValidityStartTime
  validity_duration    16 unit "min"
  # Not TrackingAreaIdentityList, because it may be empty: the whole serving PLMN.
  tai_list             length 8 list size 0..16 of PartialTrackingAreaIdentityList
}
