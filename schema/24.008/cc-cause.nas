# TS 24.008 10.5.4.11: the call control cause.

type CcCodingStandard = 2 {
  0 "ITU-T Q.931"
  1 "other international standards"
  2 "national standard"
  3 "standard defined for the GSM PLMNs"
}

# A value with no name is treated as the last of its class.
type CcCauseValue [24.008 10.5.4.11] = 7 {
  1 "Unassigned (unallocated) number"
  3 "No route to destination"
  6 "Channel unacceptable"
  8 "Operator determined barring"
  13 "Call completed elsewhere"
  16 "Normal call clearing"
  17 "User busy"
  18 "No user responding"
  19 "User alerting, no answer"
  21 "Call rejected"
  22 "Number changed"
  24 "Call rejected due to feature at the destination"
  25 "Pre-emption"
  26 "Non selected user clearing"
  27 "Destination out of order"
  28 "Invalid number format (incomplete number)"
  29 "Facility rejected"
  30 "Response to STATUS ENQUIRY"
  31 "Normal, unspecified"
  0 as 31, 2 as 31, 4..5 as 31, 7 as 31, 9..12 as 31, 14..15 as 31, 20 as 31, 23 as 31

  34 "No circuit/channel available"
  38 "Network out of order"
  41 "Temporary failure"
  42 "Switching equipment congestion"
  43 "Access information discarded"
  44 "Requested circuit/channel not available"
  47 "Resources unavailable, unspecified"
  32..33 as 47, 35..37 as 47, 39..40 as 47, 45..46 as 47

  49 "Quality of service unavailable"
  50 "Requested facility not subscribed"
  55 "Incoming calls barred within the CUG"
  57 "Bearer capability not authorized"
  58 "Bearer capability not presently available"
  63 "Service or option not available, unspecified"
  48 as 63, 51..54 as 63, 56 as 63, 59..62 as 63

  65 "Bearer service not implemented"
  68 "ACM equal to or greater than ACMmax"
  69 "Requested facility not implemented"
  70 "Only restricted digital information bearer capability is available"
  79 "Service or option not implemented, unspecified"
  64 as 79, 66..67 as 79, 71..78 as 79

  81 "Invalid transaction identifier value"
  87 "User not member of CUG"
  88 "Incompatible destination"
  91 "Invalid transit network selection"
  95 "Semantically incorrect message"
  80 as 95, 82..86 as 95, 89..90 as 95, 92..94 as 95

  96 "Invalid mandatory information"
  97 "Message type non-existent or not implemented"
  98 "Message type not compatible with protocol state"
  99 "Information element non-existent or not implemented"
  100 "Conditional IE error"
  101 "Message not compatible with protocol state"
  102 "Recovery on timer expiry"
  111 "Protocol error, unspecified"
  103..110 as 111

  127 "Interworking, unspecified"
  112..126 as 127
}

type CcCauseSupplementaryServiceDiagnostic = 7 {
  1 "Outgoing calls barred within CUG"
  2 "No CUG selected"
  3 "Unknown CUG index"
  4 "CUG index incompatible with requested basic service"
  5 "CUG call failure, unspecified"
  6 "CLIR not subscribed"
  7 "CCBS possible"
  8 "CCBS not possible"
}

ie Cause [24.008 10.5.4.11] {
  ext
  coding_standard  CcCodingStandard
  spare            1
  location         4  {
    0 "user"
    1 "private network serving the local user"
    2 "public network serving the local user"
    3 "transit network"
    4 "public network serving the remote user"
    5 "private network serving the remote user"
    7 "international network"
    10 "network beyond interworking point"
    other reserved
  }
  extended {
    fixed ext_3a 1 = 1
    recommendation 7
  }
  fixed ext_4 1 = 1
  cause_value  CcCauseValue

  optional
  if coding_standard = 3 and cause_value = 1, 3, 16, 49 {
    fixed ext_5 1 = 1
    spare      5
    condition  2  { 0 "unknown", 1 "permanent", 2 "transient" }
  } else if coding_standard = 3 and cause_value = 17, 29, 34, 50, 55, 69, 87 {
    fixed ext_5 1 = 1
    supplementary_service_diagnostic  CcCauseSupplementaryServiceDiagnostic
  } else if coding_standard = 3 and cause_value = 22 {
    fixed new_destination_iei 8 = 0x5e
    new_destination  length 8 CalledPartyBcdNumber
  } else if coding_standard = 3 and cause_value = 43, 88, 96, 99, 100 {
    information_element_identifiers  list of 8
  } else if coding_standard = 3 and cause_value = 97, 98, 101 {
    message_type  8
  } else if coding_standard = 3 and cause_value = 102 {
    timer_number  utf8
  } else {
    # Another standard's coding, or the user's (cause 21). Causes 57, 58 and 65 are here too,
    # because note 3 leaves open whether their bearer capability has an IEI and a length.
    diagnostics  octets
  }
}
