// The PDUs of the native text form, of pasted text and of logs, which may be mixed in one file.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "codec/capture/bounded_table.h"
#include "codec/capture/hex_dump.h"
#include "codec/capture/pdu_stream.h"
#include "codec/capture/source.h"
#include "codec/capture/text_line.h"

namespace naskit::capture::internal {

// Whether the start of an input shows that it is not text.
bool is_binary(std::string_view start);

class TextStream final : public PduStream {
 public:
  TextStream(std::unique_ptr<Source> source, const Options& options)
      : source_(std::move(source)), options_(options) {}

  const Pdu* next() override;
  std::optional<double> end_time() const override { return end_time_; }

 private:
  // The line above a PDU that describes it: an entry of a log, or a caption.
  struct Heading {
    std::uint64_t line = 0;
    Label label;
    // Only an entry of a log has one.
    std::optional<double> time;
    bool used = false;
  };
  struct Dump {
    std::uint64_t line = 0;
    std::size_t width = 0;
    // A short line or a blank one has come.
    bool seems_complete = false;
    bool broken = false;
  };
  // A line with no PDU. Whether it is a title, a caption or an error depends on what follows.
  struct Remark {
    std::uint64_t line = 0;
    std::string cause;
  };

  bool fetch_line();
  // These return whether `pdu_` is ready.
  bool read_line();
  bool read_statement(std::string_view text, std::uint64_t line, bool indented);
  bool read_log_entry(std::string_view text, const Stamp& stamp, std::uint64_t line);
  bool read_unstamped(std::string_view text, const NativeLine& native, std::string cause,
                      std::uint64_t line, bool indented);
  bool finish_dump();
  bool finish_statement();
  bool deliver(std::uint64_t line, std::optional<double> time, Direction direction,
               std::optional<std::uint32_t> ue_id = {});
  bool fail(std::uint64_t line, std::string cause);

  std::optional<DumpLine> dump_line_in(std::string_view& text) const;
  void add_to_dump(const DumpLine& line);
  void set_heading(std::optional<Heading> heading);
  bool in_log() const { return heading_ && heading_->time; }
  void add_remark(std::uint64_t line, std::string_view text);
  void report_remarks();
  void finish();

  std::unique_ptr<Source> source_;
  const Options& options_;

  // The current line stays until it has been read: it may first have to end a dump.
  std::optional<std::string_view> line_;
  std::string line_storage_;
  std::uint64_t line_number_ = 0;

  std::optional<Heading> heading_;
  std::optional<Dump> dump_;
  std::string unfinished_;
  std::string unfinished_head_;
  std::uint64_t unfinished_line_ = 0;
  std::vector<Remark> remarks_;

  LogClock clock_;
  BoundedTable<std::uint32_t, kConnectionsKept> ues_;
  std::uint32_t ue_count_ = 0;
  Octets octets_;
  Pdu pdu_;
  std::optional<double> end_time_;
  std::optional<std::uint64_t> title_line_;
  bool has_content_ = false;
  bool has_outcome_ = false;
  std::uint64_t log_warnings_ = 0;
  std::uint64_t dumps_passed_over_ = 0;
  bool ended_ = false;
};

}  // namespace naskit::capture::internal
