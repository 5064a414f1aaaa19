#include "tests/oracle/survey.h"

#include "absl/strings/str_cat.h"
#include "tests/oracle/agreement.h"
#include "tests/support/support.h"

namespace naskit::oracle {

std::string describe(const Sample& sample, const Leaf& ours, const TsharkField& theirs) {
  return absl::StrCat("we read ", ours.field.text(), " at bits ", ours.bits.begin, "-",
                      ours.bits.end, ", tshark ", theirs.name, " = ", theirs.value, " (",
                      theirs.text, ") at ", theirs.bits.begin, "-", theirs.bits.end, " in ",
                      sample.direction == Direction::uplink ? "ul " : "dl ",
                      test::to_hex(sample.pdu));
}

void Survey::add(const Sample& sample, const std::vector<Leaf>& ours,
                 const std::vector<TsharkField>& theirs) {
  for (const TsharkField& other : theirs) {
    for (const Leaf& leaf : ours) {
      if (!leaf.bits.overlaps(other.bits) || leaf.bits.begin == leaf.bits.end) continue;
      Tally& tally = tallies_[absl::StrCat(leaf.key, "\t", other.name, "\t", other.label)];
      const bool same = compare_value(leaf.field, other) == Agreement::same;
      const Agreement quantity = compare_quantity(leaf.field, other);
      ++tally.overlaps;
      tally.same_bits += leaf.bits == other.bits ? 1U : 0U;
      tally.same_value += same ? 1U : 0U;
      tally.same_quantity += quantity == Agreement::same ? 1U : 0U;
      tally.other_quantity += quantity == Agreement::different ? 1U : 0U;
      if ((!same || quantity == Agreement::different) &&
          (tally.counterexample.empty() || sample.pdu.size() * 4 < tally.counterexample.size())) {
        tally.counterexample = describe(sample, leaf, other);
      }
      if (same && leaf.field.kind() == FieldKind::number && leaf.field.bit_size() <= 16 &&
          tally.names.size() < 256) {
        tally.names[leaf.field.number()] = std::string(leaf.field.meaning()) + " ~ " + other.text;
      }
    }
  }
}

std::string Survey::to_tsv() const {
  std::string text =
      "field\ttshark\tlabel\toverlaps\tsame_bits\tsame_value\tsame_quantity\tother_quantity\t"
      "counterexample\tnames\n";
  for (const auto& [pair, tally] : tallies_) {
    absl::StrAppend(&text, pair, "\t", tally.overlaps, "\t", tally.same_bits, "\t",
                    tally.same_value, "\t", tally.same_quantity, "\t", tally.other_quantity, "\t",
                    tally.counterexample, "\t");
    for (const auto& [value, names] : tally.names) absl::StrAppend(&text, value, " ", names, " | ");
    text += '\n';
  }
  return text;
}

}  // namespace naskit::oracle
