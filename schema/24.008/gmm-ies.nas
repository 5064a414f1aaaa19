# TS 24.008 10.5.5: GPRS mobility management IEs, apart from the two capability bit strings.

type GmmFollowOnProceed = 1 { 0 "Follow-on proceed", 1 "No follow-on proceed" }
type GmmFollowOnRequest = 1 { 0 "No follow-on request pending", 1 "Follow-on request pending" }

ie AttachResult [24.008 10.5.5.1] {
  follow_on_proceed  GmmFollowOnProceed
  result_of_attach   3  { 1 "GPRS only attached", 3 "Combined GPRS/IMSI attached", other reserved }
}

ie AttachType [24.008 10.5.5.2] {
  follow_on_request  GmmFollowOnRequest
  type_of_attach     3  {
    1 "GPRS attach"
    2 "Not used" as 3
    3 "Combined GPRS/IMSI attach"
    4 "Emergency attach"
    other as 1
  }
}

ie CipheringAlgorithm [24.008 10.5.5.3] {
  spare              1
  type_of_algorithm  3  {
    0 "ciphering not used"
    1 "GEA/1", 2 "GEA/2", 3 "GEA/3", 4 "GEA/4", 5 "GEA/5", 6 "GEA/6", 7 "GEA/7"
  }
}

ie IntegrityAlgorithm [24.008 10.5.5.3a] {
  spare              1
  type_of_algorithm  3  { 0 "GIA/4", 1 "GIA/5", 2 "GIA/6", 3 "GIA/7", other reserved }
}

ie TmsiStatus [24.008 10.5.5.4] {
  spare      3
  tmsi_flag  1  { 0 "no valid TMSI available", 1 "valid TMSI available" }
}

ie DetachType [24.008 10.5.5.5] {
  if uplink {
    power_off     1  { 0 "normal detach", 1 "power switched off" }
  } else {
    spare         1
  }
  type_of_detach  3  {
    ul 1 "GPRS detach"
    ul 2 "IMSI detach"
    ul 3 "Combined GPRS/IMSI detach"
    ul other as 3
    dl 1 "re-attach required"
    dl 2 "re-attach not required"
    dl 3 "IMSI detach (after VLR failure)"
    dl other as 2
  }
}

ie DrxParameter [24.008 10.5.5.6] {
  split_pg_cycle_code  8  {
    0 "no DRX" = 704
    1..64 = 1 step 1
    65 = 71,  66 = 72,  67 = 74,  68 = 75,  69 = 77,  70 = 79,  71 = 80,  72 = 83,  73 = 86
    74 = 88,  75 = 90,  76 = 92,  77 = 96,  78 = 101, 79 = 103, 80 = 107, 81 = 112, 82 = 116
    83 = 118, 84 = 128, 85 = 141, 86 = 144, 87 = 150, 88 = 160, 89 = 171, 90 = 176, 91 = 192
    92 = 214, 93 = 224, 94 = 235, 95 = 256, 96 = 288, 97 = 320, 98 = 352
    other as 1
  }
  # In S1 mode the same bits are the DRX value T.
  cn_specific_drx_cycle_length_coefficient  4  {
    0 "not specified by the MS"
    6 "coefficient 6, T = 32"
    7 "coefficient 7, T = 64"
    8 "coefficient 8, T = 128"
    9 "coefficient 9, T = 256"
    other as 0
  }
  split_on_ccch        Support
  non_drx_timer        3  unit "s" {
    0 "no non-DRX mode after transfer state" = 0
    1 = 1, 2 = 2, 3 = 4, 4 = 8, 5 = 16, 6 = 32, 7 = 64
  }
  derived non_drx_timer_seconds "s" = non_drx_timer
}

ie ForceToStandby [24.008 10.5.5.7] {
  spare                   1
  force_to_standby_value  3  { 0 "Force to standby not indicated", 1 "Force to standby indicated", other as 0 }
}

ie PTmsiSignature [24.008 10.5.5.8] = 24

ie PTmsiSignature2 [24.008 10.5.5.8a] = 24

ie IdentityType2 [24.008 10.5.5.9] {
  spare             1
  type_of_identity  3  { 1 "IMSI", 2 "IMEI", 3 "IMEISV", 4 "TMSI", other as 1 }
}

ie ImeisvRequest [24.008 10.5.5.10] {
  spare                 1
  imeisv_request_value  3  { 0 "IMEISV not requested", 1 "IMEISV requested", other as 0 }
}

# A bit string: an odd number of entries leaves four bits of padding.
ie ReceiveNPduNumbersList [24.008 10.5.5.11] {
  truncatable
  receive_n_pdu_numbers  list size 1..11 of ReceiveNPduNumber
}

