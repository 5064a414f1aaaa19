# TS 24.008 10.5.4: call control IEs, apart from the bearer capabilities, the cause and the numbers.

ie AuxiliaryStates [24.008 10.5.4.4] {
  fixed ext 1 = 1
  spare                        3
  hold_auxiliary_state         2  { 0 "idle", 1 "hold request", 2 "call held", 3 "retrieve request" }
  multi_party_auxiliary_state  2  { 0 "idle", 1 "MPTY request", 2 "call in MPTY", 3 "split request" }
}

ie CallControlCapabilities [24.008 10.5.4.5a] {
  maximum_number_of_supported_bearers  4  { 0 "1 bearer supported" }
  flags Support mcat enicm pcp
  dtmf                                 1  { 0 "earlier version of the protocol", 1 "supported" }
  optional
  spare                                4
  maximum_number_of_speech_bearers     4
}

ie CallState [24.008 10.5.4.6] {
  coding_standard   CcCodingStandard
  call_state_value  6  {
    0 "U0/N0 null"
    1 "U1/N1 call initiated"
    2 "U0.1/N0.1 MM connection pending"
    3 "U3/N3 mobile originating call proceeding"
    4 "U4/N4 call delivered"
    6 "U6/N6 call present"
    7 "U7/N7 call received"
    8 "U8/N8 connect request"
    9 "U9/N9 mobile terminating call confirmed"
    10 "U10/N10 active"
    11 "U11 disconnect request"
    12 "U12/N12 disconnect indication"
    19 "U19/N19 release request"
    26 "U26/N26 mobile originating modify"
    27 "U27/N27 mobile terminating modify"
    28 "N28 connect indication"
    34 "U0.2 CC prompt present, N0.2 CC connection pending"
    35 "U0.3 wait for network information, N0.3 network answer pending"
    36 "U0.4/N0.4 CC-Establishment present"
    37 "U0.5/N0.5 CC-Establishment confirmed"
    38 "U0.6/N0.6 recall present"
  }
}

ie ClirSuppression [24.008 10.5.4.11a] = empty

ie ClirInvocation [24.008 10.5.4.11b] = empty

ie CongestionLevel [24.008 10.5.4.12] = 4 { 0 "receiver ready", 15 "receiver not ready", other reserved }

# The ASN.1 components of TS 24.080.
ie Facility [24.008 10.5.4.15] = octets defined in "TS 24.080"

# The values are those of ITU-T Q.931. An empty IE means "not applicable".
ie HighLayerCompatibility [24.008 10.5.4.16] {
  optional
  fixed ext_3 1 = 1
  coding_standard                          2
  interpretation                           3  { 4 "first high layer characteristics identification" }
  presentation_method_of_protocol_profile  2  { 1 "high layer protocol profile" }
  ext
  high_layer_characteristics_identification 7 {
    1 "Telephony"
    4 "Facsimile group 2/3"
    33 "Facsimile group 4 class I"
    36 "Teletex basic and mixed mode, facsimile group 4 classes II and III"
    40 "Teletex basic and processable mode"
    49 "Teletex basic mode"
    50 "Syntax-based videotex"
    51 "International videotex interworking"
    53 "Telex"
    56 "Message handling systems"
    65 "OSI application"
    66 "FTAM application"
    94 "Maintenance"
    95 "Management"
    96 "Videotelephony"
    97 "Videoconferencing"
    98 "Audiographic conferencing"
    104 "Multimedia services"
  }
  extended {
    fixed ext_4a 1 = 1
    extended_high_layer_characteristics_identification 7
  }
}

ie KeypadFacility [24.008 10.5.4.17] {
  spare               1
  keypad_information  7  {
    0x30 "0", 0x31 "1", 0x32 "2", 0x33 "3", 0x34 "4", 0x35 "5", 0x36 "6", 0x37 "7", 0x38 "8", 0x39 "9"
    0x41 "A", 0x42 "B", 0x43 "C", 0x44 "D", 0x2a "*", 0x23 "#"
  }
}

# Coded as in ITU-T Q.931. An empty IE means "not applicable".
ie LowLayerCompatibility [24.008 10.5.4.18] = octets defined in "ITU-T Q.931"

ie MoreData [24.008 10.5.4.19] = empty

ie CcNotificationIndicator [24.008 10.5.4.20] {
  fixed ext 1 = 1
  notification_description  7  { 0 "User suspended", 1 "User resumed", 2 "Bearer change", other reserved }
}

ie ProgressIndicator [24.008 10.5.4.21] {
  fixed ext_3 1 = 1
  coding_standard  CcCodingStandard
  spare            1
  location         4  {
    0 "user"
    1 "private network serving the local user"
    2 "public network serving the local user"
    4 "public network serving the remote user"
    5 "private network serving the remote user"
    10 "network beyond interworking point"
    other reserved
  }
  fixed ext_4 1 = 1
  progress_description 7 {
    1 "Call is not end-to-end PLMN/ISDN"
    2 "Destination address in non-PLMN/ISDN"
    3 "Origination address in non-PLMN/ISDN"
    4 "Call has returned to the PLMN/ISDN"
    8 "In-band information or appropriate pattern now available"
    9 "In-band multimedia CAT available"
    32 "Call is end-to-end PLMN/ISDN"
    64 "Queueing"
    other "Unspecific"
  }
}

ie RecallType [24.008 10.5.4.21a] {
  spare        5
  recall_type  3  { 0 "CCBS", 1..6 as 0, 7 reserved }
}

ie RepeatIndicator [24.008 10.5.4.22] = 4 {
  1 "Circular for successive selection"
  2 "Support of fallback"
  4 "Service change and fallback"
  other reserved
}

ie ReverseCallSetupDirection [24.008 10.5.4.22a] = empty

