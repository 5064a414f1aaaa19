# TS 24.501 9.11.3: the identities of the UE.

ie FivegsIdentityType [24.501 9.11.3.3] {
  spare             1
  type_of_identity  3  {
    1 "SUCI", 2 "5G-GUTI", 3 "IMEI", 4 "5G-S-TMSI", 5 "IMEISV", 6 "MAC address", 7 "EUI-64"
    other as 1
  }
}

type FivegsTypeOfIdentity [24.501 9.11.3.4] = 3 {
  0 "No identity"
  1 "SUCI"
  2 "5G-GUTI"
  3 "IMEI"
  4 "5G-S-TMSI"
  5 "IMEISV"
  6 "MAC address"
  7 "EUI-64"
}

ie FivegsMobileIdentity [24.501 9.11.3.4] {
  peek type_of_identity FivegsTypeOfIdentity at 5
  switch type_of_identity {
    0 {
      spare          5
      skip           3
    }
    1 {
      spare          1
      supi_format    3  { 0 "IMSI", 1 "Network specific identifier", 2 "GCI", 3 "GLI", other as 0 }
      spare          1
      skip           3
      if supi_format = 1..3 {
        suci_nai                            utf8 size 1..n
      } else {
        plmn                                plmn
        routing_indicator                   digits 2
        spare                               4
        protection_scheme_id                4  {
          0 "Null scheme"
          1 "ECIES scheme profile A"
          2 "ECIES scheme profile B"
          3..11 reserved
          12..15 "Operator-specific protection scheme"
        }
        home_network_public_key_identifier  8  { 255 reserved }
        switch protection_scheme_id {
          0 { msin  digits size 1..5 }
          1 { ecies_profile_a  SuciEciesProfileA }
          2 { ecies_profile_b  SuciEciesProfileB }
          other { scheme_output  octets }
        }
      }
    }
    2 {
      fixed filler   4 = 15
      spare          1
      skip           3
      plmn           plmn
      amf_region_id  8
      amf_set_id     10
      amf_pointer    6
      fiveg_tmsi     32
    }
    3 { imei  identity_digits }
    4 {
      fixed filler   4 = 15
      spare          1
      skip           3
      amf_set_id     10
      amf_pointer    6
      fiveg_tmsi     32
    }
    5 { imeisv  identity_digits }
    6 {
      spare          4
      mauri          1  { 0 "No restrictions", 1 "MAC address is not usable as an equipment identifier" }
      skip           3
      mac_address    mac_address
    }
    7 {
      spare          5
      skip           3
      eui_64         octets 8
    }
  }
}

type SuciEciesProfileA [33.501 C.3.4.1] {
  ecc_ephemeral_public_key  octets 32
  ciphertext_value          octets all but 8
  mac_tag_value             octets 8
}

# The key is a compressed point, one octet longer than its coordinate.
type SuciEciesProfileB [33.501 C.3.4.2] {
  ecc_ephemeral_public_key  octets 33
  ciphertext_value          octets all but 8
  mac_tag_value             octets 8
}
