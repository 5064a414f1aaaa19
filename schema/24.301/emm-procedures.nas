# TS 24.301 9.9.3: the EMM IEs that give the type, result or cause of a procedure.

ie AdditionalUpdateResult [24.301 9.9.3.0A] {
  spare                           2
  additional_update_result_value  2  {
    0 "no additional information"
    1 "CS Fallback not preferred"
    2 "SMS only"
    3 reserved
  }
}

ie AdditionalUpdateType [24.301 9.9.3.0B] {
  preferred_ciot_network_behaviour  2  {
    0 "no additional information"
    1 "control plane CIoT EPS optimization"
    2 "user plane CIoT EPS optimization"
    3 reserved
  }
  saf   1  {
    0 "keeping the NAS signalling connection is not required"
    1 "keeping the NAS signalling connection is required"
  }
  autv  1  { 0 "no additional information", 1 "SMS only" }
}

ie SmsServicesStatus [24.301 9.9.3.4B] {
  spare                      1
  sms_services_status_value  3  {
    0 "SMS services not available"
    1 "SMS services not available in this PLMN"
    2 "Network failure"
    3 "Congestion"
    other reserved
  }
}

ie CsfbResponse [24.301 9.9.3.5] {
  spare                1
  csfb_response_value  3  {
    0 "CS fallback rejected by the UE"
    1 "CS fallback accepted by the UE"
    other reserved
  }
}

ie EpsDetachType [24.301 9.9.3.7] {
  if uplink {
    switch_off  1  { 0 "normal detach", 1 "switch off" }
  } else {
    spare       1
  }
  type_of_detach  3  {
    ul 1 "EPS detach"
    ul 2 "IMSI detach"
    ul 3 "combined EPS/IMSI detach"
    dl 1 "re-attach required"
    dl 2 "re-attach not required"
    dl 3 "IMSI detach"
    6..7 reserved
    ul other as 3
    dl other as 2
  }
}

ie EmmCause [24.301 9.9.3.9] = 8 {
  2   "IMSI unknown in HSS"
  3   "Illegal UE"
  5   "IMEI not accepted"
  6   "Illegal ME"
  7   "EPS services not allowed"
  8   "EPS services and non-EPS services not allowed"
  9   "UE identity cannot be derived by the network"
  10  "Implicitly detached"
  11  "PLMN not allowed"
  12  "Tracking Area not allowed"
  13  "Roaming not allowed in this tracking area"
  14  "EPS services not allowed in this PLMN"
  15  "No Suitable Cells In tracking area"
  16  "MSC temporarily not reachable"
  17  "Network failure"
  18  "CS domain not available"
  19  "ESM failure"
  20  "MAC failure"
  21  "Synch failure"
  22  "Congestion"
  23  "UE security capabilities mismatch"
  24  "Security mode rejected, unspecified"
  25  "Not authorized for this CSG"
  26  "Non-EPS authentication unacceptable"
  31  "Redirection to 5GCN required"
  35  "Requested service option not authorized in this PLMN"
  36  "IAB-node operation not authorized"
  39  "CS service temporarily not available"
  40  "No EPS bearer context activated"
  42  "Severe network failure"
  78  "PLMN not allowed to operate at the present UE location"
  80  "Disaster roaming for the determined PLMN with disaster condition not allowed"
  83  "Procedure cannot be completed due to unavailable feeder link while MME is operating in S&F mode"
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

ie EpsAttachResult [24.301 9.9.3.10] {
  spare                    1
  eps_attach_result_value  3  { 1 "EPS only", 2 "combined EPS/IMSI attach", other reserved }
}

ie EpsAttachType [24.301 9.9.3.11] {
  spare                  1
  eps_attach_type_value  3  {
    1 "EPS attach"
    2 "combined EPS/IMSI attach"
    3 "EPS RLOS attach"
    6 "EPS emergency attach"
    7 "disaster roaming attach"
    other as 1
  }
}

ie EpsUpdateResult [24.301 9.9.3.13] {
  spare                    1
  eps_update_result_value  3  {
    0 "TA updated"
    1 "combined TA/LA updated"
    4 "TA updated and ISR activated"
    5 "combined TA/LA updated and ISR activated"
    other reserved
  }
}

ie EpsUpdateType [24.301 9.9.3.14] {
  active_flag            1  { 0 "No bearer establishment requested", 1 "Bearer establishment requested" }
  eps_update_type_value  3  {
    0 "TA updating"
    1 "combined TA/LA updating"
    2 "combined TA/LA updating with IMSI attach"
    3 "periodic updating"
    4..5 as 0
    6 "disaster roaming update"
    7 reserved
  }
}

ie ExtendedEmmCause [24.301 9.9.3.26A] {
  satellite_e_utran_allowed  1  { 0 "allowed in PLMN", 1 "not allowed in PLMN" }
  nb_iot_allowed             1  { 0 "allowed", 1 "not allowed" }
  eps_optimization_info      1  { 0 "no information", 1 "requested EPS optimization not supported" }
  e_utran_allowed            1  { 0 "allowed", 1 "not allowed" }
}

ie EpsServiceType [24.301 9.9.3.27] = 4 {
  0 "mobile originating CS fallback or 1xCS fallback"
  1 "mobile terminating CS fallback or 1xCS fallback"
  2 "mobile originating CS fallback emergency call or 1xCS fallback emergency call"
  3..4 as 0
  8 "packet services via S1"
  9..11 as 8
  other reserved
}

ie ControlPlaneServiceType [24.301 9.9.3.47] {
  active_flag  1  {
    0 "No radio bearer establishment requested"
    1 "Radio bearer establishment requested"
  }
  control_plane_service_type_value  3  {
    0 "mobile originating request"
    1 "mobile terminating request"
    2..7 as 0
  }
}

ie UeRequestType [24.301 9.9.3.65] {
  spare         4
  request_type  4  { 1 "NAS signalling connection release", 2 "Rejection of paging", other reserved }
}

ie EpsAdditionalRequestResult [24.301 9.9.3.67] {
  spare                        6
  paging_restriction_decision  2  {
    0 "no additional information"
    1 "paging restriction is accepted"
    2 "paging restriction is rejected"
    3 reserved
  }
}
