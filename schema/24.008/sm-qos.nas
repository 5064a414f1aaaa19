# TS 24.008 10.5.6.5: quality of service.

type QosBitRate = 8 unit "kbit/s" {
  ul 0 "Subscribed bit rate"
  dl 0 reserved
  1..63    = 1 step 1
  64..127  = 64 step 8
  128..254 = 576 step 64
  255      = 0
}

# The receiver maps an undefined value onto a defined one; the nearest is the highest.
type QosBitRateExtended = 8 unit "kbit/s" {
  0 "Use the base octet"
  1..74    = 8700 step 100
  75..186  = 17000 step 1000
  187..250 = 130000 step 2000
  other as 250
}

type QosBitRateExtended2 = 8 unit "kbit/s" {
  0 "Use the base and extended octets"
  1..61    = 260000 step 4000
  62..161  = 510000 step 10000
  162..246 = 1600000 step 100000
  other as 246
}

# A receiver accepts a value of 3, 11, 12, 14, 16, 18 or 20 octets: each `optional` is one of these.
ie QualityOfService [24.008 10.5.6.5] {
  spare              2
  delay_class        3  {
    ul 0 "Subscribed delay class"
    dl 0 reserved
    1 "Delay class 1", 2 "Delay class 2", 3 "Delay class 3", 4 "Delay class 4 (best effort)"
    7 reserved
    other as 4
  }
  reliability_class  3  {
    ul 0 "Subscribed reliability class"
    dl 0 reserved
    1 "Unused" as 2
    2 "Unacknowledged GTP; Acknowledged LLC and RLC, Protected data"
    3 "Unacknowledged GTP and LLC; Acknowledged RLC, Protected data"
    4 "Unacknowledged GTP, LLC, and RLC, Protected data"
    5 "Unacknowledged GTP, LLC, and RLC, Unprotected data"
    7 reserved
    other as 3
  }
  peak_throughput    4  unit "octet/s" {
    ul 0 "Subscribed peak throughput"
    dl 0 reserved
    1 = 1000, 2 = 2000, 3 = 4000, 4 = 8000, 5 = 16000, 6 = 32000, 7 = 64000, 8 = 128000, 9 = 256000
    15 reserved
    other as 1
  }
  spare              1
  precedence_class   3  {
    ul 0 "Subscribed precedence"
    dl 0 reserved
    1 "High priority", 2 "Normal priority", 3 "Low priority"
    7 reserved
    other as 2
  }
  spare              3
  mean_throughput    5  unit "octet/h" {
    ul 0 "Subscribed mean throughput"
    dl 0 reserved
    1  = 100,      2  = 200,      3  = 500
    4  = 1000,     5  = 2000,     6  = 5000
    7  = 10000,    8  = 20000,    9  = 50000
    10 = 100000,   11 = 200000,   12 = 500000
    13 = 1000000,  14 = 2000000,  15 = 5000000
    16 = 10000000, 17 = 20000000, 18 = 50000000
    30 reserved
    31 "Best effort"
    other as 31
  }

  optional
  traffic_class                     3  {
    ul 0 "Subscribed traffic class"
    dl 0 reserved
    1 "Conversational class", 2 "Streaming class", 3 "Interactive class", 4 "Background class"
    other reserved
  }
  delivery_order                    2  {
    ul 0 "Subscribed delivery order"
    dl 0 reserved
    1 "With delivery order ('yes')"
    2 "Without delivery order ('no')"
    3 reserved
  }
  delivery_of_erroneous_sdu         3  {
    ul 0 "Subscribed delivery of erroneous SDUs"
    dl 0 reserved
    1 "No detect ('-')"
    2 "Erroneous SDUs are delivered ('yes')"
    3 "Erroneous SDUs are not delivered ('no')"
    other reserved
  }
  maximum_sdu_size                  8  unit "octets" {
    ul 0 "Subscribed maximum SDU size"
    dl 0 reserved
    1..150 = 10 step 10, 151 = 1502, 152 = 1510, 153 = 1520
    other reserved
  }
  maximum_bit_rate_for_uplink       QosBitRate
  maximum_bit_rate_for_downlink     QosBitRate
  residual_ber                      4  {
    ul 0 "Subscribed residual BER"
    dl 0 reserved
    1 "5*10^-2", 2 "1*10^-2", 3 "5*10^-3", 4 "4*10^-3", 5 "1*10^-3"
    6 "1*10^-4", 7 "1*10^-5", 8 "1*10^-6", 9 "6*10^-8"
    other reserved
  }
  sdu_error_ratio                   4  {
    ul 0 "Subscribed SDU error ratio"
    dl 0 reserved
    1 "1*10^-2", 2 "7*10^-3", 3 "1*10^-3", 4 "1*10^-4", 5 "1*10^-5", 6 "1*10^-6", 7 "1*10^-1"
    other reserved
  }
  transfer_delay                    6  unit "ms" {
    ul 0 "Subscribed transfer delay"
    dl 0 reserved
    1..15 = 10 step 10, 16..31 = 200 step 50, 32..62 = 1000 step 100
    63 reserved
  }
  traffic_handling_priority         2  {
    ul 0 "Subscribed traffic handling priority"
    dl 0 reserved
    1 "Priority level 1", 2 "Priority level 2", 3 "Priority level 3"
  }
  guaranteed_bit_rate_for_uplink    QosBitRate
  guaranteed_bit_rate_for_downlink  QosBitRate

  optional
  spare                         3
  signalling_indication         1  { 0 "Not optimised for signalling traffic", 1 "Optimised for signalling traffic" }
  # Spare in the downlink. It keeps its key there, so that a requested and a negotiated QoS compare.
  source_statistics_descriptor  4  { 0 "unknown", ul 1 "speech", ul other as 0, dl other spare }

  optional
  maximum_bit_rate_for_downlink_extended       QosBitRateExtended
  guaranteed_bit_rate_for_downlink_extended    QosBitRateExtended
  optional
  maximum_bit_rate_for_uplink_extended         QosBitRateExtended
  guaranteed_bit_rate_for_uplink_extended      QosBitRateExtended
  optional
  maximum_bit_rate_for_downlink_extended_2     QosBitRateExtended2
  guaranteed_bit_rate_for_downlink_extended_2  QosBitRateExtended2
  optional
  maximum_bit_rate_for_uplink_extended_2       QosBitRateExtended2
  guaranteed_bit_rate_for_uplink_extended_2    QosBitRateExtended2

  derived maximum_sdu_size_octets "octets" = maximum_sdu_size
  derived transfer_delay_ms "ms" = transfer_delay
  derived maximum_bit_rate_for_uplink_kbps "kbit/s" = maximum_bit_rate_for_uplink_extended_2 or maximum_bit_rate_for_uplink_extended or maximum_bit_rate_for_uplink
  derived maximum_bit_rate_for_downlink_kbps "kbit/s" = maximum_bit_rate_for_downlink_extended_2 or maximum_bit_rate_for_downlink_extended or maximum_bit_rate_for_downlink
  derived guaranteed_bit_rate_for_uplink_kbps "kbit/s" = guaranteed_bit_rate_for_uplink_extended_2 or guaranteed_bit_rate_for_uplink_extended or guaranteed_bit_rate_for_uplink
  derived guaranteed_bit_rate_for_downlink_kbps "kbit/s" = guaranteed_bit_rate_for_downlink_extended_2 or guaranteed_bit_rate_for_downlink_extended or guaranteed_bit_rate_for_downlink
}
