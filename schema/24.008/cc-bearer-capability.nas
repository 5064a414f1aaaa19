# TS 24.008 10.5.4.4a and 10.5.4.5: the bearer capability and its backup.

type BearerCodingStandard = 1 { 0 "GSM standardized coding", 1 reserved }
type BearerTransferMode = 1 { 0 "circuit mode", 1 "packet mode" }

type BearerInformationTransferCapability = 3 {
  0 "speech"
  1 "unrestricted digital information"
  2 "3.1 kHz audio, ex PLMN"
  3 "facsimile group 3"
  5 "Other ITC"
  7 "alternate speech/facsimile group 3, starting with speech" reserved
  other reserved
}

# Octets 3a etc., in order of preference. The CTM bit is spare after the first.
type BearerSpeechVersion {
  last_octet  1  { 0 "another octet follows", 1 "last octet" }
  coding      1  { 0 "extension of information transfer capability", 1 "other extension of octet 3" }
  ctm         Support
  spare       1
  speech_version_indication 4 {
    0 "GSM full rate speech version 1"
    1 "GSM half rate speech version 1"
    2 "GSM full rate speech version 2"
    4 "GSM full rate speech version 3"
    5 "GSM half rate speech version 3"
    6 "GSM full rate speech version 4"
    7 "GSM half rate speech version 4"
    8 "GSM full rate speech version 5"
    11 "GSM half rate speech version 6"
    15 "no speech version supported for GERAN"
    other "speech version tbd"
  }
}

type BearerStructure = 2 { 0 "service data unit integrity", 3 "unstructured", other reserved }
type BearerDuplexMode = 1 { 0 "half duplex", 1 "full duplex" }
type BearerConfiguration = 1 { 0 "point-to-point", 1 reserved }
type BearerEstablishment = 1 { 0 "demand", 1 reserved }

type BearerRateAdaption = 2 {
  0 "no rate adaption", 1 "V.110 and X.30", 2 "X.31 flag stuffing", 3 "Other rate adaption"
}

type BearerSignallingAccessProtocol = 3 { 1 "Q.920 and Q.930", other reserved }
type BearerOtherItc = 2 { 0 "restricted digital information", other reserved }
type BearerOtherRateAdaption = 2 { 0 "V.120", 1 "H.223 and H.245", 2 "PIAFS", 3 reserved }

type BearerLayer1Protocol = 4 { 0 "default layer 1 protocol", other reserved }
type BearerSynchronism = 1 { 0 "synchronous", 1 "asynchronous" }
type BearerStopBits = 1 { 0 "1 bit", 1 "2 bits" }
type BearerNegotiation = 1 { 0 "in-band negotiation not possible", 1 reserved }
type BearerDataBits = 1 { 0 "7 bits", 1 "8 bits" }

type BearerIntermediateRate = 2 unit "bit/s" { 0..1 reserved, 2 "8 kbit/s" = 8000, 3 "16 kbit/s" = 16000 }
type BearerNicOnTx = 1 { 0 "not required", 1 "required" }
type BearerNicOnRx = 1 { 0 "cannot accept", 1 "can accept" }
type BearerParity = 3 { 0 "odd", 2 "even", 3 "none", 4 "forced to 0", 5 "forced to 1", other reserved }

type BearerConnectionElement = 2 {
  0 "transparent"
  1 "non transparent (RLP)"
  2 "both, transparent preferred"
  3 "both, non transparent preferred"
}

type BearerModemType = 5 {
  0 "none", 1 "V.21", 2 "V.22", 3 "V.22 bis", 5 "V.26 ter", 6 "V.32"
  7 "modem for undefined interface"
  8 "autobauding type 1"
  other reserved
}

type BearerOtherModemType = 2 { 0 "no other modem type", 2 "V.34", other reserved }

