# TS 24.008 10.5.6.3: protocol configuration options, with the containers of version 19.5.0.

# The protocol options and the additional parameters have one format, so they are one list here.
ie ProtocolConfigurationOptions [24.008 10.5.6.3] {
  fixed ext 1 = 1
  spare                   4
  configuration_protocol  3  { 0 "PPP", other as 0 }
  containers              list of PcoContainer
}

ie ExtendedProtocolConfigurationOptions [24.008 10.5.6.3A] = ProtocolConfigurationOptions

# The contents of 0030H are those of TS 24.193. 0058H repeats the length inside its contents.
type PcoContainer [24.008 10.5.6.3.1] {
  id PcoContainerId
  choice id length 8 {
    ul 0x0001  p_cscf_ipv6_address_request                                               empty
    dl 0x0001  p_cscf_ipv6_address                                                       ipv6
       0x0002  im_cn_subsystem_signaling_flag                                            empty
    ul 0x0003  dns_server_ipv6_address_request                                           empty
    dl 0x0003  dns_server_ipv6_address                                                   ipv6
    dl 0x0004  policy_control_rejection_code                                             8
    ul 0x0005  ms_support_of_network_requested_bearer_control_indicator                  empty
    dl 0x0005  selected_bearer_control_mode                                              PcoBearerControlMode
    ul 0x0007  dsmipv6_home_agent_address_request                                        empty
    dl 0x0007  dsmipv6_home_agent_address                                                ipv6
    ul 0x0008  dsmipv6_home_network_prefix_request                                       empty
    dl 0x0008  dsmipv6_home_network_prefix                                               PcoIpv6Prefix
    ul 0x0009  dsmipv6_ipv4_home_agent_address_request                                   empty
    dl 0x0009  dsmipv6_ipv4_home_agent_address                                           ipv4
    ul 0x000a  ip_address_allocation_via_nas_signalling                                  empty
    ul 0x000b  ipv4_address_allocation_via_dhcpv4                                        empty
    ul 0x000c  p_cscf_ipv4_address_request                                               empty
    dl 0x000c  p_cscf_ipv4_address                                                       ipv4
    ul 0x000d  dns_server_ipv4_address_request                                           empty
    dl 0x000d  dns_server_ipv4_address                                                   ipv4
    ul 0x000e  msisdn_request                                                            empty
    dl 0x000e  msisdn                                                                    CalledPartyBcdNumber
    ul 0x000f  ifom_support_request                                                      empty
    dl 0x000f  ifom_support                                                              empty
    ul 0x0010  ipv4_link_mtu_request                                                     empty
    dl 0x0010  ipv4_link_mtu                                                             PcoMtu
    ul 0x0011  ms_support_of_local_address_in_tft_indicator                              empty
    dl 0x0011  network_support_of_local_address_in_tft_indicator                         empty
    ul 0x0012  p_cscf_re_selection_support                                               empty
    ul 0x0013  nbifom_request_indicator                                                  empty
    dl 0x0013  nbifom_accepted_indicator                                                 empty
       0x0014  nbifom_mode                                                               PcoNbifomMode
    ul 0x0015  non_ip_link_mtu_request                                                   empty
    dl 0x0015  non_ip_link_mtu                                                           PcoMtu
    ul 0x0016  apn_rate_control_support_indicator                                        empty
    dl 0x0016  apn_rate_control_parameters                                               PcoRateControl
    ul 0x0017  threegpp_ps_data_off_ue_status                                            PcoPsDataOffUeStatus
    dl 0x0017  threegpp_ps_data_off_support_indication                                   empty
    ul 0x0018  reliable_data_service_request_indicator                                   empty
    dl 0x0018  reliable_data_service_accepted_indicator                                  empty
    ul 0x0019  additional_apn_rate_control_for_exception_data_support_indicator          empty
    dl 0x0019  additional_apn_rate_control_for_exception_data_parameters                 PcoExceptionDataRateControl
    ul 0x001a  pdu_session_id                                                            PduSessionIdentity2
    dl 0x001b  s_nssai                                                                   PcoSNssai
    dl 0x001c  qos_rules                                                                 QosRules
    dl 0x001d  session_ambr                                                              SessionAmbr
    dl 0x001e  pdu_session_address_lifetime                                              16 unit "s"
    dl 0x001f  qos_flow_descriptions                                                     QosFlowDescriptions
    ul 0x0020  ethernet_frame_payload_mtu_request                                        empty
    dl 0x0020  ethernet_frame_payload_mtu                                                PcoMtu
    ul 0x0021  unstructured_link_mtu_request                                             empty
    dl 0x0021  unstructured_link_mtu                                                     PcoMtu
    ul 0x0022  fivegsm_cause                                                             FivegsmCause
    ul 0x0023  qos_rules_with_the_length_of_two_octets_support_indicator                 empty
    dl 0x0023  qos_rules                                                                 length 16 QosRules
    ul 0x0024  qos_flow_descriptions_with_the_length_of_two_octets_support_indicator     empty
    dl 0x0024  qos_flow_descriptions                                                     length 16 QosFlowDescriptions
    dl 0x0025  small_data_rate_control_parameters                                        PcoRateControl
    dl 0x0026  additional_small_data_rate_control_for_exception_data_parameters          PcoExceptionDataRateControl
    ul 0x0027  acs_information_request                                                   empty
    dl 0x0027  acs_information                                                           utf8 size 1..n
    dl 0x0028  initial_small_data_rate_control_parameters                                PcoInitialRateControl
    dl 0x0029  initial_additional_small_data_rate_control_for_exception_data_parameters  PcoInitialRateControl
    dl 0x002a  initial_apn_rate_control_parameters                                       PcoInitialRateControl
    dl 0x002b  initial_additional_apn_rate_control_for_exception_data_parameters         PcoInitialRateControl
    ul 0x0030  atsss_request                                                             octets defined in "TS 24.193"
    dl 0x0030  atsss_response                                                            length 16 octets defined in "TS 24.193"
    ul 0x0031  dns_server_security_information_indicator                                 empty
    dl 0x0031  dns_server_security_information                                           length 16 PcoDnsServerSecurityInformation
    ul 0x0032  ecs_configuration_information_provisioning_support_indicator              empty
    dl 0x0032  ecs_address                                                               length 16 EcsAddress
    dl 0x0035  ecsp_identifier                                                           utf8
    ul 0x0036  pvs_information_request                                                   empty
    dl 0x0036  pvs_ipv4_address                                                          PcoPvsIpv4Address
    dl 0x0037  pvs_ipv6_address                                                          PcoPvsIpv6Address
    dl 0x0038  pvs_name                                                                  PcoPvsName
    ul 0x0039  dns_server_security_protocol_support                                      PcoDnsServerSecurityProtocolSupport
    ul 0x003a  eas_rediscovery_support_indication                                        PcoEasRediscoverySupport
    dl 0x003a  eas_rediscovery_indication_without_indicated_impact                       empty
    dl 0x003b  eas_rediscovery_indication_with_impacted_eas_ipv4_address_range           PcoIpv4AddressRange
    dl 0x003c  eas_rediscovery_indication_with_impacted_eas_ipv6_address_range           PcoIpv6AddressRange
    dl 0x003d  eas_rediscovery_indication_with_impacted_eas_fqdn                         apn size 1..254
    dl 0x003e  uplink_data_not_allowed                                                   empty
    dl 0x003f  uplink_data_allowed                                                       empty
    dl 0x0040  uas_services_not_allowed_indication                                       empty
       0x0041  service_level_aa_container                                                length 16 ServiceLevelAaContainer
    ul 0x0047  edc_support_indicator                                                     empty
    dl 0x0048  edc_usage_allowed_indicator                                               empty
    dl 0x0049  edc_usage_required_indicator                                              empty
    ul 0x004a  ms_support_of_mac_address_range_in_5gs_indicator                          empty
    dl 0x004a  network_support_of_mac_address_range_in_5gs_indicator                     empty
    ul 0x0050  sdnaepc_support_indicator                                                 empty
       0x0051  sdnaepc_eap_message                                                       length 16 EapMessage
    ul 0x0052  sdnaepc_dn_specific_identity                                              utf8 size 1..253
       0x0056  ue_policy_container                                                       length 16 nas_message updp
       0x0057  ursp_provisioning_in_eps_support_indicator                                empty
    ul 0x0058  s_nssai_selected_by_ms                                                    length 8 length 8 SNssai
       0x8021  ipcp                                                                      Ipcp
       0xc021  lcp                                                                       Lcp
       0xc023  pap                                                                       Pap
       0xc223  chap                                                                      Chap
    0xff00..0xffff  operator_specific                                                    PcoOperatorSpecific
  }
}

