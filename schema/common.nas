# Value names that many IEs share.

type Support = 1 { 0 "not supported", 1 "supported" }
