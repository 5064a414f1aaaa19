# TS 24.301 9.9.3: the EMM IEs that identify a UE or a tracking area.

type EpsTypeOfIdentity = 3 { 1 "IMSI", 3 "IMEI", 6 "GUTI", other reserved }

ie EpsMobileIdentity [24.301 9.9.3.12] {
  peek type_of_identity EpsTypeOfIdentity at 5
  switch type_of_identity {
    1 { imsi identity_digits }
    3 { imei identity_digits }
    6 {
      fixed filler               4 = 15
      fixed odd_even_indication  1 = 0
      skip                       3
      plmn                       plmn
      mme_group_id               16
      mme_code                   8
      m_tmsi                     32
    }
    other {
      identity_digit_1     4
      odd_even_indication  1
      skip           3
      raw
    }
  }
}

ie PagingIdentity [24.301 9.9.3.25A] {
  spare                  7
  paging_identity_value  1  { 0 "IMSI", 1 "TMSI" }
}

ie TrackingAreaIdentity [24.301 9.9.3.32] {
  plmn  plmn
  tac   16
}

ie TrackingAreaIdentityList [24.301 9.9.3.33] = list size 1..16 of PartialTrackingAreaIdentityList

type PartialTrackingAreaIdentityList [24.301 9.9.3.33] {
  spare         1
  type_of_list  2  {
    0 "TACs of one PLMN, non-consecutive"
    1 "TACs of one PLMN, consecutive"
    2 "TAIs of different PLMNs"
    3 reserved
  }
  switch type_of_list {
    0 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      plmn             plmn
      tacs             list size 1..16 count number_of_elements of 16
    }
    1 {
      number_of_elements  NumberOfTais
      plmn                plmn
      tac                 16
    }
    2 {
      count number_of_elements 5 minus 1  { 16..31 as 15 }
      tais             list size 1..16 count number_of_elements of TrackingAreaIdentity
    }
    other {
      number_of_elements  NumberOfTais
      raw
    }
  }
}

type NumberOfTais = 5 unit "elements" { 0..15 = 1 step 1, other as 15 }

ie GutiType [24.301 9.9.3.45] {
  spare      3
  guti_type  1  { 0 "Native GUTI", 1 "Mapped GUTI" }
}

ie ImsiOffset [24.301 9.9.3.64] = 16
