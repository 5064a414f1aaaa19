# TS 24.080 clause 2: the messages for supplementary services outside a call. Their IEs are those of
# call control.

message ss "FACILITY" 0x3a both [24.080 2.3] {
  -  facility  Facility  M  LV  2-n
}

message ss "REGISTER" 0x3b dl [24.080 2.4.1] {
  1C  facility  Facility  M  TLV  2-n
}

message ss "REGISTER" 0x3b ul [24.080 2.4.2] {
  1C  facility    Facility            M  TLV  2-n
  7F  ss_version  SsVersionIndicator  O  TLV  3
}

message ss "RELEASE COMPLETE" 0x2a both [24.080 2.5] {
  08  cause     Cause     O  TLV  4-32
  1C  facility  Facility  O  TLV  2-n
}
