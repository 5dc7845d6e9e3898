#include <gmock/gmock.h>

#include <oscula/measure.h>

#include "support/errors.h"
#include "support/files.h"

namespace oscula::test {
namespace {

TEST(Csv, ReadsATableHoweverItWasSaved) {
  const std::string clean = "x,y,radius,name\n1.5,-2,0.25,M\xe4l\n1234.5,0,,b\n";
  const std::string quoted_row = "\"1,234.5\",0,0,b,,\r\n";
  const std::string title = "Holes, \"top\n\nsep=;\n";
  const std::string tabs = "x\ty\tdiameter\tname\n";
  const std::vector<std::string> tables{
      clean,
      "\xff\xfe" + utf16(clean, false),
      "\xef\xbb\xbfX , Y, R, name\r\n\r\n 1.5, -2 , 0.25, \"Mäl\"\r\n,,,\r\n" + quoted_row,
      title + "name;Centre X (mm);Centre Y (mm);Radius (mm)\nMäl;1,5;−2;0,25\nb;1.234,5;0;",
      "Geometry\n" + tabs + "1,5\t-2\t0,5\tMäl\n" + tabs + "1 234,5\t0\t\tb\n",
      "lon;lat;hole_radius_m;name\n1.5;-2;0.25;Mäl\n1'234.5;0;;b\n\x1a"};
  for (const std::string& bytes : tables) {
    EXPECT_EQ(curves_of("a.CSV", bytes), expected("circle 1.5 -2 0.25; point 1234.5 0")) << bytes;
    EXPECT_THAT(layer_of("a.csv", bytes)[0].label.properties,
                testing::ElementsAre(testing::Pair("name", "Mäl")));
  }
}

TEST(Csv, AGeometryColumnMakesAllOthersLabels) {
  const Layer<io::Record> layer = layer_of(
      "a.csv", "x,WKT,note,note\n7,\"POLYGON ((0 0, 2 0,\n0 2, 0 0))\",\"a \"\"b\"\"\",'=1\n8,\n");
  ASSERT_EQ(layer.size(), 2U);
  EXPECT_EQ(area(layer), 2);
  using testing::Pair;
  EXPECT_THAT(layer[0].label.properties,
              testing::ElementsAre(Pair("note", "a \"b\""), Pair("note #2", "=1"), Pair("x", "7")));
  EXPECT_EQ(layer[1].label.line, 4U);
  EXPECT_EQ(curves_of("a.csv", "wkt\nMULTIPOINT (1 2, 3 4)\n"), expected("point 1 2; point 3 4"));
}

TEST(Csv, FindsTheSizeAndSaysWhenItGuesses) {
  for (const char* table : {"x,y,diameter,bend radius\n0,0,2,50", "x,y,corner_radius,r\n0,0,9,1",
                            "x,y,diam,r,g,b\n0,0,2,255,0,0"}) {
    EXPECT_EQ(curves_of("a.csv", table), expected("circle 0 0 1")) << table;
    EXPECT_TRUE(contents_of("a.csv", table).notes.empty()) << table;
  }
  EXPECT_THAT(
      contents_of("a.csv", "lon,lat,radius_km\n0,0,5").notes,
      testing::ElementsAre("the column 'radius_km' was taken as the radius, in the unit of 'lon'"));
  EXPECT_THAT([] { layer_of("a.csv", "x (m),y (m),radius (mm)\n0,0,500"); },
              fails_with("different units"));
}

TEST(Csv, FindsColumnsThatDifferOnlyInTheirAxis) {
  for (const char* header : {"POINT_X,POINT_Y", "stop_lon,stop_lat", "X_UTM,Y_UTM",
                             "decimalLongitude,decimalLatitude"}) {
    const io::Contents read = contents_of("a.csv", std::string(header) + ",max,May\n1,2,3,4\n");
    EXPECT_EQ(Shape(read.features).curves(), expected("point 1 2")) << header;
    EXPECT_THAT(read.notes, testing::ElementsAre(testing::HasSubstr("were taken as x and y")));
  }
}

TEST(Csv, OptionsNameTheColumns) {
  const std::string trips = "from_lon,from_lat,to_lon,to_lat,reach,area\n1,2,3,4,5,POINT (6 7)\n";
  EXPECT_THAT([&] { layer_of("a.csv", trips); }, fails_with("--x-column and --y-column say which"));
  io::Read_options options;
  options.x_column = "to_lon";
  options.y_column = "TO_LAT";
  options.radius_column = "reach";
  EXPECT_EQ(curves_of("a.csv", trips, options), expected("circle 3 4 5"));
  options.geometry_column = "area";
  EXPECT_EQ(curves_of("a.csv", trips, options), expected("circle 6 7 5"));
  options.radius_column = "range";
  EXPECT_THAT([&] { curves_of("a.csv", trips, options); },
              fails_with("the column 'range' is missing; the columns are 'from_lon', "));
  options.geometry_column = "shape";
  EXPECT_THAT([&] { curves_of("a.csv", trips, options); }, fails_with("no header with 'shape'"));
  options = {};
  options.radius_column = "none";
  EXPECT_EQ(curves_of("a.csv", "x,y,diameter\n1,2,3", options), expected("point 1 2"));
}

TEST(Csv, ARadiusBesideWktMakesDisksOfPoints) {
  EXPECT_EQ(curves_of("a.csv",
                      "wkt,radius\nPOINT (0.1 0),5\n\"MULTIPOINT (1 1, 9 9)\",0.5\nPOINT (7 7)\n"
                      "\"LINESTRING (0 0, 1 0)\",wide\n"),
            expected("circle 0.1 0 5; circle 1 1 0.5; circle 9 9 0.5; point 7 7; segment 0 0 1 0"));
  EXPECT_TRUE(contents_of("a.csv", "wkt,min_radius,max_radius\n\"LINESTRING (0 0, 1 0)\",1,2")
                  .notes.empty());
}

TEST(Csv, NotesALikelySizeThatItDoesNotUse) {
  for (const char* table : {"x,y,Size\n0,0,2", "wkt,Size\nPOINT (0 0),2"}) {
    EXPECT_THAT(contents_of("a.csv", table).notes,
                testing::ElementsAre(testing::HasSubstr("'Size' may be a size")));
  }
}

TEST(Csv, AsksWhereAMarkMayGroupThousands) {
  EXPECT_EQ(curves_of("a.csv", "x;y\n1,234;2"), expected("point 1.234 2"));
  EXPECT_EQ(curves_of("a.csv", "x;y\n1.234;0.5"), expected("point 1.234 0.5"));
  for (const char* table : {"x;y\n1.234;2", "x;y\n1.234;0,5", "x,y\n\"1,234\",2"}) {
    EXPECT_THAT([&] { layer_of("a.csv", table); }, fails_with("234' is ambiguous"));
  }
  EXPECT_EQ(curves_of("a.csv", "x;y\n1.234;2", {"", "", '.'}), expected("point 1.234 2"));
  EXPECT_EQ(curves_of("a.csv", "x;y\n1.234;2", {"", "", ','}), expected("point 1234 2"));
}

TEST(Csv, NamesFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1,2\n3,4", "1: found no header"},
      {"x,y,X\n1,2,3", "1: the columns 'x' and 'X' have the same meaning"},
      {"x,y\n1,5,2,5", "2: the row has 4 fields, but the header has 2"},
      {"x,y,r\n1,2", "2: the row has 2 fields, but the header has 3"},
      {"x,y\n\n1,", "3: column 'y': the number is missing"},
      {"x,y\n1/2,0", "2: column 'x': '1/2' is not a decimal number"},
      {"x;y\n1,5;2.5", "2: column 'y': '2.5' is not a number in a table whose decimal mark is ','"},
      {"x,y,r\n0,0,-1", "2: a circle has a negative radius"},
      {"x,y\n1e999999999,0", "2: column 'x': '1e999999999' has an exponent"},
      {"x,y,n\n0,0,\"a\n1,1,b", "2: a quote is never closed"},
      {"wkt\nPOINT (0 0) POINT (1 1)", "2: ' POINT (1 1)' follows the geometry"}};
  for (const auto& c : cases) {
    EXPECT_THAT([&] { layer_of("bad.csv", c.first); }, fails_with("bad.csv:" + c.second));
  }
}

}  // namespace
}  // namespace oscula::test
