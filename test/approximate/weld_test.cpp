// From the loose entities of a drawing to its regions.
#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/measure.h>

#include "support/files.h"
#include "support/text.h"

namespace oscula::test {
namespace {

std::string tags(const std::string& type, const std::vector<std::pair<int, double>>& values,
                 const std::string& layer = "0") {
  std::string text = " 0 " + type + " 8 " + layer;
  for (const auto& [code, value] : values)
    text += ' ' + std::to_string(code) + ' ' + detail::to_text(value);
  return text;
}
std::string line(double x1, double y1, double x2, double y2, const std::string& layer = "0") {
  return tags("LINE", {{10, x1}, {20, y1}, {11, x2}, {21, y2}}, layer);
}
std::string circle(double x, double y, double r, const std::string& layer = "0") {
  return tags("CIRCLE", {{10, x}, {20, y}, {40, r}}, layer);
}
std::string arc(double x, double y, double r, double from, double to) {
  return tags("ARC", {{10, x}, {20, y}, {40, r}, {50, from}, {51, to}});
}
std::string square(double x, double y, double side) {
  return line(x, y, x + side, y) + line(x, y + side, x + side, y + side) +
         line(x + side, y, x + side, y + side) + line(x, y, x, y + side);
}

io::Contents welded(const std::string& entities, std::optional<double> weld = {}) {
  io::Read_options options;
  options.weld = weld;
  return contents_of("a.dxf", dxf(entities), options);
}

TEST(Weld, ClosesShuffledOutlinesOfRoundedLinesAndArcs) {
  for (unsigned seed = 0; seed < seeds(20); ++seed) {
    Random random(seed);
    // A slot at any angle, whose lines end up to 1e-7 off its arcs.
    const double degrees = random.between(0, 3599) / 10.0;
    const double c = std::cos(degrees * M_PI / 180);
    const double s = std::sin(degrees * M_PI / 180);
    const auto off = [&random](double v) { return v + random.between(-70, 70) * 1e-9; };
    std::vector<std::string> entities{
        arc(4 * c, 4 * s, 1, degrees - 90, degrees + 90), arc(0, 0, 1, degrees + 90, degrees + 270),
        line(off(s), off(-c), off(4 * c + s), off(4 * s - c)),
        line(off(-s), off(c), off(4 * c - s), off(4 * s + c)), circle(0, 0, 0.5)};
    for (int i = 4; i > 0; --i) std::swap(entities[i], entities[random.between(0, i)]);
    const io::Contents contents = welded(detail::joined(entities, ""));
    ASSERT_EQ(contents.features.size(), 1U) << seed;
    EXPECT_NEAR(area(contents.features), 8 + M_PI * 0.75, 3e-6);
    EXPECT_EQ(contents.features[0].shape.curves().size(), 5U);
    EXPECT_EQ(contents.drawing->moved_ends, 4U);
    EXPECT_THAT(contents.drawing->farthest_move, testing::AllOf(testing::Gt(0), testing::Lt(1e-7)));
  }
}

TEST(Weld, NamesOpenEndsAndTheWeldThatClosesThem) {
  const std::string triangle = line(0, 0, 4, 0) + line(4, 0, 0, 3) + line(0, 3, 0, 0.0123);
  const io::Contents open = welded(triangle);
  EXPECT_EQ(area(open.features), 0);
  EXPECT_THAT(open.notes,
              testing::ElementsAre("2 ends left open, at (0, 0) from line 6, (0, 0.0123) from line "
                                   "30; --weld 0.013 would close them"));
  const io::Contents closed = welded(triangle, open.drawing->closing_weld);
  EXPECT_EQ(area(closed.features), 6);
  EXPECT_THAT(closed.notes,
              testing::ElementsAre("welding within 0.013 moved 1 end, by at most 0.0123"));
  EXPECT_EQ(welded(line(0, 0, 1, 0)).drawing->closing_weld, 0);
}

TEST(Weld, AnArcThatNearlyClosesStaysOnItsCircle) {
  for (const double gap : {1e-9, 1e-3, 0.5}) {
    const io::Contents contents = welded(arc(0, 0, 1, 10, 10 - gap), 0.02);
    EXPECT_NEAR(area(contents.features), M_PI, 0.02 * gap + 1e-9) << gap;
  }
}

TEST(Weld, DropsAndCountsWhatIsShorterThanIt) {
  const io::Contents contents = welded(
      line(0, 0, 4, 0) + line(4, 0, 4, 0.001) + line(4, 0.001, 0, 3) + line(0, 3, 0, 0), 0.01);
  EXPECT_EQ(area(contents.features), 6);
  EXPECT_EQ(contents.drawing->collapsed, 1U);
}

TEST(Weld, JoinsAnEndToTheCurveOnWhichItStops) {
  const io::Contents dome =
      welded(line(-2, 1e-8, 2, 1e-8) + arc(0, 0, 1, 30, 150) +
             line(std::sqrt(0.75), 0.5, 0.5, 2e-8) + line(-std::sqrt(0.75), 0.5, -0.5, 0));
  EXPECT_NEAR(area(dome.features), M_PI / 3 + 0.25, 1e-7);
  EXPECT_EQ(dome.drawing->joined_tees, 2U);
  EXPECT_EQ(dome.drawing->open_ends.size(), 2U);

  const io::Contents spoke = welded(circle(0, 0, 5) + line(-3, -4, 3.0000001, 4));
  EXPECT_NEAR(area(spoke.features), 25 * M_PI, 1e-5);
  EXPECT_TRUE(spoke.drawing->open_ends.empty());
}

TEST(Weld, AdvisesOnTheGapToACurveBeforeWiderOnes) {
  const std::string sides = line(-3, 0, 10, 0) + line(10, 0, 10, 10) + line(10, 10, 0, 10);
  EXPECT_THAT(
      welded(sides + line(0, 10, 0, 0.01)).notes,
      testing::ElementsAre(testing::EndsWith(
          "--weld 0.011 would close 1 of them, and --weld 3.1 would close the widest gap")));
  EXPECT_EQ(area(welded(sides + line(0, 10, 0, 0) + line(0, 0, -5, -5, "other")).features), 100);
}

TEST(Weld, AStrayPointDoesNotMakeItCoarse) {
  EXPECT_EQ(area(welded(square(5e5, 54e5, 4) + tags("POINT", {{10, 0}, {20, 0}})).features), 16);
}

TEST(Nesting, AlternatesRegionsAndHoles) {
  const Layer<io::Record> rings = welded(circle(0, 0, 2) + circle(0, 0, 4) + circle(0, 0, 1) +
                                         circle(0, 0, 3) + circle(0, 0, 5))
                                      .features;
  EXPECT_EQ(rings.size(), 3U);
  EXPECT_NEAR(area(rings), M_PI * (25 - 16 + 9 - 4 + 1), 1e-9);
}

TEST(Nesting, OutlinesThatCrossOrRepeatAreNoHoles) {
  EXPECT_EQ(area(welded(square(0, 0, 2) + square(1, 1, 2)).features), 7);
  EXPECT_EQ(
      area(welded(square(0, 0, 9) + square(0, 0, 9) + square(1, 1, 2) + square(2, 2, 2)).features),
      74);
  EXPECT_NEAR(
      area(welded(circle(0, 0, 2) + circle(0, 0, 2) + circle(1, 0, 1) + circle(1, 0, 1)).features),
      3 * M_PI, 1e-9);
}

TEST(Nesting, NearDoublesCountOnce) {
  EXPECT_NEAR(area(welded(square(0, 0, 9) + circle(4, 4, 1) + circle(4, 4, 1 + 2e-15)).features),
              81 - M_PI, 1e-9);
  for (const std::string& twin : {circle(0, 0, 3 + 1e-14), circle(1e-14, 0, 3)}) {
    EXPECT_NEAR(area(welded(circle(0, 0, 3) + twin + circle(0, 0, 2) + circle(0, 1e-14, 2) +
                            circle(0, 0, 1))
                         .features),
                6 * M_PI, 1e-9);
  }
  EXPECT_NEAR(area(welded(circle(0, 0, 3) + circle(0, 0, 2.999)).features), 0.005999 * M_PI, 1e-9);
}

TEST(Nesting, BranchesKeepTheOutlineAndTheirOwnEdges) {
  const Layer<io::Record> mesh = welded(square(0, 0, 4) + square(4, 0, 4) + square(1, 1, 1) +
                                        line(0, 0, 1, 1) + line(8, 4, 8, 7))
                                     .features;
  EXPECT_EQ(area(mesh), 31);
  EXPECT_EQ(length(mesh), 3);
  EXPECT_NEAR(length(Shape::path(Shape(mesh).curves())), 28 + 4 + std::sqrt(2.0) + 3, 1e-9);
}

TEST(Nesting, CanBeTurnedOff) {
  io::Read_options options;
  options.nests = false;
  const std::string flat = " 0 LWPOLYLINE 70 1 10 20 20 0 10 23 20 0 10 23 20 4 10 23 20 0";
  const Layer<io::Record> shapes =
      contents_of("a.dxf", dxf(square(0, 0, 9) + square(1, 1, 2) + flat), options).features;
  ASSERT_EQ(shapes.size(), 3U);
  EXPECT_EQ(area(shapes[0].shape), 81);
  EXPECT_EQ(area(shapes[1].shape), 4);
  EXPECT_EQ(length(shapes[2].shape), 7);
}

TEST(Nesting, GoesByLayerUnlessTold) {
  const std::string plate = dxf(circle(0, 0, 2, "edge") + circle(0, 0, 1, "holes"));
  EXPECT_NEAR(area(layer_of("a.dxf", plate)), 4 * M_PI, 1e-9);
  io::Read_options options;
  options.nests_across_layers = true;
  EXPECT_NEAR(area(contents_of("a.dxf", plate, options).features), 3 * M_PI, 1e-9);

  const io::Contents mixed =
      welded(line(0, 0, 4, 0, "a") + line(4, 0, 0, 3, "b") + line(0, 3, 0, 0, "a"));
  EXPECT_EQ(area(mixed.features), 6);
  EXPECT_EQ(mixed.layers[0].features[0].label, "a, b");
}

}  // namespace
}  // namespace oscula::test
