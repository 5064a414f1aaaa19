// Checks a UE's messages in GoogleTest. Here the "UE" is a few fixed PDUs.
#include <cstdint>
#include <vector>

#include "lab_rules.h"
#include "naskit/matchers.h"

namespace {

using naskit::Direction;
using Pdu = std::vector<std::uint8_t>;

const Pdu kRequest = {0x3a, 0x41, 0x07, 0x03, 0x0b, 0x1b, 0x92, 0x1f, 0x73, 0x96,
                      0x68, 0x68, 0x73, 0x43, 0xff, 0xff, 0x02, 0x01, 0x21};
const Pdu kAccept = {0xba, 0x42, 0x03, 0x0b, 0x1b, 0x92, 0x1f, 0x73,
                     0x96, 0x68, 0x68, 0x73, 0x43, 0xff, 0xff, 0x02};

TEST(Ue, SendsAGoodRequest) {
  EXPECT_THAT(kRequest, naskit::MeetsRules(lab_rules::load_session()));
  EXPECT_THAT(kRequest, naskit::IsMessage("ul ACTIVATE PDP CONTEXT REQUEST", "ti_value = 3"));
}

TEST(Ue, AcceptsADeactivation) {
  naskit::Procedure procedure(lab_rules::load_deactivation(R"({"t3395": 4})").value());
  naskit::Tree tree;
  const auto feed = [&](double time, Direction direction, const Pdu& pdu) {
    tree.walk(pdu, {.direction = direction});
    procedure.feed(tree, {.time = time});
  };
  feed(0.0, Direction::uplink, kRequest);
  feed(0.1, Direction::downlink, kAccept);
  feed(2.0, Direction::downlink, {0xba, 0x46, 0x24});
  feed(2.1, Direction::uplink, {0x3a, 0x47});
  EXPECT_THAT(procedure.finish(10.0), naskit::Passes());
}

}  // namespace
