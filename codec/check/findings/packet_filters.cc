// The errors in a traffic flow template, and in any packet filter, that one message can show.
#include "codec/check/findings/packet_filters.h"

#include <algorithm>
#include <optional>

#include "codec/check/findings/plan.h"
#include "codec/check/findings/schema_rules.h"
#include "codec/check/findings/value_rules.h"

namespace naskit::internal::findings {
namespace {

constexpr std::array<std::string_view, 3> kOnActivation = {"24.008 6.1.3.2.3", "24.301 6.4.2.4",
                                                           "24.501 6.4.1.3"};
constexpr std::array<std::string_view, 3> kOnAnyOperation = {"24.008 6.1.3.3.4", "24.301 6.4.3.4",
                                                             "24.501 6.3.2.3"};
constexpr std::array<std::string_view, 3> kOnFilters = {"24.008 6.1.3.3.4", "24.301 6.4.3.4",
                                                        "24.501 6.3.2.4"};

constexpr Rule kNotCreateTft = {kInvalidContent, error, kSemanticTftOperation, kOnActivation,
                                "the operation is $1, but a new context needs 1, 'Create new TFT'"};
constexpr Rule kNoUplinkFilter = {kInvalidContent, error, kSemanticPacketFilter, kOnActivation,
                                  "no packet filter applies to the uplink"};
constexpr Rule kTftWithoutFilters = {kInvalidContent, error, kSyntacticalTftOperation,
                                     kOnAnyOperation,
                                     "operation $1 needs packet filters, but the list is empty"};
constexpr Rule kTftWithFilters = {kInvalidContent, error, kSyntacticalTftOperation, kOnAnyOperation,
                                  "operation $1 takes no packet filters, but their number is $2"};
constexpr Rule kTftFilterCount = {
    kInvalidContent, error, kSyntacticalTftOperation, kOnAnyOperation,
    "the number of packet filters is $1, which does not match the list"};
constexpr Rule kTftWithoutParameters = {kInvalidContent,
                                        error,
                                        kSyntacticalTftOperation,
                                        {"24.008 10.5.6.12"},
                                        "'No TFT operation' needs a parameters list"};
constexpr Rule kIgnoredTftWithParameters = {kInvalidContent,
                                            error,
                                            kSyntacticalTftOperation,
                                            {"24.008 10.5.6.12"},
                                            "with 'Ignore this IE', the E bit must be 0"};
constexpr Rule kTokenWithoutFlow = {kInvalidContent,
                                    error,
                                    kSemanticTftOperation,
                                    {"24.008 10.5.6.12"},
                                    "an authorization token must be followed by a flow identifier"};
constexpr Rule kTftFilterIdTwice = {kInvalidContent, error, kSyntacticalPacketFilter,
                                    kOnAnyOperation, "two packet filters have the identifier $1"};
constexpr Rule kFilterPrecedenceTwice = {kInvalidContent, error, kSyntacticalPacketFilter,
                                         kOnAnyOperation,
                                         "two packet filters have the precedence $1"};

constexpr Rule kComponentTwice = {kInvalidContent,
                                  error,
                                  kSyntacticalPacketFilter,
                                  {},
                                  "the packet filter has component type $3 twice"};
constexpr Rule kComponentAlternatives = {
    kInvalidContent,
    error,
    kSyntacticalPacketFilter,
    {},
    "component type $3 excludes an earlier one for the same port or address"};
constexpr Rule kMatchAllWithOthers = {
    kInvalidContent,
    error,
    kSyntacticalPacketFilter,
    {},
    "'match-all' must be the only component of its packet filter"};
constexpr Rule kPrefixTooLong = {kInvalidContent,
                                 error,
                                 kSyntacticalPacketFilter,
                                 {},
                                 "the prefix length is $1, and an IPv6 address has 128 bits"};
constexpr Rule kEmptyRange = {kInvalidContent, error, kSemanticPacketFilter, kOnFilters,
                              "the low limit is above the high limit, so no packet fits"};
constexpr Rule kBothIpVersions = {
    kInvalidContent, error, kSemanticPacketFilter, kOnFilters,
    "the packet filter has components for IPv4 and for IPv6, so no packet fits"};
constexpr Rule kIpInOtherEthertype = {kInvalidContent, error, kSemanticPacketFilter, kOnFilters,
                                      "the packet filter has IP components, but the Ethertype $3"};
constexpr Rule kPortsWithoutTransport = {
    kInvalidContent, error, kSemanticPacketFilter, kOnFilters,
    "the packet filter has ports, but IP protocol $1 has none"};

enum TftOperation : std::uint8_t {
  kIgnoreTft = 0,
  kCreateTft = 1,
  kDeleteTft = 2,
  kAddFilters = 3,
  kDeleteFilters = 5,
  kNoTftOperation = 6,
  kReservedTftOperation = 7,
};

// What a component tests. A filter may test each subject once.
enum Subject : std::uint16_t {
  kRemoteAddress = 1 << 0,
  kLocalAddress = 1 << 1,
  kLocalPort = 1 << 2,
  kRemotePort = 1 << 3,
  kDestinationMac = 1 << 4,
  kSourceMac = 1 << 5,
  kSubjects = (1 << 6) - 1,
  // What it implies.
  kIp = 1 << 6,
  kIpv4 = 1 << 7,
  kIpv6 = 1 << 8,
};

struct Component {
  std::uint8_t size = 0;  // with the identifier; 0 if it is reserved or varies
  std::uint16_t traits = 0;
};

// TS 24.008 table 10.5.162 and TS 24.501 table 9.11.4.13.1.
constexpr auto kComponents = [] {
  std::array<Component, 256> table = {};
  table[kMatchAll] = {1};
  table[0x10] = {9, kRemoteAddress | kIp | kIpv4};
  table[0x11] = {9, kLocalAddress | kIp | kIpv4};
  table[0x20] = {33, kRemoteAddress | kIp | kIpv6};
  table[0x21] = {18, kRemoteAddress | kIp | kIpv6};
  table[0x23] = {18, kLocalAddress | kIp | kIpv6};
  table[0x30] = {2, kIp};
  table[0x40] = {3, kLocalPort | kIp};
  table[0x41] = {5, kLocalPort | kIp};
  table[0x50] = {3, kRemotePort | kIp};
  table[0x51] = {5, kRemotePort | kIp};
  table[0x60] = {5, kIp};
  table[0x70] = {3, kIp};
  table[0x80] = {4, kIp | kIpv6};
  table[0x81] = {7, kDestinationMac};
  table[0x82] = {7, kSourceMac};
  table[0x83] = table[0x84] = table[0x87] = {3};
  table[0x85] = table[0x86] = table[0x8a] = table[0x8b] = {2};
  table[0x88] = {13, kDestinationMac};
  table[0x89] = {13, kSourceMac};
  return table;
}();

void check_component(Remarks& remarks, Bytes component) {
  const unsigned id = component[0];
  if (id == 0x21 || id == 0x23) {
    if (component.back() > 128) remarks.add(kPrefixTooLong, &component.back(), 8, component.back());
  } else if (id == 0x41 || id == 0x51 || id == 0x88 || id == 0x89) {
    const std::size_t size = component.size() / 2;
    if (std::ranges::lexicographical_compare(component.last(size), component.subspan(1, size))) {
      remarks.add(kEmptyRange, &component[1]);
    }
  }
}

// ICMP, IGMP, GRE, ESP and ICMPv6.
bool has_no_ports(unsigned protocol) {
  return protocol == 1 || protocol == 2 || protocol == 47 || protocol == 50 || protocol == 58;
}

// Calls `visit` on each whole filter, and returns what follows the list, if it is all there.
template <class Visit>
std::optional<Bytes> for_each_tft_filter(Bytes tft, const Visit& visit) {
  Bytes rest = tft.subspan(1);
  for (unsigned left = tft[0] & 0xfU; left > 0; --left) {
    const bool bare = tft[0] >> 5U == kDeleteFilters;
    if (bare ? rest.empty() : rest.size() < 3 || rest.size() < rest[2] + 3U) return std::nullopt;
    const std::size_t size = bare ? 1 : rest[2] + 3U;
    if (!bare) visit(rest.first(size));
    rest = rest.subspan(size);
  }
  return rest;
}

void check_tft_parameters(Remarks& remarks, Bytes parameters) {
  constexpr unsigned kToken = 1;
  constexpr unsigned kFlowIdentifier = 2;
  for (std::size_t at = 0; at + 1 < parameters.size();) {
    const std::size_t next = at + 2 + parameters[at + 1];
    if (parameters[at] == kToken && next <= parameters.size() &&
        (next == parameters.size() || parameters[next] != kFlowIdentifier)) {
      remarks.add(kTokenWithoutFlow, &parameters[at]);
    }
    at = next;
  }
}

}  // namespace

void check_components(Remarks& remarks, Bytes components) {
  SeenOctets seen;
  unsigned traits = 0;
  const std::uint8_t* ethertype = nullptr;
  const std::uint8_t* protocol = nullptr;
  for (Bytes rest = components; !rest.empty();) {
    const unsigned id = rest[0];
    const Component& component = kComponents[id];
    if (component.size == 0 || component.size > rest.size()) break;
    const unsigned both = kIpv4 | kIpv6;
    if (seen.repeats(id)) {
      remarks.add(kComponentTwice, rest.data(), 8, id);
    } else if (id == kMatchAll && components.size() > 1) {
      remarks.add(kMatchAllWithOthers, rest.data());
    } else if ((traits & both) != both && ((traits | component.traits) & both) == both) {
      remarks.add(kBothIpVersions, rest.data());
    } else if ((traits & component.traits & kSubjects) != 0) {
      remarks.add(kComponentAlternatives, rest.data(), 8, id);
    }
    traits |= component.traits;
    check_component(remarks, rest.first(component.size));
    if (id == 0x30) protocol = &rest[1];
    if (id == 0x87) ethertype = &rest[1];
    rest = rest.subspan(component.size);
  }
  if (protocol != nullptr && (traits & (kLocalPort | kRemotePort)) != 0 &&
      has_no_ports(*protocol)) {
    remarks.add(kPortsWithoutTransport, protocol, 8, *protocol);
  }
  if (ethertype == nullptr) return;
  const unsigned type = read_16(ethertype);
  const unsigned excluded = type == 0x0800 ? kIpv6 : type == 0x86dd ? kIpv4 : kIp;
  if ((traits & excluded) != 0) remarks.add(kIpInOtherEthertype, ethertype, 8, type);
}

void check_first_tft(Remarks& remarks, Bytes tft, bool dedicated) {
  if (tft.empty()) return;
  const unsigned operation = tft[0] >> 5U;
  if (operation != kCreateTft) {
    if (operation != kReservedTftOperation) remarks.add(kNotCreateTft, tft.data(), 8, operation);
    return;
  }
  bool uplink = (tft[0] & 0xfU) == 0;
  const std::optional<Bytes> rest = for_each_tft_filter(
      tft, [&](Bytes filter) { uplink |= (filter[0] >> 4U & 3U) != kDownlinkOnly; });
  if (dedicated && rest && !uplink) remarks.add(kNoUplinkFilter, &tft[1], 6);
}

void check_tft(Remarks& remarks, Bytes tft, std::size_t /*mark*/) {
  if (tft.empty() || tft[0] >> 5U == kReservedTftOperation) return;
  const unsigned operation = tft[0] >> 5U;
  const bool has_parameters = (tft[0] & 0x10U) != 0;
  const unsigned count = tft[0] & 0xfU;
  const MessageView& message = *remarks.message;
  const bool listless =
      operation == kIgnoreTft || operation == kDeleteTft || operation == kNoTftOperation;
  if (listless && count != 0) remarks.add(kTftWithFilters, tft.data(), 4, operation, count);
  if (!listless && count == 0) remarks.add(kTftWithoutFilters, tft.data(), 4, operation);
  if (operation == kNoTftOperation && !has_parameters)
    remarks.add(kTftWithoutParameters, tft.data(), 5);
  if (operation == kIgnoreTft && has_parameters)
    remarks.add(kIgnoredTftWithParameters, tft.data(), 5);

  // In EPS, it is the network that gives new filters their identifiers and precedences.
  const bool proposed = message.plan->family == Family::eps &&
                        remarks.direction == Direction::uplink &&
                        (operation == kCreateTft || operation == kAddFilters);
  SeenOctets identifiers;
  SeenOctets precedences;
  const std::optional<Bytes> rest = for_each_tft_filter(tft, [&](Bytes filter) {
    const unsigned id = filter[0] & 0xfU;
    if (identifiers.repeats(id) && !(proposed && id == 0)) {
      remarks.add(kTftFilterIdTwice, filter.data(), 4, id);
    }
    if (precedences.repeats(filter[1]) && !(proposed && filter[1] == 0)) {
      remarks.add(kFilterPrecedenceTwice, &filter[1], 8, filter[1]);
    }
    check_components(remarks, filter.subspan(3));
  });
  if (!listless && count != 0 && (!rest || (!has_parameters && !rest->empty()))) {
    remarks.add(kTftFilterCount, tft.data(), 4, count);
  }
  if (rest && has_parameters) check_tft_parameters(remarks, *rest);

  // The two requests for a secondary PDP context, ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST,
  // and BEARER RESOURCE ALLOCATION REQUEST, whose TFT may also be one to ignore.
  if (message.is(Family::gprs, 0x4d) || message.is(Family::gprs, 0x5b) ||
      message.is(Family::eps, 0xc5) || (message.is(Family::eps, 0xd4) && operation != kIgnoreTft)) {
    check_first_tft(remarks, tft, true);
  }
}

}  // namespace naskit::internal::findings
