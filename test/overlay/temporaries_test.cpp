// What is taken from a temporary must outlive it. The sanitizers see a read of freed memory.
#include <gmock/gmock.h>

#include <oscula/booleans.h>

namespace oscula::test {
namespace {

/// A ring of width 1, a path and a point.
Regular_shape washer_path_and_point() {
  return join({difference(Shape::disk({0, 0}, 2), Shape::disk({0, 0}, 1)),
               Shape::polyline({{5, 0}, {6, 0}}), Shape::point({9, 9})});
}

TEST(Temporaries, CanBeLoopedOver) {
  const Regular_shape result = washer_path_and_point();
  std::vector<Curve> seen;
  for (auto& c : washer_path_and_point().curves()) seen.push_back(c);
  EXPECT_EQ(seen, result.curves());
  seen.clear();
  for (auto& c : result.regions()[0].outer) seen.push_back(c);
  for (auto& c : washer_path_and_point().regions().front().holes.at(0)) seen.push_back(c);
  for (auto& c : result.paths().back()) seen.push_back(c);
  seen.push_back(Curve::point(result.points()[0]));
  EXPECT_EQ(seen, result.curves());
}

TEST(Temporaries, GivePartsThatAReferenceKeepsAlive) {
  const auto& point = washer_path_and_point().points()[0];
  const auto& curve = washer_path_and_point().curves().back();
  auto& source = Curve::segment({1, 2}, {3, 4}).source();
  auto& target = Curve::segment({1, 2}, {3, 4}).target();
  auto& x = source.exact_x().a.mpq();
  EXPECT_EQ(point, Point(9, 9));
  EXPECT_EQ(curve, Curve::point(point));
  EXPECT_EQ(source, Point(1, 2));
  EXPECT_EQ(target, Point(3, 4));
  EXPECT_EQ(x, 1);
}

TEST(Temporaries, OfOneShapeGiveIteratorsThatFitTogether) {
  Shape kept = washer_path_and_point();
  const auto shape = [&kept] { return kept; };
  EXPECT_EQ(std::vector<Curve>(shape().curves().begin(), shape().curves().end()), kept.curves());
  auto own = shape().curves();
  own.pop_back();
  EXPECT_EQ(own.end() - own.begin(), kept.curves().size() - 1);
}

TEST(Temporaries, AreStillVectorsOfTheirOwn) {
  const Regular_shape result = washer_path_and_point();
  std::vector<Region> plain = result.regions();
  auto deduced = result.regions();
  deduced[0].holes = std::vector<Ring>();
  EXPECT_THAT(deduced.at(0).holes, testing::IsEmpty());
  deduced.pop_back();
  std::swap(plain, deduced);
  EXPECT_THAT(plain, testing::IsEmpty());
  for (Region& region : result.regions()) region.holes.clear();
  EXPECT_EQ((plain.empty() ? result.regions() : plain)[0].holes, deduced.front().holes);
  EXPECT_THAT(deduced.front().holes, testing::SizeIs(1));
}

}  // namespace
}  // namespace oscula::test
