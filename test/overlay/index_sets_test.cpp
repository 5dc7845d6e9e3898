#include "overlay/Index_sets.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "support/sketch.h"

namespace oscula::test {
namespace {

using detail::Index;
using detail::Index_sets;

TEST(Index_sets, BehaveAsSetsAndHaveOneNameEach) {
  Random random(1);
  Index_sets sets;
  std::vector<std::pair<Index, std::set<Index>>> made{{Index_sets::empty, {}}};
  std::map<std::set<Index>, Index> names;
  for (unsigned step = 0; step < seeds(5000); ++step) {
    auto [name, model] = random.pick(made);
    const Index member = Index(random.between(0, 5)) << random.between(0, 3) * 9;
    if (const int choice = random.between(0, 3); choice == 0) {
      name = sets.with(name, member);
      model.insert(member);
    } else if (choice == 1) {
      name = sets.without(name, member);
      model.erase(member);
    } else if (choice == 2 && step % 4 == 0) {
      const auto& other = random.pick(made);
      name = sets.intersect(name, other.first);
      for (auto i = model.begin(); i != model.end();)
        i = other.second.count(*i) != 0 ? std::next(i) : model.erase(i);
    } else {
      const auto& other = random.pick(made);
      name = sets.unite(name, other.first);
      model.insert(other.second.begin(), other.second.end());
    }
    ASSERT_EQ(sets.members(name), std::vector<Index>(model.begin(), model.end()));
    ASSERT_EQ(sets.count(name), model.size());
    ASSERT_EQ(sets.contains(name, member), model.count(member) != 0);
    ASSERT_EQ(names.emplace(model, name).first->second, name);
    made.emplace_back(name, model);
  }
  Index_sets copy;
  std::vector<Index> copied;
  for (const auto& [model, name] : names)
    ASSERT_EQ(copy.members(copy.copy_from(sets, name, copied)), sets.members(name));
}

TEST(Index_sets, NestedSetsShareTheirNodes) {
  constexpr Index count = 20000;
  Index_sets sets;
  Index set = Index_sets::empty;
  for (Index i = 0; i < count; ++i) set = sets.with(set, i * 7919 % count);
  EXPECT_EQ(sets.members(set).size(), count);
  EXPECT_LT(sets.size(), 13 * count);  // Plain lists would hold count² / 2 members.
}

}  // namespace
}  // namespace oscula::test
