#include <gmock/gmock.h>

#include <cmath>

#include <oscula/booleans.h>

#include "features/Geometry_builder.h"
#include "support/errors.h"
#include "support/figures.h"
#include "support/files.h"

namespace oscula::test {
namespace {

const char* const saved_table = OSCULA_TEST_DIR "/io/version_2.oscula";

std::string text_of_saved_table() {
  std::ifstream in(saved_table, std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

// Saved files must open in every later release, so this one is never written anew.
TEST(Exact_table, OpensVersionTwo) {
  const Feature_table table = io::read_table(saved_table).table;
  EXPECT_EQ(table.system.code, "EPSG:25832");
  EXPECT_EQ(table.unit, "m");
  ASSERT_EQ(table.size(), 3U);
  EXPECT_EQ(table.field("fid").integer(2), 9);
  EXPECT_EQ(table.fields.size(), 3U);
  EXPECT_EQ(table.field("name").text(0), "Mälaren \"\n");
  EXPECT_EQ(table.field("name").type(1), Field_type::text);
  EXPECT_EQ(table.field("share").text(0), "1.50");
  EXPECT_EQ(table.field("day").type(), Field_type::date);

  const Shape triangle = Shape::polygon({{0, 0}, {4.25, 0}, {0, Rational::parse("10/3")}});
  EXPECT_TRUE(equal(table.geometries.shape(0), difference(triangle, Shape::disk({1, 1}, 0.5))));
  std::vector<Curve> strokes =
      expected("segment 0 0 2 0; segment 2 0 1 0; point -0.05 9; ray 0 0 1 2");
  const Point top(Root_number{0, 0, 0}, Root_number{0, 1, 2});
  strokes.insert(strokes.begin() + 2,
                 Curve::circle_with_squared_radius({0, 0}, 2).trimmed({1, 1}, top));
  EXPECT_EQ(table.geometries.shape(2).curves(), strokes);
  const detail::Geometry_data& data = detail::data_of(table.geometries);
  EXPECT_EQ(data.z[1], 20);
  EXPECT_TRUE(std::isnan(data.z[2]));
  EXPECT_EQ(data.m[6], 3);

  const Scratch scratch;
  io::write_table(scratch.path("a.oscula"), table);
  EXPECT_EQ(scratch.read("a.oscula"), text_of_saved_table());
}

TEST(Exact_table, IsOneLayerOfAnOverlay) {
  const io::Contents contents = io::read(saved_table);
  ASSERT_EQ(contents.layers.size(), 1U);
  EXPECT_EQ(contents.layers[0].features.size(), 3U);
  EXPECT_EQ(contents.features[2].label.properties.at("share"), "NaN");
  EXPECT_EQ(contents.features[2].label.line, 25U);
}

TEST(Exact_table, ReloadsResultsUnchanged) {
  const Scratch scratch;
  std::vector<std::string> kinds = bounded_region_kinds;
  kinds.insert(kinds.end(), {"path_segment", "path_bulge", "path_circle"});
  for (unsigned seed = 0; seed < seeds(25); ++seed) {
    Random random(seed);
    const Shape first = random_shape(random, kinds);
    const Shape second = random_shape(random, kinds);
    const Geometries saved(
        std::vector<Shape>{first, symmetric_difference(first, second), intersection(first, second),
                           Shape::polyline({{0.1, 1e-320}, {Rational::parse("1e-4000"), 1e300}})});
    io::write_table(scratch.path("a.oscula"), {saved});
    const Geometries read = io::read_table(scratch.path("a.oscula")).table.geometries;
    ASSERT_EQ(read.size(), saved.size());
    for (std::size_t i = 0; i < read.size(); ++i)
      ASSERT_EQ(read.shape(i).curves(), saved.shape(i).curves()) << seed;
  }
}

TEST(Exact_table, RefusesTheLossOfAnyLine) {
  const std::string whole = text_of_saved_table();
  for (std::size_t start = whole.find("ids"); start < whole.size();) {
    const std::size_t end = whole.find('\n', start) + 1;
    const std::string damaged = whole.substr(0, start) + whole.substr(end);
    // The count cannot tell that two paths have become one.
    if (whole.compare(start, 9, "path\narc ") != 0) {
      EXPECT_THAT([&] { layer_of("bad.oscula", damaged); }, fails_with("bad.oscula:")) << start;
    }
    start = end;
  }
}

TEST(Exact_table, NamesFileLineAndCause) {
  const std::string head = "oscula-overlay 2\ntable\nrow\n";
  const std::string arc = "arc 0 0 1 ccw 1 0 0 1\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"oscula-overlay 1\ntable\n", "2: expected a layer or feature"},
      {"oscula-overlay 2\ntable\nfield word \"a\"\n", "3: 'word' is no type"},
      {"oscula-overlay 2\ntable\nfield real \"a\"\nrow\nvalue real \"x\"\n", "5: the field 'a'"},
      {head + "value null\n", "4: the row has more values"},
      {head + "at 0 0\n", "4: expected outer, hole or path"},
      {head + "hole\n", "4: a hole must follow"},
      {head + "path\n", "5: the ring or path before this line has no corner"},
      {head + "path\nat 1/0 0\n", "5: '1/0' is not a number"},
      {head + "path\nat 0\n", "5: '' is not a number"},
      {head + "path\nat 0 0 z high\n", "5: 'high' is not a number"},
      {head + "path\n" + arc, "6: the path before this line must end"},
      {head + "path\n" + arc + "at 5 5\n", "6: the curve before this line does not end"},
      {head + "outer\nat 5 5\n" + arc, "7: the curve before this line does not end"},
      {head + "path\nat 5 5\npoint 0 0+sqrt(2)\n", "6: the edge from an 'at' must end"},
      {head + "outer\nline 0 1 0\n", "5: a ray or line must be a path of its own"},
      {head + "path\nline 0 1 0\nat 0 0\n", "6: nothing can follow"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.oscula", c.first + "end 1"); },
                fails_with("bad.oscula:" + c.second));
  }
}

}  // namespace
}  // namespace oscula::test
