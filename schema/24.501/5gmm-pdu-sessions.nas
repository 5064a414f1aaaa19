# TS 24.501 9.11.3: what 5GMM says about PDU sessions.
# In a PSI bitmap, PSI(0) and the optional octets 5 to 34 are spare.

ie AllowedPduSessionStatus [24.501 9.11.3.13] {
  flags PsiReestablishment psi_7 psi_6 psi_5 psi_4 psi_3 psi_2 psi_1 spare
  flags PsiReestablishment psi_15 psi_14 psi_13 psi_12 psi_11 psi_10 psi_9 psi_8
  optional
  spare_octets  SpareOctets
}

type PsiReestablishment = 1 {
  0 "re-establishment over 3GPP access not allowed"
  1 "re-establishment over 3GPP access allowed"
}

ie MaPduSessionInformation [24.501 9.11.3.31A] = 4 {
  0 "No additional information"
  1 "MA PDU session network upgrade is allowed"
}

# Coded as in TS 24.007 11.2.3.1b, where 0 is no identity assigned.
ie PduSessionIdentity2 [24.501 9.11.3.41] = 8 { 16..255 reserved }

ie PduSessionReactivationResult [24.501 9.11.3.42] {
  flags PsiReactivation psi_7 psi_6 psi_5 psi_4 psi_3 psi_2 psi_1 spare
  flags PsiReactivation psi_15 psi_14 psi_13 psi_12 psi_11 psi_10 psi_9 psi_8
  optional
  spare_octets  SpareOctets
}

type PsiReactivation = 1 { 0 "successful, or not asked for", 1 "not successful" }

ie PduSessionReactivationResultErrorCause [24.501 9.11.3.43] = list size 1..256 of PduSessionReactivationError

type PduSessionReactivationError [24.501 9.11.3.43] {
  pdu_session_id  PduSessionIdentity2
  cause_value     FivegmmCause
}

ie PduSessionStatus [24.501 9.11.3.44] {
  flags PsiState psi_7 psi_6 psi_5 psi_4 psi_3 psi_2 psi_1 spare
  flags PsiState psi_15 psi_14 psi_13 psi_12 psi_11 psi_10 psi_9 psi_8
  optional
  spare_octets  SpareOctets
}

type PsiState = 1 { 0 "inactive", 1 "not inactive" }

ie FivegsRequestType [24.501 9.11.3.47] {
  spare               1
  request_type_value  FivegsRequestTypeValue
}

type FivegsRequestTypeValue [24.501 9.11.3.47] = 3 {
  1 "initial request"
  2 "existing PDU session"
  3 "initial emergency request"
  4 "existing emergency PDU session"
  5 "modification request"
  6 "MA PDU request"
  7 reserved
  other as 1
}
