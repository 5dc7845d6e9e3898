#include <gmock/gmock.h>
#include <zlib.h>

#include <charconv>
#include <cmath>
#include <random>

#include <oscula/booleans.h>
#include <oscula/io/files.h>

#include "io/print.h"
#include "support/Scratch.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const io::Write_options with_geometry{{}, true};

struct Written {
  std::string text;
  std::vector<std::string> notes;
};

Written written_table(const std::string& name, const Feature_table& table,
                      const io::Write_options& options = {}) {
  const Scratch scratch;
  const io::Write_report report = io::write_table(scratch.path(name), table, {}, options);
  return {scratch.read(name), report.notes};
}

Field field_of(const std::string& name, Field_type type, const std::vector<const char*>& texts) {
  Field field(name);
  for (const char* text : texts)
    field.add(text == nullptr ? Field_type::null : type, text == nullptr ? "" : text);
  return field;
}

/// A triangle, nothing, and a path with a point.
Feature_table three_rows() {
  return {Geometries(std::vector<Shape>{
              Shape::polygon({{0, 0}, {4, 0}, {0, 3}}),
              {},
              Shape::collection({Shape::polyline({{5, 0}, {2, 4}}), Shape::point({9, 9})})}),
          {field_of("name", Field_type::text, {"a \"b\"\n", "", "007"}),
           field_of("n", Field_type::integer, {"9007199254740993", nullptr, "-1"}),
           field_of("share", Field_type::real, {"1.50", "NaN", "2e-3"}),
           field_of("ok", Field_type::boolean, {"true", "false", nullptr}),
           field_of("day", Field_type::date, {"2024-02-29", nullptr, nullptr}),
           field_of("more", Field_type::json, {"[1,\n\"NaN\",NaN]", "{", nullptr})},
          field_of("fid", Field_type::integer, {"7", nullptr, "9"})};
}

/// One path through (0, 0), (1, 0) and (4, 0).
Feature_table path_with(std::vector<double> z, std::vector<double> m) {
  Flat_shapes flat;
  flat.x = {0, 1, 4};
  flat.y = {0, 0, 0};
  flat.z = std::move(z);
  flat.m = std::move(m);
  flat.chain_starts = {0, 3};
  flat.kinds = {Chain_kind::path};
  flat.shape_starts = {0, 1};
  return {Geometries(flat)};
}

Feature_table many_points(int count) {
  Flat_shapes flat;
  Field number("n");
  for (int i = 0; i < count; ++i) {
    flat.x.push_back(i);
    flat.y.push_back(0.5);
    flat.kinds.push_back(Chain_kind::point);
    flat.chain_starts.push_back(i + 1);
    flat.shape_starts.push_back(i + 1);
    number.add_integer(i);
  }
  return {Geometries(flat), {number}};
}

