# TS 24.008 10.5.5.12 and 10.5.5.12a. Both are CSN.1 bit strings, which a mobile station ends
# after the last feature of its own release.

ie MsNetworkCapability [24.008 10.5.5.12] {
  # GEA/1 is withdrawn, but the network must accept the bit from older mobile stations.
  gea1                                    ClassmarkAlgorithm
  sm_capabilities_via_dedicated_channels  Support
  sm_capabilities_via_gprs_channels       Support
  ucs2_support                            ClassmarkUcs2Treatment
  ss_screening_indicator                  2
  solsa_capability                        Support
  revision_level_indicator                MsRevisionLevelIndicator
  truncatable
  pfc_feature_mode                        Support
  flags ClassmarkAlgorithm gea2 gea3 gea4 gea5 gea6 gea7
  lcs_va_capability                                         Support
  ps_inter_rat_ho_from_geran_to_utran_iu_mode_capability    Support
  ps_inter_rat_ho_from_geran_to_e_utran_s1_mode_capability  Support
  emm_combined_procedures_capability                        Support
  isr_support                                               Support
  srvcc_to_geran_utran_capability                           Support
  epc_capability                                            Support
  nf_capability                                             Support
  geran_network_sharing_capability                          Support
  user_plane_integrity_protection_support                   Support
  flags ClassmarkAlgorithm gia4 gia5 gia6 gia7
  epco_ie_indicator                                         Support
  restriction_on_use_of_enhanced_coverage_capability        Support
  dual_connectivity_of_e_utra_with_nr_capability            Support
  spare_octets  SpareOctets
}

type MsRevisionLevelIndicator = 1 { 0 "Release 98 or older", 1 "Release 99 onwards" }

ie MsRadioAccessCapability [24.008 10.5.5.12a] {
  access_technologies  list while more = 1 of MsRaCapability
}

type MsRaCapability [24.008 10.5.5.12a] {
  access_technology_type            MsRaAccessTechnologyType
  if access_technology_type = 15 {
    additional_access_technologies  length 7 bits MsRaAdditionalAccessTechnologies
  } else {
    access_capabilities             length 7 bits MsRaAccessCapabilities
  }
  optional
  more                              1
}

type MsRaAccessTechnologyType [24.008 10.5.5.12a] = 4 {
  0  "GSM P"
  1  "GSM E"
  2  "GSM R"
  3  "GSM 1800"
  4  "GSM 1900"
  5  "GSM 450"
  6  "GSM 480"
  7  "GSM 850"
  8  "GSM 750"
  9  "GSM T 380"
  10 "GSM T 410"
  11 reserved
  12 "GSM 710"
  13 "GSM T 810"
  15 "Additional access technologies"
}

type MsRaAdditionalAccessTechnologies [24.008 10.5.5.12a] {
  optional
  technologies_present  1
  if technologies_present = 1 {
    technologies        list while more = 1 of MsRaAdditionalAccessTechnology
  }
}

type MsRaAdditionalAccessTechnology [24.008 10.5.5.12a] {
  access_technology_type  MsRaAccessTechnologyType
  gmsk_power_class        3
  eight_psk_power_class   2  {
    0 "8PSK modulation not supported for uplink"
    1 "Power class E1", 2 "Power class E2", 3 "Power class E3"
  }
  optional
  more                    1
}

type MsRaCircuitMultislotClass = 5 { 0 reserved, 19..31 reserved }

type MsRaMultislotCapabilityReduction = 3 {
  0 "No reduction"
  1 "1 timeslot fewer",  2 "2 timeslots fewer", 3 "3 timeslots fewer"
  4 "4 timeslots fewer", 5 "5 timeslots fewer", 6 "6 timeslots fewer"
  7 reserved
}

type MsRaEgprs2 = 2 { 0 "not supported", 1 "EGPRS2-A", 2 "EGPRS2-A and EGPRS2-B", 3 as 2 }

