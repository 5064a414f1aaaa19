// Encoding from values written by hand, against octets worked out from the specifications' figures.
#include <array>

#include "gtest/gtest.h"
#include "naskit/all_protocols.h"
#include "tests/support/allocations.h"
#include "tests/support/support.h"
#include "tests/values/any_value.h"
#include "tests/values/random_pdu.h"

namespace naskit::test {
namespace {

// The octets, or the error.
template <class Value>
std::string encoded(const Value& value) {
  std::array<std::uint8_t, 1024> buffer;
  buffer.fill(0xa5);
  const Encoded result = encode(value, buffer);
  return result ? to_hex(result.bytes) : result.error.str().c_str();
}

std::string plain_hex(std::string_view spaced) { return to_hex(from_hex(spaced)); }

TEST(CoreEncode, WritesHeadersAndHalfOctets) {
  EXPECT_EQ(encoded(sm::DeactivatePdpContextRequest{.ti_flag = true,
                                                    .ti_value = 7,
                                                    .ti_extension = 9,
                                                    .sm_cause = ie::SmCause::regular_deactivation,
                                                    .tear_down_indicator = {{.tdi_flag = true}}}),
            "fa89462491");
  EXPECT_EQ(encoded(esm::PdnConnectivityRequest{.procedure_transaction_identity = 5,
                                                .request_type = {.request_type_value = 1},
                                                .pdn_type = {.pdn_type_value = 3},
                                                .access_point_name = "ab.c"}),
            plain_hex("0205d0 31 2805 026162 0163"));
  const std::array<std::uint8_t, 2> mac = {0xbe, 0xef};
  EXPECT_EQ(encoded(emm::ServiceRequest{.ksi_and_sequence_number = {.ksi = 2, .sequence_number = 5},
                                        .message_authentication_code = mac}),
            "c745beef");
}

TEST(CoreEncode, ComputesLengthsThroughNestedMessages) {
  const std::array components = {ie::QosRulePacketFilterComponent::with_single_remote_port(443)};
  const std::array filters = {ie::QosRulePacketFilter{
      .packet_filter_direction = 3, .packet_filter_identifier = 1, .components = components}};
  const std::array rules = {ie::QosRule{.qos_rule_identifier = 2,
                                        .rule_operation_code = 1,
                                        .packet_filters = filters,
                                        .qos_rule_precedence = 10,
                                        .qfi = 5}};
  const fivegsm::PduSessionModificationRequest request = {
      .pdu_session_id = 5, .pti = 1, .requested_qos_rules = rules};
  const fivegmm::UlNasTransport transport = {
      .payload_container_type = ie::PayloadContainerType::n1_sm_information,
      .payload_container = ie::PayloadContainer::with_n1_sm_information(request),
      .pdu_session_id = 5};
  EXPECT_EQ(
      encoded(SecurityProtected{Protocol::fivegmm, 2, 0x01020304, 9, transport}),
      plain_hex(
          "7e02 01020304 09 7e0067 01 0012 2e0501c9 7a000b 02 0008 21 3103 5001bb 0a 05 1205"));
}

TEST(CoreEncode, TakesContainersAsValuesOrBytes) {
  const auto coded = from_hex("01 0003 20 ff 01");
  std::array containers = {
      ie::PcoContainer::with_qos_rules(ie::QosRules::from_bytes(coded)),
      ie::PcoContainer{.id = static_cast<ie::PcoContainerId>(0x7777), .contents = coded}};
  const ie::ProtocolConfigurationOptions options = {.containers = containers};
  EXPECT_EQ(encoded(options), plain_hex("80 001c 06 01000320ff01 7777 06 01000320ff01"));
  containers[0].id = static_cast<ie::PcoContainerId>(0x23);
  EXPECT_EQ(encoded(options), plain_hex("80 0023 0006 01000320ff01 7777 06 01000320ff01"));
  EXPECT_EQ(containers[0].qos_rules().has_value(), true);
  EXPECT_EQ(encoded(esm::EsmInformationResponse{.protocol_configuration_options = options}),
            "unexpected_field: protocol_configuration_options.containers[0].qos_rules at offset 9");

  const auto two_filters = from_hex("3100023011 3201023006");
  EXPECT_EQ(encoded(ie::TrafficFlowTemplate{
                .tft_operation_code = 1,
                .packet_filters = List<ie::TftPacketFilter>::from_bytes(two_filters)}),
            "22" + to_hex(two_filters));
}

TEST(CoreEncode, CodesText) {
  EXPECT_EQ(encoded(ie::MobileIdentity{.type_of_identity = ie::MobileIdentityType::imsi,
                                       .imsi = "00101123456789"}),
            "01101021436587f9");
  EXPECT_EQ(encoded(ie::FivegsMobileIdentity{.type_of_identity = ie::FivegsTypeOfIdentity::suci,
                                             .plmn = Plmn("001", "01"),
                                             .routing_indicator = "7",
                                             .msin = "123"}),
            plain_hex("01 00f110 f7ff 00 00 21f3"));
  // Five septets leave five bits spare.
  EXPECT_EQ(encoded(ie::NetworkName{.text = "hello"}), "85e8329bfd06");
  EXPECT_EQ(encoded(ie::NetworkName{.coding_scheme = 1, .text = "hé"}), "90006800e9");
}

TEST(CoreEncode, WritesOptionalOctetsUpToTheLastGiven) {
  EXPECT_EQ(encoded(ie::FivegsUeSecurityCapability{.fiveg_ea0 = true}), "8000");
  EXPECT_EQ(encoded(ie::FivegsUeSecurityCapability{.fiveg_ea0 = true, .eia0 = true}), "80000080");
  EXPECT_EQ(encoded(ie::SNssai{.sst = 1, .mapped_hplmn_sst = 2}), "0102");
  const auto replayed = from_hex("f070f0700000");
  EXPECT_EQ(encoded(*decode_ie<ie::FivegsUeSecurityCapability>(replayed)), "f070f0700000");
}

TEST(CoreEncode, RecodesAListFromAnotherField) {
  const auto accept = from_hex("7e0042 0101 5407 00 00f110 000102");
  Message message;
  ASSERT_TRUE(decode(accept, Direction::downlink, message));
  const auto areas = *message.as<fivegmm::RegistrationAccept>()->tai_list();
  const std::array entries = {
      ie::CagInformationEntry{.plmn = {"001", "01"}, .cag_ids = areas.begin()->tacs}};
  EXPECT_EQ(encoded(fivegmm::ConfigurationUpdateCommand{.cag_information_list = entries}),
            plain_hex("7e0054 750009 08 00f110 00 00000102"));
}

TEST(CoreEncode, RefusesWhatCannotBeReadBack) {
  const std::array filters = {ie::TftPacketFilter{},
                              ie::TftPacketFilter{.packet_filter_identifier = 16}};
  EXPECT_EQ(
      encoded(esm::ActivateDedicatedEpsBearerContextRequest{.tft = {.packet_filters = filters}}),
      "out_of_range: tft.packet_filters[1].packet_filter_identifier at offset 11");
  const std::array<ie::TftPacketFilter, 16> many{};
  EXPECT_EQ(encoded(ie::TrafficFlowTemplate{.packet_filters = many}),
            "out_of_range: packet_filters at offset 0");
  EXPECT_EQ(encoded(ie::MobileIdentity{.imsi = "001"}), "unexpected_field: imsi at offset 0");
  EXPECT_EQ(encoded(ie::MobileIdentity{.type_of_identity = ie::MobileIdentityType::imsi}),
            "missing_field: imsi at offset 0");
  EXPECT_EQ(
      encoded(ie::MobileIdentity{.type_of_identity = ie::MobileIdentityType::imsi, .imsi = "12x"}),
      "invalid_value: imsi at offset 0");
  EXPECT_EQ(encoded(ie::PdnAddress{.pdn_type_value = 1, .ipv4_address = "10.0.0"}),
            "invalid_value: ipv4_address at offset 1");
  EXPECT_EQ(encoded(ie::TrackingAreaIdentity{.tac = 1}), "invalid_value: plmn at offset 0");
  EXPECT_EQ(encoded(ie::SNssai{.mapped_hplmn_sd = 1}), "missing_field: sd at offset 1");
  EXPECT_EQ(encoded(emm::ServiceRequest{}),
            "invalid_length: message_authentication_code at offset 2");
  const std::array<std::uint8_t, 256> large{};
  EXPECT_EQ(encoded(sms::CpData{.cp_user_data = large}),
            "invalid_length: cp_user_data at offset 2");

  emm::AttachComplete endless;
  endless.esm_message_container = endless;
  EXPECT_TRUE(encoded(endless).starts_with("too_deep: esm_message_container."));
}

TEST(CoreAllocations, NoneInDecodeAccessOrEncode) {
  std::vector<std::uint8_t> buffer(kMaxPduSize);
  for (std::size_t i = 0; i < schema_message_count(); ++i) {
    const RandomPdu pdu = random_pdu(i, i, 100);
    const Protocol protocol = pdu.protocol == "rp"     ? Protocol::rp
                              : pdu.protocol == "updp" ? Protocol::updp
                                                       : Protocol::unknown;
    Message message;
    ASSERT_TRUE(decode(pdu.bytes, pdu.direction, protocol, message));
    const AnyValue decoded(message);
    AnyValue rebuilt(message);
    rebuilt.rebuild(Rebuild::everything);

    const std::size_t before = allocation_count();
    const BatchItem item = {pdu.bytes, pdu.direction};
    decode_batch({&item, 1}, {&message, 1});
    decode(Bytes(pdu.bytes).first(2), pdu.direction, protocol, message);
    message.error().str();
    decode(pdu.bytes, pdu.direction, protocol, message);
    decoded.reload(message);
    decoded.touch();
    const bool ok = decoded.encode(buffer) && rebuilt.encode(buffer) && !rebuilt.encode({});
    ASSERT_EQ(allocation_count(), before) << pdu.name;
    EXPECT_TRUE(ok) << pdu.name;
  }
}

}  // namespace
}  // namespace naskit::test
