// Fields, ids, Z, M and coordinate systems, from each format into a table.
#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "features/Geometry_data.h"
#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

io::Table_contents read_as_table(const std::string& name, const std::string& bytes,
                                 const io::Read_options& options = {}, unsigned threads = 0) {
  return io::read_table(Scratch().write(name, bytes), options, {threads});
}

/// Such as "people integer: 3, -", with a dash for null.
std::vector<std::string> fields_shown(const Feature_table& table) {
  const std::vector<std::string> types{"null", "boolean", "integer",   "real", "text",
                                       "date", "time",    "date_time", "json"};
  std::vector<std::string> shown;
  for (const Field& field : table.fields) {
    std::string text = field.name() + ' ' + types[static_cast<std::size_t>(field.type())] + ':';
    for (std::size_t row = 0; row < field.size(); ++row)
      text.append(row == 0 ? " " : ", ").append(field.is_null(row) ? "-" : field.text(row));
    shown.push_back(text);
  }
  return shown;
}

std::string json_feature(
    const std::string& properties,
    const std::string& geometry = R"({"type": "Point", "coordinates": [1, 2]})") {
  return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": )" + geometry +
         '}';
}

std::string with_crs(const std::string& name) {
  return R"({"type": "FeatureCollection", "features": [)" + json_feature("") +
         R"(], "crs": {"type": "name", "properties": {"name": ")" + name + "\"}}}";
}

TEST(Read_table, GeojsonKeepsTypesOrderAndIds) {
  const io::Table_contents read = read_as_table(
      "a.geojson",
      json_feature(R"("z": 9007199254740993, "a": 1.50, "d": "2024-02-29", "no": "2023-02-29",)"
                   R"("t": "2024-02-29T13:05:59.25+01:00", "ok": true, "j": [1, {"k": null}])") +
          "\n" +
          R"({"geometry": null, "id": "b\u00e4", "properties": {"a": NaN, "\u006e": "7", "a": )"
          R"(-Infinity, "z": null}, "type": "Feature"})");
  EXPECT_THAT(fields_shown(read.table),
              ElementsAre("z integer: 9007199254740993, -", "a real: 1.50, -Infinity",
                          "d date: 2024-02-29, -", "no text: 2023-02-29, -",
                          "t date_time: 2024-02-29T13:05:59.25+01:00, -", "ok boolean: true, -",
                          R"(j json: [1,{"k":null}], -)", "n text: -, 7"));
  EXPECT_TRUE(read.table.field("id").is_null(0));
  EXPECT_EQ(read.table.field("id").text(1), "bä");
  EXPECT_THAT(read.lines, ElementsAre(1, 2));
  EXPECT_FALSE(read.table.system.is_declared());
}

TEST(Read_table, CsvColumnsGetATypeOnlyIfNothingIsLost) {
  EXPECT_THAT(
      fields_shown(read_as_table("a.csv",
                                 "x,y,zip,n,v,tel,code,long,day,ok,list\n"
                                 "0,0,12,3,1.50,+49,12E3,1,2024-01-31,true,\"1,2\"\n"
                                 "0,0,007,,2,5,1,99999999999999999999,,false,3\n")
                       .table),
      ElementsAre("zip text: 12, 007", "n integer: 3, -", "v real: 1.50, 2", "tel text: +49, 5",
                  "code text: 12E3, 1", "long text: 1, 99999999999999999999",
                  "day date: 2024-01-31, -", "ok boolean: true, false", "list text: 1,2, 3"));
  const std::string german = "x;y;v;w\n0,5;0;1,25;1.234\n";
  EXPECT_THAT(fields_shown(read_as_table("a.csv", german).table),
              ElementsAre("v real: 1.25", "w text: 1.234"));
  EXPECT_EQ(layer_of("a.csv", german)[0].label.properties.at("v"), "1,25");
  EXPECT_THAT(fields_shown(read_as_table("a.csv", "x,y,n\n").table), ElementsAre("n null:"));
}