# Absent A5 bits and an absent multislot capability mean those of the preceding access technology.
type MsRaAccessCapabilities [24.008 10.5.5.12a] {
  truncatable
  rf_power_capability  3
  a5_bits_present      1
  if a5_bits_present = 1 {
    flags ClassmarkAlgorithm a5_1 a5_2 a5_3 a5_4 a5_5 a5_6 a5_7
  }
  es_ind               ClassmarkEarlySending
  ps                   Support
  vgcs                 Support
  vbs                  Support
  multislot_capability_present  1
  if multislot_capability_present = 1 {
    hscsd_multislot_class_present                   1
    if hscsd_multislot_class_present = 1 {
      hscsd_multislot_class                         MsRaCircuitMultislotClass
    }
    gprs_multislot_class_present                    1
    if gprs_multislot_class_present = 1 {
      gprs_multislot_class                          5
      gprs_extended_dynamic_allocation_capability   Support
    }
    sms_value_present                               1
    if sms_value_present = 1 {
      sms_value                                     ClassmarkSwitchingTime
      sm_value                                      ClassmarkSwitchingTime
    }
    ecsd_multislot_class_present                    1
    if ecsd_multislot_class_present = 1 {
      ecsd_multislot_class                          MsRaCircuitMultislotClass
    }
    egprs_multislot_class_present                   1
    if egprs_multislot_class_present = 1 {
      egprs_multislot_class                         5
      egprs_extended_dynamic_allocation_capability  Support
    }
    dtm_gprs_multi_slot_class_present               1
    if dtm_gprs_multi_slot_class_present = 1 {
      dtm_gprs_multi_slot_class                     ClassmarkDtmMultiSlotClass
      single_slot_dtm                               Support
      dtm_egprs_multi_slot_class_present            1
      if dtm_egprs_multi_slot_class_present = 1 {
        dtm_egprs_multi_slot_class                  ClassmarkDtmMultiSlotClass
      }
    }
  }

  # Release 99
  eight_psk_power_capability_present                     1
  if eight_psk_power_capability_present = 1 {
    eight_psk_power_capability                           Classmark8PskPowerClass
  }
  compact_interference_measurement_capability            Support
  revision_level_indicator                               MsRevisionLevelIndicator
  umts_fdd_radio_access_technology_capability            Support
  umts_3_84_mcps_tdd_radio_access_technology_capability  Support
  cdma_2000_radio_access_technology_capability           Support

  # Release 4
  umts_1_28_mcps_tdd_radio_access_technology_capability  Support
  geran_feature_package_1                                Support
  extended_dtm_multi_slot_class_present                  1
  if extended_dtm_multi_slot_class_present = 1 {
    extended_dtm_gprs_multi_slot_class                   ClassmarkExtendedDtmMultiSlotClass
    extended_dtm_egprs_multi_slot_class                  ClassmarkExtendedDtmMultiSlotClass
  }
  modulation_based_multislot_class_support               Support

  # Release 5
  high_multislot_capability_present  1
  if high_multislot_capability_present = 1 {
    high_multislot_capability        2
  }
  fixed withdrawn 1 = 0
  gmsk_multislot_power_profile       2
  eight_psk_multislot_power_profile  2

  # Release 6
  multiple_tbf_capability                                   Support
  downlink_advanced_receiver_performance                    2  {
    0 "not supported", 1 "phase I supported", 2 "phase II supported", 3 as 2
  }
  extended_rlc_mac_control_message_segmentation_capability  Support
  dtm_enhancements_capability                               Support
  dtm_gprs_high_multi_slot_class_present                    1
  if dtm_gprs_high_multi_slot_class_present = 1 {
    dtm_gprs_high_multi_slot_class                          ClassmarkDtmHighMultiSlotClass
    dtm_egprs_high_multi_slot_class_present                 1
    if dtm_egprs_high_multi_slot_class_present = 1 {
      dtm_egprs_high_multi_slot_class                       ClassmarkDtmHighMultiSlotClass
    }
  }
  ps_handover_capability                                    Support

  # Release 7
  dtm_handover_capability                                     Support
  downlink_dual_carrier_present                               1
  if downlink_dual_carrier_present = 1 {
    multislot_capability_reduction_for_downlink_dual_carrier  MsRaMultislotCapabilityReduction
    downlink_dual_carrier_for_dtm_capability                  Support
  }
  flexible_timeslot_assignment                                Support
  gan_ps_handover_capability                                  Support
  rlc_non_persistent_mode                                     Support
  reduced_latency_capability                                  Support
  uplink_egprs2                                               MsRaEgprs2
  downlink_egprs2                                             MsRaEgprs2

  # Release 8
  e_utra_fdd_support                                     Support
  e_utra_tdd_support                                     Support
  geran_to_e_utra_support_in_geran_packet_transfer_mode  2  {
    0 "None"
    1 "neighbour cell measurements and autonomous cell reselection"
    2 "also CCN, measurement reporting and network controlled cell reselection"
    3 "also PS handover"
  }
  priority_based_reselection_support                     Support

  # Release 9
  enhanced_flexible_timeslot_assignment_present                    1
  if enhanced_flexible_timeslot_assignment_present = 1 {
    alternative_efta_multislot_class                               4  {
      0 "not indicated", 1 "class 1", 2 "class 2", 3 "class 3", other as 0
    }
    efta_multislot_capability_reduction_for_downlink_dual_carrier  MsRaMultislotCapabilityReduction
  }
  indication_of_upper_layer_pdu_start_capability_for_rlc_um        Support
  emst_capability                                                  Support
  mtti_capability                                                  Support
  utra_csg_cells_reporting                                         Support
  e_utra_csg_cells_reporting                                       Support

  # Release 10
  dtr_capability                                Support
  emsr_capability                               Support
  fast_downlink_frequency_switching_capability  Support
  tighter_capability                            2  {
    0 "not supported"
    1 "speech and signalling channels"
    2 "speech and signalling channels, GPRS and EGPRS"
    3 "speech and signalling channels, GPRS, EGPRS and EGPRS2"
  }

  # Release 11
  fanr_capability                            Support
  ipa_capability                             Support
  geran_network_sharing_support              Support
  e_utra_wideband_rsrq_measurements_support  Support

  # Release 12
  utra_multiple_frequency_band_indicators_support    Support
  e_utra_multiple_frequency_band_indicators_support  Support
  dlmc_capability_present                            1
  if dlmc_capability_present = 1 {
    dlmc_reception_present                           1
    if dlmc_reception_present = 1 {
      dlmc_non_contiguous_intra_band_reception       2  {
        0 "Not supported"
        1 "E-GSM or GSM850"
        2 "DCS1800 or PCS1900"
        3 "E-GSM, GSM850, DCS1800 or PCS1900"
      }
      dlmc_inter_band_reception                      Support
    }
    dlmc_maximum_bandwidth                           2  unit "MHz" { 0..3 = 5 step 5 }
    dlmc_maximum_number_of_downlink_timeslots        6  unit "timeslots" { 0..61 = 6 step 2, 62..63 reserved }
    dlmc_maximum_number_of_downlink_carriers         3  unit "carriers" { 0..7 = 2 step 2 }
  }
  extended_tsc_set_capability_support                Support
  extended_earfcn_value_range                        Support

  # Release 13
  ec_pch_monitoring_support  2  { 0 "PCH supported", 1 "EC-PCH supported", 2 "PCH and EC-PCH supported", 3 reserved }

  # Release 14
  ms_sync_accuracy_present                1
  if ms_sync_accuracy_present = 1 {
    ms_sync_accuracy                      4
  }
  ec_uplink_coverage_enhancement_support  Support

  # Release 15
  mta_access_security_support                      Support
  ec_paging_indication_channel_monitoring_support  Support
}
