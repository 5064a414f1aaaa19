// Lays the two readings side by side by position alone, to find pairs and faults.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "tests/oracle/leaves.h"

namespace naskit::oracle {

class Survey {
 public:
  void add(const Sample& sample, const std::vector<Leaf>& ours,
           const std::vector<TsharkField>& theirs);
  // A row for each two fields that ever overlapped.
  std::string to_tsv() const;

 private:
  struct Tally {
    std::size_t overlaps = 0;
    std::size_t same_bits = 0;
    std::size_t same_value = 0;
    std::size_t same_quantity = 0;
    std::size_t other_quantity = 0;
    std::string counterexample;
    std::map<std::uint64_t, std::string> names;
  };
  std::map<std::string, Tally> tallies_;
};

// For a report: both readings of a field, and the PDU.
std::string describe(const Sample& sample, const Leaf& ours, const TsharkField& theirs);

}  // namespace naskit::oracle
