#include "paper/visits.hpp"

#include "base/elimination.hpp"
#include "support/support.hpp"

namespace tannery::test {
namespace {

using detail::kNone;
using detail::Visits;

/// Any 65 keys of 64 bits have a subset that sums to zero.
Indices variables_whose_keys_cancel() {
  detail::BitMatrix keys(64, 65);
  for (Index v = 0; v < 65; ++v) {
    const std::uint64_t key = Visits::key_of(v);
    detail::for_each_one({&key, 1}, [&](Index bit) { keys.flip(bit, v); });
  }
  const detail::BitMatrix subsets = detail::null_space(keys);
  Indices variables;
  detail::for_each_one(subsets[0], [&](Index v) { variables.push_back(v); });
  return variables;
}

TEST(Visits, WordsWithOneFingerprintStayApart) {
  const Indices colliding = variables_whose_keys_cancel();
  Visits visits(100);
  const Visits::Visit root = visits.start();
  const Visits::Visit twin = visits.visit(root, colliding);
  ASSERT_NE(twin, kNone);
  EXPECT_EQ(visits.visit(root, colliding), kNone);
  EXPECT_EQ(visits.visit(twin, colliding), kNone);  // the root again
}

TEST(Visits, AWordCountsAgainOnlyAtALesserDepth) {
  Visits visits(10000);
  const Visits::Visit root = visits.start();
  Visits::Visit deep = root;
  for (Index v = 0; v < 10000; ++v)
    deep = visits.visit(deep, Indices{v});  // past the first size of its table
  EXPECT_EQ(visits.depth(deep), 10000);
  const Visits::Visit shortcut = visits.visit(root, Indices{2, 0, 1});
  ASSERT_NE(shortcut, kNone);
  EXPECT_EQ(visits.visit(shortcut, Indices{2}), kNone);
  EXPECT_NE(visits.visit(shortcut, Indices{3}), kNone);
  EXPECT_NE(visits.visit(visits.start(), Indices{0}), kNone);
}

}  // namespace
}  // namespace tannery::test