# One IE of the uplink SETUP (9.3.23.2). A repeat indicator's value is the low half of its IEI octet.
type SetupContainerElement [24.008 10.5.4.22b] {
  iei 8 {
    0xd1 "Repeat indicator: circular for successive selection"
    0xd2 "Repeat indicator: support of fallback"
    0xd4 "Repeat indicator: service change and fallback"
  }
  choice iei {
    0xd0..0xdf  repeat_indicator  empty
    0x04  bearer_capability                        length 8 BearerCapability
    0x1c  facility                                 length 8 Facility
    0x5d  calling_party_subaddress                 length 8 CallingPartySubaddress
    0x5e  called_party_bcd_number                  length 8 CalledPartyBcdNumber
    0x6d  called_party_subaddress                  length 8 CalledPartySubaddress
    0x7c  low_layer_compatibility                  length 8 LowLayerCompatibility
    0x7d  high_layer_compatibility                 length 8 HighLayerCompatibility
    0x7e  user_user                                length 8 UserUser
    0x7f  ss_version                               length 8 SsVersionIndicator
    0xa1  clir_suppression                         ClirSuppression
    0xa2  clir_invocation                          ClirInvocation
    0x15  cc_capabilities                          length 8 CallControlCapabilities
    0x1d  facility_advanced_recall_alignment       length 8 Facility
    0x1b  facility_recall_alignment_not_essential  length 8 Facility
    0x2d  stream_identifier                        length 8 StreamIdentifier
    0x40  supported_codecs                         length 8 SupportedCodecList
    0xa3  redial                                   Redial
  }
}

ie SetupContainer [24.008 10.5.4.22b] = list of SetupContainerElement

ie Signal [24.008 10.5.4.23] = 8 {
  0 "dial tone on"
  1 "ring back tone on"
  2 "intercept tone on"
  3 "network congestion tone on"
  4 "busy tone on"
  5 "confirm tone on"
  6 "answer tone on"
  7 "call waiting tone on"
  8 "off-hook warning tone on"
  63 "tones off"
  79 "alerting off"
  other reserved
}

# Defined in TS 24.080; usually one octet.
ie SsVersionIndicator [24.008 10.5.4.24] = octets defined in "TS 24.080"

# The IEI has a half octet where the first bit is set, and a whole one otherwise.
type CapabilityExchangeElement [24.008 O.4] {
  iei_high 4
  switch iei_high {
    8 {
      spare                 3
      cs_and_ps_capability  Support
    }
    12 {
      spare      2
      im_status  2  {
        0 "not IM subsystem capable"
        1 "IM subsystem registered"
        2 "IM subsystem capable and willing to register"
        3 "IM subsystem capable but will not register"
      }
    }
    9..11, 13..15 { unknown_half_octet 4 }
    other {
      iei_low 4
      if iei_high = 1 and iei_low = 1 {
        personal_me_identifier  hex_digits 2
      } else if iei_high = 2 and iei_low = 0 {
        ue_capability_version  hex_digits 1
      } else {
        length 8 { raw }
      }
    }
  }
}

ie UserUser [24.008 10.5.4.25] {
  protocol_discriminator 8 {
    0 "User specific protocol"
    1 "OSI high layer protocols"
    2 "X.244"
    3 "System management convergence function"
    4 "IA5 characters"
    7 "V.120 rate adaption"
    8 "Q.931 user-network call control messages"
    16..63 "Other network layer or layer 3 protocols"
    64..78 "National use"
    79 "3GPP capability exchange protocol"
    80..254 "Other network layer or layer 3 protocols"
    other reserved
  }
  optional
  if protocol_discriminator = 79 {
    capabilities  list of CapabilityExchangeElement
  } else {
    information   octets
  }
}

ie AlertingPattern [24.008 10.5.4.26] {
  spare             4
  alerting_pattern  4  {
    0 "alerting pattern 1", 1 "alerting pattern 2", 2 "alerting pattern 3"
    4 "alerting pattern 5", 5 "alerting pattern 6", 6 "alerting pattern 7"
    7 "alerting pattern 8", 8 "alerting pattern 9"
    other reserved
  }
}

ie AllowedActions [24.008 10.5.4.27] {
  ccbs_activation  1  { 0 "not possible", 1 "possible" }
  spare            7
}

ie StreamIdentifier [24.008 10.5.4.28] = 8 { 0 "No bearer" }

ie NetworkCallControlCapabilities [24.008 10.5.4.29] {
  spare  7
  mcs    1  { 0 "multicall not supported", 1 "multicall supported" }
}

ie CauseOfNoCli [24.008 10.5.4.30] = 8 {
  0 "Unavailable"
  1 "Reject by user"
  2 "Interaction with other service"
  3 "Coin line/payphone"
  other as 0
}

# The system identifications and the codec bitmap are those of TS 26.103.
type SupportedCodecSystem [24.008 10.5.4.32] {
  system_identification  8  { 0 "GSM", 4 "UMTS" }
  length 8 {
    flags Support tdma_efr umts_amr_2 umts_amr hr_amr fr_amr gsm_efr gsm_hr gsm_fr
    optional
    flags Support spare umts_evs ohr_amr_wb ofr_amr_wb ohr_amr umts_amr_wb fr_amr_wb pdc_efr
  }
}

ie SupportedCodecList [24.008 10.5.4.32] = list size 1..n of SupportedCodecSystem

ie ServiceCategory [24.008 10.5.4.33] {
  flags spare automatically_initiated_ecall manually_initiated_ecall
  flags mountain_rescue marine_guard fire_brigade ambulance police
}

ie Redial [24.008 10.5.4.34] = empty

ie NetworkInitiatedServiceUpgradeIndicator [24.008 10.5.4.35] = empty