type ReceiveNPduNumber [24.008 10.5.5.11] {
  nsapi                       4  { 0..4 reserved }
  receive_n_pdu_number_value  8
}

ie GmmCause [24.008 10.5.5.14] = 8 {
  2   "IMSI unknown in HLR"
  3   "Illegal MS"
  5   "IMEI not accepted"
  6   "Illegal ME"
  7   "GPRS services not allowed"
  8   "GPRS services and non-GPRS services not allowed"
  9   "MS identity cannot be derived by the network"
  10  "Implicitly detached"
  11  "PLMN not allowed"
  12  "Location Area not allowed"
  13  "Roaming not allowed in this location area"
  14  "GPRS services not allowed in this PLMN"
  15  "No Suitable Cells In Location Area"
  16  "MSC temporarily not reachable"
  17  "Network failure"
  20  "MAC failure"
  21  "Synch failure"
  22  "Congestion"
  23  "GSM authentication unacceptable"
  25  "Not authorized for this CSG"
  28  "SMS provided via GPRS in this routing area"
  40  "No PDP context activated"
  48..63 "retry upon entry into a new cell"
  95  "Semantically incorrect message"
  96  "Invalid mandatory information"
  97  "Message type non-existent or not implemented"
  98  "Message type not compatible with the protocol state"
  99  "Information element non-existent or not implemented"
  100 "Conditional IE error"
  101 "Message not compatible with the protocol state"
  111 "Protocol error, unspecified"
  other as 111
}

ie RoutingAreaIdentification [24.008 10.5.5.15] {
  plmn  plmn
  lac   16
  rac   8
}

ie RoutingAreaIdentification2 [24.008 10.5.5.15a] = RoutingAreaIdentification

ie UpdateResult [24.008 10.5.5.17] {
  follow_on_proceed    GmmFollowOnProceed
  update_result_value  3  {
    0 "RA updated"
    1 "combined RA/LA updated"
    4 "RA updated and ISR activated"
    5 "combined RA/LA updated and ISR activated"
    other reserved
  }
}

ie UpdateType [24.008 10.5.5.18] {
  follow_on_request  GmmFollowOnRequest
  update_type_value  3  {
    0 "RA updating"
    1 "combined RA/LA updating"
    2 "combined RA/LA updating with IMSI attach"
    3 "Periodic updating"
    other reserved
  }
}

ie ACReferenceNumber [24.008 10.5.5.19] = 4

ie ServiceType [24.008 10.5.5.20] {
  spare               1
  service_type_value  3  {
    0 "Signalling"
    1 "Data"
    2 "Paging Response"
    3 "MBMS Multicast Service Reception"
    4 "MBMS Broadcast Service Reception"
    other reserved
  }
}

ie CellNotification [24.008 10.5.5.21] = empty

ie PsLcsCapability [24.008 10.5.5.22] {
  flags Support mta_e mta_r apc otd_a otd_b gps_a gps_b gps_c
  optional
  spare 6
  flags Support motd mta_a
}

ie NetworkFeatureSupport [24.008 10.5.5.23] {
  lcs_molr  Support
  mbms      Support
  ims_vops  1  { 0 "not supported", 1 "supported in Iu mode" }
  emc_bs    1  { 0 "not supported", 1 "supported in Iu mode" }
}

ie AdditionalNetworkFeatureSupport [24.008 10.5.5.23A] {
  spare        5
  epco         Support
  restrict_ec  1  { 0 "Enhanced coverage not restricted", 1 "Enhanced coverage restricted" }
  gprs_sms     1  { 0 "SMS via GPRS supported", 1 "SMS via GPRS not supported" }
}

# INTER RAT HANDOVER INFO of TS 25.331.
ie InterRatInformationContainer [24.008 10.5.5.24] = octets size 1..248 defined in "TS 25.331"

ie RequestedMsInformation [24.008 10.5.5.25] {
  i_rat   1  { 0 "Inter RAT information container not requested", 1 "Inter RAT information container requested" }
  i_rat2  1  { 1 reserved }
  spare   2
}

# UE-EUTRA-Capability of TS 36.331.
ie EUtranInterRatInformationContainer [24.008 10.5.5.27] = octets size 1..255 defined in "TS 36.331"

ie VoiceDomainPreferenceAndUesUsageSetting [24.008 10.5.5.28] {
  spare                                5
  ues_usage_setting                    1  { 0 "Voice centric", 1 "Data centric" }
  voice_domain_preference_for_e_utran  2  {
    0 "CS Voice only"
    1 "IMS PS Voice only"
    2 "CS voice preferred, IMS PS Voice as secondary"
    3 "IMS PS voice preferred, CS Voice as secondary"
  }
}

