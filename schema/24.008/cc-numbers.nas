# TS 24.008 10.5.4: party numbers and subaddresses.

type TypeOfNumber [24.008 10.5.4.7] = 3 {
  0 "unknown"
  1 "international number"
  2 "national number"
  3 "network specific number"
  4 "dedicated access, short code"
  other reserved
}

type NumberingPlanIdentification [24.008 10.5.4.7] = 4 {
  0 "unknown"
  1 "ISDN/telephony numbering plan"
  3 "data numbering plan"
  4 "telex numbering plan"
  8 "national numbering plan"
  9 "private numbering plan"
  11 "reserved for CTS"
  other reserved
}

ie CalledPartyBcdNumber [24.008 10.5.4.7] {
  fixed ext 1 = 1
  type_of_number                 TypeOfNumber
  numbering_plan_identification  NumberingPlanIdentification
  optional
  number  dial_digits
}

type PresentedBcdNumber [24.008 10.5.4.9] {
  ext
  type_of_number                 TypeOfNumber
  numbering_plan_identification  NumberingPlanIdentification
  extended {
    fixed ext 1 = 1
    presentation_indicator 2 {
      0 "Presentation allowed"
      1 "Presentation restricted"
      2 "Number not available due to interworking"
      3 reserved
    }
    spare 3
    screening_indicator 2 {
      0 "User-provided, not screened"
      1 "User-provided, verified and passed"
      2 "User-provided, verified and failed"
      3 "Network provided"
    }
  }
  optional
  number  dial_digits
}

ie CallingPartyBcdNumber      [24.008 10.5.4.9]    = PresentedBcdNumber
ie ConnectedNumber            [24.008 10.5.4.13]   = PresentedBcdNumber
ie RedirectingPartyBcdNumber  [24.008 10.5.4.21b]  = PresentedBcdNumber

type PartySubaddress [24.008 10.5.4.8] {
  optional
  fixed ext 1 = 1
  type_of_subaddress      3  { 0 "NSAP", 2 "User specified", other reserved }
  odd_even_indicator      1  { 0 "even number of address signals", 1 "odd number of address signals" }
  spare                   3
  optional
  subaddress_information  octets size 1..20
}

ie CalledPartySubaddress       [24.008 10.5.4.8]    = PartySubaddress
ie CallingPartySubaddress      [24.008 10.5.4.10]   = PartySubaddress
ie ConnectedSubaddress         [24.008 10.5.4.14]   = PartySubaddress
ie RedirectingPartySubaddress  [24.008 10.5.4.21c]  = PartySubaddress
