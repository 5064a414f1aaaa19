# TS 24.008 10.5.1.5 to 10.5.1.7: the mobile station classmarks.

type ClassmarkRevisionLevel = 2 {
  0 "GSM phase 1"
  1 "GSM phase 2"
  2 "R99 or later"
  3 reserved
}

type ClassmarkEarlySending = 1 { 0 "not implemented", 1 "implemented" }
type ClassmarkAlgorithm = 1 { 0 "not available", 1 "available" }

# A5/1 alone has the opposite sense.
type ClassmarkAlgorithmA51 = 1 { 0 "available", 1 "not available" }

type ClassmarkRfPowerCapability = 3 {
  0 "class 1", 1 "class 2", 2 "class 3", 3 "class 4", 4 "class 5"
  7 "irrelevant"
  other reserved
}

type ClassmarkUcs2Treatment = 1 { 0 "default alphabet preferred over UCS2", 1 "no preference" }

ie MobileStationClassmark1 [24.008 10.5.1.5] {
  spare                1
  revision_level       ClassmarkRevisionLevel
  es_ind               ClassmarkEarlySending
  a5_1                 ClassmarkAlgorithmA51
  rf_power_capability  ClassmarkRfPowerCapability
}

ie MobileStationClassmark2 [24.008 10.5.1.6] {
  spare                   1
  revision_level          ClassmarkRevisionLevel
  es_ind                  ClassmarkEarlySending
  a5_1                    ClassmarkAlgorithmA51
  rf_power_capability     ClassmarkRfPowerCapability

  spare                   1
  ps_capability           1  { 0 "not present", 1 "present" }
  ss_screening_indicator  2
  sm_capability           Support
  vbs                     1  { 0 "no capability or no notifications wanted", 1 "capability and notifications wanted" }
  vgcs                    1  { 0 "no capability or no notifications wanted", 1 "capability and notifications wanted" }
  fc                      1  { 0 "E-GSM or R-GSM not supported", 1 "E-GSM or R-GSM supported" }

  cm3                     1  { 0 "no classmark 3 options supported", 1 "classmark 3 options supported" }
  spare                   1
  lcs_va_capability       Support
  ucs2_treatment          ClassmarkUcs2Treatment
  solsa                   Support
  cmsp                    Support
  a5_3                    ClassmarkAlgorithm
  # The network accepts either value, and older mobile stations send 1.
  a5_2                    1  { 0 "not available", 1 "available (earlier versions)" }
}

type ClassmarkSwitchingTime = 4 unit "quarter timeslots" { 0..15 = 1 step 1 }

type Classmark8PskPowerClass = 2 {
  0 reserved, 1 "Power class E1", 2 "Power class E2", 3 "Power class E3"
}

type ClassmarkDtmMultiSlotClass = 2 {
  0 as 1, 1 "Multislot class 5", 2 "Multislot class 9", 3 "Multislot class 11"
}

# The meaning depends on the DTM multi slot class that it extends.
type ClassmarkExtendedDtmMultiSlotClass = 2 {
  0 "Multislot class 5, 9 or 11", 1 "Multislot class 6 or 10", 2..3 as 0
}

type ClassmarkDtmHighMultiSlotClass = 3 {
  0 as 1
  1 "Multislot class 31 or 36"
  2 "Multislot class 32 or 37"
  3 "Multislot class 33 or 38"
  4 "Multislot class 41"
  5 "Multislot class 42"
  6 "Multislot class 43"
  7 "Multislot class 44"
}

