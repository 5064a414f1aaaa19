#include "fuzz/mutator/dictionary.h"

#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "codec/reflect/ie_format.h"
#include "fuzz/mutator/bit_string.h"

namespace naskit::internal {
namespace {

class Dictionary {
 public:
  void add_message(const Sending& sending) {
    const meta::Message& layout = *sending.layout;
    BitString header;
    for (const meta::Member& member : layout.protocol->header->members) {
      if (member.op == meta::Op::branch) continue;
      const bool is_type = member.op == meta::Op::message_type;
      if (is_type && layout.short_header) continue;
      const bool gives_type = layout.short_header ? member.name == "security_header_type" : is_type;
      header.append(member.type->bits, gives_type ? layout.type : member.value);
    }
    add(absl::StrCat(std::string(layout.protocol->name), "_", std::string(layout.name)), header);
    for (const meta::Row& row : layout.rows) {
      if (row.has_iei) {
        BitString start;
        start.append(8, row.iei);
        start.append(length_bits(row.format), row.min_length - row.framing);
        add(row.member->name, start);
      }
      add_type(*row.member->type, sending.direction);
    }
  }

  std::string take() { return std::move(text_); }

 private:
  void add_type(const meta::Type& type, Direction direction) {
    if (!visited_.emplace(&type, direction).second) return;
    if (type.inner != nullptr) add_type(*type.inner, direction);
    for_each_member(type.members, [&](const meta::Member& member) {
      if (member.type != nullptr) add_type(*member.type, direction);
      if (member.op == meta::Op::choice) add_choice(type, member, direction);
    });
  }

  // Each identifier, with the least length that its row can have.
  void add_choice(const meta::Type& type, const meta::Member& choice, Direction direction) {
    const meta::Member* selector = &choice == type.members.data ? nullptr : &choice - 1;
    if (selector == nullptr || selector->op != meta::Op::field || selector->slot != choice.slot ||
        selector->type->bits % 8 != 0) {
      return;
    }
    for (const meta::Case& option : choice.cases) {
      if (!meta::covers(option.direction, direction)) continue;
      const meta::Type& row = *option.row->type;
      const meta::Length length = row.kind == meta::Kind::sized ? row.length : choice.length;
      BitString start;
      start.append(selector->type->bits, option.range.low);
      start.append(length.bits, meta::shown_type(row).min_bits / 8 + length.plus);
      add(option.row->name, start);
    }
  }

  void add(std::string_view name, const BitString& word) {
    if (!words_.insert(word.octets()).second) return;
    for (const char c : name) {
      const auto letter = static_cast<unsigned char>(c);
      text_ += absl::ascii_isalnum(letter) ? absl::ascii_tolower(letter) : '_';
    }
    text_ += "=\"";
    for (const std::uint8_t octet : word.octets()) {
      absl::StrAppend(&text_, "\\x", absl::Hex(octet, absl::kZeroPad2));
    }
    text_ += "\"\n";
  }

  std::set<std::pair<const meta::Type*, Direction>> visited_;
  std::set<std::vector<std::uint8_t>> words_;
  std::string text_ = "# naskit dictionary\n";
};

}  // namespace

std::string make_dictionary(const std::vector<Sending>& sendings) {
  Dictionary dictionary;
  for (const Sending& sending : sendings) dictionary.add_message(sending);
  return dictionary.take();
}

}  // namespace naskit::internal
