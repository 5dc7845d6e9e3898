#include <gmock/gmock.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

using namespace std::string_literals;

TEST(Curves_format, ReadsEveryRecordExactly) {
  const Sketch sketch = random_sketch(5, all_kinds, placements()[3], 200);
  EXPECT_EQ(curves_of("a.curves", to_text(sketch)), to_curves(sketch));
  EXPECT_EQ(curves_of("a.curves", "circle 0.1 1/3 2.5e-1")[0],
            Curve::circle({mpq_class(1, 10), mpq_class(1, 3)}, 0.25));
}

TEST(Curves_format, LoopsSkipRepeatedVertices) {
  EXPECT_EQ(curves_of("a.curves", "loop 0 0 5  0 0 0  2 0 1  0 0 0"),
            expected("segment 0 0 2 0; bulge 2 0 0 0 1"));
  EXPECT_EQ(curves_of("a.curves", "loop 1 1 1"), expected("point 1 1"));
}

TEST(Curves_format, ReadsAFileHoweverItWasSaved) {
  const std::string clean = "# caf\xe9\ncircle 0 0 1\n\npoint 1 2 # here\n";
  for (const std::string& bytes :
       {clean,
        "\xef\xbb\xbf"
        "circle 0 0 1\r\npoint 1 2\r\n"s,
        "\tCIRCLE  0\t0 1 \rPoint 1 2\x1a"s, "\xff\xfe" + utf16(clean, false),
        "\xfe\xff" + utf16(clean, true), utf16(clean, false)}) {
    EXPECT_EQ(curves_of("A.CURVES", bytes), expected("circle 0 0 1; point 1 2"));
  }
  EXPECT_TRUE(curves_of("empty.curves", "").empty());
}

TEST(Curves_format, NamesFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"circle 0 0 -1", "a circle has a negative radius"},
      {"line 1 1 1 1", "a line needs two different points"},
      {"point nan 0", "'nan' is NaN"},
      {"point 0 -inf", "'-inf' is infinity"},
      {"point 1,5 0", "'1,5' is not a number: use a decimal point"},
      {"segment 0 0 1", "segment takes 4 numbers (x1 y1 x2 y2), but has 3"},
      {"point 0 0 0", "point takes 2 numbers"},
      {"loop 0 0 0 1 1", "a loop takes three numbers for each vertex"},
      {"ellipse 0 0 1 2", "unknown record 'ellipse'"},
      {"point 1e999999999 0", "'1e999999999' has an exponent beyond"},
      {"point 0\0 0"s, "a zero byte"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.curves", "# fine\r\npoint 0 0\r\n" + c.first); },
                fails_with("bad.curves:3: " + c.second));
  }
}

TEST(Files, NamesWhatCannotBeRead) {
  const Scratch scratch;
  std::filesystem::create_directory(scratch.path("folder.curves"));
  EXPECT_THAT([&] { io::read_layer(scratch.path("none.curves")); },
              fails_with("none.curves: cannot read"));
  EXPECT_THAT([&] { io::read_layer(scratch.path("folder.curves")); },
              fails_with("folder.curves: cannot read"));
  EXPECT_THAT([] { layer_of("a.xyz", ""); }, fails_with("cannot tell the format"));
  EXPECT_THAT([] { layer_of("a.curves", "\xff\xfe#\0x"s); },
              fails_with("a.curves:1: the text is cut off"));
}

TEST(Files, SayWhenTheyGuessACodePage) {
  const std::string table = "x,y,name\n0,0,\xc6\xf3\xea\n";
  const io::Contents guessed = contents_of("a.csv", table);
  EXPECT_EQ(guessed.features[0].label.properties.at("name"), "Æóê");
  EXPECT_THAT(guessed.notes, testing::ElementsAre(testing::HasSubstr("--encoding")));
  EXPECT_EQ(layer_of("a.csv", "x,y,name\n0,0,Жук \x80")[0].label.properties.at("name"), "Жук €");
  const io::Contents told = contents_of("a.txt", table, {"CSV", "WINDOWS-1251"});
  EXPECT_EQ(told.features[0].label.properties.at("name"), "Жук");
  EXPECT_TRUE(told.notes.empty());
}

TEST(Geojson, TakesItsMembersInAnyOrder) {
  const std::string point = R"({"type": "Point", "coordinates": [1, 2]})";
  EXPECT_EQ(curves_of("a.json", "{\"features\": [" + point + R"(], "type": "FeatureCollection"})"),
            expected("point 1 2"));
  EXPECT_THAT([&] { layer_of("a.json", "{\"features\": [" + point + R"(], "type": "Feature"})"); },
              fails_with("only a FeatureCollection"));
}

