#include <oscula/measure.h>

#include "features/Geometry_data.h"
#include "io/gdal_files.h"

namespace oscula::test {
namespace {

using io::detail::gdal_finds_equal;
using io::detail::look_up_system;
using testing::ElementsAre;
using testing::HasSubstr;

using Gdal_systems = With_gdal;

TEST_F(Gdal_systems, are_found_by_code_or_definition) {
  const Coordinate_system utm = look_up_system("epsg:25832");
  EXPECT_EQ(utm.code, "EPSG:25832");
  EXPECT_FALSE(utm.is_geographic);
  EXPECT_TRUE(look_up_system("4326").is_geographic);
  EXPECT_EQ(look_up_system(utm.definition).code, utm.code);
  EXPECT_EQ(look_up_system("+proj=utm +zone=32 +datum=WGS84").code, "EPSG:32632");
  EXPECT_THAT([] { look_up_system("EPSG:1"); }, fails_with("'EPSG:1': unknown"));
  EXPECT_THAT([] { look_up_system("EPSG:4978"); }, fails_with("no x and y"));
  EXPECT_THAT([] { look_up_system("/vsimem/a.prj"); }, fails_with("only local"));

  EXPECT_TRUE(gdal_finds_equal({"EPSG:4326"}, {"OGC:CRS84"}));
  EXPECT_TRUE(gdal_finds_equal({"EPSG:28992"}, {"EPSG:7415"}));  // The same with heights.
  EXPECT_TRUE(gdal_finds_equal({"", utm.definition}, {utm.code}));
  EXPECT_FALSE(gdal_finds_equal({"EPSG:25833"}, utm));
  EXPECT_FALSE(gdal_finds_equal({"NOBODY:1"}, utm));
}

TEST_F(Gdal_systems, pass_through_files) {
  const Coordinate_system own = look_up_system("+proj=laea +lat_0=11 +lon_0=13 +datum=WGS84");
  EXPECT_EQ(own.code, "");
  Feature_table table = squares(2);
  for (const char* file : {"a.gpkg", "a.shp", "a.fgb"}) {
    SCOPED_TRACE(file);
    table.system = {};
    EXPECT_FALSE(through(file, table).system.is_declared());
    table.system = own;
    EXPECT_TRUE(gdal_finds_equal(through(file, table).system, own));
    table.system = {"EPSG:31467"};  // Its first axis is the northing.
    const Feature_table back = through(file, table);
    EXPECT_EQ(back.system.code, "EPSG:31467");
    EXPECT_GE(back.geometries.enclosing_box().x_max, 3);
  }
}

TEST_F(Gdal_systems, get_a_note_if_they_are_unreadable) {
  save("a.shp", squares(1));
  scratch.write("a.prj", "nonsense");
  EXPECT_FALSE(load("a.shp").system.is_declared());
  EXPECT_THAT(notes, HasSubstr("cannot be read"));
}

TEST_F(Gdal_systems, reproject_as_the_closed_form_does) {
  Flat_shapes flat;
  add_chain(flat, Chain_kind::path, {10, -70}, {50, 5});
  end_shape(flat);
  add_chain(flat, Chain_kind::point, {-70}, {5});
  end_shape(flat);
  flat.z = {1, 2, 3};
  flat.m = {4, 5, 6};
  Feature_table table{Geometries(flat), {}, {}, {"EPSG:4326"}};
  std::vector<std::string> lines;
  io::detail::reproject(table, look_up_system("EPSG:3857"), lines);
  EXPECT_EQ(table.system.code, "EPSG:3857");
  const detail::Geometry_data& data = detail::data_of(table.geometries);
  constexpr double radius = 6378137;
  constexpr double degree = detail::pi / 180;
  for (std::size_t i = 0; i < flat.x.size(); ++i) {
    EXPECT_NEAR(data.corners[i].x, radius * flat.x[i] * degree, 1e-6);
    EXPECT_NEAR(data.corners[i].y, radius * std::asinh(std::tan(flat.y[i] * degree)), 1e-6);
  }
  EXPECT_EQ(data.point(1), data.point(2));
  EXPECT_THAT(data.z, ElementsAre(1, 2, 3));
  EXPECT_THAT(data.m, ElementsAre(4, 5, 6));
}

TEST_F(Gdal_systems, reproject_arcs_as_chords) {
  Flat_shapes flat;
  add_chain(flat, Chain_kind::outer_ring, {499900, 500100}, {5540000, 5540000});
  end_shape(flat);
  flat.bulge = {1, 1};
  Feature_table table{Geometries(flat), {}, {}, {"EPSG:25832"}};
  std::vector<std::string> lines;
  io::detail::reproject(table, look_up_system("EPSG:3035"), lines);
  // From a scale of 0.9996 to true areas.
  EXPECT_NEAR(area(table.geometries.shape(0)), detail::pi * 1e4 / (0.9996 * 0.9996), 1);
  EXPECT_THAT(lines, ElementsAre(HasSubstr("became chords")));
}

TEST_F(Gdal_systems, name_a_feature_that_cannot_be_reprojected) {
  Flat_shapes flat;
  for (const double latitude : {50, 95}) {
    add_chain(flat, Chain_kind::point, {9}, {latitude});
    end_shape(flat);
  }
  Feature_table table{
      Geometries(flat), {}, column("id", Field_type::text, {"a", "b"}), {"EPSG:4326"}};
  std::vector<std::string> lines;
  EXPECT_THAT([&] { io::detail::reproject(table, {"EPSG:25832"}, lines); },
              fails_with("feature 2 (id 'b') has the point (9, 95)"));
  EXPECT_EQ(table.system.code, "EPSG:4326");
}

}  // namespace
}  // namespace oscula::test
