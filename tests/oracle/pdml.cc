#include "tests/oracle/pdml.h"

#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "absl/strings/str_replace.h"
#include "naskit/capture.h"
#include "tests/support/support.h"

namespace naskit::oracle {
namespace {

// `key` is written with its space, equals sign and quote.
std::string_view attribute(std::string_view element, std::string_view key) {
  const std::size_t at = element.find(key);
  if (at == std::string_view::npos) return {};
  element.remove_prefix(at + key.size());
  return element.substr(0, element.find('"'));
}

std::size_t number_attribute(std::string_view element, std::string_view key) {
  const std::string_view text = attribute(element, key);
  std::size_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::string unescaped(std::string_view text) {
  if (text.find('&') == std::string_view::npos) return std::string(text);
  return absl::StrReplaceAll(
      std::string(text),
      {{"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&#x27;", "'"}});
}

// Takes a drawing such as "..01 1... = " off the line, and narrows `bits` to its digits.
bool take_drawing(std::string_view& line, BitRange& bits) {
  const std::size_t size = line.find_first_not_of("01. ");
  if (size == std::string_view::npos || size < 9) return false;
  BitRange drawn;
  std::size_t bit = bits.begin;
  for (const char c : line.substr(0, size)) {
    if (c == ' ') continue;
    if (c != '.' && drawn.end == 0) drawn.begin = bit;
    if (c != '.') drawn.end = bit + 1;
    ++bit;
  }
  if (drawn.end != 0) bits = drawn;
  line.remove_prefix(size);
  if (line.starts_with("= ")) line.remove_prefix(2);
  return drawn.end != 0;
}

// `start` is where the PDU begins in the frame.
void add_field(std::string_view element, std::size_t start, std::vector<TsharkField>& fields) {
  const std::size_t position = number_attribute(element, " pos=\"");
  const std::size_t size = number_attribute(element, " size=\"");
  const std::string_view name = attribute(element, " name=\"");
  if (name.empty() || position < start || size == 0) return;
  TsharkField& field = fields.emplace_back();
  field.name = name;
  field.value = unescaped(attribute(element, " show=\""));
  field.bits = {(position - start) * 8, (position - start + size) * 8};
  std::string_view line = attribute(element, " showname=\"");
  field.drawn = take_drawing(line, field.bits);
  const std::size_t colon = line.find(": ");
  field.label = unescaped(line.substr(0, colon));
  if (colon != std::string_view::npos) field.text = unescaped(line.substr(colon + 2));
  // A placeholder for an absent part of a bit string.
  if (field.text.starts_with("Bits are not available")) fields.pop_back();
}

}  // namespace

bool read_with_tshark(const Samples& samples, const OnReading& on_reading) {
  std::string pcap = capture::pcap_header();
  for (const Sample& sample : samples) {
    pcap += capture::pcap_record({.direction = sample.direction, .bytes = sample.pdu});
  }
  const std::filesystem::path file = test::write_temp_file("samples.pcap", pcap);
  // The user's own preferences would change the reading.
  const std::string command = "WIRESHARK_CONFIG_DIR='" + file.parent_path().string() +
                              "' tshark -n -o nas-5gs.null_decipher:TRUE -T pdml -r '" +
                              file.string() + "' 2>/dev/null";
  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) return false;

  std::size_t count = 0;
  std::size_t start = 0;
  bool in_pdu = false;
  std::vector<TsharkField> fields;
  char* buffer = nullptr;
  std::size_t capacity = 0;
  for (ssize_t size = 0; (size = getline(&buffer, &capacity, pipe)) > 0;) {
    std::string_view element(buffer, static_cast<std::size_t>(size));
    element.remove_prefix(std::min(element.find('<'), element.size()));
    if (element.starts_with("<field ")) {
      if (in_pdu) add_field(element, start, fields);
    } else if (element.starts_with("<proto ") && count < samples.size()) {
      const std::string_view name = attribute(element, " name=\"");
      if (name == "frame")
        start = number_attribute(element, " size=\"") - samples[count].pdu.size();
      in_pdu = name != "geninfo" && name != "frame" && name != "exported_pdu";
    } else if (element.starts_with("</packet>") && count < samples.size()) {
      on_reading(samples[count++], fields);
      fields.clear();
    }
  }
  std::free(buffer);
  return pclose(pipe) == 0 && count == samples.size();
}

}  // namespace naskit::oracle