TEST(Write_table, GeojsonHasOneFeatureForEachRow) {
  const auto [text, notes] = written_table("a.geojson", three_rows());
  EXPECT_EQ(text, R"({"type": "FeatureCollection", "features": [
{"type": "Feature", "id": 7, "properties": {"name": "a \"b\"\n", "n": 9007199254740993, )"
                  R"("share": 1.50, "ok": true, "day": "2024-02-29", "more": [1, "NaN",null]}, )"
                  R"("geometry": {"type": "Polygon", "coordinates": [[[0,0],[4,0],[0,3],[0,0]]]}},
{"type": "Feature", "properties": {"name": "", "n": null, "share": null, "ok": false, )"
                  R"("day": null, "more": "{"}, "geometry": null},
{"type": "Feature", "id": 9, "properties": {"name": "007", "n": -1, "share": 2e-3, "ok": null, )"
                  R"("day": null, "more": null}, "geometry": {"type": "GeometryCollection", )"
                  R"("geometries": [{"type": "LineString", "coordinates": [[5,0],[2,4]]}, )"
                  R"({"type": "Point", "coordinates": [9,9]}]}}
]}
)");
  EXPECT_THAT(notes, ElementsAre(HasSubstr("2 values as null")));
  EXPECT_EQ(occurrences(written_table("a.ndjson", three_rows()).text, "}\n"), 3U);
}

TEST(Write_table, CsvHasFieldsAndMeasures) {
  EXPECT_EQ(
      written_table("a.csv", three_rows(), with_geometry).text,
      "fid,name,n,share,ok,day,more,area,length,WKT\n"
      "7,\"a \"\"b\"\"\n\",9007199254740993,1.50,true,2024-02-29,\"[1,\n\"\"NaN\"\",NaN]\","
      "6,0,\"POLYGON ((0 0, 4 0, 0 3, 0 0))\"\n"
      ",\"\",,NaN,false,,{,0,0,POLYGON EMPTY\n"
      "9,\"007\",-1,2e-3,,,,0,5,\"GEOMETRYCOLLECTION (LINESTRING (5 0, 2 4), POINT (9 9))\"\n");
}

TEST(Write_table, CsvKeepsAFieldsNameAndRepeatsNoColumn) {
  Feature_table table = path_with({}, {});
  table.fields = {field_of("AREA", Field_type::real, {"9.5"})};
  const auto [text, notes] = written_table("a.tsv", table);
  EXPECT_EQ(text, "AREA\tarea #2\tlength\n9.5\t0\t4\n");
  EXPECT_THAT(notes, ElementsAre(HasSubstr("'area #2'")));

  table = many_points(2);
  EXPECT_EQ(written_table("a.csv", table).text, "n,x,y\n0,0,0.5\n1,1,0.5\n");
  table.fields = {field_of("X", Field_type::real, {"0.0", "1.0"}),
                  field_of("Y", Field_type::real, {"0.50", "0.50"})};
  EXPECT_EQ(written_table("a.csv", table).text, "X,Y\n0.0,0.50\n1.0,0.50\n");
}

TEST(Write_table, HeightsAndMeasuresAreKeptOrNoted) {
  const Feature_table table = path_with({10, 20, 30}, {1, 2, 3});
  EXPECT_EQ(written_table("a.wkt", table).text, "LINESTRING ZM (0 0 10 1, 1 0 20 2, 4 0 30 3)\n");
  EXPECT_THAT(written_table("a.wkt", table).notes, IsEmpty());
  EXPECT_THAT(written_table("a.json", table).text, HasSubstr("[[0,0,10],[1,0,20],[4,0,30]]"));
  EXPECT_THAT(written_table("a.json", table).notes, ElementsAre(HasSubstr("the M values")));
  EXPECT_THAT(written_table("a.dxf", table).text, HasSubstr(" 10\n1\n 20\n0\n 30\n20\n"));
  EXPECT_THAT(written_table("a.curves", table).notes,
              ElementsAre(HasSubstr("the Z values"), HasSubstr("the M values")));

  const auto [text, notes] = written_table("a.wkt", path_with({}, {0, NAN, 8}));
  EXPECT_EQ(text, "LINESTRING M (0 0 0, 1 0 2, 4 0 8)\n");
  EXPECT_THAT(notes, ElementsAre(HasSubstr("missing M of 1 corner")));
}

TEST(Write_table, TheSystemAndUnitAreKeptOrNoted) {
  Feature_table table = path_with({}, {});
  table.system.code = "EPSG:25832";
  EXPECT_THAT(written_table("a.geojson", table).text, HasSubstr("urn:ogc:def:crs:EPSG::25832"));
  EXPECT_THAT(written_table("a.ewkt", table).text, testing::StartsWith("SRID=25832;LINESTRING ("));
  EXPECT_EQ(written_table("a.ewkb", table).text.substr(0, 9),
            std::string("\1\2\0\0\x20\xe8\x64\0\0", 9));
  for (const char* name : {"a.wkt", "a.wkb", "a.dxf", "a.curves", "a.ndjson"})
    EXPECT_THAT(written_table(name, table).notes, ElementsAre(HasSubstr("EPSG:25832"))) << name;

  const Scratch scratch;
  io::write_table(scratch.path("a.csv"), table, {}, with_geometry);
  EXPECT_EQ(scratch.read("a.prj"), "EPSG:25832\n");
  scratch.write("b.shp", "");
  scratch.write("b.prj", "old");
  EXPECT_THAT(io::write_table(scratch.path("b.csv"), table, {}, with_geometry).notes,
              ElementsAre(HasSubstr("b.prj belongs to a Shapefile")));
  EXPECT_EQ(scratch.read("b.prj"), "old");

  io::Write_options options;
  options.unit = "in";
  EXPECT_THAT(written_table("a.dxf", path_with({}, {}), options).text,
              HasSubstr("$INSUNITS\n 70\n1\n"));
}

TEST(Write_table, DxfTakesLayersFromAFieldAndMarksPaths) {
  Feature_table table = three_rows();
  table.fields = {field_of("Layer", Field_type::text, {"cut", nullptr, "score"}), table.fields[1]};
  const auto [text, notes] = written_table("a.dxf", table);
  EXPECT_THAT(text, AllOf(HasSubstr("  8\ncut\n"), HasSubstr("  8\nscore\n"),
                          HasSubstr("AcDbRegAppTableRecord\n  2\nOSCULA\n")));
  EXPECT_EQ(occurrences(text, "1001\nOSCULA\n1000\npath\n"), 1U);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("2 fields ('fid', 'n')")));
}

