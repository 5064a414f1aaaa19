# TS 24.301 9.5, 9.6 and 9.9.2: the IEs that belong to neither EMM nor ESM alone.

ie EpsMessageAuthenticationCode [24.301 9.5] = octets 4

ie SequenceNumber [24.301 9.6] = 8

ie AdditionalInformation [24.301 9.9.2.0] = octets size 1..n

type EpsBearerContextState = 1 { 0 "BEARER CONTEXT-INACTIVE", 1 "not BEARER CONTEXT-INACTIVE" }

ie EpsBearerContextStatus [24.301 9.9.2.1] {
  flags EpsBearerContextState ebi_7  ebi_6  ebi_5  ebi_4  ebi_3  ebi_2  ebi_1 spare
  flags EpsBearerContextState ebi_15 ebi_14 ebi_13 ebi_12 ebi_11 ebi_10 ebi_9 ebi_8
}

# The next two travel in RRC messages; no NAS message has a row for them.

ie NasSecurityParametersFromEUtra [24.301 9.9.2.6] {
  spare               4
  dl_nas_count_value  4
}

ie NasSecurityParametersToEUtra [24.301 9.9.2.7] {
  nonce_mme                               Nonce
  spare                                   1
  type_of_ciphering_algorithm             EpsCipheringAlgorithm
  spare                                   1
  type_of_integrity_protection_algorithm  EpsIntegrityAlgorithm
  spare                                   4
  tsc                                     TypeOfSecurityContext
  nas_key_set_identifier                  EpsKeySetIdentifier
}
