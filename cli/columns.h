// --fields: chosen values of each PDU as a row of CSV or TSV.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "naskit/record.h"

namespace naskit::internal::rules {
struct Program;
}

namespace naskit::cli {

class Columns {
 public:
  // `list` has paths of the rule language and keys of the record, separated by commas.
  static absl::StatusOr<Columns> parse(std::string_view list, char separator);

  std::string header() const;
  void append_row(const Tree& tree, const Record& record, std::string& out) const;

 private:
  struct Column {
    std::string name;
    // One of the two is set.
    std::string (*of_record)(const Tree&, const Record&) = nullptr;
    std::shared_ptr<const internal::rules::Program> path;
  };

  void append_cell(std::string_view text, bool last, std::string& out) const;

  std::vector<Column> columns_;
  char separator_ = ',';
};

}  // namespace naskit::cli
