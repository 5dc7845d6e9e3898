#include <gmock/gmock.h>

#include <oscula/Overlay.h>
#include <oscula/measure.h>

#include "implicit/systems.h"

namespace oscula::test {
namespace {

TEST(Implicit, MakesAnOverlayThatTakesMoreLayers) {
  const Implicit_arrangement curves = trace("-2 2 -2 2 x^2+y^2-1 x*y-0.25");
  Overlay<std::string> map(curves.layers());
  EXPECT_EQ(map.arrangement().number_of_faces(), curves.faces().size() + 1);

  // The two caps have the same signs, and are two faces.
  const auto cap = map.locate({0.65, 0.65});
  const auto other_cap = map.locate({-0.65, -0.65});
  EXPECT_THAT(map.cover(cap).labels(0), testing::ElementsAre("-+"));
  EXPECT_THAT(map.cover(other_cap).labels(0), testing::ElementsAre("-+"));
  EXPECT_NE(cap, other_cap);
  const auto crossing = map.locate(curves.crossings().at(0).vertex);
  EXPECT_THAT(map.cover(crossing).labels(1), testing::ElementsAre("0", "1"));

  // A cap is a sector of 60°, less a hyperbolic sector between the same radii.
  const double cap_area = M_PI / 6 - std::log(2 + std::sqrt(3.0)) / 4;
  const Regular_shape caps = curves.select(
      [](const Signs& s) { return s[0] == Sign::negative && s[1] == Sign::positive; });
  EXPECT_EQ(caps.number_of_regions(), 2);
  EXPECT_NEAR(area(caps), 2 * cap_area, 0.004 * perimeter(caps));
  map.add(3, {Shape::half_plane({0, 0}, {1, 0}), "north"});
  EXPECT_NEAR(area(map.select([](const auto& c) { return c.has(0, "-+") && c.has(3); })), cap_area,
              0.002 * perimeter(caps));
}

}  // namespace
}  // namespace oscula::test
