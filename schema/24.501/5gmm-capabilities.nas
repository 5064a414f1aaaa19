# TS 24.501 9.11.3: what the UE and the network support.

# Unlike its neighbours, this flag is set when the feature is missing.
type N3DataTransfer = 1 { 0 "supported", 1 "not supported" }

ie FivegmmCapability [24.501 9.11.3.1] {
  flags Support sgc fiveg_iphc_cp_ciot
  n3_data N3DataTransfer
  flags Support fiveg_cp_ciot restrict_ec lpp ho_attach s1_mode
  optional
  flags Support racs nssaa fiveg_lcs v2xcnpc5 v2xcepc5 v2x_uu fiveg_up_ciot fiveg_srvcc
  optional
  flags Support fiveg_prose_l2relay fiveg_prose_dc fiveg_prose_dd er_nssai
  flags Support fiveg_ehc_cp_ciot multiple_up wusa cag
  optional
  flags Support pr rpr piv ncr nr_pssi fiveg_prose_l3rmt fiveg_prose_l2rmt fiveg_prose_l3relay
  optional
  flags Support mpsiu uas nsag ex_cag ssnpnsi event_notification mint nssrg
  optional
  flags Support sbts nsr ladn_ds ran_timing eci esi rcman rcmap
  optional
  flags Support fiveg_prose_l2end fiveg_prose_l3u2u_relay fiveg_prose_l2u2u_relay rslps
  flags Support sbns un_per a2xnpc5 a2xepc5
  optional
  flags Support a2x_uu slvi temp_ns supl lcs_upp pns rslp fiveg_prose_l3end
  optional
  flags Support lp_wuspsai_si atuc rslppu rslpvu nsuc rslpl nvl_satnr mcsiu
  optional
  flags Support lwd ef5l mint_eps fiveg_prose_l2imrelay
  flags Support fiveg_prose_l3imrelay mlcsup fiveg_prose_mci ophpae
  optional
  spare_octets  SpareOctets
}

ie FivegsNetworkFeatureSupport [24.501 9.11.3.5] {
  mpsi                         1  { 0 "Access identity 1 not valid", 1 "Access identity 1 valid" }
  iwk_n26                      1  {
    0 "Interworking without N26 interface not supported"
    1 "Interworking without N26 interface supported"
  }
  emergency_services_fallback  FivegsEmergencySupport
  emergency_service_support    FivegsEmergencySupport
  flags Support ims_vops_n3gpp ims_vops_3gpp
  optional
  flags Support fiveg_up_ciot fiveg_iphc_cp_ciot
  n3_data                      N3DataTransfer
  fiveg_cp_ciot                Support
  restrict_ec                  2  {
    0 "Enhanced coverage not restricted"
    1 "Enhanced coverage (CE modes A and B) restricted"
    2 "CE mode B restricted"
    3 reserved
  }
  mcsi                         1  { 0 "Access identity 2 not valid", 1 "Access identity 2 valid" }
  emcn3                        Support
  optional
  flags Support un_per pr rpr piv ncr fiveg_ehc_cp_ciot ats_ind fiveg_lcs
  optional
  spare                        2
  flags Support ef5l mlcsup rslp supl lcs_upp naps
}

type FivegsEmergencySupport = 2 {
  0 "not supported"
  1 "supported in NR connected to 5GCN only"
  2 "supported in E-UTRA connected to 5GCN only"
  3 "supported in NR and E-UTRA connected to 5GCN"
}