type PcoContainerId [24.008 10.5.6.3.1] = 16 {
  ul 0x0001 "P-CSCF IPv6 Address Request"
  dl 0x0001 "P-CSCF IPv6 Address"
     0x0002 "IM CN Subsystem Signaling Flag"
  ul 0x0003 "DNS Server IPv6 Address Request"
  dl 0x0003 "DNS Server IPv6 Address"
  ul 0x0004 "Not Supported" reserved
  dl 0x0004 "Policy Control rejection code"
  ul 0x0005 "MS Support of Network Requested Bearer Control indicator"
  dl 0x0005 "Selected Bearer Control Mode"
     0x0006 reserved
  ul 0x0007 "DSMIPv6 Home Agent Address Request"
  dl 0x0007 "DSMIPv6 Home Agent Address"
  ul 0x0008 "DSMIPv6 Home Network Prefix Request"
  dl 0x0008 "DSMIPv6 Home Network Prefix"
  ul 0x0009 "DSMIPv6 IPv4 Home Agent Address Request"
  dl 0x0009 "DSMIPv6 IPv4 Home Agent Address"
  ul 0x000a "IP address allocation via NAS signalling"
  dl 0x000a reserved
  ul 0x000b "IPv4 address allocation via DHCPv4"
  dl 0x000b reserved
  ul 0x000c "P-CSCF IPv4 Address Request"
  dl 0x000c "P-CSCF IPv4 Address"
  ul 0x000d "DNS Server IPv4 Address Request"
  dl 0x000d "DNS Server IPv4 Address"
  ul 0x000e "MSISDN Request"
  dl 0x000e "MSISDN"
  ul 0x000f "IFOM-Support-Request"
  dl 0x000f "IFOM-Support"
  ul 0x0010 "IPv4 Link MTU Request"
  dl 0x0010 "IPv4 Link MTU"
  ul 0x0011 "MS support of Local address in TFT indicator"
  dl 0x0011 "Network support of Local address in TFT indicator"
  ul 0x0012 "P-CSCF Re-selection support"
  dl 0x0012 reserved
  ul 0x0013 "NBIFOM request indicator"
  dl 0x0013 "NBIFOM accepted indicator"
     0x0014 "NBIFOM mode"
  ul 0x0015 "Non-IP Link MTU Request"
  dl 0x0015 "Non-IP Link MTU"
  ul 0x0016 "APN rate control support indicator"
  dl 0x0016 "APN rate control parameters"
  ul 0x0017 "3GPP PS data off UE status"
  dl 0x0017 "3GPP PS data off support indication"
  ul 0x0018 "Reliable Data Service request indicator"
  dl 0x0018 "Reliable Data Service accepted indicator"
  ul 0x0019 "Additional APN rate control for exception data support indicator"
  dl 0x0019 "Additional APN rate control for exception data parameters"
  ul 0x001a "PDU session ID"
  dl 0x001a reserved
  ul 0x001b reserved
  dl 0x001b "S-NSSAI"
  ul 0x001c reserved
  dl 0x001c "QoS rules"
  ul 0x001d reserved
  dl 0x001d "Session-AMBR"
  ul 0x001e reserved
  dl 0x001e "PDU session address lifetime"
  ul 0x001f reserved
  dl 0x001f "QoS flow descriptions"
  ul 0x0020 "Ethernet Frame Payload MTU Request"
  dl 0x0020 "Ethernet Frame Payload MTU"
  ul 0x0021 "Unstructured Link MTU Request"
  dl 0x0021 "Unstructured Link MTU"
  ul 0x0022 "5GSM cause value"
  dl 0x0022 reserved
  ul 0x0023 "QoS rules with the length of two octets support indicator"
  dl 0x0023 "QoS rules with the length of two octets"
  ul 0x0024 "QoS flow descriptions with the length of two octets support indicator"
  dl 0x0024 "QoS flow descriptions with the length of two octets"
  ul 0x0025 reserved
  dl 0x0025 "Small data rate control parameters"
  ul 0x0026 reserved
  dl 0x0026 "Additional small data rate control for exception data parameters"
  ul 0x0027 "ACS information request"
  dl 0x0027 "ACS information"
  ul 0x0028 reserved
  dl 0x0028 "Initial small data rate control parameters"
  ul 0x0029 reserved
  dl 0x0029 "Initial additional small data rate control for exception data parameters"
  ul 0x002a reserved
  dl 0x002a "Initial APN rate control parameters"
  ul 0x002b reserved
  dl 0x002b "Initial additional APN rate control for exception data parameters"
  ul 0x0030 "ATSSS request"
  dl 0x0030 "ATSSS response with the length of two octets"
  ul 0x0031 "DNS server security information indicator"
  dl 0x0031 "DNS server security information with length of two octets"
  ul 0x0032 "ECS configuration information provisioning support indicator"
  dl 0x0032 "ECS address with the length of two octets"
  ul 0x0035 reserved
  dl 0x0035 "ECSP identifier"
  ul 0x0036 "PVS information request"
  dl 0x0036 "PVS IPv4 Address"
  ul 0x0037 reserved
  dl 0x0037 "PVS IPv6 Address"
  ul 0x0038 reserved
  dl 0x0038 "PVS name"
  ul 0x0039 "DNS server security protocol support"
  dl 0x0039 reserved
  ul 0x003a "EAS rediscovery support indication"
  dl 0x003a "EAS rediscovery indication without indicated impact"
  ul 0x003b reserved
  dl 0x003b "EAS rediscovery indication with impacted EAS IPv4 address range"
  ul 0x003c reserved
  dl 0x003c "EAS rediscovery indication with impacted EAS IPv6 address range"
  ul 0x003d reserved
  dl 0x003d "EAS rediscovery indication with impacted EAS FQDN"
  ul 0x003e reserved
  dl 0x003e "Uplink data not allowed"
  ul 0x003f reserved
  dl 0x003f "Uplink data allowed"
  ul 0x0040 reserved
  dl 0x0040 "UAS services not allowed indication"
     0x0041 "Service-level-AA container with the length of two octets"
  ul 0x0047 "EDC support indicator"
  dl 0x0047 reserved
  ul 0x0048 reserved
  dl 0x0048 "EDC usage allowed indicator"
  ul 0x0049 reserved
  dl 0x0049 "EDC usage required indicator"
  ul 0x004a "MS support of MAC address range in 5GS indicator"
  dl 0x004a "Network support of MAC address range in 5GS indicator"
  ul 0x0050 "SDNAEPC support indicator"
  dl 0x0050 reserved
     0x0051 "SDNAEPC EAP message with the length of two octets"
  ul 0x0052 "SDNAEPC DN-specific identity"
  dl 0x0052 reserved
     0x0056 "UE policy container with the length of two octets"
     0x0057 "URSP provisioning in EPS support indicator"
  ul 0x0058 "S-NSSAI selected by MS"
  dl 0x0058 reserved
     0x8021 "IPCP"
     0xc021 "LCP"
     0xc023 "PAP"
     0xc223 "CHAP"
  0xff00..0xffff "Operator specific use"
}

