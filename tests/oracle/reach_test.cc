// Which parts of the schema the samples reach. A part that nothing reaches is not checked at all.
#include <array>
#include <iostream>
#include <set>

#include "absl/strings/str_format.h"
#include "tests/oracle/reach.h"
#include "tests/support/support.h"

namespace naskit::oracle {
namespace {

namespace meta = internal::meta;

constexpr std::array<const char*, 4> kPartKinds = {"message row", "branch", "choice row", "field"};
enum PartKind : std::uint8_t { kRow, kBranch, kChoiceRow, kField };

// It is reached when one of its members is.
struct Part {
  PartKind kind;
  std::string name;
  std::vector<const meta::Member*> members;
};

// The parts of the messages, and of the types that they use.
class Parts {
 public:
  Parts() {
    for (const meta::Protocol& protocol : meta::kProtocols) {
      add_type(*protocol.header, std::string(protocol.name));
      if (protocol.security_header != nullptr) add_type(*protocol.security_header, "");
    }
    for (const meta::Message& message : meta::kMessages) {
      const std::string owner = std::string(message.protocol->name) + " " +
                                std::string(message.name) + " [" + std::string(message.clause) +
                                "] ";
      for (const meta::Row& row : message.rows) {
        all.push_back({kRow, owner + std::string(row.member->name), {row.member}});
        add_type(*row.member->type, std::string(row.type_name));
      }
    }
  }

  std::vector<Part> all;

 private:
  void add_type(const meta::Type& type, std::string owner) {
    if (!types_.insert(&type).second) return;
    if (!type.name.empty()) owner = type.name;
    if (type.inner != nullptr) add_type(*type.inner, owner);
    add_members(type.members, owner, kField);
  }

  void add_members(meta::Slice<meta::Member> members, const std::string& owner, PartKind kind) {
    for (const meta::Member& member : members) {
      if (member.op == meta::Op::field || member.op == meta::Op::peek ||
          member.op == meta::Op::derived) {
        all.push_back({kind, owner + "." + std::string(member.name), {&member}});
        if (member.type != nullptr) add_type(*member.type, owner);
      } else if (member.op == meta::Op::choice || member.op == meta::Op::block) {
        add_members(member.members, owner, member.op == meta::Op::choice ? kChoiceRow : kField);
      } else {
        add_branch(member.members, owner);
        add_branch(member.otherwise, owner);
      }
    }
  }

  void add_branch(meta::Slice<meta::Member> members, const std::string& owner) {
    add_members(members, owner, kField);
    // An `else if` is no branch of its own.
    if (members.empty() || (members.count == 1 && members[0].op == meta::Op::branch)) return;
    Part part = {kBranch, owner + " {", {}};
    meta::for_each_member(members, [&](const meta::Member& member) {
      part.members.push_back(&member);
      if (part.members.size() > 3) return;
      part.name += " " + std::string(member.op == meta::Op::raw ? "raw" : member.name);
    });
    part.name += " }";
    all.push_back(std::move(part));
  }

  std::set<const meta::Type*> types_;
};

// Prints the counts, and returns a line for each part that is not reached.
std::string report_reach(const char* source, const Samples& samples) {
  static const Parts parts;
  const Reached reached = reached_by(samples);
  std::array<int, kPartKinds.size()> total = {};
  std::array<int, kPartKinds.size()> hit = {};
  std::string unreached;
  for (const Part& part : parts.all) {
    ++total[part.kind];
    if (std::any_of(part.members.begin(), part.members.end(),
                    [&](const meta::Member* member) { return reached.contains(member); })) {
      ++hit[part.kind];
    } else {
      unreached += absl::StrFormat("  %s: %s\n", kPartKinds[part.kind], part.name);
    }
  }
  std::cout << source << " (" << samples.size() << " PDUs) reach";
  for (std::size_t kind = 0; kind < kPartKinds.size(); ++kind) {
    std::cout << absl::StrFormat("%s %d of %d (%s)", kind == 0 ? "" : ",", hit[kind], total[kind],
                                 kPartKinds[kind]);
    EXPECT_GT(hit[kind], 0) << source << " reach no " << kPartKinds[kind];
  }
  std::cout << '\n';
  return unreached;
}

TEST(Reach, GeneratedInstancesReachTheWholeSchema) {
  Samples samples = generated_samples();
  add_rare_branches(samples);
  const std::string unreached = report_reach("Generated instances", samples);
  EXPECT_TRUE(unreached.empty()) << "No instance reaches\n" << unreached;
}

TEST(Reach, ReportsWhatNoVectorReaches) {
  Samples all = own_vectors();
  std::string unreached = report_reach("Our own vectors", all);
  if (std::filesystem::exists(test::shared_dir() / "corpus")) {
    for (const auto& [source, samples] : {std::pair("The corpus's rows", corpus_samples()),
                                          std::pair("The reference vectors", shared_vectors())}) {
      report_reach(source, samples);
      all.insert(all.end(), samples.begin(), samples.end());
    }
    unreached = report_reach("All vectors", all);
  } else {
    std::cout << "Without the reference material, only our own vectors count.\n";
  }
  std::cout << "No vector reaches\n" << unreached;
}

}  // namespace
}  // namespace naskit::oracle
