# Network slicing beyond the plain NSSAI.

ie ExtendedRejectedNssai [24.501 9.11.3.75] = list size 1..8 of PartialExtendedRejectedNssaiList

type PartialExtendedRejectedNssaiList [24.501 9.11.3.75] {
  spare         1
  type_of_list  3 {
    0 "list of S-NSSAIs without any associated back-off timer value"
    1 "list of S-NSSAIs with one associated back-off timer value"
    other reserved
  }
  count number_of_elements 4 minus 1  { 8..15 as 7 }
  if type_of_list = 1 { back_off_timer_value GprsTimer3 }
  rejected_s_nssais  list size 1..8 count number_of_elements of ExtendedRejectedSNssai
}

type ExtendedRejectedSNssai [24.501 9.11.3.75] {
  length n 4
  cause_value  4 {
    0 "S-NSSAI not available in the current PLMN or SNPN"
    1 "S-NSSAI not available in the current registration area"
    2 "S-NSSAI not available due to the failed or revoked NSSAA"
    3 "S-NSSAI not available due to maximum number of UEs reached"
    other reserved
  }
  within n {
    sst  SliceServiceType
    if fits { sd 24 }
    optional
    mapped_hplmn_sst  SliceServiceType
    optional
    mapped_hplmn_sd   24
  }
}

ie NssrgInformation [24.501 9.11.3.82] = list size 1..n of length 8 NssrgValuesForSNssai

type NssrgValuesForSNssai [24.501 9.11.3.82] {
  s_nssai       length 8 SNssai
  nssrg_values  list size 1..16 of 8
}

ie NsagInformation [24.501 9.11.3.87] = list size 1..32 of length 8 Nsag

type Nsag [24.501 9.11.3.87] {
  nsag_identifier  8
  s_nssai_list     length 8 list size 1..n of length 8 SNssai
  nsag_priority    8
  optional
  tai_list         length 8 FivegsTrackingAreaIdentityList
}

ie AlternativeNssai [24.501 9.11.3.97] = list size 0..8 of AlternativeNssaiEntry

type AlternativeNssaiEntry [24.501 9.11.3.97] {
  s_nssai_to_be_replaced  length 8 SNssai
  alternative_s_nssai     length 8 SNssai
}

ie SNssaiLocationValidityInformation [24.501 9.11.3.100] = list size 1..16 of length 16 PerSNssaiLocationValidity

type PerSNssaiLocationValidity [24.501 9.11.3.100] {
  s_nssai  length 8 SNssai
  count n 16
  nr_cgis  list size 1..300 count n of NrCgi
}

type NrCgi [24.501 9.11.3.100] {
  nr_cell_id  36
  spare       4
  plmn        plmn
}

ie SNssaiTimeValidityInformation [24.501 9.11.3.101] = list size 1..16 of length 8 PerSNssaiTimeValidity

type PerSNssaiTimeValidity [24.501 9.11.3.101] {
  s_nssai       length 8 SNssai
  time_windows  length 8 list size 1..n of length 8 SNssaiTimeWindow
}

# The times have the format of an NTP timestamp, but the seconds count from 1970.
type SNssaiTimeWindow [24.501 9.11.3.101] {
  start_time           32 unit "s"
  start_time_fraction  32
  stop_time            32 unit "s"
  stop_time_fraction   32
  optional
  spare                4
  recurrence_pattern   4 {
    0 "Everyday"
    1 "Every weekday"
    2 "Every week"
    3 "Every 2 weeks"
    4 "Every month (absolute)"
    5 "Every month (relative)"
    6 "Every quarter (absolute)"
    7 "Every quarter (relative)"
    8 "Every 6 months (absolute)"
    9 "Every 6 months (relative)"
    other reserved
  }
  optional
  recurrence_end_time  32 unit "s"
  recurrence_end_time_fraction  32
}

ie PartialNssai [24.501 9.11.3.103] = list size 0..7 of PartialNssaiEntry

type PartialNssaiEntry [24.501 9.11.3.103] {
  s_nssai   length 8 SNssai
  tai_list  length 8 FivegsTrackingAreaIdentityList
}

ie OnDemandNssai [24.501 9.11.3.108] = list size 1..16 of length 8 OnDemandSNssaiInformation

type OnDemandSNssaiInformation [24.501 9.11.3.108] {
  s_nssai                                length 8 SNssai
  optional
  slice_deregistration_inactivity_timer  TimeDuration
}
