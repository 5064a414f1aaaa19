// Examples from the specifications that a vector cannot state: those for the typed interface, for
// findings, and for a known ciphering algorithm.
#include "naskit/cc.h"
#include "naskit/emm.h"
#include "naskit/validate.h"
#include "tests/support/support.h"

namespace naskit {
namespace {

std::string finding_codes(std::string_view downlink_hex) {
  const std::vector<std::uint8_t> pdu = test::from_hex(downlink_hex);
  Validator validator;
  std::string codes;
  for (const BriefFinding& finding : validator.validate(pdu, Direction::downlink)) {
    codes += finding.code;
  }
  return codes;
}

TEST(Codesets, HideTheIesOfAnotherFromTheView) {
  // A shift to codeset 6 for one IE, a signal, a locking shift to 5, and the IEI of the alert.
  const std::vector<std::uint8_t> pdu = test::from_hex("03059e3402aabb340795190105");
  Message message;
  ASSERT_TRUE(decode(pdu, Direction::downlink, message));
  const auto setup = message.as<cc::SetupDownlink>();
  EXPECT_EQ(static_cast<int>(*setup->signal()), 7);
  EXPECT_FALSE(setup->alert());
}

TEST(Codesets, OnlyTheFirstRequiresComprehension) {
  EXPECT_EQ(finding_codes("03050501aa"), "unknown_mandatory_ie");
  EXPECT_EQ(finding_codes("0305950501aa"), "unknown_ie");
  EXPECT_EQ(finding_codes("0305983407"), "");
}

TEST(RepeatIndicator, BelongsToTheIesThatFollow) {
  constexpr std::string_view kTwoHighLayers = "03050401a0d17d0291817d029184";
  const std::vector<std::uint8_t> pdu = test::from_hex(kTwoHighLayers);
  Message message;
  ASSERT_TRUE(decode(pdu, Direction::downlink, message));
  const auto setup = message.as<cc::SetupDownlink>();
  EXPECT_FALSE(setup->llc_repeat_indicator());
  EXPECT_TRUE(setup->hlc_repeat_indicator());
  EXPECT_EQ(finding_codes(kTwoHighLayers), "");
}

TEST(BearerCapability, IsTheFirstEvenOutOfSequence) {
  const std::vector<std::uint8_t> pdu = test::from_hex("0305 5e028121 0401a0");
  Message message;
  ASSERT_TRUE(decode(pdu, Direction::uplink, message));
  EXPECT_FALSE(message.as<cc::SetupUplink>()->bearer_capability_2());
}

// TS 24.301 9.9.3.33.
TEST(TaiList, HasSixteenElementsAtMost) {
  const std::vector<std::uint8_t> pdu =
      test::from_hex("074900 5424 1f 00f110" + std::string(64, '1'));
  Message message;
  ASSERT_TRUE(decode(pdu, Direction::downlink, message));
  const auto lists = message.as<emm::TrackingAreaUpdateAccept>()->tai_list();
  ASSERT_TRUE(lists);
  std::vector<std::uint16_t> tacs;
  for (const auto& list : *lists) {
    for (const std::uint16_t tac : list.tacs) tacs.push_back(tac);
  }
  EXPECT_EQ(tacs, std::vector<std::uint16_t>(16, 0x1111));
}

// A record keeps its octets when a later release assigns some that were spare.
TEST(SpareOctets, FollowWhicheverFieldsAreGiven) {
  const auto record =
      encode_json(R"({"message": "SECURITY MODE COMMAND", "protocol": "5gmm", "fields": {
      "selected_nas_security_algorithms": {}, "ngksi": {},
      "replayed_ue_security_capabilities": {"fiveg_ea0": 1, "spare_octets": "0102"}}})");
  ASSERT_TRUE(record.ok()) << record.status();
  EXPECT_EQ(test::to_hex(record->pdu), "7e005d00000480000102");
}

TEST(PdpAddress, HasTheNumbersOfItsOrganisation) {
  EXPECT_EQ(finding_codes("0a44020001"), "");
  EXPECT_EQ(finding_codes("0a44020021"), "reserved_value");
  EXPECT_EQ(finding_codes("0a44020121"), "");
  EXPECT_EQ(finding_codes("0a44020101"), "reserved_value");
}

// TS 23.038 6.1.2.3.1.
TEST(SubServices, ArePaddedWithACarriageReturn) {
  const auto coded = [](std::string_view text) {
    const ie::ExtendedEmergencyNumber numbers[] = {{.number = "112", .sub_services = text}};
    std::array<std::uint8_t, 32> buffer;
    return test::to_hex(
        encode(ie::ExtendedEmergencyNumberList{.emergency_numbers = numbers}, buffer).bytes);
  };
  EXPECT_EQ(coded("1234567"), "000211f20731d98c56b3dd1a");
  EXPECT_EQ(coded("1234567\r"), "000211f20831d98c56b3dd1a0d");
}

// TS 24.301 9.9.3.74.
TEST(DataContainer, HasALayoutForEachDataType) {
  const auto field = [](const std::string& container, const std::string& key) {
    const std::vector<std::uint8_t> pdu = test::from_hex("b70102030405" + container);
    Tree tree;
    tree.walk(pdu, {.direction = Direction::uplink, .ciphering = Ciphering::null});
    const Field found = tree.find("data_container." + key);
    return found ? found.text() : "absent";
  };
  EXPECT_EQ(field("13c0ffee", "downlink_data_expected"), "2");
  EXPECT_EQ(field("13c0ffee", "eps_bearer_identity"), "3");
  EXPECT_EQ(field("13c0ffee", "user_data"), "c0ffee");
  EXPECT_EQ(field("20991051", "sms_message.cp_cause"), "81");
  EXPECT_EQ(field("4801aabbcc", "downlink_data_expected"), "1");
  EXPECT_EQ(field("4801aabbcc", "additional_information"), "aa");
  EXPECT_EQ(field("4801aabbcc", "location_services_message"), "bbcc");
}

}  // namespace
}  // namespace naskit
