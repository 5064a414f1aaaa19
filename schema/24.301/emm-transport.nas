# TS 24.301 9.9.3: the EMM IEs that carry messages, data and numbers for other layers.

ie EsmMessageContainer [24.301 9.9.3.15] = nas_message

# Holds CP-DATA, CP-ACK or CP-ERROR (TS 24.011 7.2).
ie NasMessageContainer [24.301 9.9.3.22] = nas_message

# CONTROL PLANE SERVICE REQUEST is partially ciphered: only these two values are (4.4.5).
ie CipheredEsmMessageContainer [24.301 9.9.3.15] = ciphered nas_message
ie CipheredNasMessageContainer [24.301 9.9.3.22] = ciphered nas_message

ie ExtendedEmergencyNumberList [24.301 9.9.3.37A] {
  spare              7
  eenlv              1  { 0 "valid in the country of the PLMN", 1 "valid only in the PLMN" }
  emergency_numbers  list size 1..n of ExtendedEmergencyNumber
}

type ExtendedEmergencyNumber [24.301 9.9.3.37A] {
  number        length 8 dial_digits
  sub_services  length 8 padded_gsm7
}

# TS 29.002 17.7.5 gives the values.
ie SsCode [24.301 9.9.3.39] = 8

ie LcsIndicator [24.301 9.9.3.40] = 8 { 1 "MT-LR", other "Normal, unspecified" }

# ASN.1 of TS 29.002 17.7.13.
ie LcsClientIdentity [24.301 9.9.3.41] = octets size 1..255 defined in "TS 29.002"

ie GenericMessageContainerType [24.301 9.9.3.42] = 8 {
  1 "LTE Positioning Protocol (LPP) message container"
  2 "Location services message container"
  3..127 "Unused" reserved
  other reserved
}

# LPP (TS 36.355) or a location services message (TS 24.171).
ie GenericMessageContainer [24.301 9.9.3.43] = octets defined in "TS 36.355, TS 24.171"

ie ReplayedNasMessageContainer [24.301 9.9.3.51] = nas_message

ie DataContainer [24.301 9.9.3.74] {
  data_type  3  {
    0 "Control plane user data"
    1 "SMS"
    2 "Location services message container"
    other reserved
  }
  if data_type = 0, 2 and uplink {
    downlink_data_expected  DownlinkDataExpected
  } else {
    spare                   2
  }
  switch data_type {
    0 {
      eps_bearer_identity  3  {
        0 reserved
        1 "EPS bearer identity value 5"
        2 "EPS bearer identity value 6"
        3 "EPS bearer identity value 7"
        4 "EPS bearer identity value 8"
        5 "EPS bearer identity value 9"
        6 "EPS bearer identity value 10"
        7 "EPS bearer identity value 11"
      }
      user_data  octets
    }
    1 {
      spare        3
      sms_message  nas_message
    }
    2 {
      spare                      3
      additional_information     length 8 octets
      location_services_message  octets defined in "TS 24.171"
    }
    other {
      spare  3
      raw
    }
  }
}

ie CipheredDataContainer [24.301 9.9.3.74] = ciphered DataContainer
