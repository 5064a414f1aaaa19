# Joining and leaving multicast MBS sessions.

ie RequestedMbsContainer [24.501 9.11.4.30] = list size 1..n of MulticastMbsSessionInformation

type MulticastMbsSessionInformation [24.501 9.11.4.30] {
  spare                             4
  mbs_operation                     2 { 1 "Join multicast MBS session", 2 "Leave multicast MBS session", other reserved }
  type_of_multicast_mbs_session_id  2 {
    0 reserved
    1 "Temporary Mobile Group Identity (TMGI)"
    2 "Source specific IP multicast address for IPv4"
    3 "Source specific IP multicast address for IPv6"
  }
  switch type_of_multicast_mbs_session_id {
    1 { tmgi length 8 TemporaryMobileGroupIdentity }
    2 {
      source_ipv4_address       ipv4
      destination_ipv4_address  ipv4
    }
    3 {
      source_ipv6_address       ipv6
      destination_ipv6_address  ipv6
    }
    other { raw }
  }
}

ie ReceivedMbsContainer [24.501 9.11.4.31] = list size 1..n of ReceivedMbsInformation

type ReceivedMbsInformation [24.501 9.11.4.31] {
  rejection_cause  3 {
    0 "No additional information provided"
    1 "Insufficient resources"
    2 "User is not authorized to use MBS service"
    3 "Multicast MBS session has not started or will not start soon"
    4 "User is outside of local MBS service area"
    5 "Session context not found"
    6 "Multicast MBS session is released"
    other as 0
  }
  mbs_service_area_indication  2 {
    0 "not included", 1 "MBS TAI list", 2 "NR CGI list", 3 "MBS TAI list and NR CGI list"
  }
  # The text reads unused values as 0, to which it gives no meaning.
  mbs_decision  3 {
    1 "MBS service area update"
    2 "MBS join is accepted"
    3 "MBS join is rejected"
    4 "Remove UE from multicast MBS session"
    5 "MBS security information update"
    other reserved
  }
  spare                 3
  ipat                  1 { 0 "IPv4", 1 "IPv6" }
  msci                  Inclusion
  mbs_timer_indication  2 { 0 "No MBS timers", 1 "MBS start time", 2 "MBS back-off timer", other as 0 }
  ipae                  Inclusion
  tmgi                  length 8 TemporaryMobileGroupIdentity
  if ipae = 1 and ipat = 0 {
    source_ipv4_address       ipv4
    destination_ipv4_address  ipv4
  } else if ipae = 1 {
    source_ipv6_address       ipv6
    destination_ipv6_address  ipv6
  }
  if mbs_service_area_indication = 1, 3 { mbs_tai_list length 8 FivegsTrackingAreaIdentityList }
  if mbs_service_area_indication = 2, 3 { nr_cgi_list length 8 list size 1..n of NrCgi }
  if mbs_timer_indication = 1 { mbs_start_time MbsStartTime }
  if mbs_timer_indication = 2 { mbs_back_off_timer GprsTimer3 }
  if msci = 1 {
    count n 8
    mbs_security_keys_sets  list count n of MbsSecurityKeysSet
  }
}

# TS 24.008 10.5.3.9 without its time zone.
type MbsStartTime [24.501 9.11.4.31] {
  year    digits 1
  month   digits 1
  day     digits 1
  hour    digits 1
  minute  digits 1
  second  digits 1
}

type MbsSecurityKeysSet [24.501 9.11.4.31] {
  spare          7
  mtki           Inclusion
  key_domain_id  octets 3
  msk_id         octets 4
  msk            octets 16
  if mtki = 1 {
    mtk_id         octets 2
    encrypted_mtk  octets 16
  }
}