TEST(Read_table, CsvFromASpreadsheet) {
  const std::string sheet = "name;wkt;n;\na;POINT (0 0);1.300;\nb;POINT (1 1);2;\nTotal;;1.302;\n";
  const io::Table_contents read = read_as_table("a.csv", sheet, {"", "", ','});
  EXPECT_THAT(fields_shown(read.table),
              ElementsAre("name text: a, b, Total", "n integer: 1300, 2, 1302"));
  EXPECT_THAT(read.notes, ElementsAre(HasSubstr("line 4 says 'Total'")));
}

TEST(Read_table, WeldsAnyFormatWhenAsked) {
  const std::string squares =
      "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\nPOLYGON ((1.001 0, 2 0, 2 1, 1.001 1, 1.001 0))";
  io::Read_options options;
  EXPECT_EQ(area(contents_of("a.wkt", squares, options).features), 1.999);
  options.weld = 0.01;
  const io::Table_contents table = read_as_table("a.wkt", squares, options);
  EXPECT_EQ(area(Shape::collection(table.table.geometries.shapes())), 2);
  EXPECT_FALSE(table.notes.empty());
  const io::Contents curves =
      contents_of("a.curves", "segment 0 0 1 0\nsegment 1.001 0 2 0", options);
  EXPECT_EQ(Shape(curves.layers[0].features).curves(),
            expected("segment 0 0 1 0; segment 1 0 2 0"));
}

TEST(Read_table, ConvertsTheUnitOfASavedTableExactly) {
  const Scratch scratch;
  Feature_table inches =
      read_as_table("a.curves",
                    "circle 1 0 5\nbulge 0 0 5 0 -0.5\nray 5 0 0 5\nline 0 5 5 5\n"
                    "loop 0 0 0 5 0 1 0 5 0\npoint 1/3 0")
          .table;
  inches.unit = "in";
  io::write_table(scratch.path("a.oscula"), inches);
  io::Read_options options;
  options.unit = "mm";
  const io::Contents read = io::read(scratch.path("a.oscula"), options);
  EXPECT_EQ(read.unit, "mm");
  EXPECT_EQ(Shape(read.layers[0].features).curves(),
            expected("circle 25.4 0 127; bulge 0 0 127 0 -0.5; ray 127 0 0 127; line 0 127 5 127;"
                     "segment 0 0 127 0; bulge 127 0 0 127 1; segment 0 127 0 0; point 254/30 0"));
}

TEST(Read_table, KeepsZAndMWhichReadLeavesOutWithANote) {
  const auto ordinates = [](const std::string& name, const std::string& bytes) {
    const Geometries geometries = read_as_table(name, bytes).table.geometries;
    const detail::Geometry_data& data = detail::data_of(geometries);
    return std::pair(std::vector<double>(data.z.begin(), data.z.end()),
                     std::vector<double>(data.m.begin(), data.m.end()));
  };
  using testing::IsEmpty;
  using testing::Pair;
  EXPECT_THAT(ordinates("a.wkt", "LINESTRING (0 0 1, 1 0 2)"), Pair(ElementsAre(1, 2), IsEmpty()));
  EXPECT_THAT(ordinates("a.wkt", "CIRCULARSTRING M (0 0 1, 1 1 2, 2 0 3)"),
              Pair(IsEmpty(), ElementsAre(1, 3)));
  EXPECT_THAT(ordinates("a.wkt", "POINT ZM (0 0 1 2)"), Pair(ElementsAre(1), ElementsAre(2)));
  EXPECT_THAT(ordinates("a.wkt", "01D1070000" + std::string(46, '0') + "40"),
              Pair(IsEmpty(), ElementsAre(2)));
  EXPECT_THAT(ordinates("a.json", R"({"type": "Point", "coordinates": [0, 0, 0.1, 1e2]})"),
              Pair(ElementsAre(0.1), ElementsAre(100)));
  EXPECT_THAT(contents_of("a.wkt", "POINT Z (0 0 1)").notes,
              ElementsAre("its Z values were left out"));
  EXPECT_THAT(read_as_table("a.wkt", "POINT Z (0 0 1)").notes, IsEmpty());
}