type PcoMtu = 16 unit "octets"
type PcoBearerControlMode = 8 { 1 "MS only", 2 "MS/NW" }
type PcoNbifomMode = 8 { 0 "UE-initiated NBIFOM mode", 1 "network-initiated NBIFOM mode", other reserved }
type PcoPsDataOffUeStatus = 8 { 1 "deactivated", 2 "activated" }
type PcoDnsServerSecurityProtocolSupport = 8 { 1 "TLS", 2 "DTLS", other reserved }

type PcoIpv6Prefix {
  ipv6_address   ipv6
  prefix_length  8
}

# An S-NSSAI value without a length, then a PLMN: only the container's length tells the forms apart.
type PcoSNssai [24.008 10.5.6.3.1] {
  sst                         SliceServiceType
  if fits { sd                24 }
  if fits { mapped_hplmn_sst  SliceServiceType }
  if fits { mapped_hplmn_sd   24 }
  plmn                        plmn
}

# Unlike container 0039H, this one numbers the protocols from 0.
type PcoDnsServerSecurityInformation [24.008 10.5.6.3.1] {
  type 8 {
    0 "security protocol type"
    1 "port number"
    2 "authentication domain name"
    3 "SPKI pin set"
    4 "root certificate"
    5 "raw public key"
  }
  choice type {
    0  security_protocol_type      PcoDnsSecurityProtocolType
    1  port_number                 16
    2  authentication_domain_name  apn
    3  spki_pin_set                octets defined in "ITU-T X.690"
    4  root_certificate            octets defined in "ITU-T X.690"
    5  raw_public_key              octets defined in "ITU-T X.690"
  }
}

