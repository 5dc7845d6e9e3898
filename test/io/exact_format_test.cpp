#include <gmock/gmock.h>

#include <oscula/booleans.h>

#include "support/errors.h"
#include "support/figures.h"
#include "support/files.h"

namespace oscula::test {
namespace {

void expect_same_layers(const std::vector<io::Named_layer>& got,
                        const std::vector<io::Named_layer>& want) {
  ASSERT_EQ(got.size(), want.size());
  for (std::size_t i = 0; i < want.size(); ++i) {
    EXPECT_EQ(got[i].name, want[i].name);
    ASSERT_EQ(got[i].features.size(), want[i].features.size());
    for (std::size_t k = 0; k < want[i].features.size(); ++k) {
      EXPECT_EQ(got[i].features[k].label, want[i].features[k].label);
      EXPECT_EQ(got[i].features[k].shape.curves(), want[i].features[k].shape.curves());
      EXPECT_TRUE(equal(got[i].features[k].shape, want[i].features[k].shape));
    }
  }
}

/// Every kind of curve, part and name.
std::vector<io::Named_layer> sample_layers() {
  const Shape lens = intersection(Shape::disk({0, 0}, 2), Shape::disk({1, 1}, 2));
  std::vector<Curve> curves =
      expected("point 1/3 0; ray 0 0 1 2; line 0 1 1 1; circle 0 0 0.1; segment 0 0 1e30 1");
  curves.push_back(curves[1].reversed());
  return {{"lakes",
           {{lens, "Mälaren \"\\\n"},
            {Shape(), ""},
            {Shape::polygon({{0, 0}, {1, 0}, {0, 1}}), "\xff"}}},
          {"", {}},
          {"rest",
           {{Shape::collection({complement(lens), Shape::path(curves)}), "all"},
            {Shape::half_plane({1, 0}, {0, 0}), "south"}}}};
}

// Saved files must open in every later release, so this one is never written anew.
TEST(Exact_format, OpensVersionOne) {
  expect_same_layers(io::read(OSCULA_TEST_DIR "/io/version_1.oscula").layers, sample_layers());
}

TEST(Exact_format, ReloadsResultsUnchanged) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    const Shape first = random_shape(random, figure_kinds);
    const Shape second = random_shape(random, figure_kinds);
    const std::vector<io::Named_layer> layers{
        {"a", {{first, "given"}, {symmetric_difference(first, second), "xor"}}},
        {"b", {{complement(second), "outside"}}}};
    io::write_overlay(scratch.path("a.oscula"), layers);
    expect_same_layers(io::read(scratch.path("a.oscula")).layers, layers);
  }
}

TEST(Exact_format, HoldsEachLabelWithinAShape) {
  const Scratch scratch;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    const Layer<std::string> layer{{random_shape(random, region_kinds), "0"},
                                   {random_shape(random, figure_kinds), "1"}};
    const Shape within = join(random_shape(random, region_kinds));
    io::write_overlay(scratch.path("a.oscula"), {{"a", layer}}, within);
    std::array<Shape, 2> read;
    for (const auto& [shape, label] : io::read_layer(scratch.path("a.oscula"), "label"))
      read[std::stoul(label)] = shape;
    for (std::size_t i = 0; i < 2; ++i) {
      // Where a path runs along a region, the overlay gives it the labels of both.
      ASSERT_TRUE(contains(read[i], intersection(layer[i].shape, within))) << seed;
      ASSERT_TRUE(contains(layer[i].shape, read[i]) && contains(within, read[i])) << seed;
    }
  }
}

TEST(Exact_format, WritesVersionTwoOnlyForASystemOrUnit) {
  const Scratch scratch;
  io::write_overlay(scratch.path("a.oscula"), sample_layers());
  EXPECT_THAT(scratch.read("a.oscula"), testing::StartsWith("oscula-overlay 1\nlayer "));

  io::Write_options options;
  options.system = {"EPSG:4326", "GEOGCS[\"WGS 84\",\n]", true};
  options.unit = "mm";
  io::write_overlay(scratch.path("a.oscula"), sample_layers(), Shape::plane(), {}, options);
  EXPECT_THAT(scratch.read("a.oscula"), testing::StartsWith("oscula-overlay 2\n"));
  const io::Contents read = io::read(scratch.path("a.oscula"));
  expect_same_layers(read.layers, sample_layers());
  EXPECT_EQ(read.system.code, options.system.code);
  EXPECT_EQ(read.system.definition, options.system.definition);
  EXPECT_TRUE(read.system.is_geographic);
  EXPECT_EQ(read.unit, "mm");
}

TEST(Exact_format, RefusesEveryCut) {
  const Scratch scratch;
  io::write_overlay(scratch.path("a.oscula"), sample_layers());
  const std::string whole = scratch.read("a.oscula");
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    EXPECT_THAT([&] { io::read(scratch.write("cut.oscula", whole.substr(0, size))); },
                fails_with("cut off"))
        << size;
  }
}

TEST(Exact_format, NamesFileLineAndCause) {
  const std::string head = "oscula-overlay 1\nlayer \"a\"\nfeature \"\"\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"oscula-overlay 3\nanything",
       "1: the file has format version 3, and this Oscula reads up to version 2"},
      {"circle 0 0 1", "1: this is no .oscula file"},
      {head + "point 0 0\nend 2", "4: expected even_odd, non_zero or path"},
      {head + "even_odd\nsegment 0 1 0 0 0 1 0\nend 2", "3: the curves of a region do not close"},
      {head + "path\nsegment 0 1 0 0 0 1 1\nend 2", "5: an endpoint is not on the line"},
      {head + "path\npoint 0 0 0\nend 2", "5: '0' follows the curve"},
      {head + "end 1\nend 1", "5: text follows"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.oscula", c.first); }, fails_with("bad.oscula:" + c.second));
  }
}

}  // namespace
}  // namespace oscula::test
