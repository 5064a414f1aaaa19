# TS 24.301 9.9.3: the EMM IEs for paging, unavailability and satellite access.

ie WusAssistanceInformation [24.301 9.9.3.62] {
  type_of_information                      3  { 0 "UE paging probability information", other reserved }
  ue_paging_probability_information_value  UePagingProbability
}

ie NbS1DrxParameter [24.301 9.9.3.63] {
  spare                 4
  nb_s1_mode_drx_value  4  {
    0 "DRX value not specified"
    1 "T = 32", 2 "T = 64", 3 "T = 128", 4 "T = 256", 5 "T = 512", 6 "T = 1024"
    other as 0
  }
}

type EpsBearerPaging = 1 { 0 "paging is restricted", 1 "paging is not restricted" }

ie PagingRestriction [24.301 9.9.3.66] {
  spare                    4
  paging_restriction_type  4  {
    1 "All paging is restricted"
    2 "All paging is restricted except for voice service"
    3 "All paging is restricted except for specified PDN connection(s)"
    4 "All paging is restricted except for voice service and specified PDN connection(s)"
    other reserved
  }
  if paging_restriction_type = 3, 4 {
    flags EpsBearerPaging ebi_7  ebi_6  ebi_5  ebi_4  ebi_3  ebi_2  ebi_1 spare
    flags EpsBearerPaging ebi_15 ebi_14 ebi_13 ebi_12 ebi_11 ebi_10 ebi_9 ebi_8
  }
}

ie TimeDuration [24.301 9.9.3.68] = 24 unit "s"

ie UnavailabilityInformation [24.301 9.9.3.69] {
  spare                3
  suppi                Inclusion
  updpi                Inclusion
  unavailability_type  3  { 0 "due to UE reasons", 1 "due to discontinuous coverage", other as 0 }
  if updpi = 1 { unavailability_period_duration TimeDuration }
  if suppi = 1 { start_of_unavailability_period TimeDuration }
}

ie UnavailabilityConfiguration [24.301 9.9.3.70] {
  spare  5
  suppi  Inclusion
  updpi  Inclusion
  eupr   1  {
    0 "UE needs to report end of unavailability period"
    1 "UE does not need to report end of unavailability period"
  }
  if updpi = 1 { unavailability_period_duration TimeDuration }
  if suppi = 1 { start_of_unavailability_period TimeDuration }
}

ie UeInformationRequest [24.301 9.9.3.71] {
  spare  3
  uclir  1  { 0 "UE coarse location information not requested", 1 "UE coarse location information requested" }
}

# The coarseLocationInfo field of TS 36.331.
ie UeCoarseLocationInformation [24.301 9.9.3.72] = octets 6 defined in "TS 36.331"

ie SfSatelliteOperationParameters [24.301 9.9.3.73] {
  spare                           4
  s_f_monitoring_list_indication  2  {
    0 "not present"
    1 "not present, delete any previous list"
    2 "present"
    3 as 0
  }
  esfudtpi                        Inclusion
  sfwtpi                          Inclusion
  if sfwtpi = 1 { s_f_wait_time_duration 16 unit "s" }
  if esfudtpi = 1 { estimated_s_f_uplink_delivery_time_duration TimeDuration }
  if s_f_monitoring_list_indication = 2 {
    count n        8
    satellite_ids  list count n of 8
  }
}
