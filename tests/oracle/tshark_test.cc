// A wrong row of the schema spoils decoding and encoding alike, so another decoder has to find it.
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "codec/reflect/tables.h"
#include "tests/oracle/comparison.h"
#include "tests/oracle/survey.h"
#include "tests/support/support.h"

namespace naskit::oracle {
namespace {

// The tables hold the field names and the faults of one version.
#define SKIP_WITHOUT_TSHARK_4_0()                                            \
  NASKIT_SKIP_WITHOUT_TSHARK();                                              \
  if (test::run("tshark --version").out.find(") 4.0.") == std::string::npos) \
  GTEST_SKIP() << "tshark is not version 4.0"

Comparison compare(const std::string& source, const Samples& samples) {
  const char* survey_path = std::getenv("NASKIT_SURVEY");
  Comparison comparison(source);
  Survey survey;
  Tree tree;
  EXPECT_TRUE(read_with_tshark(samples, [&](const Sample& sample, const auto& theirs) {
    const std::vector<Leaf> ours = leaves_of(sample, tree);
    comparison.add(sample, ours, theirs);
    if (survey_path != nullptr) survey.add(sample, ours, comparison.on_track(ours, theirs));
  }));
  if (survey_path != nullptr) std::ofstream(survey_path) << survey.to_tsv();
  std::cout << "In " << samples.size() << " PDUs, tshark agrees on " << comparison.agreed_values()
            << " values of " << comparison.agreed_fields().size() << " distinct fields.\n";

  const std::string unlisted = comparison.unlisted_differences();
  EXPECT_TRUE(unlisted.empty()) << "Fix the schema, or list in differences.tsv:\n" << unlisted;
  const std::string vanished = comparison.vanished_differences();
  EXPECT_TRUE(vanished.empty()) << "These rows of differences.tsv no longer occur:\n" << vanished;
  return comparison;
}

TEST(Tshark, AgreesOnGeneratedInstances) {
  SKIP_WITHOUT_TSHARK_4_0();
  Samples samples = generated_samples();
  std::erase_if(samples, [](const Sample& sample) { return !sample.well_formed; });
  const Comparison comparison = compare("generated", samples);
  const std::string unused = comparison.unused_pairs();
  EXPECT_TRUE(unused.empty()) << "These rows of pairs.tsv were never compared:\n" << unused;
  EXPECT_GE(comparison.agreed_fields().size(), 1500U);
  EXPECT_EQ(comparison.agreed_protocols().size(), internal::meta::kProtocols.count);
}

TEST(Tshark, AgreesOnTheCorpus) {
  SKIP_WITHOUT_TSHARK_4_0();
  NASKIT_SKIP_WITHOUT_SHARED();
  EXPECT_GE(compare("corpus", corpus_samples()).agreed_fields().size(), 800U);
}

}  // namespace
}  // namespace naskit::oracle
