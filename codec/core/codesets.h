// The codeset shifts of call control (TS 24.008 10.5.4.1 to 10.5.4.3).
#pragma once

#include <utility>

namespace naskit::internal {

// Follows the IEs of one message. Only those of codeset 0 are the IEs of its table.
class Codesets {
 public:
  // `shifts`: whether the protocol has them.
  explicit Codesets(bool shifts) : shifts_(shifts) {}

  bool is_shift(unsigned iei) const { return shifts_ && (iei & 0xf0) == 0x90; }

  // Takes the first octet of the next IE, and says whether the table applies to it.
  bool admit(unsigned iei) {
    if (!is_shift(iei)) return std::exchange(next_, locked_) == 0;
    next_ = iei & 7;
    if ((iei & kNonLocking) == 0) locked_ = next_;
    return false;
  }

 private:
  static constexpr unsigned kNonLocking = 8;

  bool shifts_;
  unsigned locked_ = 0;
  unsigned next_ = 0;
};

}  // namespace naskit::internal
