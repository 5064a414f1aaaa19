# The types that IEs of several specifications share.

type Support = 1 { 0 "not supported", 1 "supported" }
type Inclusion = 1 { 0 "not included", 1 "included" }

# The octets that end a value, and are kept for later releases.
type SpareOctets = octets size 1..n

type PortRange {
  lowest_port_number   16
  highest_port_number  16
}