TEST(Read_table, ConvertsTheFormatsThatHaveNoTable) {
  const io::Table_contents curves = read_as_table("a.curves", "# two\ncircle 0 0 1\nray 0 0 1 1");
  EXPECT_EQ(Shape::collection(curves.table.geometries.shapes()).curves(),
            expected("circle 0 0 1; ray 0 0 1 1"));
  EXPECT_THAT(curves.lines, ElementsAre(2, 3));
  const io::Table_contents drawing = read_as_table("a.dxf", dxf("0 CIRCLE 8 cut 10 0 20 0 40 1"));
  EXPECT_THAT(fields_shown(drawing.table), ElementsAre("layer text: cut"));
  EXPECT_THAT(drawing.layer_names, ElementsAre("cut"));
}

TEST(Read_table, JoinsPartsThatOverlapAndClosesOpenRings) {
  const io::Contents parts = contents_of(
      "a.wkt",
      "POINT (9 9)\nMULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((1 1, 3 1, 3 3, 1 3, 1 1)))");
  EXPECT_EQ(area(parts.features), 7);
  EXPECT_THAT(parts.notes, ElementsAre("polygons that overlap were joined in feature 2 on line 2"));

  const std::string open =
      R"({"type": "Polygon", "coordinates": [[], [[0,0], [4,0], [4,3], [0,3]], [[1,1], [2,1], [1,2]]]})";
  const io::Contents closed = contents_of("a.geojson", open + '\n' + open);
  EXPECT_EQ(area(closed.features), 11.5);
  EXPECT_THAT(closed.notes, ElementsAre("an open ring was closed with a straight edge in 2 "
                                        "features, first in feature 1 on line 1"));
  EXPECT_NEAR(area(layer_of("a.wkt", "CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0))")), M_PI / 2,
              1e-12);
}

TEST(Read_table, AFieldThatAFeatureLacksIsNull) {
  const Scratch scratch;
  const std::string file =
      scratch.write("a.geojson", json_feature(R"("a": 1)") + json_feature(R"("b": 2)"));
  EXPECT_EQ(io::read_layer(file, "a")[1].label, "(none)");
  EXPECT_EQ(io::read_layer(file)[1].label.properties.count("a"), 0U);
  EXPECT_THAT([&] { io::read_layer(file, "c"); },
              fails_with("a.geojson: the field 'c' is missing; the fields are 'a', 'b'"));
}

TEST(Systems, HaveOneCodeHoweverTheyAreSpelled) {
  for (const char* name : {"urn:ogc:def:crs:EPSG::25832", "urn:x-ogc:def:crs:EPSG:6.6:25832",
                           "http://www.opengis.net/def/crs/EPSG/0/25832", "epsg:25832"}) {
    const Coordinate_system system = read_as_table("a.json", with_crs(name)).table.system;
    EXPECT_EQ(io::describe(system), "EPSG:25832") << name;
    EXPECT_FALSE(system.is_geographic);
  }
  const Coordinate_system world =
      contents_of("a.json", with_crs("urn:ogc:def:crs:OGC:1.3:CRS84")).system;
  EXPECT_TRUE(world.is_geographic);
  EXPECT_TRUE(io::is_same_system(world, contents_of("a.wkt", "SRID=4326;POINT (1 2)").system));
  EXPECT_TRUE(io::is_same_system(world, {"OGC:CRS84"}));
  EXPECT_FALSE(io::is_same_system(world, {"EPSG:4258"}));
  EXPECT_FALSE(io::is_same_system(world, {}));
  EXPECT_EQ(io::describe({"", R"(PROJCS["Site grid",GEOGCS["x"]])"}), "'Site grid'");
  EXPECT_FALSE(contents_of("a.wkt", "SRID=1;POINT (1 2) SRID=2;POINT (1 2)").system.is_declared());
}

