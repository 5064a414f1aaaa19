# TS 24.501 9.11.3: the cause, and the types and indications of the 5GMM procedures.
# A bit that is spare in one direction keeps its key in both.

ie FivegmmCause [24.501 9.11.3.2] = 8 {
  3   "Illegal UE"
  5   "PEI not accepted"
  6   "Illegal ME"
  7   "5GS services not allowed"
  9   "UE identity cannot be derived by the network"
  10  "Implicitly de-registered"
  11  "PLMN not allowed"
  12  "Tracking area not allowed"
  13  "Roaming not allowed in this tracking area"
  15  "No suitable cells in tracking area"
  20  "MAC failure"
  21  "Synch failure"
  22  "Congestion"
  23  "UE security capabilities mismatch"
  24  "Security mode rejected, unspecified"
  26  "Non-5G authentication unacceptable"
  27  "N1 mode not allowed"
  28  "Restricted service area"
  31  "Redirection to EPC required"
  36  "IAB-node operation not authorized"
  43  "LADN not available"
  62  "No network slices available"
  65  "Maximum number of PDU sessions reached"
  67  "Insufficient resources for specific slice and DNN"
  69  "Insufficient resources for specific slice"
  71  "ngKSI already in use"
  72  "Non-3GPP access to 5GCN not allowed"
  73  "Serving network not authorized"
  74  "Temporarily not authorized for this SNPN"
  75  "Permanently not authorized for this SNPN"
  76  "Not authorized for this CAG or authorized for CAG cells only"
  77  "Wireline access area not allowed"
  78  "PLMN not allowed to operate at the present UE location"
  79  "UAS services not allowed"
  80  "Disaster roaming for the determined PLMN with disaster condition not allowed"
  81  "Selected N3IWF is not compatible with the allowed NSSAI"
  82  "Selected TNGF is not compatible with the allowed NSSAI"
  90  "Payload was not forwarded"
  91  "DNN not supported or not subscribed in the slice"
  92  "Insufficient user-plane resources for the PDU session"
  93  "Onboarding services terminated"
  94  "User plane positioning not authorized"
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

ie FivegsDrxParameters [24.501 9.11.3.2A] {
  spare      4
  drx_value  4  {
    0 "DRX value not specified"
    1 "T = 32", 2 "T = 64", 3 "T = 128", 4 "T = 256"
    other as 0
  }
}

ie FivegsRegistrationResult [24.501 9.11.3.6] {
  spare                                       1
  disaster_roaming_registration_result_value  1  {
    0 "No additional information"
    1 "Accepted as registration not for disaster roaming service"
  }
  emergency_registered  1  { 0 "Not registered for emergency services", 1 "Registered for emergency services" }
  nssaa_performed       1  { 0 "NSSAA is not to be performed", 1 "NSSAA is to be performed" }
  sms_allowed           1  { 0 "SMS over NAS not allowed", 1 "SMS over NAS allowed" }
  fivegs_registration_result_value  3  {
    1 "3GPP access"
    2 "Non-3GPP access"
    3 "3GPP access and non-3GPP access"
    7 reserved
    other as 1
  }
}

ie FivegsRegistrationType [24.501 9.11.3.7] {
  follow_on_request               1  { 0 "No follow-on request pending", 1 "Follow-on request pending" }
  fivegs_registration_type_value  3  {
    1 "initial registration"
    2 "mobility registration updating"
    3 "periodic registration updating"
    4 "emergency registration"
    5 "SNPN onboarding registration"
    6 "disaster roaming mobility registration updating"
    7 "disaster roaming initial registration"
    other as 1
  }
}

ie FivegsUpdateType [24.501 9.11.3.9A] {
  spare  2
  eps_preferred_ciot_network_behaviour  2  {
    0 "no additional information"
    1 "control plane CIoT EPS optimization"
    2 "user plane CIoT EPS optimization"
    3 reserved
  }
  fivegs_preferred_ciot_network_behaviour  2  {
    0 "no additional information"
    1 "control plane CIoT 5GS optimization"
    2 "user plane CIoT 5GS optimization"
    3 reserved
  }
  ng_ran_rcu     1  { 0 "UE radio capability update not needed", 1 "UE radio capability update needed" }
  sms_requested  1  { 0 "SMS over NAS not supported", 1 "SMS over NAS supported" }
}

ie ConfigurationUpdateIndication [24.501 9.11.3.18] {
  spare  2
  red    1  { 0 "registration not requested", 1 "registration requested" }
  ack    1  { 0 "acknowledgement not requested", 1 "acknowledgement requested" }
}

ie FivegsControlPlaneServiceType [24.501 9.11.3.18D] {
  spare                             1
  control_plane_service_type_value  3  {
    0 "mobile originating request"
    1 "mobile terminating request"
    2 "emergency services"
    3 "emergency services fallback"
    other as 0
  }
}

ie DeRegistrationType [24.501 9.11.3.20] {
  switch_off                1  { 0 "Normal de-registration", ul 1 "Switch off", dl 1 spare }
  re_registration_required  1  { 0 "re-registration not required", dl 1 "re-registration required", ul 1 spare }
  access_type               2  {
    0 reserved
    1 "3GPP access"
    2 "Non-3GPP access"
    3 "3GPP access and non-3GPP access"
  }
}

ie MicoIndication [24.501 9.11.3.31] {
  spare  2
  sprti  Support
  raai   1  {
    0 "all PLMN registration area not allocated"
    dl 1 "all PLMN registration area allocated"
    ul 1 spare
  }
}

ie FivegsServiceType [24.501 9.11.3.50] = 4 {
  0 "signalling"
  1 "data"
  2 "mobile terminated services"
  3 "emergency services"
  4 "emergency services fallback"
  5 "high priority access"
  6 "elevated signalling"
  7..8 as 0
  9..11 as 1
  other reserved
}

ie SmsIndication [24.501 9.11.3.50A] {
  spare  3
  sai    1  { 0 "SMS over NAS not available", 1 "SMS over NAS available" }
}
