// The commands on tables, and the options that all commands with files share.
#include <gmock/gmock.h>

#include "cli/Tool.h"
#include "support/files.h"

namespace oscula::test {
namespace {

std::string box_feature(const std::string& properties, double left, double bottom, double right,
                        double top) {
  std::ostringstream text;
  text.precision(12);
  text << R"({"type": "Feature", "properties": {)" << properties
       << R"(}, "geometry": {"type": "Polygon", "coordinates": [[[)" << left << ',' << bottom
       << "],[" << right << ',' << bottom << "],[" << right << ',' << top << "],[" << left << ','
       << top << "],[" << left << ',' << bottom << "]]]}}";
  return text.str();
}

std::string collection_in(const std::string& system, const std::string& features) {
  return R"({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": ")" +
         system + R"("}}, "features": [)" + features + "]}";
}

struct Town : Tool {
  Town() {
    write("tracts.geojson",
          collection_in("EPSG:25832",
                        box_feature(R"("name": "West", "people": 100)", 0, 0, 4, 1) + ',' +
                            box_feature(R"("name": "East", "people": 30)", 4, 0, 7, 1)));
    write("wards.geojson", collection_in("EPSG:25832", box_feature(R"("name": 7)", 1, 0, 6, 2)));
  }

  io::Table_contents table(const std::string& name) const { return io::read_table(path(name)); }
};

TEST(Table_commands, ReportTheSumsOfTheirFeatures) {
  const Town town;
  const auto result = [&town](const std::string& arguments) {
    const Tool::Run run = town.run(arguments + " --json");
    return std::array{run["features"], run["area"], run["regions"]};
  };
  using testing::ElementsAre;
  EXPECT_THAT(result("overlay tracts.geojson wards.geojson --how intersection"),
              ElementsAre(2, 5, 2));
  EXPECT_THAT(result("overlay tracts.geojson wards.geojson --how identity"), ElementsAre(4, 7, 4));
  EXPECT_THAT(result("overlay tracts.geojson wards.geojson --how union"), ElementsAre(5, 12, 5));
  EXPECT_THAT(result("overlay tracts.geojson wards.geojson --how difference"),
              ElementsAre(2, 2, 2));
  EXPECT_THAT(result("overlay tracts.geojson wards.geojson --how symmetric_difference"),
              ElementsAre(3, 7, 3));
  EXPECT_THAT(result("clip wards.geojson tracts.geojson"), ElementsAre(1, 5, 1));
  EXPECT_THAT(result("split wards.geojson tracts.geojson"), ElementsAre(3, 10, 3));
  EXPECT_THAT(result("dissolve tracts.geojson"), ElementsAre(1, 7, 1));
  EXPECT_THAT(result("polygonize tracts.geojson wards.geojson"), ElementsAre(5, 12, 5));
  EXPECT_THAT(result("clean tracts.geojson"), ElementsAre(2, 7, 2));
}

TEST(Table_commands, RefuseWhatTheyCannotDo) {
  const Town town;
  for (const char* arguments :
       {"clip tracts.geojson", "clip tracts.geojson wards.geojson wards.geojson",
        "overlay tracts.geojson --how union", "apportion tracts.geojson wards.geojson",
        "dissolve tracts.geojson wards.geojson", "clean tracts.geojson --min-width -1",
        "clean tracts.geojson --grid 0", "clean tracts.geojson --unit ell",
        "clean tracts.geojson -o out.unheard"}) {
    EXPECT_EQ(town.run(arguments).status, 2) << arguments;
  }
  EXPECT_EQ(
      town.run("dissolve tracts.geojson --sum folk").err,
      "oscula: tracts.geojson: the field 'folk' is missing; the fields are 'name', 'people'\n");
  EXPECT_THAT(town.run("apportion tracts.geojson wards.geojson --sum name").err,
              testing::HasSubstr("'name' is not numeric"));
}

TEST(Table_commands, TellOfPeopleWhoLiveInNoZone) {
  const Town town;
  EXPECT_THAT(town.run("apportion tracts.geojson wards.geojson --sum people -o out.geojson").err,
              testing::HasSubstr("'people' adds up to 130, and its shares to 95"));
  const Feature_table wards = town.table("out.geojson").table;
  EXPECT_EQ(wards.field("name").integer(0), 7);
  EXPECT_DOUBLE_EQ(wards.field("people").real(0), 95);
  EXPECT_EQ(wards.system.code, "EPSG:25832");
}

TEST(Systems, ThatDifferAreAnErrorUnlessOverruled) {
  const Town town;
  town.write("globe.geojson", collection_in("EPSG:4326", box_feature("", 0, 0, 1, 1)));
  for (const std::string command : {"clip", "intersection", "arrange"}) {
    const Tool::Run run = town.run(command + " tracts.geojson globe.geojson");
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err,
                testing::HasSubstr(
                    "globe.geojson: it is in EPSG:4326, but tracts.geojson is in EPSG:25832"));
    EXPECT_EQ(
        town.run(command + " tracts.geojson globe.geojson --ignore-crs -o out.geojson").status, 0);
    EXPECT_EQ(town.table("out.geojson").table.system.code, "EPSG:25832");
  }
  EXPECT_THAT(town.run("union globe.geojson").err, testing::HasSubstr("square degrees"));
  EXPECT_EQ(town.run("union tracts.geojson").err, "");
}