TEST(Systems, OneThatIsNotDeclaredIsAssumedWithANote) {
  io::Read_options options;
  options.crs = "epsg:25832";
  const io::Table_contents plain = read_as_table("a.wkt", "POINT (1 2)", options);
  EXPECT_EQ(plain.table.system.code, "EPSG:25832");
  EXPECT_THAT(plain.notes, ElementsAre(HasSubstr("taken to be in EPSG:25832")));
  EXPECT_THAT(
      read_as_table("a.json", R"({"type": "Point", "coordinates": [500000, 5]})", options).notes,
      ElementsAre(HasSubstr("taken to be in EPSG:25832")));
  EXPECT_TRUE(read_as_table("a.json", with_crs("EPSG:25832"), options).notes.empty());
  EXPECT_THAT([&] { read_as_table("a.wkt", "SRID=1;POINT (1 2) SRID=2;POINT (1 2)", options); },
              fails_with("a.wkt: it mixes coordinate systems"));
  options.crs = "CRS84";
  EXPECT_THAT(read_as_table("a.json", json_feature(""), options).notes,
              ElementsAre(HasSubstr("that GeoJSON has by default")));
}

/// Features of about a kilobyte, full of things that look like the start of another.
std::vector<std::string> misleading_features(std::size_t count) {
  const std::string decoy = R"({"type": "Point", "coordinates": [-1, -1]})";
  std::vector<std::string> features;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string n = std::to_string(i);
    std::string properties = R"("n": )" + n + R"(, "text": "}, {)" + std::string(800, ' ') + '"';
    properties.append(R"(, "list": [)").append(decoy).append(", ").append(json_feature("")) += ']';
    if (i % 300 == 299) properties.append(R"(, "rare)").append(n) += R"(": true)";
    features.push_back(
        json_feature(properties, R"({"coordinates": [)" + n + R"(, 0], "type": "Point"})"));
  }
  return features;
}

/// On one line, on a line each, as a sequence, and as a bare array.
std::vector<std::string> in_every_layout(const std::vector<std::string>& features) {
  std::vector<std::string> texts;
  for (const std::string separator : {",", ",\r\n", "\n"}) {
    std::string text;
    for (const std::string& feature : features)
      text.append(text.empty() ? "" : separator) += feature;
    texts.push_back(separator == "\n"
                        ? text
                        : R"({"features": [)" + text + R"(], "type": "FeatureCollection"})");
  }
  texts.push_back('[' + texts[1].substr(texts[1].find('[') + 1));
  texts.back().resize(texts.back().rfind(']') + 1);
  return texts;
}

TEST(Geojson_blocks, GiveEachFeatureOnceAndInOrder) {
  const std::vector<std::string> texts = in_every_layout(misleading_features(900));
  for (std::size_t layout = 0; layout < texts.size(); ++layout) {
    const io::Table_contents read = read_as_table("a.json", texts[layout]);
    ASSERT_EQ(read.table.size(), 900U);
    ASSERT_EQ(read.table.fields.size(), 6U);
    for (std::size_t i = 0; i < 900; ++i) {
      ASSERT_EQ(read.table.field("n").text(i), std::to_string(i));
      ASSERT_EQ(read.table.field("rare599").is_null(i), i != 599);
      ASSERT_EQ(detail::data_of(read.table.geometries).corners[i].x, i);
      ASSERT_EQ(read.lines[i], layout == 0 ? 1 : i + 1);
    }
  }
}

TEST(Geojson_blocks, NameTheFirstErrorWhateverTheThreads) {
  std::vector<std::string> features = misleading_features(900);
  features[500] = json_feature(R"("name": "Pond")", R"({"type": "Point", "coordinates": [1]})");
  features[850] = "{]";
  const std::vector<std::string> texts = in_every_layout(features);
  for (std::size_t layout = 0; layout < texts.size(); ++layout) {
    for (const unsigned threads : {1, 0}) {
      EXPECT_THAT([&] { read_as_table("a.json", texts[layout], {}, threads); },
                  fails_with(std::string(layout == 0 ? "a.json:1" : "a.json:501") +
                             ": feature 501 ('Pond'): a position needs x and y"));
    }
  }
}

}  // namespace
}  // namespace oscula::test
