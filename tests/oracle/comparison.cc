#include "tests/oracle/comparison.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "tests/oracle/agreement.h"
#include "tests/oracle/survey.h"
#include "tests/support/support.h"

namespace naskit::oracle {
namespace {

std::vector<test::TsvRow> oracle_table(const char* name) {
  return test::read_tsv(test::source_dir() / "tests/oracle" / name);
}

std::vector<std::string> words_of(const std::string& cell) {
  return absl::StrSplit(cell, ' ', absl::SkipEmpty());
}

bool says_spare(const TsharkField& theirs) {
  return theirs.drawn && (theirs.label.starts_with("Spare") || theirs.label.starts_with("spare"));
}

// tshark may look inside these, or read on where a PDU is broken.
bool is_opaque(const Leaf& leaf) {
  const FieldKind kind = leaf.field.kind();
  return kind == FieldKind::octets || kind == FieldKind::ciphertext || kind == FieldKind::raw ||
         kind == FieldKind::spare_bits || leaf.field.name() == "imsi";
}

// Bits that are spare to one decoder and not to the other.
const Leaf* spare_contradiction(const std::vector<const Leaf*>& ours, const TsharkField& theirs) {
  for (const Leaf* leaf : ours) {
    const bool spare = leaf->field.name().starts_with("spare");
    if (says_spare(theirs) ? leaf->field.kind() == FieldKind::number : spare && theirs.drawn) {
      return leaf;
    }
  }
  return nullptr;
}

}  // namespace

Comparison::Comparison(std::string source) : source_(std::move(source)) {
  for (const test::TsvRow& row : oracle_table("pairs.tsv")) {
    const std::string& compared = row.at("compared");
    EXPECT_TRUE(compared == "value" || compared == "quantity" || compared == "both") << compared;
    pairs_[row.at("tshark")][row.at("field")] = {.value = compared != "quantity",
                                                 .quantity = compared != "value"};
  }
  const std::map<std::string, Scope> scopes = {
      {"field", Scope::field}, {"ie", Scope::ie}, {"pdu", Scope::pdu}};
  for (const test::TsvRow& row : oracle_table("differences.tsv")) {
    EXPECT_FALSE(row.at("clause").empty() || row.at("cause").empty()) << row.at("fields");
    // Only malformed PDUs cause the corpus's, so they excuse nothing in generated instances.
    if (row.at("source") == "corpus" && source_ != "corpus") continue;
    Difference difference = {
        words_of(row.at("fields")), {}, scopes.at(row.at("scope")), row.at("source")};
    for (const absl::string_view term :
         absl::StrSplit(row.at("when"), " and ", absl::SkipEmpty())) {
      const std::pair<std::string, std::string> sides = absl::StrSplit(term, " = ");
      difference.conditions[sides.first] = words_of(sides.second);
    }
    // "Type.a b" stands for "Type.a Type.b".
    std::string owner;
    for (const std::string& field : difference.fields) {
      const bool whole =
          field.find('.') != std::string::npos || (field[0] >= 'A' && field[0] <= 'Z');
      if (whole) owner = field.substr(0, field.find('.') + 1);
      differences_by_field_.emplace(whole ? field : owner + field, differences_.size());
    }
    differences_.push_back(std::move(difference));
  }
}

bool Comparison::Difference::applies_to(const Leaf& leaf) const {
  for (const auto& [name, values] : conditions) {
    Field tested = name == "value" ? leaf.field : Field();
    for (Field around = leaf.field.parent(); around && !tested; around = around.parent()) {
      tested = around.find(name);
    }
    const std::string value = tested ? tested.text() : "absent";
    if (std::find(values.begin(), values.end(), value) == values.end()) return false;
  }
  return true;
}

Comparison::Partners* Comparison::partners_of(const TsharkField& theirs) {
  auto found = pairs_.find(theirs.name + ":" + theirs.label);
  if (found == pairs_.end()) found = pairs_.find(theirs.name);
  return found == pairs_.end() ? nullptr : &found->second;
}

std::vector<Comparison::Detour> Comparison::detours(const std::vector<Leaf>& ours) {
  std::vector<Detour> found;
  for (const Leaf& leaf : ours) {
    for (auto [at, end] = differences_by_field_.equal_range(leaf.key); at != end; ++at) {
      Difference& difference = differences_[at->second];
      if (difference.scope == Scope::field || !difference.applies_to(leaf)) continue;
      found.push_back(
          {{leaf.bits.begin, difference.scope == Scope::ie ? leaf.ie.end : SIZE_MAX}, &difference});
    }
  }
  return found;
}

std::vector<TsharkField> Comparison::on_track(const std::vector<Leaf>& ours,
                                              std::vector<TsharkField> theirs) {
  for (const Detour& detour : detours(ours)) {
    std::erase_if(theirs, [&](const TsharkField& one) { return one.bits.overlaps(detour.bits); });
  }
  return theirs;
}

bool Comparison::is_listed(const Leaf& leaf) {
  for (auto [at, end] = differences_by_field_.equal_range(leaf.key); at != end; ++at) {
    Difference& difference = differences_[at->second];
    if (difference.scope == Scope::field && difference.applies_to(leaf)) {
      return difference.occurred = true;
    }
  }
  return false;
}

void Comparison::count(const Leaf& leaf) {
  ++agreed_values_;
  const FieldKind kind = leaf.field.kind();
  if (kind == FieldKind::framing || kind == FieldKind::spare) return;
  agreed_fields_.insert(leaf.key);
  Field message = leaf.field;
  while (message.kind() != FieldKind::message) message = message.parent();
  agreed_protocols_.emplace(to_string(message.message().protocol));
}

const Leaf* Comparison::contradiction(const std::vector<Leaf>& ours, const TsharkField& theirs,
                                      bool counts) {
  Partners* partners = partners_of(theirs);
  if (partners == nullptr && !theirs.drawn) return nullptr;
  std::vector<const Leaf*> here;
  for (const Leaf& leaf : ours) {
    if (leaf.bits.overlaps(theirs.bits) && leaf.field.kind() != FieldKind::quantity) {
      here.push_back(&leaf);
    }
  }
  if (partners == nullptr) return spare_contradiction(here, theirs);

  const Leaf* wrong = nullptr;
  for (const Leaf* leaf : here) {
    const auto found = partners->find(leaf->key);
    if (found == partners->end()) continue;
    Pair& pair = found->second;
    const Agreement none = Agreement::nothing_to_compare;
    const Agreement value = pair.value ? compare_value(leaf->field, theirs) : none;
    const Agreement quantity = pair.quantity ? compare_quantity(leaf->field, theirs) : none;
    if (value == Agreement::different || quantity == Agreement::different) {
      wrong = leaf;
      pair.differed |= counts;
      continue;
    }
    if (!counts) return nullptr;
    pair.value_agreed |= value == Agreement::same;
    pair.quantity_agreed |= quantity == Agreement::same;
    if (value != none || quantity != none) count(*leaf);
    return nullptr;
  }
  if (wrong != nullptr || here.empty() || is_opaque(*here.back())) return wrong;
  // It is another field to us, unless tshark's stands for a derived quantity only.
  const bool has_value = std::any_of(partners->begin(), partners->end(),
                                     [](const auto& partner) { return partner.second.value; });
  return has_value ? here.front() : nullptr;
}

// A quantity is compared with the last of its partners that gives one: the octet that extends
// the others, or their total.
const Leaf* Comparison::wrong_derived(const std::vector<Leaf>& ours,
                                      const std::vector<TsharkField>& theirs,
                                      const std::vector<Detour>& detours,
                                      const TsharkField*& other) {
  for (const Leaf& leaf : ours) {
    if (leaf.field.kind() != FieldKind::quantity ||
        std::any_of(detours.begin(), detours.end(),
                    [&](const Detour& detour) { return detour.bits.overlaps(leaf.bits); })) {
      continue;
    }
    // NOLINTNEXTLINE(modernize-loop-convert): clang 14 cannot compile std::views::reverse.
    for (auto field = theirs.rbegin(); field != theirs.rend(); ++field) {
      Partners* partners = field->bits.overlaps(leaf.bits) ? partners_of(*field) : nullptr;
      if (partners == nullptr || !partners->contains(leaf.key)) continue;
      const Agreement agreement = compare_quantity(leaf.field, *field);
      if (agreement == Agreement::nothing_to_compare) continue;
      if (agreement == Agreement::same) {
        partners->at(leaf.key).quantity_agreed = true;
        count(leaf);
      } else if (!is_listed(leaf)) {
        other = &*field;
        return &leaf;
      }
      break;
    }
  }
  return nullptr;
}

void Comparison::add(const Sample& sample, const std::vector<Leaf>& ours,
                     const std::vector<TsharkField>& theirs) {
  const auto report = [&](const Leaf& leaf, const TsharkField& other) {
    std::string& text = unlisted_[leaf.key];
    std::string description = describe(sample, leaf, other);
    if (text.empty() || description.size() < text.size()) text = std::move(description);
  };
  const std::vector<Detour> listed = detours(ours);
  for (const TsharkField& other : theirs) {
    const auto detour = std::find_if(listed.begin(), listed.end(), [&](const Detour& one) {
      return one.bits.overlaps(other.bits);
    });
    const Leaf* leaf = contradiction(ours, other, detour == listed.end());
    if (leaf == nullptr) continue;
    if (detour != listed.end()) {
      detour->difference->occurred = true;
    } else if (!is_listed(*leaf)) {
      // What follows the first difference may only be its echo.
      return report(*leaf, other);
    }
  }
  const TsharkField* other = nullptr;
  if (const Leaf* leaf = wrong_derived(ours, theirs, listed, other)) report(*leaf, *other);
}

std::string Comparison::unlisted_differences() const {
  std::string text;
  for (const auto& [key, description] : unlisted_)
    absl::StrAppend(&text, key, ": ", description, "\n");
  return text;
}

std::string Comparison::unused_pairs() const {
  std::string text;
  for (const auto& [name, partners] : pairs_) {
    for (const auto& [key, pair] : partners) {
      if (pair.value == pair.value_agreed && pair.quantity == pair.quantity_agreed) continue;
      if (pair.differed) continue;
      absl::StrAppend(&text, key, "\t", name, "\n");
    }
  }
  return text;
}

std::string Comparison::vanished_differences() const {
  std::string text;
  for (const Difference& difference : differences_) {
    if (difference.occurred || difference.source != source_) continue;
    absl::StrAppend(&text, absl::StrJoin(difference.fields, " "), "\n");
  }
  return text;
}

}  // namespace naskit::oracle