TEST(Write_table, SvgShowsEachKindAndOnlyWhatXmlAllows) {
  Feature_table table = three_rows();
  table.fields = {field_of("a<b", Field_type::text, {"x\xef\xbf\xbf\x01\xe4", nullptr, "&"})};
  const std::string text = written_table("a.svg", table).text;
  EXPECT_THAT(text, HasSubstr("<title>fid: 7&#10;a&#60;b: x  ä</title>"));
  EXPECT_EQ(occurrences(text, "<path"), 2U);
  EXPECT_EQ(occurrences(text, "<circle"), 1U);
  EXPECT_THAT(written_table("a.svg", {}).text, Not(HasSubstr("nan")));
}

TEST(Write_table, CutsRaysWhereItMust) {
  const Feature_table table{
      Geometries(std::vector{Shape::path({Curve::ray({0, 0}, {1, 0})}), Shape::point({8, 8})})};
  EXPECT_EQ(written_table("a.curves", table).text,
            "# feature 1\nray 0 0 1 0\n# feature 2\npoint 8 8\n");
  const auto [text, notes] = written_table("a.wkt", table);
  EXPECT_EQ(text, "LINESTRING (0 0, 9 0)\nPOINT (8 8)\n");
  EXPECT_THAT(notes, ElementsAre(HasSubstr("cut what is unbounded")));
  EXPECT_THAT(written_table("a.csv", table, with_geometry).text, HasSubstr("\n0,inf,"));
}

TEST(Write_table, AGridGivesShortMultiples) {
  const Shape triangle =
      Shape::polygon({{500000, 0}, {500000.70004, 0.00011}, {500000.3, Rational::parse("1/3")}});
  const Feature_table table{Geometries(std::vector{triangle})};
  io::Write_options options;
  options.grid = Rational::parse("0.0001");
  EXPECT_EQ(written_table("a.wkt", table, options).text,
            "POLYGON ((500000 0, 500000.7 0.0001, 500000.3 0.3333, 500000 0))\n");
  EXPECT_THAT(written_table("a.oscula", table, options).text,
              HasSubstr("at 500000.7 0.0001\nat 500000.3 0.3333\n"));

  const Scratch scratch;
  io::write_shape(scratch.path("a.oscula"), triangle, "a", {}, options);
  EXPECT_THAT(scratch.read("a.oscula"), HasSubstr(" 5000003/10 3333/10000"));
}