type BearerFixedNetworkUserRate = 5 unit "bit/s" {
  0 "not applicable"
  1 "9.6 kbit/s" = 9600
  2 "14.4 kbit/s" = 14400
  3 "19.2 kbit/s" = 19200
  4 "28.8 kbit/s" = 28800
  5 "38.4 kbit/s" = 38400
  6 "48.0 kbit/s" = 48000
  7 "56.0 kbit/s" = 56000
  8 "64.0 kbit/s bit transparent" = 64000
  9 "33.6 kbit/s bit transparent" = 33600
  10 "32.0 kbit/s" = 32000
  11 "31.2 kbit/s" = 31200
  other reserved
}

type BearerChannelCoding = 1 { 0 "not acceptable", 1 "acceptable" }

type BearerUimi = 3 {
  0 "not allowed, required or applicable"
  1 "up to 1 TCH/F", 2 "up to 2 TCH/F", 3 "up to 3 TCH/F", 4 "up to 4 TCH/F"
  other as 4
}

type BearerLayer2Protocol = 5 {
  8 "ISO/IEC 6429, codeset 0 (DC1/DC3)"
  10 "videotex profile 1"
  12 "COPnoFlCt"
  other reserved
}

ie BearerCapability [24.008 10.5.4.5] {
  ext
  radio_channel_requirement 2 {
    ul 0 reserved
    ul 1 "full rate support only MS"
    ul 2 "dual rate support MS, half rate preferred"
    ul 3 "dual rate support MS, full rate preferred"
    dl 1 "spare"
    dl other as 1
  }
  coding_standard                  BearerCodingStandard
  transfer_mode                    BearerTransferMode
  information_transfer_capability  BearerInformationTransferCapability
  extended { speech_versions list while last_octet = 0 of BearerSpeechVersion }

  optional
  fixed ext_4 1 = 1
  compression    1  { ul 0 "not allowed", ul 1 "allowed", dl 0 "not possible", dl 1 "possible" }
  structure      BearerStructure
  duplex_mode    BearerDuplexMode
  configuration  BearerConfiguration
  nirr           1  { 0 "no meaning", 1 "6 kbit/s radio interface rate requested" }
  establishment  BearerEstablishment

  optional
  ext
  fixed access_identity 2 = 0
  rate_adaption               BearerRateAdaption
  signalling_access_protocol  BearerSignallingAccessProtocol
  extended {
    ext
    other_itc            BearerOtherItc
    other_rate_adaption  BearerOtherRateAdaption
    spare                3
    extended {
      fixed ext_5b 1 = 1
      rate_adaption_header          1  { 0 "not included", 1 "included" }
      multiple_frame_establishment  Support
      mode_of_operation             1  { 0 "bit transparent", 1 "protocol sensitive" }
      lli_negotiation               1  { 0 "default, LLI=256 only", 1 "full protocol negotiation" }
      assignor_assignee             1  { 0 "default assignee", 1 "assignor only" }
      in_band_negotiation           1  { 0 "in-band, on logical link zero", 1 "with USER INFORMATION messages" }
      spare                         1
    }
  }

  optional
  ext
  fixed layer_1_identity 2 = 1
  user_information_layer_1_protocol  BearerLayer1Protocol
  synchronous_asynchronous           BearerSynchronism
  extended {
    ext
    number_of_stop_bits  BearerStopBits
    negotiation          BearerNegotiation
    number_of_data_bits  BearerDataBits
    user_rate 4 unit "bit/s" {
      1 "0.3 kbit/s" = 300
      2 "1.2 kbit/s" = 1200
      3 "2.4 kbit/s" = 2400
      4 "4.8 kbit/s" = 4800
      5 "9.6 kbit/s" = 9600
      6 "12.0 kbit/s transparent" = 12000
      other reserved
    }
    extended {
      ext
      intermediate_rate  BearerIntermediateRate
      nic_on_tx          BearerNicOnTx
      nic_on_rx          BearerNicOnRx
      parity             BearerParity
      extended {
        ext
        connection_element  BearerConnectionElement
        modem_type          BearerModemType
        extended {
          ext
          other_modem_type         BearerOtherModemType
          fixed_network_user_rate  BearerFixedNetworkUserRate
          # From here on the network sends zeros in all but UIMI.
          extended {
            ext
            flags BearerChannelCoding tch_f14_4 spare tch_f9_6 tch_f4_8
            maximum_number_of_traffic_channels 3 unit "TCH" { 0..7 = 1 step 1 }
            extended {
              ext
              uimi BearerUimi
              wanted_air_interface_user_rate 4 unit "bit/s" {
                0 "not applicable"
                1 "9.6 kbit/s" = 9600
                2 "14.4 kbit/s" = 14400
                3 "19.2 kbit/s" = 19200
                5 "28.8 kbit/s" = 28800
                6 "38.4 kbit/s" = 38400
                7 "43.2 kbit/s" = 43200
                8 "57.6 kbit/s" = 57600
                9..12 as 6
                other reserved
              }
              extended {
                fixed ext_6g 1 = 1
                flags BearerChannelCoding tch_f28_8 tch_f32_0 tch_f43_2
                asymmetry_indication 2 {
                  0 "symmetry preferred", 1 "uplink biased preferred", 2 "downlink biased preferred", 3 as 0
                }
                spare 2
              }
            }
          }
        }
      }
    }
  }

  optional
  fixed ext_7 1 = 1
  fixed layer_2_identity 2 = 2
  user_information_layer_2_protocol  BearerLayer2Protocol

  # In bit/s, because most are fractions of a kbit/s.
  derived user_rate_bps "bit/s" = user_rate
  derived intermediate_rate_bps "bit/s" = intermediate_rate
  derived fixed_network_user_rate_bps "bit/s" = fixed_network_user_rate
  derived wanted_air_interface_user_rate_bps "bit/s" = wanted_air_interface_user_rate
}

