// Makes one change to a PDU. edit_value.cc changes single fields and their sizes, edit_sequence.cc
// the IEs of messages and the elements of lists, and editor.cc has what both need.
#pragma once

#include <string>

#include "absl/strings/str_cat.h"
#include "fuzz/mutator/drafter.h"
#include "fuzz/mutator/outline.h"
#include "naskit/mutator.h"

namespace naskit::internal {

class Editor {
 public:
  explicit Editor(const fuzz::MutatorOptions& options) : options_(options) {}

  void begin(Bytes pdu, Direction direction, std::size_t max_size, Random random);
  // Each returns false if the change that it drew has no place in the PDU, or does not fit.
  bool change();
  bool graft(const Outline& donor);
  bool replace_message(const Sending& sending);

  const Outline& outline() const { return outline_; }
  const std::vector<std::uint8_t>& result() const { return out_.octets(); }
  fuzz::Mutant& mutant() { return mutant_; }

 private:
  // Bits `begin` to `end` give way to `insert_`.
  struct Splice {
    std::uint32_t anchor = 0;  // the node that changes in size, or its length field
    std::size_t begin = 0;
    std::size_t end = 0;
    int elements = 0;  // how many more the anchor has afterwards
  };

  // editor.cc
  bool splice(const Splice& splice);
  bool adjust(std::uint32_t field, std::int64_t difference);
  bool set_field(std::uint32_t field, std::uint64_t value);
  void insert_filler(std::size_t octets);
  void insert_copy(const Item& item) { insert_.append(outline_.pdu(), item.begin, item.end); }
  Sending sending_of(std::uint32_t index) const;
  // How many octets can be added at this place before a length around it overflows.
  std::size_t room_at(std::uint32_t anchor, std::size_t position) const;
  template <class... Text>
  bool explain(std::uint32_t field, const Text&... text) {
    if (options_.explain) {
      mutant_.path = TapeAccess::field(outline_.tape(), field).path();
      mutant_.text = absl::StrCat(text..., lengths_note_);
    }
    return true;
  }

  // edit_value.cc
  bool set_boundary();
  bool set_reserved();
  bool set_legal();
  bool set_spare();
  bool set_tag();
  bool falsify_size();
  bool corrupt();
  bool delegate();
  bool grow();
  bool shrink();
  bool truncate();
  bool protect();

  // edit_sequence.cc
  const Sequence* pick_sequence(std::size_t least_size);
  bool insert();
  bool insert_unknown();
  bool drop();
  bool repeat();
  bool reorder();
  bool redraw();
  bool draft_ie(const Sequence& message, const meta::Row& row);
  bool draft_element(const Sequence& list);
  bool place_ie(const Sequence& message, const meta::Row& row);
  bool place_element(const Sequence& list);
  bool graft_ie(const Outline& donor, const Item& item);

  const fuzz::MutatorOptions& options_;
  Outline outline_;
  Drafter drafter_;
  Random random_;
  std::size_t max_size_ = 0;
  BitString insert_;
  BitString out_;
  std::vector<std::uint8_t> scratch_;
  std::vector<const Extent*> enclosing_;
  const char* lengths_note_ = "";
  fuzz::Mutant mutant_;
};

}  // namespace naskit::internal
