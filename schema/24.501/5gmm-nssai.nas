# TS 24.501 9.11.3: lists of network slices, and the access categories that refer to them.

ie MappedNssai [24.501 9.11.3.31B] = list size 1..8 of length 8 MappedSNssai

type MappedSNssai [24.501 9.11.3.31B] {
  mapped_hplmn_sst  SliceServiceType
  optional
  mapped_hplmn_sd   24
}

ie NetworkSlicingIndication [24.501 9.11.3.36] {
  spare  2
  dcni   1  {
    0 "Requested NSSAI not created from default configured NSSAI"
    ul 1 "Requested NSSAI created from default configured NSSAI"
    dl 1 spare
  }
  nssci  1  {
    0 "Network slicing subscription not changed"
    dl 1 "Network slicing subscription changed"
    ul 1 spare
  }
}

# 16 is the bound of a configured or pending NSSAI; that of a requested or allowed one is 8.
ie Nssai [24.501 9.11.3.37] = list size 1..16 of length 8 SNssai

ie NssaiInclusionMode [24.501 9.11.3.37A] {
  spare                 2
  nssai_inclusion_mode  2  { 0 "mode A", 1 "mode B", 2 "mode C", 3 "mode D" }
}

ie OperatorDefinedAccessCategoryDefinitions [24.501 9.11.3.38] = list size 0..32 of length 8 OperatorDefinedAccessCategoryDefinition

type OperatorDefinedAccessCategoryDefinition [24.501 9.11.3.38] {
  precedence_value                         8
  psac                                     1  {
    0 "Standardized access category not included"
    1 "Standardized access category included"
  }
  spare                                    2
  operator_defined_access_category_number  5  { 0..31 = 32 step 1 }
  criteria                                 length 8 list size 1..n of AccessCategoryCriteriaComponent
  if psac = 1 {
    spare                                  3
    standardized_access_category           5  { 8 reserved, 11..31 reserved }
  }
}

type AccessCategoryCriteriaComponent [24.501 9.11.3.38] {
  criteria_type  8  { 0 "DNN", 1 "OS Id + OS App Id", 2 "S-NSSAI", other reserved }
  switch criteria_type {
    0 {
      count dnn_count      8
      dnns                 list size 1..n count dnn_count of length 8 Dnn
    }
    1 {
      count app_id_count   8
      app_ids              list size 1..n count app_id_count of AccessCategoryAppId
    }
    2 {
      count s_nssai_count  8
      s_nssais             list size 1..n count s_nssai_count of length 8 AccessCategorySNssai
    }
    other { raw }
  }
}

type AccessCategoryAppId [24.501 9.11.3.38] {
  os_id      octets 16 defined in "RFC 4122"
  os_app_id  length 8 octets
}

type AccessCategorySNssai [24.501 9.11.3.38] {
  sst  SliceServiceType
  optional
  sd   24
}

ie RejectedNssai [24.501 9.11.3.46] = list size 1..8 of RejectedSNssai

type RejectedSNssai [24.501 9.11.3.46] {
  length n     4
  cause_value  4  {
    0 "S-NSSAI not available in the current PLMN or SNPN"
    1 "S-NSSAI not available in the current registration area"
    2 "S-NSSAI not available due to the failed or revoked NSSAA"
    other reserved
  }
  within n {
    sst        SliceServiceType
    optional
    sd         24
  }
}