TEST(Geojson, ReadsEveryGeometryWithItsOwnDigits) {
  const std::string json = R"({"type": "GeometryCollection", "geometries": [
    {"type": "Point", "coordinates": [0.1, 12345678901234567890.123456789, 7]},
    {"type": "MultiPoint", "coordinates": [[1, 1], [-2e-1, 2]]},
    {"coordinates": [[0, 0], [0, 0], [1, 0]], "type": "LineString"},
    {"type": "MultiLineString", "coordinates": [[[0, 1], [1, 1]], [[5, 5], [5, 5]]]},
    {"type": "Polygon", "coordinates": []},
    {"type": "MultiPolygon", "coordinates": [[[[0, 0], [0, 2], [2, 0], [0.0, 0]]]]}]})";
  EXPECT_EQ(
      curves_of("a.geojson", json),
      expected("point 0.1 12345678901234567890.123456789; point 1 1; point -0.2 2; segment 0 0 1 0;"
               "segment 0 1 1 1; point 5 5; segment 0 0 0 2; segment 0 2 2 0; segment 2 0 0 0"));
}

TEST(Geojson, KeepsPropertiesLinesAndNullGeometries) {
  const auto layer = layer_of(
      "a.json",
      "{\"type\": \"FeatureCollection\", \"features\": [\n"
      "{\"type\": \"Feature\", \"geometry\": null, \"properties\": "
      "{\"a\": \"M\xe4l\", \"b\": 1.50, \"c\": null, \"d\": [true, {\"e\": \"\\\"\"}]}}]}\n"
      "{\"type\": \"Feature\", \"properties\": null, \"geometry\": {\"type\": \"Point\", "
      "\"coordinates\": [1, 2]}}");
  ASSERT_EQ(layer.size(), 2U);
  using testing::Pair;
  EXPECT_THAT(layer[0].label.properties,
              testing::ElementsAre(Pair("a", "Mäl"), Pair("b", "1.50"), Pair("c", ""),
                                   Pair("d", R"([true,{"e":"\""}])")));
  EXPECT_TRUE(layer[0].shape.curves().empty());
  EXPECT_EQ(layer[0].label.line, 2U);
  EXPECT_EQ(layer[1].label.line, 3U);
}

TEST(Geojson, NamesFileLineFeatureAndCause) {
  const std::string feature = "feature 1 ('Pond'): ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"type": "Point", "coordinates": [NaN, 0]}})", "NaN is not a finite number"},
      {R"({"type": "Point", "coordinates": [0, -Infinity]}})", "infinity is not a finite number"},
      {R"({"type": "Point", "coordinates": [0 0]}})", "not valid JSON at '0]}}'"},
      {R"({"type": "Point", "coordinates": [0, )", "the JSON is cut off"},
      {std::string(100000, '['), "JSON nested more than"},
      {R"({"type": "Point", "coordinates": [0]}})", feature + "a position needs x and y"},
      {R"({"type": "Point", "coordinates": [0, "1"]}})",
       feature + "a coordinate must be a finite number"},
      {R"({"type": "Point", "coordinates": [0, 1e-99999]}})",
       feature + "'1e-99999' has an exponent"},
      {R"({"type": "Point"}})", feature + "the member \"coordinates\" is missing"},
      {R"({"type": "Circle", "coordinates": []}})", feature + "unknown geometry type 'Circle'"},
      {R"({"type": "Polygon", "coordinates": [[0, 0]]}})", feature + "a position must be an array"},
      {R"({"coordinates": [[0, 0], [1]], "type": "LineString"}})",
       feature + "a position needs x and y"},
      {R"({"type": "Point", "coordinates": [01, 0]}})", "not valid JSON at '1, 0]}}'"},
      {R"({"type": "Point", "coordinates": [0, 0], "type": "Point"}})",
       feature + "the member \"type\" is given twice"}};
  for (const auto& c : cases) {
    const std::string head =
        "{\"type\": \"Feature\", \"properties\": {\"name\": \"Pond\"}, \"geometry\":\n";
    EXPECT_THAT([&] { layer_of("bad.geojson", head + c.first); },
                fails_with("bad.geojson:2: " + c.second));
  }
  EXPECT_THAT([] { layer_of("bad.geojson", " "); }, fails_with("holds no JSON"));
}

}  // namespace
}  // namespace oscula::test
