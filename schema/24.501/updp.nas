# The UE policy delivery service of annex D. The policies themselves are in TS 24.526.
# It is Release 17, with the later classmark bits, part types and empty UPSI list.

message updp "MANAGE UE POLICY COMMAND" 0x01 dl [24.501 D.5.1] {
  -   ue_policy_section_management_list  UePolicySectionManagementList  M  LV-E  11-65533
  42  ue_policy_network_classmark        UePolicyNetworkClassmark       O  TLV   3-5
}

message updp "MANAGE UE POLICY COMPLETE" 0x02 ul [24.501 D.5.2] {
}

message updp "MANAGE UE POLICY COMMAND REJECT" 0x03 ul [24.501 D.5.3] {
  -   ue_policy_section_management_result  UePolicySectionManagementResult  M  LV-E  11-65533
}

message updp "UE STATE INDICATION" 0x04 ul [24.501 D.5.4] {
  -   upsi_list            UpsiList           M  LV-E  2-65531
  -   ue_policy_classmark  UePolicyClassmark  M  LV    2-4
  41  ue_os_id             UeOsId             O  TLV   18-242
}

# Annex D assigns these two message types and leaves their contents to TS 24.587.

message updp "UE POLICY PROVISIONING REQUEST" 0x05 ul [24.501 D.6.1] {
  -   provisioning_contents  UePolicyProvisioningContents  M  V  1-n
}

message updp "UE POLICY PROVISIONING REJECT" 0x06 dl [24.501 D.6.1] {
  -   provisioning_contents  UePolicyProvisioningContents  M  V  1-n
}

ie UePolicyProvisioningContents [24.501 D.6.1] = octets defined in "TS 24.587"

ie UePolicySectionManagementList [24.501 D.6.2] = list size 1..n of length 16 UePolicySectionManagementSublist

type UePolicySectionManagementSublist [24.501 D.6.2] {
  plmn          plmn
  instructions  list size 1..n of length 16 UePolicyInstruction
}

# An instruction with no parts deletes the section (D.2.1.2).
type UePolicyInstruction [24.501 D.6.2] {
  upsc             16
  ue_policy_parts  list of length 16 UePolicyPart
}

type UePolicyPart [24.501 D.6.2] {
  spare                4
  ue_policy_part_type  4 { 1 "URSP", 2 "ANDSP", 3 "V2XP", 4 "ProSeP", 5 "A2XP", 6 "RSLPP", other reserved }
  choice ue_policy_part_type {
    1  ursp    Ursp
    2  andsp   Andsp
    3  v2xp    octets defined in "TS 24.588"
    4  prosep  octets defined in "TS 24.555"
    5  a2xp    octets defined in "TS 24.578"
    6  rslpp   octets defined in "TS 24.514"
  }
}

ie UePolicySectionManagementResult [24.501 D.6.3] = list size 1..n of UePolicySectionManagementSubresult

type UePolicySectionManagementSubresult [24.501 D.6.3] {
  count n 8
  plmn     plmn
  results  list size 1..n count n of UePolicyResult
}

type UePolicyResult [24.501 D.6.3] {
  upsc                      16
  failed_instruction_order  16
  cause                     8 { 111 "Protocol error, unspecified", other as 111 }
}

ie UpsiList [24.501 D.6.4] = list of length 16 UpsiSublist

type UpsiSublist [24.501 D.6.4] {
  plmn   plmn
  upscs  list size 1..n of 16
}

ie UePolicyClassmark [24.501 D.6.5] {
  spare  4
  flags Support  support_rure svpsu epsursp support_andsp
  optional
  spare_octets  SpareOctets
}

ie UeOsId [24.501 D.6.6] = list size 1..15 of octets 16 defined in "RFC 4122"

ie UePolicyNetworkClassmark [24.501 D.6.7] {
  spare  7
  nssui  1 {
    0 "URSP signalled by non-subscribed SNPNs may be accepted"
    1 "URSP signalled by non-subscribed SNPNs may not be accepted"
  }
  optional
  spare_octets  SpareOctets
}