ie MobileStationClassmark3 [24.008 10.5.1.7] {
  truncatable
  spare 1
  multiband_supported 3 {
    0 "none"
    1 "P-GSM"
    2 "E-GSM or R-GSM"
    4 "GSM 1800"
    5 "P-GSM and GSM 1800"
    6 "E-GSM or R-GSM, and GSM 1800"
    other reserved
  }
  flags ClassmarkAlgorithm a5_7 a5_6 a5_5 a5_4
  if multiband_supported = 5, 6 {
    associated_radio_capability_2  4
    associated_radio_capability_1  4
  } else if multiband_supported = 1, 2, 4 {
    spare                          4
    associated_radio_capability_1  4
  }
  r_support_present 1
  if r_support_present = 1 { r_gsm_band_associated_radio_capability 3 }
  hscsd_multi_slot_capability_present 1
  if hscsd_multi_slot_capability_present = 1 { hscsd_multi_slot_class 5 }
  ucs2_treatment                   ClassmarkUcs2Treatment
  extended_measurement_capability  Support
  ms_measurement_capability_present 1
  if ms_measurement_capability_present = 1 {
    sms_value  ClassmarkSwitchingTime
    sm_value   ClassmarkSwitchingTime
  }
  ms_positioning_method_capability_present 1
  if ms_positioning_method_capability_present = 1 {
    flags Support ms_assisted_e_otd ms_based_e_otd ms_assisted_gps ms_based_gps ms_conventional_gps
  }
  ecsd_multi_slot_capability_present 1
  if ecsd_multi_slot_capability_present = 1 { ecsd_multi_slot_class 5 }
  eight_psk_present 1
  if eight_psk_present = 1 {
    modulation_capability 1 { 0 "8-PSK for downlink only", 1 "8-PSK for uplink and downlink" }
    eight_psk_rf_power_capability_1_present 1
    if eight_psk_rf_power_capability_1_present = 1 { eight_psk_rf_power_capability_1 Classmark8PskPowerClass }
    eight_psk_rf_power_capability_2_present 1
    if eight_psk_rf_power_capability_2_present = 1 { eight_psk_rf_power_capability_2 Classmark8PskPowerClass }
  }
  gsm_400_present 1
  if gsm_400_present = 1 {
    gsm_400_bands_supported              2  { 0 reserved, 1 "GSM 480", 2 "GSM 450", 3 "GSM 450 and GSM 480" }
    gsm_400_associated_radio_capability  4
  }
  gsm_850_present 1
  if gsm_850_present = 1 { gsm_850_associated_radio_capability 4 }
  gsm_1900_present 1
  if gsm_1900_present = 1 { gsm_1900_associated_radio_capability 4 }
  umts_fdd_radio_access_technology_capability            Support
  umts_3_84_mcps_tdd_radio_access_technology_capability  Support
  cdma_2000_radio_access_technology_capability           Support
  dtm_gprs_multi_slot_class_present 1
  if dtm_gprs_multi_slot_class_present = 1 {
    dtm_gprs_multi_slot_class  ClassmarkDtmMultiSlotClass
    single_slot_dtm            Support
    dtm_egprs_multi_slot_class_present 1
    if dtm_egprs_multi_slot_class_present = 1 { dtm_egprs_multi_slot_class ClassmarkDtmMultiSlotClass }
  }

  # Release 4
  single_band_support_present 1
  if single_band_support_present = 1 {
    gsm_band 4 {
      0 "E-GSM", 1 "P-GSM", 2 "GSM 1800", 3 "GSM 450", 4 "GSM 480"
      5 "GSM 850", 6 "GSM 1900", 7 "GSM 750", 8 "GSM 710", 9 "T-GSM 810"
      other reserved
    }
  }
  gsm_750_present 1
  if gsm_750_present = 1 { gsm_750_associated_radio_capability 4 }
  umts_1_28_mcps_tdd_radio_access_technology_capability  Support
  geran_feature_package_1                                Support
  extended_dtm_multi_slot_class_present 1
  if extended_dtm_multi_slot_class_present = 1 {
    extended_dtm_gprs_multi_slot_class   ClassmarkExtendedDtmMultiSlotClass
    extended_dtm_egprs_multi_slot_class  ClassmarkExtendedDtmMultiSlotClass
  }

  # Release 5
  high_multislot_capability_present 1
  if high_multislot_capability_present = 1 { high_multislot_capability 2 }
  fixed withdrawn_1 1 = 0
  geran_feature_package_2            Support
  gmsk_multislot_power_profile       2
  eight_psk_multislot_power_profile  2

  # Release 6
  t_gsm_400_present 1
  if t_gsm_400_present = 1 {
    t_gsm_400_bands_supported              2  { 0 reserved, 1 "T-GSM 380", 2 "T-GSM 410", 3 "T-GSM 380 and T-GSM 410" }
    t_gsm_400_associated_radio_capability  4
  }
  fixed withdrawn_2 1 = 0
  downlink_advanced_receiver_performance  2  { 0 "not supported", 1 "phase I", 2 "phase II", 3 as 2 }
  dtm_enhancements_capability             Support
  dtm_gprs_high_multi_slot_class_present 1
  if dtm_gprs_high_multi_slot_class_present = 1 {
    dtm_gprs_high_multi_slot_class  ClassmarkDtmHighMultiSlotClass
    offset_required                 1  { 0 "not required", 1 "required" }
    dtm_egprs_high_multi_slot_class_present 1
    if dtm_egprs_high_multi_slot_class_present = 1 { dtm_egprs_high_multi_slot_class ClassmarkDtmHighMultiSlotClass }
  }
  repeated_acch_capability  Support

  # Release 7
  gsm_710_present 1
  if gsm_710_present = 1 { gsm_710_associated_radio_capability 4 }
  t_gsm_810_present 1
  if t_gsm_810_present = 1 { t_gsm_810_associated_radio_capability 4 }
  ciphering_mode_setting_capability    Support
  additional_positioning_capabilities  Support

  # Release 8
  e_utra_fdd_support                        Support
  e_utra_tdd_support                        Support
  e_utra_measurement_and_reporting_support  Support
  priority_based_reselection_support        Support

  # Release 9
  utra_csg_cells_reporting  Support
  vamos_level               2  { 0 "not supported", 1 "VAMOS I", 2 "VAMOS II", 3 "VAMOS III" }

  # Release 10
  tighter_capability 2 {
    0 "not supported"
    1 "speech and signalling channels"
    2 "speech and signalling channels, GPRS and EGPRS"
    3 "speech and signalling channels, GPRS, EGPRS and EGPRS2"
  }
  selective_ciphering_of_downlink_sacch  Support

  # Release 11
  cs_to_ps_srvcc_from_geran_to_utra          2  { 0 "not supported", 1 "FDD", 2 "1.28 Mcps TDD", 3 "FDD and 1.28 Mcps TDD" }
  cs_to_ps_srvcc_from_geran_to_e_utra        2  { 0 "not supported", 1 "FDD", 2 "TDD", 3 "FDD and TDD" }
  geran_network_sharing_support              Support
  e_utra_wideband_rsrq_measurements_support  Support

  # Release 12
  er_band_support                                    Support
  utra_multiple_frequency_band_indicators_support    Support
  e_utra_multiple_frequency_band_indicators_support  Support
  extended_tsc_set_capability_support                Support
  extended_earfcn_value_range                        Support
}
