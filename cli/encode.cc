#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/json_records.h"
#include "cli/keys.h"
#include "naskit/capture.h"
#include "naskit/record.h"

namespace naskit::cli {
namespace {

struct EncodeOptions {
  std::string file = "-";
  std::string pcap;
  std::string keys;
};

class Encoder {
 public:
  explicit Encoder(const EncodeOptions& options) : options_(options) {}

  ExitStatus run() {
    if (!options_.keys.empty()) {
      const std::optional<security::KeyFile> keys = load_keys(options_.keys);
      if (!keys) return kUnusable;
      reprotect_ = keys->reprotect();
    }
    std::ios::sync_with_stdio(false);
    std::ifstream file;
    if (options_.file != "-") {
      std::error_code ignored;
      errno = EISDIR;
      if (!std::filesystem::is_directory(options_.file, ignored)) {
        file.open(options_.file, std::ios::binary);
      }
      if (!file.is_open()) return cannot_use(options_.file);
    }
    if (!options_.pcap.empty() && options_.pcap != "-") {
      pcap_.open(options_.pcap, std::ios::binary);
      if (!pcap_.is_open()) return cannot_use(options_.pcap);
    }
    if (!options_.pcap.empty()) write_pcap(capture::pcap_header());

    std::istream& in = file.is_open() ? file : std::cin;
    read_json_records(in, [&](const JsonRecord& record) {
      encode(record);
      // A harness may wait for each line before it sends the next record.
      if (in.rdbuf()->in_avail() <= 2) output_.flush();
      output_.flush_if_full();
    });
    if (pcap_.is_open() && !pcap_.flush()) return cannot_use(options_.pcap);
    return status_;
  }

 private:
  static ExitStatus cannot_use(const std::string& path) {
    report(absl::StrCat(path, ": ", std::strerror(errno)));
    return kUnusable;
  }

  void write_pcap(const std::string& octets) {
    if (pcap_.is_open()) {
      pcap_ << octets;
    } else {
      output_.buffer() += octets;
    }
  }

  void encode(const JsonRecord& record) {
    const absl::StatusOr<EncodedRecord> encoded =
        record.fault.empty() ? encode_json(record.text, reprotect_)
                             : absl::InvalidArgumentError(std::string(record.fault));
    if (!encoded.ok()) {
      output_.flush();
      report(absl::StrCat(options_.file == "-" ? "standard input" : options_.file, ": line ",
                          record.line, ": ", encoded.status().message()));
      status_ = kUnusable;
    } else if (options_.pcap.empty()) {
      const auto* octets = reinterpret_cast<const char*>(encoded->pdu.data());
      absl::StrAppend(&output_.buffer(), absl::BytesToHexString({octets, encoded->pdu.size()}),
                      "\n");
    } else {
      time_ = encoded->time.value_or(time_);
      write_pcap(capture::pcap_record(
          {.time = time_, .direction = encoded->direction, .bytes = encoded->pdu}));
    }
  }

  const EncodeOptions& options_;
  Reprotect reprotect_;
  Output output_;
  std::ofstream pcap_;
  double time_ = 0;
  ExitStatus status_ = kFine;
};

}  // namespace

Command encode_command() {
  const auto options = std::make_shared<EncodeOptions>();
  return {"encode",
          "Turn JSON records into PDUs, one line of hex each",
          "  naskit decode --format json 0a462591 | jq '.fields.sm_cause = 36' | naskit encode\n"
          "  echo '{\"message\": \"SM STATUS\", \"fields\": {\"sm_cause\": 81}}' | naskit encode\n",
          {{"FILE", &options->file, "The records; by default, standard input"},
           keys_option(options->keys, "Protect edited records again, with the keys in this CSV"),
           {"--pcap", &options->pcap,
            "Write a capture for Wireshark instead; - for standard output", "FILE"}},
          [options] { return Encoder(*options).run(); }};
}

}  // namespace naskit::cli
