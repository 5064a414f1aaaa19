# TS 24.301 9.9.3: the EMM IEs that say what the UE and the network can do.

type EpsRestriction = 1 { 0 "not restricted", 1 "restricted" }

ie AccessTechnologyUtilizationControl [24.301 9.9.3.3A] {
  optional
  spare  6
  type_of_access_technology_utilization_control  2  {
    0 "current PLMN"
    1 "current PLMN and its equivalent PLMN(s)"
    2..3 as 0
  }
  spare  2
  flags EpsRestriction sat_ng_ran sat_e_utran ng_ran e_utran utran geran
  optional
  spare_octets  SpareOctets
}

ie EpsNetworkFeatureSupport [24.301 9.9.3.12A] {
  flags Support cp_ciot er_wo_pdn esr_ps
  cs_lcs  2  { 0 "no information", 1 "supported", 2 "not supported", 3 reserved }
  flags Support epc_lcs emc_bs ims_vops
  optional
  flags Support fifteen_bearers iwk_n26
  flags EpsRestriction restrict_dcnr restrict_ec
  flags Support epco hc_cp_ciot s1_u_data up_ciot
  optional
  flags Support spare ohr_cp_ciot edc ptcc pr rpr piv ncr
}

ie UeNetworkCapability [24.301 9.9.3.34] {
  flags Support eea0 eea1_128 eea2_128 eea3_128 eea4 eea5 eea6 eea7
  flags Support eia0 eia1_128 eia2_128 eia3_128 eia4 eia5 eia6 eps_upip
  optional
  flags Support uea0 uea1 uea2 uea3 uea4 uea5 uea6 uea7
  optional
  ucs2  1  { 0 "default alphabet preferred over UCS2", 1 "no preference" }
  flags Support uia1 uia2 uia3 uia4 uia5 uia6 uia7
  optional
  flags Support prose_dd prose h245_ash acc_csfb lpp lcs srvcc_1x nf
  optional
  flags Support epco hc_cp_ciot er_wo_pdn s1_u_data up_ciot cp_ciot prose_relay prose_dc
  optional
  flags Support fifteen_bearers sgc n1_mode dcnr cp_backoff restrict_ec v2x_pc5 multiple_drb
  optional
  flags Support rpr piv ncr v2x_nr_pc5 up_mt_edt cp_mt_edt wusa racs
  optional
  flags Support mint_eps ohr_cp_ciot sfso atuc rclin edc ptcc pr
  optional
  spare_octets  SpareOctets
}

ie UeRadioCapabilityInformationUpdateNeeded [24.301 9.9.3.35] {
  spare    3
  urc_upd  1  { 0 "update not needed", 1 "update needed" }
}

ie NetworkPolicy [24.301 9.9.3.52] {
  spare         3
  redir_policy  1  {
    0 "Unsecured redirection to GERAN or UTRAN allowed"
    1 "Unsecured redirection to GERAN or UTRAN not allowed"
  }
}

ie N1UeNetworkCapability [24.301 9.9.3.57] {
  flags Support spare fiveg_ehc_cp_ciot
  fivegs_preferred_ciot_network_behaviour  2  {
    0 "no additional information"
    1 "control plane CIoT 5GS optimization"
    2 "user plane CIoT 5GS optimization"
    3 reserved
  }
  flags Support fiveg_up_ciot fiveg_hc_cp_ciot
  n3_data  1  { 0 "supported", 1 "not supported" }
  flags Support fiveg_cp_ciot
  optional
  spare_octets  SpareOctets
}

ie UeRadioCapabilityIdAvailability [24.301 9.9.3.58] {
  spare                                      5
  ue_radio_capability_id_availability_value  3  { 0 "not available", 1 "available", other as 0 }
}

ie UeRadioCapabilityIdRequest [24.301 9.9.3.59] {
  spare   7
  urcidr  1  { 0 "UE radio capability ID not requested", 1 "UE radio capability ID requested" }
}
