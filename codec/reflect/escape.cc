#include "codec/reflect/escape.h"

#include <optional>

#include "absl/strings/str_format.h"
#include "codec/core/characters.h"

namespace naskit::internal {
namespace {

struct Character {
  std::string_view octets;
  std::optional<unsigned> code;  // nothing: one octet that is not UTF-8
};

Character take_character(std::string_view& text) {
  const unsigned lead = static_cast<unsigned char>(text[0]);
  const std::size_t size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  Character character = {text.substr(0, size), std::nullopt};
  if (is_utf8(character.octets) && character.octets.size() == size) {
    unsigned code = size == 1 ? lead : lead & (0x7fU >> size);
    for (const char c : character.octets.substr(1)) {
      code = code << 6 | (static_cast<unsigned char>(c) & 0x3fU);
    }
    character.code = code;
  } else {
    character.octets = text.substr(0, 1);
  }
  text.remove_prefix(character.octets.size());
  return character;
}

bool acts_on_a_terminal(unsigned code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string json_string(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const Character character = take_character(text);
    const unsigned code = character.code.value_or(0xfffd);
    if (!character.code || acts_on_a_terminal(code)) {
      absl::StrAppendFormat(&out, "\\u%04x", code);
      continue;
    }
    if (code == '"' || code == '\\') out += '\\';
    out += character.octets;
  }
  return out + '"';
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const Character character = take_character(text);
    if (!character.code || (*character.code < 0x80 && acts_on_a_terminal(*character.code))) {
      absl::StrAppendFormat(&out, "\\x%02x", static_cast<unsigned char>(character.octets[0]));
    } else if (acts_on_a_terminal(*character.code)) {
      absl::StrAppendFormat(&out, "\\u%04x", *character.code);
    } else {
      out += character.octets;
    }
  }
  return out;
}

}  // namespace naskit::internal
