# TS 24.501 9.11.3: the IEs that carry other messages and payloads.

# The value is ciphered on its own in a CONTROL PLANE SERVICE REQUEST (4.4.6).
ie CiotSmallDataContainer [24.501 9.11.3.18B] = ciphered CiotSmallData

# The table's prose misplaces the DDX and PDU session identity bits; the figure is followed.
type CiotSmallData [24.501 9.11.3.18B] {
  data_type  3  { 0 "Control plane user data", 1 "SMS", 2 "Location services message container" }
  switch data_type {
    0 {
      downlink_data_expected     DownlinkDataExpected
      pdu_session_id             3  { 0 "No PDU session identity assigned" }
      user_data                  octets
    }
    1 {
      spare                      5
      sms_message                nas_message
    }
    2 {
      downlink_data_expected     DownlinkDataExpected
      spare                      3
      additional_information     length 8 octets
      location_services_message  octets defined in "TS 24.571"
    }
    other {
      spare                      5
      raw
    }
  }
}

ie EpsNasMessageContainer [24.501 9.11.3.24] = nas_message

ie FivegsNasMessageContainer [24.501 9.11.3.33] = ciphered nas_message

# In a CONTROL PLANE SERVICE REQUEST the container holds that message's other IEs, with no header.
ie NonCleartextIes [24.501 9.11.3.33] = ciphered list size 1..n of NonCleartextIe

# The IEI is read in halves, because a type 1 IE has its value in the second (TS 24.007 11.2.4).
type NonCleartextIe [24.501 8.2.30] {
  iei_high  4
  if iei_high = 8 {
    # The payload container follows its type, and cannot be read without it.
    payload_container_type  PayloadContainerType
    fixed payload_container_iei 8 = 0x7b
    payload_container       length 16 PayloadContainer(payload_container_type)
  } else if iei_high = 15 {
    release_assistance_indication  ReleaseAssistanceIndication
  } else if iei_high = 9..14 {
    unknown_type_1_ie  4
  } else {
    iei_low  4
    if iei_high = 6 and iei_low = 15 {
      ciot_small_data_container   length 8 CiotSmallData
    } else if iei_high = 1 and iei_low = 2 {
      pdu_session_id              PduSessionIdentity2
    } else if iei_high = 5 and iei_low = 0 {
      pdu_session_status          length 8 PduSessionStatus
    } else if iei_high = 4 and iei_low = 0 {
      uplink_data_status          length 8 FivegsUplinkDataStatus
    } else if iei_high = 2 and iei_low = 4 {
      additional_information      length 8 FivegsAdditionalInformation
    } else if iei_high = 2 and iei_low = 5 {
      allowed_pdu_session_status  length 8 AllowedPduSessionStatus
    } else if iei_high = 2 and iei_low = 9 {
      ue_request_type             length 8 UeRequestType
    } else if iei_high = 2 and iei_low = 8 {
      paging_restriction          length 8 FivegsPagingRestriction
    } else if iei_high = 7 {
      unknown_type_6_ie           length 16 UnknownContents
    } else {
      unknown_type_4_ie           length 8 UnknownContents
    }
  }
}

ie PayloadContainer(type) [24.501 9.11.3.39] {
  choice type {
    1   n1_sm_information                           nas_message
    2   sms                                         nas_message
    3   lpp_message_container                       octets defined in "TS 37.355"
    4   sor_transparent_container                   SorTransparentContainer
    5   ue_policy_container                         nas_message updp
    6   ue_parameters_update_transparent_container  UeParametersUpdateTransparentContainer
    7   location_services_message_container         octets defined in "TS 24.571"
    8   ciot_user_data_container                    octets
    9   service_level_aa_container                  ServiceLevelAaContainer
    10  event_notification                          EventNotification
    11  upp_cmi_container                           octets defined in "TS 24.572"
    12  slpp_message_container                      octets defined in "TS 38.355"
    15  multiple_payloads                           MultiplePayloads
  }
}

type EventNotification [24.501 9.11.3.39] {
  count n     8
  indicators  list size 1..n count n of EventNotificationIndicator
}

type EventNotificationIndicator [24.501 9.11.3.39] {
  type_of_indicator  8  { 0 "SRVCC handover cancelled, IMS session re-establishment required" }
  choice type_of_indicator length 8 {
    0  srvcc_handover_cancelled  empty
  }
}

type MultiplePayloads [24.501 9.11.3.39] {
  count n  8
  entries  list count n of length 16 PayloadContainerEntry
}

type PayloadContainerEntry [24.501 9.11.3.39] {
  count n                 4
  payload_container_type  PayloadContainerType
  optional_ies            list count n of PayloadContainerOptionalIe
  payload_container       PayloadContainerEntryContents(payload_container_type)
}

# PayloadContainer without multiple payloads, so that the type does not contain itself.
type PayloadContainerEntryContents(type) [24.501 9.11.3.39] {
  choice type {
    1   n1_sm_information                           nas_message
    2   sms                                         nas_message
    3   lpp_message_container                       octets defined in "TS 37.355"
    4   sor_transparent_container                   SorTransparentContainer
    5   ue_policy_container                         nas_message updp
    6   ue_parameters_update_transparent_container  UeParametersUpdateTransparentContainer
    7   location_services_message_container         octets defined in "TS 24.571"
    8   ciot_user_data_container                    octets
    9   service_level_aa_container                  ServiceLevelAaContainer
    10  event_notification                          EventNotification
    11  upp_cmi_container                           octets defined in "TS 24.572"
    12  slpp_message_container                      octets defined in "TS 38.355"
  }
}

type PayloadContainerOptionalIe [24.501 9.11.3.39] {
  iei  8
  choice iei length 8 {
    0x12  pdu_session_id                 PduSessionIdentity2
    0x24  additional_information         FivegsAdditionalInformation
    0x58  fivegmm_cause                  FivegmmCause
    0x37  back_off_timer_value           GprsTimer3
    0x59  old_pdu_session_id             PduSessionIdentity2
    0x80  request_type                   PayloadRequestType
    0x22  s_nssai                        SNssai
    0x25  dnn                            Dnn
    0xf0  release_assistance_indication  PayloadReleaseAssistanceIndication
    0xa0  ma_pdu_session_information     PayloadMaPduSessionInformation
  }
}

# In an entry, a half-octet IE takes bits 4-1 of a whole octet.

type PayloadRequestType {
  spare               5
  request_type_value  FivegsRequestTypeValue
}

type PayloadReleaseAssistanceIndication {
  spare                   6
  downlink_data_expected  DownlinkDataExpected
}

type PayloadMaPduSessionInformation {
  spare                       4
  ma_pdu_session_information  MaPduSessionInformation
}

ie PayloadContainerType [24.501 9.11.3.40] = 4 {
  1  "N1 SM information"
  2  "SMS"
  3  "LTE Positioning Protocol (LPP) message container"
  4  "SOR transparent container"
  5  "UE policy container"
  6  "UE parameters update transparent container"
  7  "Location services message container"
  8  "CIoT user data container"
  9  "Service-level-AA container"
  10 "Event notification"
  11 "UPP-CMI container"
  12 "SLPP message container"
  15 "Multiple payloads"
  other reserved
}
