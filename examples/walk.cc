// Lists the fields of any PDU, writes it as JSON, and encodes a record.
#include <array>
#include <iostream>

#include "naskit/record.h"
#include "naskit/validate.h"

void print(const naskit::Field& field) {
  for (const naskit::Field child : field) {
    if (child.kind() == naskit::FieldKind::number) {
      std::cout << child.path() << " = " << child.number() << ' ' << child.meaning() << '\n';
    }
    print(child);
  }
}

int main() {
  const std::array<std::uint8_t, 4> pdu = {0x0a, 0x46, 0x25, 0x9f};
  naskit::Tree tree;
  tree.walk(pdu, {.direction = naskit::Direction::uplink});
  print(tree.root());
  if (tree.find("tear_down_indicator.tdi_flag").number() == 1) std::cout << "tear down\n";

  std::string json;
  naskit::append_json(tree, {.frame = 1}, json);
  const absl::StatusOr<naskit::EncodedRecord> again = naskit::encode_json(json);

  for (const naskit::Finding& finding : naskit::validate(tree)) {
    std::cout << finding.code << " at " << finding.path << ": " << finding.text << '\n';
  }
  return again.ok() && again->pdu.size() == pdu.size() ? 0 : 1;
}