ie BackupBearerCapability [24.008 10.5.4.4a] {
  fixed ext 1 = 1
  fixed radio_channel_requirement 2 = 1
  coding_standard                  BearerCodingStandard
  transfer_mode                    BearerTransferMode
  information_transfer_capability  BearerInformationTransferCapability

  optional
  fixed ext_4 1 = 1
  spare          1
  structure      BearerStructure
  duplex_mode    BearerDuplexMode
  configuration  BearerConfiguration
  spare          1
  establishment  BearerEstablishment

  optional
  ext
  fixed access_identity 2 = 0
  rate_adaption               BearerRateAdaption
  signalling_access_protocol  BearerSignallingAccessProtocol
  extended {
    fixed ext_5a 1 = 1
    other_itc            BearerOtherItc
    other_rate_adaption  BearerOtherRateAdaption
    spare                3
  }

  optional
  ext
  fixed layer_1_identity 2 = 1
  user_information_layer_1_protocol  BearerLayer1Protocol
  synchronous_asynchronous           BearerSynchronism
  extended {
    ext
    number_of_stop_bits  BearerStopBits
    negotiation          BearerNegotiation
    number_of_data_bits  BearerDataBits
    user_rate 4 unit "bit/s" {
      0 "unknown"
      1 "0.3 kbit/s" = 300
      2 "1.2 kbit/s" = 1200
      3 "2.4 kbit/s" = 2400
      4 "4.8 kbit/s" = 4800
      5 "9.6 kbit/s" = 9600
      6 "12.0 kbit/s transparent" = 12000
      other reserved
    }
    extended {
      ext
      intermediate_rate  BearerIntermediateRate
      nic_on_tx          BearerNicOnTx
      nic_on_rx          BearerNicOnRx
      parity             BearerParity
      extended {
        ext
        connection_element  BearerConnectionElement
        modem_type          BearerModemType
        extended {
          ext
          other_modem_type         BearerOtherModemType
          fixed_network_user_rate  BearerFixedNetworkUserRate
          extended {
            ext
            spare 7
            extended {
              ext
              uimi   BearerUimi
              spare  4
              extended {
                fixed ext_6g 1 = 1
                spare 7
              }
            }
          }
        }
      }
    }
  }

  optional
  fixed ext_7 1 = 1
  fixed layer_2_identity 2 = 2
  user_information_layer_2_protocol  BearerLayer2Protocol

  derived user_rate_bps "bit/s" = user_rate
  derived intermediate_rate_bps "bit/s" = intermediate_rate
  derived fixed_network_user_rate_bps "bit/s" = fixed_network_user_rate
}
