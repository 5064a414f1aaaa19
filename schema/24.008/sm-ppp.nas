# The PPP packets of the configuration protocol options list (TS 24.008 10.5.6.3). The length of a
# packet, and that of an option, counts its own header too.

type Lcp {  # RFC 1661
  code        8  {
    1 "Configure-Request", 2 "Configure-Ack", 3 "Configure-Nak", 4 "Configure-Reject"
    5 "Terminate-Request", 6 "Terminate-Ack", 7 "Code-Reject", 8 "Protocol-Reject"
    9 "Echo-Request", 10 "Echo-Reply", 11 "Discard-Request"
  }
  identifier  8
  length 16 plus 4 {
    switch code {
      1..4 { options list of LcpOption }
      5, 6 { data octets }
      7 { rejected_packet octets }
      8 {
        rejected_protocol     16
        rejected_information  octets
      }
      9..11 {
        magic_number          32
        data                  octets
      }
      other { raw }
    }
  }
}

type LcpOption {
  type 8 {
    1 "Maximum-Receive-Unit"
    2 "Async-Control-Character-Map"
    3 "Authentication-Protocol"
    4 "Quality-Protocol"
    5 "Magic-Number"
    7 "Protocol-Field-Compression"
    8 "Address-and-Control-Field-Compression"
  }
  choice type length 8 plus 2 {
    1  maximum_receive_unit                   16 unit "octets"
    2  async_control_character_map            32
    3  authentication_protocol                LcpAuthenticationProtocol
    4  quality_protocol                       LcpQualityProtocol
    5  magic_number                           32
    7  protocol_field_compression             empty
    8  address_and_control_field_compression  empty
  }
}

type LcpAuthenticationProtocol {
  protocol_id  16  { 0xc023 "PAP", 0xc223 "CHAP", 0xc227 "EAP" }
  optional
  if protocol_id = 0xc223 {
    algorithm  8  { 5 "CHAP with MD5", 0x80 "MS-CHAP", 0x81 "MS-CHAP-2" }
  } else {
    data       octets
  }
}

type LcpQualityProtocol {
  protocol_id         16  { 0xc025 "Link Quality Report" }
  optional
  if protocol_id = 0xc025 {
    reporting_period  32  unit "1/100 s"
  } else {
    data              octets
  }
}

type Pap {  # RFC 1334
  code        8  { 1 "Authenticate-Request", 2 "Authenticate-Ack", 3 "Authenticate-Nak" }
  identifier  8
  length 16 plus 4 {
    # Some gateways acknowledge with the header alone.
    optional
    switch code {
      1 {
        peer_id   length 8 utf8
        password  length 8 utf8
      }
      2, 3 { message length 8 utf8 }
      other { raw }
    }
  }
}

type Chap {  # RFC 1994
  code        8  { 1 "Challenge", 2 "Response", 3 "Success", 4 "Failure" }
  identifier  8
  length 16 plus 4 {
    switch code {
      1 {
        challenge_value  length 8 octets
        name             utf8
      }
      2 {
        response_value   length 8 octets
        name             utf8
      }
      3, 4 { message utf8 }
      other { raw }
    }
  }
}

type Ipcp {  # RFC 1332
  code        8  {
    1 "Configure-Request", 2 "Configure-Ack", 3 "Configure-Nak", 4 "Configure-Reject"
    5 "Terminate-Request", 6 "Terminate-Ack", 7 "Code-Reject"
  }
  identifier  8
  length 16 plus 4 {
    switch code {
      1..4 { options list of IpcpOption }
      5, 6 { data octets }
      7 { rejected_packet octets }
      other { raw }
    }
  }
}

# Option 4 is from RFC 2290, and 129 to 132 are from RFC 1877.
type IpcpOption {
  type 8 {
    1   "IP-Addresses"
    2   "IP-Compression-Protocol"
    3   "IP-Address"
    4   "Mobile-IPv4"
    129 "Primary DNS Server Address"
    130 "Primary NBNS Server Address"
    131 "Secondary DNS Server Address"
    132 "Secondary NBNS Server Address"
  }
  choice type length 8 plus 2 {
    1    ip_addresses                   IpcpIpAddresses
    2    ip_compression_protocol        IpcpCompressionProtocol
    3    ip_address                     ipv4
    4    mobile_ipv4                    ipv4
    129  primary_dns_server_address     ipv4
    130  primary_nbns_server_address    ipv4
    131  secondary_dns_server_address   ipv4
    132  secondary_nbns_server_address  ipv4
  }
}

type IpcpIpAddresses {
  source_ip_address       ipv4
  destination_ip_address  ipv4
}

type IpcpCompressionProtocol {
  protocol_id     16  {
    0x0003 "Robust Header Compression"
    0x002d "Van Jacobson Compressed TCP/IP"
    0x0061 "IP Header Compression"
  }
  optional
  if protocol_id = 0x002d {
    max_slot_id   8
    comp_slot_id  8  { 0 "must not be compressed", 1 "may be compressed" }
  } else {
    data          octets
  }
}
