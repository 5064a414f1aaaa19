# TS 24.301 9.9.4: the ESM IEs for quality of service and bit rates.

type ApnAmbrBitRate = 8 unit "kbit/s" {
  0 reserved
  1..63 = 1 step 1, 64..127 = 64 step 8, 128..254 = 576 step 64, 255 = 0
}

type ApnAmbrBitRateExtended2 = 8 unit "kbit/s" {
  0 "Use the base and extended octets"
  1..254 = 256000 step 256000
  255 as 0
}

# Unlike in EPS QoS, the extended-2 octet adds to the earlier ones.
ie ApnAggregateMaximumBitRate [24.301 9.9.4.2] {
  apn_ambr_for_downlink             ApnAmbrBitRate
  apn_ambr_for_uplink               ApnAmbrBitRate
  optional
  apn_ambr_for_downlink_extended    QosBitRateExtended
  apn_ambr_for_uplink_extended      QosBitRateExtended
  optional
  apn_ambr_for_downlink_extended_2  ApnAmbrBitRateExtended2
  apn_ambr_for_uplink_extended_2    ApnAmbrBitRateExtended2
  derived apn_ambr_for_downlink_kbps "kbit/s" = apn_ambr_for_downlink_extended_2 + apn_ambr_for_downlink_extended or apn_ambr_for_downlink
  derived apn_ambr_for_uplink_kbps "kbit/s" = apn_ambr_for_uplink_extended_2 + apn_ambr_for_uplink_extended or apn_ambr_for_uplink
}

type Qci = 8 {
  ul 0 "no QCI requested"
  dl 0 reserved
  1..10 "Standardized QCI", 65..67 "Standardized QCI", 69..76 "Standardized QCI"
  79..80 "Standardized QCI", 82..85 "Standardized QCI"
  128..254 "Operator-specific QCI"
  255 reserved
  other "Spare"
}

ie EpsQualityOfService [24.301 9.9.4.3] {
  qci                                          Qci
  optional
  maximum_bit_rate_for_uplink                  QosBitRate
  maximum_bit_rate_for_downlink                QosBitRate
  guaranteed_bit_rate_for_uplink               QosBitRate
  guaranteed_bit_rate_for_downlink             QosBitRate
  optional
  maximum_bit_rate_for_uplink_extended         QosBitRateExtended
  maximum_bit_rate_for_downlink_extended       QosBitRateExtended
  guaranteed_bit_rate_for_uplink_extended      QosBitRateExtended
  guaranteed_bit_rate_for_downlink_extended    QosBitRateExtended
  optional
  maximum_bit_rate_for_uplink_extended_2       QosBitRateExtended2
  maximum_bit_rate_for_downlink_extended_2     QosBitRateExtended2
  guaranteed_bit_rate_for_uplink_extended_2    QosBitRateExtended2
  guaranteed_bit_rate_for_downlink_extended_2  QosBitRateExtended2
  derived maximum_bit_rate_for_uplink_kbps "kbit/s" = maximum_bit_rate_for_uplink_extended_2 or maximum_bit_rate_for_uplink_extended or maximum_bit_rate_for_uplink
  derived maximum_bit_rate_for_downlink_kbps "kbit/s" = maximum_bit_rate_for_downlink_extended_2 or maximum_bit_rate_for_downlink_extended or maximum_bit_rate_for_downlink
  derived guaranteed_bit_rate_for_uplink_kbps "kbit/s" = guaranteed_bit_rate_for_uplink_extended_2 or guaranteed_bit_rate_for_uplink_extended or guaranteed_bit_rate_for_uplink
  derived guaranteed_bit_rate_for_downlink_kbps "kbit/s" = guaranteed_bit_rate_for_downlink_extended_2 or guaranteed_bit_rate_for_downlink_extended or guaranteed_bit_rate_for_downlink
}

type ExtendedApnAmbrUnit = 8 unit "kbit/s" {
  0..2 as 3
  3  "4 Mbps"   = 4000
  4  "16 Mbps"  = 16000
  5  "64 Mbps"  = 64000
  6  "256 Mbps" = 256000
  7  "1 Gbps"   = 1000000
  8  "4 Gbps"   = 4000000
  9  "16 Gbps"  = 16000000
  10 "64 Gbps"  = 64000000
  11 "256 Gbps" = 256000000
  12 "1 Tbps"   = 1000000000
  13 "4 Tbps"   = 4000000000
  14 "16 Tbps"  = 16000000000
  15 "64 Tbps"  = 64000000000
  16 "256 Tbps" = 256000000000
  17 "1 Pbps"   = 1000000000000
  18 "4 Pbps"   = 4000000000000
  19 "16 Pbps"  = 16000000000000
  20 "64 Pbps"  = 64000000000000
  21 "256 Pbps" = 256000000000000
  other as 21
}

ie ExtendedApnAggregateMaximumBitRate [24.301 9.9.4.29] {
  unit_for_extended_apn_ambr_for_downlink  ExtendedApnAmbrUnit
  extended_apn_ambr_for_downlink           16
  unit_for_extended_apn_ambr_for_uplink    ExtendedApnAmbrUnit
  extended_apn_ambr_for_uplink             16
  derived extended_apn_ambr_for_downlink_kbps "kbit/s" = unit_for_extended_apn_ambr_for_downlink * extended_apn_ambr_for_downlink
  derived extended_apn_ambr_for_uplink_kbps "kbit/s" = unit_for_extended_apn_ambr_for_uplink * extended_apn_ambr_for_uplink
}

type ExtendedQosUnit = 8 unit "kbit/s" {
  0  as 1
  1  "200 kbps" = 200
  2  "1 Mbps"   = 1000
  3  "4 Mbps"   = 4000
  4  "16 Mbps"  = 16000
  5  "64 Mbps"  = 64000
  6  "256 Mbps" = 256000
  7  "1 Gbps"   = 1000000
  8  "4 Gbps"   = 4000000
  9  "16 Gbps"  = 16000000
  10 "64 Gbps"  = 64000000
  11 "256 Gbps" = 256000000
  12 "1 Tbps"   = 1000000000
  13 "4 Tbps"   = 4000000000
  14 "16 Tbps"  = 16000000000
  15 "64 Tbps"  = 64000000000
  16 "256 Tbps" = 256000000000
  17 "1 Pbps"   = 1000000000000
  18 "4 Pbps"   = 4000000000000
  19 "16 Pbps"  = 16000000000000
  20 "64 Pbps"  = 64000000000000
  21 "256 Pbps" = 256000000000000
  other as 21
}

ie ExtendedQualityOfService [24.301 9.9.4.30] {
  unit_for_maximum_bit_rate         ExtendedQosUnit
  maximum_bit_rate_for_uplink       16
  maximum_bit_rate_for_downlink     16
  unit_for_guaranteed_bit_rate      ExtendedQosUnit
  guaranteed_bit_rate_for_uplink    16
  guaranteed_bit_rate_for_downlink  16
  derived maximum_bit_rate_for_uplink_kbps "kbit/s" = unit_for_maximum_bit_rate * maximum_bit_rate_for_uplink
  derived maximum_bit_rate_for_downlink_kbps "kbit/s" = unit_for_maximum_bit_rate * maximum_bit_rate_for_downlink
  derived guaranteed_bit_rate_for_uplink_kbps "kbit/s" = unit_for_guaranteed_bit_rate * guaranteed_bit_rate_for_uplink
  derived guaranteed_bit_rate_for_downlink_kbps "kbit/s" = unit_for_guaranteed_bit_rate * guaranteed_bit_rate_for_downlink
}
