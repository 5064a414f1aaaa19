# The address of an edge configuration server, which the protocol configuration options carry.

# The first octet is that of figure 9.11.4.34.1, as Wireshark reads it. The table has its halves the
# other way round.
ie EcsAddress [24.501 9.11.4.34] {
  type_of_ecs_address  4 { 0 "IPv4", 1 "IPv6", 2 "FQDN", 15 "Unspecified" }
  type_of_spatial_validity_condition  4 {
    0 "No spatial validity condition", 1 "Geographical service area", 2 "Tracking area", 3 "Country-wide"
  }
  switch type_of_ecs_address {
    0  { ipv4_address ipv4 }
    1  { ipv6_address ipv6 }
    2  { fqdn length 8 apn }
    15 { upper_layer_information octets }
    other { raw }
  }
  optional
  spatial_validity_condition  length 16 EcsSpatialValidityCondition(type_of_spatial_validity_condition)
  optional
  spare 6
  flags Inclusion espili eami
  if eami = 1 { ecs_authentication_methods EcsAuthenticationMethods }
  if espili = 1 { ecs_supported_plmns length 24 list size 1..n of length 24 EcsSupportedPlmnInformation }
}

type EcsSpatialValidityCondition(kind) [24.501 9.11.4.34] {
  if kind = 1 {
    geographical_service_area  octets defined in "TS 23.032"
  } else if kind = 2 {
    tais  list of FivegsTrackingAreaIdentity
  } else if kind = 3 {
    mccs  list of digits 2
  } else if kind != 0 {
    raw
  }
}

type EcsAuthenticationMethods [24.501 9.11.4.34] {
  spare 5
  flags Support tlsgi tlsai tlscsci
}

type EcsSupportedPlmnInformation [24.501 9.11.4.34] {
  plmn              plmn
  ecsp_identifiers  list of length 16 utf8
}
