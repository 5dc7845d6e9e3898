#include <gmock/gmock.h>

#include "cli/Tool.h"

namespace oscula::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

std::string feature(const std::string& properties, const std::string& type,
                    const std::string& coordinates) {
  return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": {"type": ")" +
         type + R"(", "coordinates": )" + coordinates + "}}\n";
}

/// Two fields side by side, a pond on the line between them, and a road through all three.
struct Farm : Tool {
  Farm() {
    write(
        "fields.geojson",
        feature(R"("crop": "=rye, <b>")", "Polygon", "[[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]]") +
            feature(R"("crop": "oats")", "Polygon", "[[[4, 0], [8, 0], [8, 4], [4, 4], [4, 0]]]"));
    write("pond.curves", "loop 3 1 0  5 1 0  5 3 0  3 3 0");
    write("road.curves", "segment -1 2 10 2");
    write("empty.curves", "");
  }
};

TEST(Overlay_command, MeasuresEachCombinationOfLayers) {
  const Tool::Run run = Farm().run("overlay fields.geojson pond.curves road.curves --json");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr(R"("area_by_label": {"fields": 28, "fields + pond": 4})"));
  EXPECT_THAT((std::array{run["fields + road"], run["fields + pond + road"], run["road"],
                          run["faces"], run["bounded_area"]}),
              ElementsAre(6, 2, 3, 9, 32));
}

TEST(Overlay_command, WritesATableByField) {
  const Farm farm;
  const std::string rye = R"("'=rye, <b>")";
  const Tool::Run run = farm.run("overlay --by crop fields.geojson pond.curves -o out.csv");
  EXPECT_THAT(run.err, HasSubstr("pond.curves has no field crop"));
  EXPECT_EQ(farm.read("out.csv"), "fields,pond,area,length,crop\n" + rye + ",,14,0," + rye + '\n' +
                                      rye + ",pond,2,0," + rye +
                                      "\noats,,14,0,oats\noats,pond,2,0,oats\n");
  ASSERT_EQ(farm.run("difference fields.geojson pond.curves --by crop -o out.csv").status, 0);
  EXPECT_EQ(farm.read("out.csv"),
            "fields,pond,area,length,crop\n" + rye + ",,14,0," + rye + "\noats,,14,0,oats\n");
}

TEST(Overlay_command, DrawsALegendWhoseLabelsStayText) {
  const Farm farm;
  ASSERT_EQ(farm.run("overlay fields.geojson pond.curves --by crop -o out.svg").status, 0);
  const std::string svg = farm.read("out.svg");
  EXPECT_THAT(svg, HasSubstr(">fields: =rye, &#60;b&#62; + pond</text>"));
  EXPECT_THAT((std::array{occurrences(svg, "<text"), occurrences(svg, "<path fill")}),
              ElementsAre(4, 4));
}

TEST(Overlay_command, TakesAnAbsentValueAsNullButRefusesAnUnknownField) {
  const Farm farm;
  farm.write("wells.geojson", feature(R"("depth": 3)", "Point", "[0, 0]") +
                                  feature(R"("name": "Old")", "Point", "[1, 1]"));
  const Tool::Run some = farm.run("overlay wells.geojson --by depth");
  EXPECT_EQ(some.status, 0);
  const Tool::Run all = farm.run("union fields.geojson pond.curves --by crops");
  EXPECT_EQ(all.status, 1);
  EXPECT_THAT(all.err,
              HasSubstr("fields.geojson: the field 'crops' is missing; the fields are 'crop'"));
  EXPECT_THAT(farm.run("overlay fields.geojson --by Crop").out, HasSubstr("fields: oats"));
}

TEST(Boolean_commands, ReportAreaLengthRegionsAndHoles) {
  const Farm farm;
  farm.write("disk.curves", "circle 8 2 1");
  const auto result = [&farm](const std::string& arguments) {
    const Tool::Run run = farm.run(arguments + " --json");
    return std::array{run["area"], run["length"], run["regions"], run["holes"]};
  };
  EXPECT_THAT(result("union fields.geojson road.curves"), ElementsAre(32, 3, 1, 0));
  EXPECT_THAT(result("intersection road.curves fields.geojson pond.curves"),
              ElementsAre(0, 2, 0, 0));
  EXPECT_THAT(result("difference fields.geojson pond.curves disk.curves"),
              ElementsAre(DoubleNear(28 - M_PI / 2, 1e-12), 0, 1, 1));
  EXPECT_THAT(result("xor fields.geojson pond.curves pond.curves"), ElementsAre(32, 0, 1, 0));
  EXPECT_THAT(result("intersection fields.geojson empty.curves -o none.svg"),
              ElementsAre(0, 0, 0, 0));
  farm.write("line.curves", "line 0 0 1 1");
  EXPECT_THAT(farm.run("union line.curves --json").out, HasSubstr("\"length\": null"));
}

TEST(Locate_command, FindsTheCellAndLabelsOfEachPoint) {
  const Farm farm;
  farm.write("points.curves", "point 7 1\npoint 8 0.1\npoint 5 3\npoint 9 9\n");
  const Tool::Run run = farm.run(
      "locate fields.geojson pond.curves --by crop --points points.curves --json -o out.csv");
  EXPECT_THAT((std::array{run["points"], run["covered"]}), ElementsAre(4, 3));
  EXPECT_THAT(
      run.out,
      HasSubstr(R"({"x": 5, "y": 3, "cell": "vertex", "labels": ["fields: oats", "pond"]})"));
  EXPECT_EQ(
      farm.read("out.csv"),
      "x,y,cell,fields,pond\n7,1,face,oats,\n8,0.1,edge,oats,\n5,3,vertex,oats,pond\n9,9,face,,\n");
  EXPECT_THAT(farm.run("locate pond.curves --points road.curves").err,
              HasSubstr("road.curves:1: feature 1: --points takes only points"));
  EXPECT_EQ(farm.run("locate pond.curves").status, 2);
}

}  // namespace
}  // namespace oscula::test
