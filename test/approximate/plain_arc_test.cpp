#include <gmock/gmock.h>

#include "approximate/Plain_arc.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

TEST(Plain_arc, HasTheSweepOfItsBulgeAtAnySizeAndPlace) {
  for (unsigned seed = 0; seed < seeds(500); ++seed) {
    Random random(seed);
    const Rational far = std::ldexp(random.between(-9, 9), random.between(0, 60));
    const Rational step = Rational(std::ldexp(1, random.between(-40, 10))) / 3;
    const double bulge = std::ldexp(2 * random.between(-5, 4) + 1, random.between(-30, 12));
    const Curve arc =
        Curve::bulge({far, 0.1}, {far + step, step * random.between(-3, 3) + 0.1}, bulge);
    EXPECT_NEAR(detail::Plain_arc(arc).sweep / (4 * std::atan(bulge)), 1, 2e-15) << seed;
  }
}

}  // namespace
}  // namespace oscula::test
