// The codings of text.
#include "codec/core/coding.h"

#include "gtest/gtest.h"
#include "naskit/text.h"
#include "tests/support/support.h"

namespace naskit::test {
namespace {

using internal::Coding;

std::string text_of(internal::TextForm form, std::string_view hex) {
  const std::vector<std::uint8_t> octets = from_hex(hex);
  std::vector<char> text(internal::max_text_size(octets.size()));
  const std::optional<std::size_t> size = to_text(form, octets, text.data());
  EXPECT_EQ(has_text(form, octets), size.has_value());
  return size ? std::string(text.data(), *size) : "(none)";
}

std::string octets_of(Coding coding, std::string_view text, std::size_t room) {
  std::vector<std::uint8_t> octets(room, 0xa5);
  const std::optional<internal::Coded> coded = from_text(coding, text, octets);
  return coded ? to_hex(Bytes(octets).first(coded->size)) : "(none)";
}

struct CodingCase {
  Coding coding;
  std::string text;
  std::string hex;
};

TEST(CoreCoding, ConvertsBothWaysInExactlyTheRoomNeeded) {
  const CodingCase cases[] = {
      {Coding::digits, "1234", "2143"},
      {Coding::digits, "123", "21f3"},
      {Coding::hex_digits, "1a2f", "a1f2"},
      {Coding::dial_digits, "*#abc", "badcfe"},
      {Coding::identity_digits, "123", "1832"},
      {Coding::identity_digits, "1234", "1032f4"},
      {Coding::digits, "12345678", "21436587"},
      {Coding::digits, "123456789", "21436587f9"},
      {Coding::digits, "1234567a9", "214365a7f9"},
      {Coding::digits, "1234567890123456", "2143658709214365"},
      {Coding::identity_digits, "00101012345678", "00101010325476f8"},
      {Coding::identity_digits, "001010123456789", "0810101032547698"},
      {Coding::identity_digits, "1234567890123456", "1032547698103254f6"},
      {Coding::apn, "ims.a-1", "03696d7303612d31"},
      {Coding::apn, "a..b", "0161000162"},
      {Coding::apn, ".a", "000161"},
      {Coding::utf8, "é€😀", "c3a9e282acf09f9880"},
      {Coding::ucs2, "Aé€", "004100e920ac"},
      {Coding::gsm7, "hellohello", "e8329bfd4697d9ec37"},
      {Coding::gsm7, "12345678", "31d98c56b3dd70"},
      // TS 23.038 6.2.1: 0x00, 0x01, and the escape with 0x65.
      {Coding::gsm7, "@£€", "80c0a60c"},
      {Coding::ipv4, "192.0.2.255", "c00002ff"},
      {Coding::ipv6, "2001:db8::1", "20010db8000000000000000000000001"},
      {Coding::mac_address, "00:00:5e:00:53:af", "00005e0053af"},
      {Coding::time_zone, "+05:45", "32"},
      {Coding::time_zone, "-08:00", "2b"},
  };
  for (const auto& [coding, text, hex] : cases) {
    EXPECT_EQ(text_of({coding}, hex), text);
    EXPECT_EQ(octets_of(coding, text, hex.size() / 2), hex);
    EXPECT_EQ(octets_of(coding, text, hex.size() / 2 - 1), "(none)") << text;
  }
}

TEST(CoreCoding, RefusesWhatHasNoCounterpart) {
  const CodingCase cases[] = {
      {Coding::identity_digits, "", ""},
      {Coding::apn, "a\tb", "0561"},
      {Coding::apn, std::string(256, 'a'), "012e"},
      {Coding::utf8, "\xc0\x80", "eda080"},
      {Coding::utf8, "\xe2\x82", "f4908080"},
      {Coding::ucs2, "😀", "d83d"},
      {Coding::ucs2, "\xff", "00"},
      {Coding::gsm7, "`", "1b"},
      {Coding::gsm7, "ж", "e1"},
      {Coding::ipv4, "1.2.3.256", "010203"},
      {Coding::ipv6, "1::2::3", "00"},
      {Coding::mac_address, "00:00:5e:00:53:ag", "00"},
      {Coding::time_zone, "+05:10", "a0"},
  };
  for (const auto& [coding, text, hex] : cases) {
    EXPECT_EQ(text_of({coding}, hex), "(none)") << hex;
    EXPECT_EQ(octets_of(coding, text, 600), "(none)") << text;
  }
  EXPECT_EQ(octets_of(Coding::digits, "12*", 8), "(none)");
  EXPECT_EQ(octets_of(Coding::hex_digits, "123", 8), "(none)");
}

// Eight characters are taken at a time, and then the rest.
TEST(CoreCoding, AnApnMayHaveAnyCharacterAtAnyPlace) {
  constexpr std::size_t kSize = 19;
  for (std::size_t at = 0; at < kSize; ++at) {
    for (unsigned code = 0; code < 256; ++code) {
      std::string text(kSize, 'a');
      text[at] = static_cast<char>(code);
      std::vector<std::uint8_t> octets(kSize + 1, 'a');
      octets[0] = static_cast<std::uint8_t>(code == '.' ? at : kSize);
      octets[at + 1] = static_cast<std::uint8_t>(code == '.' ? kSize - at - 1 : code);
      ASSERT_EQ(octets_of(Coding::apn, text, kSize + 1),
                code >= ' ' && code <= '~' ? to_hex(octets) : "(none)")
          << code << " at " << at;
    }
  }
  EXPECT_EQ(octets_of(Coding::apn, "........", 9), "000000000000000000");
  EXPECT_EQ(octets_of(Coding::apn, std::string(255, 'a') + ".b", 258).substr(0, 4), "ff61");
}

TEST(CoreCoding, LeavesOutFillers) {
  EXPECT_EQ(text_of({.coding = Coding::digits, .fixed = true}, "f0ff"), "0");
  EXPECT_EQ(text_of({.coding = Coding::gsm7, .spare_bits = 7}, "31d98c56b3dd00"), "1234567");
  EXPECT_EQ(text_of({.coding = Coding::gsm7, .spare_bits = 7}, "31d98c56b3dd1a"), "1234567");
}

TEST(CoreCoding, ValueTypes) {
  EXPECT_EQ(to_hex(Plmn("001", "01").octets()), "00f110");
  EXPECT_EQ(to_hex(Plmn("999", "123").octets()), "993921");
  EXPECT_STREQ(Plmn("999", "123").mnc().c_str(), "123");
  EXPECT_FALSE(Plmn("01", "01").valid());
  EXPECT_STREQ(Ipv6Address("2001:DB8:0::1").str().c_str(), "2001:db8::1");
  EXPECT_EQ(MacAddress("00-00-5E-00-53-01"), MacAddress("00:00:5e:00:53:01"));
  EXPECT_EQ(*TimeZone("-03:30").minutes(), -210);
  EXPECT_STREQ(Text("ims").str().c_str(), "ims");
}

}  // namespace
}  // namespace naskit::test