type PcoDnsSecurityProtocolType = 8 { 0 "TLS", 1 "DTLS" }

type PcoEasRediscoverySupport [24.008 10.5.6.3.1] {
  optional
  spare 5
  flags Support impacted_eas_fqdn impacted_eas_ipv6_address_range impacted_eas_ipv4_address_range
}

type PcoIpv4AddressRange {
  lowest_ipv4_address   ipv4
  highest_ipv4_address  ipv4
}

type PcoIpv6AddressRange {
  lowest_ipv6_address   ipv6
  highest_ipv6_address  ipv6
}

type PcoOperatorSpecific [24.008 10.5.6.3.1] {
  # Mobile stations also send the bare identifier, as a request.
  optional
  plmn                              plmn
  optional
  application_specific_information  octets
}

type PcoUplinkTimeUnit = 3 { 0 "unrestricted", 1 "minute", 2 "hour", 3 "day", 4 "week", other as 0 }

# APN and small data rate control.
type PcoRateControl [24.008 10.5.6.3.2] {
  spare                4
  aer                  1  { 0 "additional exception reports not allowed", 1 "additional exception reports allowed" }
  uplink_time_unit     PcoUplinkTimeUnit
  optional
  maximum_uplink_rate  24  unit "messages"
}

type PcoExceptionDataRateControl [24.008 10.5.6.3.3] {
  spare                                      5
  uplink_time_unit                           PcoUplinkTimeUnit
  optional
  additional_uplink_rate_for_exception_data  16  unit "messages"
}

