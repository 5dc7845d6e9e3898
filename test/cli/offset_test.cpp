// The commands that are built on offsets.
#include <gmock/gmock.h>

#include <oscula/io/files.h>
#include <oscula/measure.h>

#include "cli/Tool.h"

namespace oscula::test {
namespace {

using testing::HasSubstr;

const double unit_disk = std::acos(-1);

struct Machine_shop : Tool {
  Machine_shop() {
    write("plate.wkt", "POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0))");
    write("bend.wkt", "LINESTRING (0 0, 6 0, 6 4)");
    write("wells.csv", "name,x,y,reach\nOld,0,0,1\nNew,1,0,2\n");
    write("tracks.curves",
          "loop 0 0 0 9 0 0 9 1 0 0 1 0\n"
          "loop 8 0 0 9 0 0 9 1.2 0 8 1.2 0\n"
          "loop 0 1.5 0 9 1.5 0 9 1.75 0 0 1.75 0\n");
  }

  Run json(const std::string& arguments) const { return run(arguments + " --json"); }
  Feature_table table(const std::string& name) const { return io::read_table(path(name)).table; }
};

TEST(Offset_command, TakesJoinsCapsAndSides) {
  const Machine_shop shop;
  const Tool::Run round = shop.json("offset plate.wkt --distance 1");
  EXPECT_NEAR(round["area"], 68 + unit_disk, 1e-9);
  EXPECT_DOUBLE_EQ(round["epsilon"], 12e-12);
  EXPECT_EQ(shop.json("offset plate.wkt --distance -1")["area"], 16);
  EXPECT_EQ(shop.json("offset plate.wkt --distance=-2")["regions"], 0);
  EXPECT_EQ(shop.json("offset plate.wkt --distance 1 --join mitre")["edges"], 4);
  EXPECT_EQ(shop.json("offset plate.wkt --distance 1 --join mitre --mitre-limit 1.2")["edges"], 8);
  EXPECT_EQ(shop.json("offset bend.wkt --distance 1 --join bevel --cap square")["area"], 23.5);
  EXPECT_EQ(shop.json("offset bend.wkt --distance 1 --side left")["length"], 8);
  EXPECT_EQ(shop.json("offset bend.wkt --distance 1 --epsilon 0.5")["epsilon"], 0.5);
}

TEST(Offset_command, WritesTrueArcsToADrawing) {
  const Machine_shop shop;
  ASSERT_EQ(shop.run("offset plate.wkt --distance 0.1 -o cut.dxf").status, 0);
  const Layer<io::Record> cut = io::read_layer(shop.path("cut.dxf"));
  EXPECT_EQ(Shape(cut).curves().size(), 8U);
  EXPECT_NEAR(area(cut), 42.8 + unit_disk / 100, 1e-9);
}

TEST(Offset_command, KeepsFeaturesApart) {
  const Machine_shop shop;
  EXPECT_NEAR(shop.json("offset wells.csv --distance 1 --each")["area"], 2 * unit_disk, 1e-9);
  EXPECT_NEAR(shop.json("offset wells.csv --distance-field reach -o out.geojson")["area"],
              5 * unit_disk, 1e-9);
  EXPECT_EQ(shop.table("out.geojson").field("name").text(1), "New");
  EXPECT_THAT(shop.run("offset wells.csv --distance-field name").err,
              HasSubstr("wells.csv: feature 1: its distance in the field 'name' is 'Old'"));
}

TEST(Offset_command, LabelsTheContoursOfAPocket) {
  const Machine_shop shop;
  EXPECT_EQ(
      shop.json(
          "offset plate.wkt --distance -0.5 --first -0.25 --steps all -o out.geojson")["steps"],
      4);
  const Feature_table contours = shop.table("out.geojson");
  EXPECT_TRUE(contours.field("parent").is_null(0));
  EXPECT_EQ(contours.field("parent").integer(3), contours.field("contour").integer(2));
  EXPECT_EQ(contours.field("step").integer(3), 4);
  EXPECT_EQ(contours.field("distance").real(3), -1.75);
  shop.run("offset plate.wkt --distance -0.5 --steps 2 -o out.dxf");
  EXPECT_THAT(shop.read("out.dxf"), HasSubstr("step 2"));

  EXPECT_EQ(shop.json("offset wells.csv --distance 1 --steps 2 --each -o out.geojson")["features"],
            4);
  EXPECT_EQ(shop.table("out.geojson").field("name").text(2), "New");
  EXPECT_EQ(shop.table("out.geojson").field("parent").integer(2), 4);
}

TEST(Offset_command, RefusesWhatItCannotDo) {
  const Machine_shop shop;
  for (const char* arguments :
       {"offset plate.wkt", "offset plate.wkt --distance nan", "offset plate.wkt --distance inf",
        "offset plate.wkt --distance 1 --mitre-limit 0.5",
        "offset plate.wkt --distance 1 --steps 0",
        "offset plate.wkt --distance 1 --steps 2 --side left",
        "offset plate.wkt --distance 1 --first 1", "offset plate.wkt bend.wkt --distance 1 --each",
        "corners plate.wkt --radius -1", "clearance plate.wkt"}) {
    EXPECT_EQ(shop.run(arguments).status, 2) << arguments;
  }
  shop.write("ray.curves", "ray 0 0 1 1\n");
  EXPECT_THAT(shop.run("offset ray.curves --distance 1").err, HasSubstr("unbounded"));
  EXPECT_THAT(shop.run("offset plate.wkt --distance 1 --steps all").err, HasSubstr("never ends"));
  EXPECT_EQ(shop.run("offset plate.wkt --distance 1 --max-edges 3").status, 1);
}

TEST(Corners_command, RoundsTheChosenOnes) {
  const Machine_shop shop;
  EXPECT_NEAR(shop.json("corners plate.wkt --radius 1")["area"], 36 + unit_disk, 1e-9);
  EXPECT_EQ(shop.json("corners plate.wkt --radius 1 --only concave")["area"], 40);
  EXPECT_EQ(shop.json("corners tracks.curves --radius 0.1 --each")["features"], 3);
}

TEST(Clearance_command, ListsGapsAndThinPlaces) {
  const Machine_shop shop;
  const Tool::Run run =
      shop.json("clearance tracks.curves --min-gap 0.4 --min-width 0.3 -o out.geojson");
  EXPECT_EQ(run["close_pairs"], 1);
  EXPECT_EQ(run["thin_places"], 1);
  EXPECT_NEAR(run["gap"], 0.3, 1e-12);
  EXPECT_EQ(shop.table("out.geojson").field("kind").text(1), "thin");
  const Tool::Run just =
      shop.json("clearance tracks.curves --min-gap 0.3 --min-width 0.25 -o out.svg");
  EXPECT_EQ(just["close_pairs"] + just["thin_places"], 0);
  EXPECT_THAT(shop.run("clearance tracks.curves --min-gap 0.4 --each").out,
              HasSubstr("between features 2 and 3"));
  shop.write("fork.curves", "segment 0 0 4 0\nsegment 2 0 2 3\n");
  EXPECT_EQ(shop.json("clearance fork.curves --min-gap 1")["close_pairs"], 0);
}

}  // namespace
}  // namespace oscula::test
