# TS 24.008 10.5.1: the common IEs that NAS messages carry. The classmarks are in common-classmark.nas.

ie CipheringKeySequenceNumber [24.008 10.5.1.2] {
  spare         1
  key_sequence  3  { ul 7 "No key is available", dl 7 reserved }
}

ie LocationAreaIdentification [24.008 10.5.1.3] {
  plmn  plmn
  lac   16
}

type MobileIdentityType [24.008 10.5.1.4] = 3 {
  0 "No Identity"
  1 "IMSI"
  2 "IMEI"
  3 "IMEISV"
  4 "TMSI/P-TMSI/M-TMSI"
  5 "TMGI and optional MBMS Session Identity"
  other reserved
}

ie MobileIdentity [24.008 10.5.1.4] {
  peek type_of_identity MobileIdentityType at 5
  switch type_of_identity {
    1 { imsi identity_digits }
    2 { imei identity_digits }
    3 { imeisv identity_digits }
    4 {
      fixed filler 4 = 15
      fixed odd_even_indication 1 = 0
      skip 3
      tmsi  32
    }
    5 {
      spare                             2
      mbms_session_identity_indication  1  { 0 "not present", 1 "present" }
      mcc_mnc_indication                1  { 0 "not present", 1 "present" }
      fixed odd_even_indication 1 = 0
      skip 3
      mbms_service_id                   24
      if mcc_mnc_indication = 1 { plmn plmn }
      if mbms_session_identity_indication = 1 { mbms_session_identity 8 }
    }
    0 {
      # Digits of zero fill one octet in MM, and three in GMM and EMM.
      identity_digit_1     4   { 0 "No Identity", other reserved }
      odd_even_indication  1   { 0 "even", 1 "odd" }
      skip 3
      optional
      identity_digits      16  { 0 "No Identity", other reserved }
    }
    other {
      identity_digit_1     4
      odd_even_indication  1
      skip 3
      raw
    }
  }
}

ie PdAndSapi [24.008 10.5.1.10a] {
  spare  2
  sapi   2  { 0 "SAPI 0", 1..2 reserved, 3 "SAPI 3" }
  pd     4  {
    0 "Group call control"
    1 "Broadcast call control"
    2 "EPS session management"
    3 "Call control; call related SS"
    4 "GPRS Transparent Transport Protocol"
    5 "Mobility management"
    6 "Radio resources management"
    7 "EPS mobility management"
    8 "GPRS mobility management"
    9 "SMS"
    10 "GPRS session management"
    11 "Non call related SS"
    12 "Location services"
    14 "Extension of the PD to one octet"
    15 "Test procedures"
  }
}

ie PriorityLevel [24.008 10.5.1.11] {
  spare          1
  call_priority  3  {
    0 "no priority applied"
    1 "call priority level 4"
    2 "call priority level 3"
    3 "call priority level 2"
    4 "call priority level 1"
    5 "call priority level 0"
    6 "call priority level B"
    7 "call priority level A"
  }
}

ie PlmnList [24.008 10.5.1.13] = list size 1..15 of plmn

ie MsNetworkFeatureSupport [24.008 10.5.1.15] {
  spare                     3
  extended_periodic_timers  Support
}