TEST(Write_table, ManyRowsStayInOrderAlsoWhenGzipped) {
  constexpr int count = 45000;
  std::string wanted;
  for (int i = 0; i < count; ++i) {
    const std::string n = std::to_string(i);
    io::detail::print_all(wanted,
                          {R"({"type": "Feature", "properties": {"n": )", n,
                           R"(}, "geometry": {"type": "Point", "coordinates": [)", n, ",0.5]}}\n"});
  }
  const Scratch scratch;
  io::write_table(scratch.path("a.ndjson.gz"), many_points(count));
  EXPECT_LT(scratch.read("a.ndjson.gz").size(), wanted.size() / 5);
  gzFile file = gzopen(scratch.path("a.ndjson.gz").c_str(), "rb");
  std::string text(wanted.size() + 1, '\0');
  text.resize(std::max(0, gzread(file, text.data(), text.size())));
  EXPECT_EQ(gzclose(file), Z_OK);
  EXPECT_TRUE(text == wanted);
}

TEST(Write_table, StandardOutputNeedsAFormat) {
  io::Write_options options;
  options.format = "wkt";
  testing::internal::CaptureStdout();
  io::write_table("-", many_points(1), {}, options);
  io::write_shape("-", Shape::point({1, 2}), "a", {}, options);
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "POINT (0 0.5)\nPOINT (1 2)\n");
  EXPECT_THAT([] { io::write_table("-", {}); }, fails_with("stdout: cannot tell the format"));
  EXPECT_THAT([] { written_table("a.nonsense", {}); }, fails_with("let the name end in .geojson"));
  EXPECT_THAT(
      [] {
        written_table("a.wkt", {{}, {field_of("n", Field_type::text, {"a"})}});
      },
      fails_with("a.wkt: cannot write: the field 'n' has 1 value for 0 features"));
}

TEST(Write_table, NumbersAreTheShortestThatReadBack) {
  const auto text_of = [](double value) {
    std::string text;
    io::detail::print_number(text, value);
    return text;
  };
  EXPECT_THAT(
      (std::vector{text_of(500000), text_of(-0.0), text_of(-1e-4), text_of(1.5e-7), text_of(1e-8),
                   text_of(1e15), text_of(0.1 + 0.2)}),
      ElementsAre("500000", "0", "-0.0001", "0.00000015", "1e-08", "1e+15", "0.30000000000000004"));
  std::mt19937 random(1);
  for (int i = 0; i < 20000; ++i) {
    const double digits = std::floor(std::ldexp(static_cast<double>(random() % 100000007), i % 23));
    const double value = (digits + 1) / std::pow(10, i % 8);
    std::array<char, 60> wanted{};
    std::to_chars(wanted.begin(), wanted.end(), value, std::chars_format::fixed);
    ASSERT_EQ(text_of(value), wanted.data());
  }
}

TEST(Write_table, WktAndWkbWorkInMemory) {
  const Shape disk = Shape::disk({0, 0}, 1);
  EXPECT_EQ(io::to_wkt(disk), "CURVEPOLYGON (CIRCULARSTRING (-1 0, 0 -1, 1 0, 0 1, -1 0))");
  io::Write_report report;
  EXPECT_THAT(io::to_wkt(disk, {0.1}, &report), testing::StartsWith("POLYGON ((-1 0, "));
  EXPECT_EQ(report.flattened_arcs, 1U);
  EXPECT_EQ(io::to_wkb(Shape::point({1, -2})),
            std::string("\1\1\0\0\0\0\0\0\0\0\0\xf0\x3f\0\0\0\0\0\0\0\xc0", 21));
  EXPECT_THAT(io::to_wkt(path_with({1, 2, 3}, {}).geometries),
              ElementsAre("LINESTRING Z (0 0 1, 1 0 2, 4 0 3)"));
  EXPECT_EQ(io::to_wkb(path_with({1, 2, 3}, {}).geometries)[0].substr(0, 5),
            std::string("\1\xea\3\0\0", 5));
  EXPECT_THAT([] { io::to_wkt(Shape::plane()); }, fails_with("unbounded"));
  EXPECT_THAT(
      [] {
        io::to_wkb(Shape::path({Curve::line({0, 0}, {1, 0})}));
      },
      fails_with("cannot hold a ray or line"));
}

}  // namespace
}  // namespace oscula::test
