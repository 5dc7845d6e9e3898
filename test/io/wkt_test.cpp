#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

TEST(Wkt, ReadsEverySpellingOfOneLine) {
  for (const char* text :
       {"LINESTRING (0.1 0, 2 1)", "linestring(0.1 0,2 1);",
        "SRID=4326;LineStringM(0.1 0 5,2 1 NaN)", "LINESTRING ZM (1e-1 0 1 2, +2 1. 3 4)",
        "# road\r\n\"LINESTRING\n(\n0.1 0 9,\n2 1 9\n)\"\r\n",
        "MULTICURVE (EMPTY, COMPOUNDCURVE (CIRCULARSTRING (0.1 0, 1.05 0.5, 2 1)))",
        "GEOMETRYCOLLECTION (POINT EMPTY, MULTILINESTRING ((0.1 0, 0.1 0, 2 1)))"}) {
    EXPECT_EQ(curves_of("a.WKT", text), expected("segment 0.1 0 2 1")) << text;
  }
  EXPECT_EQ(curves_of("a.wkt", "MULTIPOINT (1 2, 3 4) MULTIPOINT ((5 6), EMPTY)"),
            expected("point 1 2; point 3 4; point 5 6"));
}

TEST(Wkt, ACircularStringMayBeFullOrStraight) {
  EXPECT_EQ(curves_of("a.wkt", "CIRCULARSTRING (0 0, 0 2, 0 0)"), expected("circle 0 1 1"));
  EXPECT_EQ(curves_of("a.wkt", "CIRCULARSTRING (0 0, 1 1, 2 0, 5 0, 3 0)"),
            expected("arc 0 0 1 1 2 0; segment 2 0 5 0; segment 5 0 3 0"));
  const Layer<io::Record> looped =
      layer_of("a.wkt",
               "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0), CIRCULARSTRING (4 0, 4 -2, 4 0), (4 0, 0 "
               "3, 0 0)), (1 1, 2 1, 1 2, 1 1))");
  EXPECT_NEAR(area(looped), 6 + M_PI - 0.5, 1e-12);
}

TEST(Wkt, OneFeatureForEachGeometry) {
  const Layer<io::Record> layer = layer_of("a.wkt",
                                           "\nPOLYGON EMPTY\nMULTISURFACE (((0 0, 2 0, 0 2, 0 "
                                           "0)),\nCURVEPOLYGON (CIRCULARSTRING (5 0, 7 0, 5 0)))");
  ASSERT_EQ(layer.size(), 2U);
  EXPECT_EQ(layer[1].label.line, 3U);
  EXPECT_NEAR(area(layer), 2 + M_PI, 1e-12);
}

TEST(Wkb, ReadsBothOrdersAndBothDialectsExactly) {
  const std::string tenth = "9A9999999999B93F";
  const std::string two = "0000000000000040";
  const std::vector<Curve> point{Curve::point({0.1, 2})};
  const std::vector<std::string> dialects{
      "0101000000" + tenth + two, "\\x00000000013fb999999999999a\n4000000000000000",
      "01010000E0E6100000" + tenth + two + two + two, "01E9030000" + tenth + two + two,
      "010700000002000000"
      "0101000000000000000000F87F000000000000F87F"
      "01D1070000" +
          tenth + two + two};
  for (const std::string& hex : dialects) {
    EXPECT_EQ(curves_of("a.wkt", hex), point) << hex;
  }
  EXPECT_EQ(
      curves_of("a.wkb",
                std::string("\1\1\0\0\0\x9a\x99\x99\x99\x99\x99\xb9\x3f\0\0\0\0\0\0\0\x40", 21)),
      point);
}

TEST(Wkt, IsReadFromMemory) {
  EXPECT_EQ(io::from_wkt(" SRID=4326;LINESTRING (0.1 0, 2 1)\n").curves(),
            expected("segment 0.1 0 2 1"));
  const std::string point("\1\1\0\0\0\0\0\0\0\0\0\xf0\x3f\0\0\0\0\0\0\0\x40", 21);
  EXPECT_EQ(io::from_wkb(point).curves(), expected("point 1 2"));
  EXPECT_THAT([&] { io::from_wkb(point + "ab"); }, fails_with("2 bytes after its geometry"));
  EXPECT_THAT([] { io::from_wkt("POLYGON ((0 0, 1 0, 0 1))"); },
              fails_with("a ring is not closed: it starts at (0 0) and ends at (0 1)"));

  std::vector<std::string_view> items(1000, point);
  items[700] = "";
  const Geometries many = io::geometries_from_wkb(items);
  ASSERT_EQ(many.size(), 1000U);
  EXPECT_TRUE(many.shape(700).curves().empty());
  EXPECT_EQ(many.shape(999).curves(), expected("point 1 2"));
  items[300] = items[900] = "\1";
  EXPECT_THAT([&] { io::geometries_from_wkb(items); }, fails_with("item 300: the data is cut off"));
  EXPECT_TRUE(io::geometries_from_wkt({"POINT (0 0)", "POINT M (1 2 3)"}).has_m());
  EXPECT_EQ(io::geometries_from_wkt({}).size(), 0U);
}

TEST(Wkt, NamesFileLineAndCause) {
  std::string deep;
  std::string deep_hex;
  for (int i = 0; i < 1000; ++i) {
    deep += "GEOMETRYCOLLECTION(";
    deep_hex += "010700000001000000";
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"POLYGON (0 0, 1 0, 0 1, 0 0)", "expected '(' before a list of positions"},
      {"LINESTRING (0 0, 1 1 2 2)", "a position has 4 numbers, not 2"},
      {"POINT (1,5 2,5)", "expected y after x"},
      {"LINESTRING (0 0,\n1 1", "the WKT is cut off"},
      {"POINT (1e999999999 0)", "'1e999999999' has an exponent beyond"},
      {"POINT (nan 0)", "'nan' is NaN"},
      {"CIRCLE (0 0, 1)", "expected a geometry type"},
      {"CIRCULARSTRING (0 0, 1 1)", "a CIRCULARSTRING needs an odd number"},
      {"COMPOUNDCURVE ((0 0, 1 0), (1 1, 2 2))", "a COMPOUNDCURVE has a gap from (1 0) to (1 1)"},
      {"MULTISURFACE (POINT (0 0))", "a MULTISURFACE cannot hold a POINT"},
      {"0102000000FFFFFFFF0000", "the data is cut off"},
      {"0163000000", "unknown WKB geometry type 99"},
      {"01010000000000000000000000000000000000000000", "expected the end of the WKB"},
      {deep, "WKT nested more than 200 deep"},
      {deep_hex, "WKB nested more than 200 deep"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.wkt", "POINT (0 0)\n" + c.first); },
                fails_with("bad.wkt:2: " + c.second));
  }
}

}  // namespace
}  // namespace oscula::test