TEST(Systems, ComeBackFromACsvFile) {
  const Town town;
  ASSERT_EQ(town.run("clip tracts.geojson wards.geojson --geometry -o out.csv").status, 0);
  EXPECT_EQ(town.table("out.csv").table.system.code, "EPSG:25832");
}

TEST(Units, AreThoseOfTheFirstDrawingUnlessNamed) {
  const Tool shop;
  shop.write("inch.dxf", dxf("0 CIRCLE 10 0 20 0 40 1", "", "9 $INSUNITS 70 1"));
  shop.write("mm.dxf", dxf("0 CIRCLE 10 0 20 0 40 12.7", "", "9 $INSUNITS 70 4"));
  EXPECT_NEAR(shop.run("difference inch.dxf mm.dxf --json")["area"], 0.75 * M_PI, 1e-10);
  EXPECT_NEAR(shop.run("clip inch.dxf mm.dxf --unit cm -o out.dxf --json")["area"],
              1.27 * 1.27 * M_PI, 1e-10);
  EXPECT_EQ(io::read(shop.path("out.dxf")).unit, "cm");
}

TEST(Layers, AreChosenForAllFilesOrForOne) {
  const Tool shop;
  shop.write("parts.dxf", dxf("0 CIRCLE 8 big 10 0 20 0 40 2 0 CIRCLE 8 small 10 0 20 0 40 1"));
  EXPECT_NEAR(shop.run("difference parts.dxf:big parts.dxf:small --json")["area"], 3 * M_PI, 1e-10);
  EXPECT_THAT(shop.run("dissolve parts.dxf:none").err,
              testing::HasSubstr("nothing is on the layer 'none'"));
  EXPECT_THAT(Town().run("union tracts.geojson --layer big").err,
              testing::HasSubstr("no file has anything on the layer 'big'"));
}

TEST(Heights, ThatARepeatedCornerLosesGetANote) {
  const Tool site;
  site.write("pipe.wkt", "LINESTRING Z (0 0 0, 1 0 0, 1 0 5, 2 0 5, 2 0 5)");
  EXPECT_THAT(site.run("dissolve pipe.wkt").err,
              testing::HasSubstr("left out the Z and M of 1 corner at"));
}

TEST(Standard_output, GetsTheResultAndNothingElse) {
  const Town town;
  const Tool::Run run = town.run("dissolve tracts.geojson --sum people -o - --json");
  EXPECT_THAT(run.err, testing::HasSubstr("\"features\": 1"));
  town.write("piped.geojson", run.out);
  EXPECT_EQ(town.table("piped.geojson").table.field("people").integer(0), 130);
  EXPECT_EQ(town.run("union wards.geojson -o - --to wkt").out,
            "POLYGON ((1 0, 6 0, 6 2, 1 2, 1 0))\n");
}

TEST(Standard_output, TakesMeshesToo) {
  const std::string ball = "mesh --dim 3 --box=-2,2 'x^2 + y^2 + z^2 = 1' -o -";
  EXPECT_THAT(Tool().run(ball).out, testing::StartsWith("OFF"));
  EXPECT_THAT(Tool().run(ball + " --to ply").out, testing::StartsWith("ply"));
}

TEST(Slivers, GetANoteWhoseWeldRemovesThem) {
  const Town town;
  town.write("frame.wkt", "POLYGON ((0 0, 2 0, 2 1, 1 1.000001, 0 1, 0 0))");
  town.write("cap.wkt", "POLYGON ((0 1, 2 1, 2 2, 0 2, 0 1))");
  for (const std::string command : {"overlay --how intersection", "intersection"}) {
    const std::string note = town.run(command + " frame.wkt cap.wkt").err;
    ASSERT_THAT(note, testing::HasSubstr("1 hairline sliver"));
    const std::size_t at = note.find("--weld");
    const std::string weld = note.substr(at, note.find(" joins") - at);
    EXPECT_EQ(
        town.run(std::string(command).append(" frame.wkt cap.wkt --json ").append(weld))["regions"],
        0);
  }
}

TEST(Labelled_output, HasTheFieldsInColumnsOfTheirOwn) {
  const Town town;
  ASSERT_EQ(town.run("intersection tracts.geojson wards.geojson --by people -o out.geojson").status,
            0);
  const Feature_table rows = town.table("out.geojson").table;
  EXPECT_EQ(rows.field("tracts").text(0), "100");
  EXPECT_EQ(rows.field("people").integer(0), 100);
}

TEST(Locate_command, KeepsTheColumnsOfItsPoints) {
  const Town town;
  town.write("stops.csv", "code,east,north,cell\n007,1,0.5,a\n");
  const std::string command =
      "locate tracts.geojson --by name --points stops.csv --x-column east --y-column north -o ";
  ASSERT_EQ(town.run(command + "out.csv").status, 0);
  EXPECT_EQ(town.read("out.csv"), "x,y,cell,tracts,code,cell_2\n1,0.5,face,West,007,a\n");
  ASSERT_EQ(town.run(command + "out.geojson").status, 0);
  EXPECT_EQ(town.table("out.geojson").table.field("code").text(0), "007");
}

}  // namespace
}  // namespace oscula::test