ie PTmsiType [24.008 10.5.5.29] {
  spare        3
  p_tmsi_type  1  { 0 "Native P-TMSI", 1 "Mapped P-TMSI" }
}

ie LocationAreaIdentification2 [24.008 10.5.5.30] = LocationAreaIdentification

ie NetworkResourceIdentifierContainer [24.008 10.5.5.31] {
  nri_container_value  10
  spare                6
}

# The durations in octet 3 depend on the radio access, which the PDU does not state. So they have no
# quantity, and each name lists them by mode. WB and NB stand for both S1 and N1 mode.
ie ExtendedDrxParameters [24.008 10.5.5.32] {
  paging_time_window  4  {
    0  "Iu not used, WB 1.28 s, NB 2.56 s"
    1  "Iu 1 s, WB 2.56 s, NB 5.12 s"
    2  "Iu 2 s, WB 3.84 s, NB 7.68 s"
    3  "Iu 3 s, WB 5.12 s, NB 10.24 s"
    4  "Iu 4 s, WB 6.4 s, NB 12.8 s"
    5  "Iu 5 s, WB 7.68 s, NB 15.36 s"
    6  "Iu 6 s, WB 8.96 s, NB 17.92 s"
    7  "Iu 7 s, WB 10.24 s, NB 20.48 s"
    8  "Iu 8 s, WB 11.52 s, NB 23.04 s"
    9  "Iu 9 s, WB 12.8 s, NB 25.6 s"
    10 "Iu 10 s, WB 14.08 s, NB 28.16 s"
    11 "Iu 12 s, WB 15.36 s, NB 30.72 s"
    12 "Iu 14 s, WB 16.64 s, NB 33.28 s"
    13 "Iu 16 s, WB 17.92 s, NB 35.84 s"
    14 "Iu 18 s, WB 19.2 s, NB 38.4 s"
    15 "Iu 20 s, WB 20.48 s, NB 40.96 s"
  }
  edrx_value          4  {
    0  "A/Gb 1.88 s, Iu 10.24 s, WB 5.12 s, NR 2.56 s"
    1  "A/Gb 3.76 s, Iu 20.48 s, WB 10.24 s, NR 5.12 s"
    2  "A/Gb 7.53 s, Iu 40.96 s, WB and NB 20.48 s, NR 10.24 s"
    3  "A/Gb 12.24 s, Iu 81.92 s, WB and NB 40.96 s, NR 20.48 s"
    4  "A/Gb 24.48 s, Iu 163.84 s, WB 61.44 s, NR 40.96 s"
    5  "A/Gb 48.96 s, Iu 327.68 s, WB and NB 81.92 s, NR 81.92 s"
    6  "A/Gb 97.92 s, Iu 655.36 s, WB 102.4 s, NR 163.84 s"
    7  "A/Gb 195.84 s, Iu 1310.72 s, WB 122.88 s, NR 327.68 s"
    8  "A/Gb 391.68 s, Iu 1966.08 s, WB 143.36 s, NR 655.36 s"
    9  "A/Gb 783.36 s, Iu 2621.44 s, WB and NB 163.84 s, NR 1310.72 s"
    10 "A/Gb 1566.72 s, WB and NB 327.68 s, NR 2621.44 s"
    11 "A/Gb 3133.44 s, WB and NB 655.36 s, NR 5242.88 s"
    12 "WB and NB 1310.72 s, NR 10485.76 s"
    13 "WB and NB 2621.44 s"
    14 "NB 5242.88 s"
    15 "NB 10485.76 s"
  }
  optional
  extended_paging_time_window  8  unit "ms" { 0..31 = 1280 step 1280, other as 0 }
  derived extended_paging_time_window_ms "ms" = extended_paging_time_window
}

ie MessageAuthenticationCode [24.008 10.5.5.33] = octets 4

ie UserPlaneIntegrityIndicator [24.008 10.5.5.34] {
  spare                3
  integrity_indicator  1  { 0 "disable user plane integrity protection", 1 "enable user plane integrity protection" }
}

ie DcnId [24.008 10.5.5.35] = 16

ie PlmnIdentityOfTheCnOperator [24.008 10.5.5.36] = plmn

ie Non3gppNwProvidedPolicies [24.008 10.5.5.37] {
  spare           3
  n3en_indicator  1  {
    0 "use of non-3GPP emergency numbers not permitted"
    1 "use of non-3GPP emergency numbers permitted"
  }
}