type PcoInitialRateControl [24.008 10.5.6.3.6] {
  maximum_uplink_rate_allowed  24  unit "messages"
  termination_timestamp        32  unit "s since 1900"
}

type PcoPvsIpv4Address [24.008 10.5.6.3.10] {
  ipv4_address        ipv4
  optional
  spare               6
  s_nssai_indication  1  { 0 "S-NSSAI absent", 1 "S-NSSAI present" }
  dnn_indication      1  { 0 "DNN absent", 1 "DNN present" }
  if dnn_indication = 1 {
    dnn               length 8 Dnn
  }
  if s_nssai_indication = 1 {
    s_nssai           length 8 SNssai
  }
}

type PcoPvsIpv6Address [24.008 10.5.6.3.11] {
  ipv6_address        ipv6
  optional
  spare               6
  s_nssai_indication  1  { 0 "S-NSSAI absent", 1 "S-NSSAI present" }
  dnn_indication      1  { 0 "DNN absent", 1 "DNN present" }
  if dnn_indication = 1 {
    dnn               length 8 Dnn
  }
  if s_nssai_indication = 1 {
    s_nssai           length 8 SNssai
  }
}

type PcoPvsName [24.008 10.5.6.3.12] {
  pvs_name            length 8 apn
  optional
  spare               6
  s_nssai_indication  1  { 0 "S-NSSAI absent", 1 "S-NSSAI present" }
  dnn_indication      1  { 0 "DNN absent", 1 "DNN present" }
  if dnn_indication = 1 {
    dnn               length 8 Dnn
  }
  if s_nssai_indication = 1 {
    s_nssai           length 8 SNssai
  }
}
