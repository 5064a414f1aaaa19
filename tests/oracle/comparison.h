// Judges tshark's reading against ours, by the tables pairs.tsv and differences.tsv.
// docs/schema-checks.md describes their columns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "tests/oracle/leaves.h"

namespace naskit::oracle {

class Comparison {
 public:
  // `source` is "generated" or "corpus".
  explicit Comparison(std::string source);

  void add(const Sample& sample, const std::vector<Leaf>& ours,
           const std::vector<TsharkField>& theirs);
  // Without those that tshark reads after a listed difference has put it off the track.
  std::vector<TsharkField> on_track(const std::vector<Leaf>& ours, std::vector<TsharkField> theirs);

  // Each of these has a line for each case, and so is empty if all is well.
  std::string unlisted_differences() const;
  std::string unused_pairs() const;
  std::string vanished_differences() const;

  // The distinct fields on which both decoders agreed, framing aside.
  const std::set<std::string>& agreed_fields() const { return agreed_fields_; }
  const std::set<std::string>& agreed_protocols() const { return agreed_protocols_; }
  std::size_t agreed_values() const { return agreed_values_; }

 private:
  struct Pair {
    bool value = false;
    bool quantity = false;
    bool value_agreed = false;
    bool quantity_agreed = false;
    bool differed = false;
  };
  // By the key of our field.
  using Partners = std::map<std::string, Pair>;

  enum class Scope : std::uint8_t { field, ie, pdu };

  struct Difference {
    bool applies_to(const Leaf& leaf) const;

    std::vector<std::string> fields;
    // The field of each name that is nearest to ours must have one of its values.
    std::map<std::string, std::vector<std::string>> conditions;
    Scope scope = Scope::field;
    std::string source;
    bool occurred = false;
  };

  // Where a listed difference has tshark off the track.
  struct Detour {
    BitRange bits;
    Difference* difference;
  };

  Partners* partners_of(const TsharkField& theirs);
  std::vector<Detour> detours(const std::vector<Leaf>& ours);
  // Our field that contradicts theirs, or null. With `counts`, records an agreement.
  const Leaf* contradiction(const std::vector<Leaf>& ours, const TsharkField& theirs, bool counts);
  const Leaf* wrong_derived(const std::vector<Leaf>& ours, const std::vector<TsharkField>& theirs,
                            const std::vector<Detour>& detours, const TsharkField*& other);
  bool is_listed(const Leaf& leaf);
  void count(const Leaf& leaf);

  std::string source_;
  std::map<std::string, Partners> pairs_;  // By tshark's "name" or "name:label".
  std::vector<Difference> differences_;
  std::multimap<std::string, std::size_t> differences_by_field_;
  std::map<std::string, std::string> unlisted_;
  std::set<std::string> agreed_fields_;
  std::set<std::string> agreed_protocols_;
  std::size_t agreed_values_ = 0;
};

}  // namespace naskit::oracle
