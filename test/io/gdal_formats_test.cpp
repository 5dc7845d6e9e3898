#include <oscula/measure.h>

#include "features/Geometry_data.h"
#include "io/gdal_files.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Gdal_formats = With_gdal;

TEST_F(Gdal_formats, keep_typed_fields_in_order) {
  Feature_table table = squares(3);
  table.fields = {
      column("name", Field_type::text, {"Åre", "null", "東京"}),
      column("big", Field_type::integer, {"9223372036854775807", "-9007199254740993", "null"}),
      column("share", Field_type::real, {"0.30000000000000004", "1e-20", "-123456789.5"}),
      column("ok", Field_type::boolean, {"true", "null", "false"}),
      column("day", Field_type::date, {"2024-02-29", "null", "1850-01-01"}),
      column("at", Field_type::date_time,
             {"2024-02-29T13:05:59+01:00", "2024-02-29T13:05:59.250Z", "2024-02-29T00:00:00"}),
      column("clock", Field_type::time, {"13:05:59.250", "null", "00:00:00"}),
      column("list", Field_type::json, {"[1,2]", R"({"a":null})", "null"}),
      column("nothing", Field_type::null, {"null", "null", "null"})};
  const std::map<std::string, std::vector<std::string>> become_text{
      {"a.gpkg", {"clock"}},
      {"a.fgb", {"day", "clock", "list"}},
      {"a.shp", {"at", "clock", "list"}},
      {"a.zip", {"at", "clock", "list"}}};
  for (const auto& [name, changed] : become_text) {
    SCOPED_TRACE(name);
    const Feature_table back = through(name, table);
    ASSERT_EQ(back.fields.size(), table.fields.size());
    for (std::size_t i = 0; i < back.fields.size(); ++i) {
      const Field& field = table.fields[i];
      const bool is_changed = std::count(changed.begin(), changed.end(), field.name()) != 0;
      EXPECT_EQ(back.fields[i].name(), field.name());
      EXPECT_EQ(texts_of(back.fields[i]), texts_of(field));
      EXPECT_EQ(back.fields[i].type(),
                is_changed || field.type() == Field_type::null ? Field_type::text : field.type());
      EXPECT_EQ(occurrences(notes, '\'' + field.name() + '\''), is_changed ? 1U : 0U) << notes;
    }
  }
}

TEST_F(Gdal_formats, note_only_integers_that_a_real_cannot_hold) {
  Feature_table table = squares(2);
  table.fields = {column("r", Field_type::real, {"150", "123456789012345678901"})};
  save("a.fgb", table);
  EXPECT_THAT(notes, HasSubstr("has 1 long integer rounded"));
}

TEST_F(Gdal_formats, keep_times_as_text_rather_than_round_them) {
  Feature_table table = squares(1);
  table.fields = {column("at", Field_type::date_time, {"2024-02-29T13:05:59.123456Z"})};
  EXPECT_EQ(texts_of(through("a.gpkg", table).field("at")), texts_of(table.fields[0]));
  EXPECT_THAT(notes, HasSubstr("'at' was written as text"));
}

TEST_F(Gdal_formats, say_what_a_driver_changes_unannounced) {
  Feature_table table = squares(1);
  table.fields.push_back(column("at", Field_type::date_time, {"2024-02-29T13:05:59+01:00"}));
  table.system.code = "EPSG:25832";
  save("a.gdb", table);
  EXPECT_THAT(notes, HasSubstr("'2024-02-29T13:05:59+01:00' to '2024-02-29T12:05:59Z'"));
  EXPECT_EQ(occurrences(notes, "'n'"), 0U);
  save("a.kml", table);
  EXPECT_THAT(notes, HasSubstr("the file is in EPSG:4326"));
}

TEST_F(Gdal_formats, shorten_names_and_values_with_a_note) {
  Feature_table table = squares(1);
  table.fields.clear();
  for (const char* name : {"population_1", "population_2", "population", "Population", "größenmaß"})
    table.fields.push_back(column(name, Field_type::text, {name}));
  table.fields.push_back(column("long", Field_type::text, {std::string(253, 'a') + "ö"}));
  const Feature_table back = through("a.shp", table);
  std::vector<std::string> names;
  for (const Field& field : back.fields) names.push_back(field.name());
  EXPECT_THAT(names, ElementsAre("populati_1", "populati_2", "population", "Populati_3", "größenma",
                                 "long"));
  EXPECT_EQ(back.field("populati_2").text(0), "population_2");
  EXPECT_EQ(back.field("long").text(0), std::string(253, 'a'));
  EXPECT_THAT(notes, HasSubstr("'population_1' was shortened to 'populati_1'"));
  EXPECT_THAT(notes, HasSubstr("'Population' was renamed"));
  EXPECT_THAT(notes, HasSubstr("cut to 254 bytes"));
}

TEST_F(Gdal_formats, use_ids_as_keys_only_if_that_keeps_the_order) {
  Feature_table table = squares(3);
  table.ids = column("fid", Field_type::integer, {"0", "7", "5000000000"});
  Feature_table back = through("a.gpkg", table);
  EXPECT_EQ(back.fields.size(), 1U);
  EXPECT_THAT(texts_of(back.field("fid")), ElementsAre("0", "7", "5000000000"));

  for (const std::vector<std::string>& ids :
       {std::vector<std::string>{"7", "7", "8"}, {"3", "2", "1"}, {"1", "null", "2"}}) {
    table.ids = column("fid", Field_type::integer, ids);
    back = through("a.gpkg", table);
    EXPECT_EQ(texts_of(back.field("fid")), ids);
    EXPECT_THAT(texts_of(back.field("n")), ElementsAre("0", "1", "2"));
  }
}

TEST_F(Gdal_formats, take_fields_named_like_their_own_columns) {
  Feature_table table = squares(2);
  for (const char* name : {"fid", "geom", "Shape"})
    table.fields.push_back(column(name, Field_type::text, {name, name}));
  for (const char* file : {"a.gpkg", "a.sqlite", "a.gdb", "a.fgb", "a.shp"}) {
    const Feature_table back = through(file, table);
    EXPECT_EQ(area(back.geometries.shape(1)), 1) << file;
    for (const Field& field : table.fields)
      EXPECT_EQ(texts_of(back.field(field.name())), texts_of(field)) << file;
  }
}

TEST_F(Gdal_formats, keep_arcs_holes_and_parts) {
  Flat_shapes flat;
  add_chain(flat, Chain_kind::outer_ring, {0, 4, 4, 0}, {0, 0, 2, 2});
  add_chain(flat, Chain_kind::hole, {1, 2}, {1, 1});
  end_shape(flat);
  add_chain(flat, Chain_kind::outer_ring, {10, 11, 10}, {0, 0, 1});
  add_chain(flat, Chain_kind::outer_ring, {20, 21, 20}, {0, 0, 1});
  end_shape(flat);
  flat.bulge = {0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0};
  for (const std::string file : {"a.gpkg", "a.fgb", "a.shp"}) {
    const Geometries back = through(file, {Geometries(flat)}).geometries;
    EXPECT_NEAR(area(back.shape(0)), 8 + 0.75 * detail::pi, file == "a.shp" ? 1e-2 : 1e-14);
    EXPECT_EQ(detail::data_of(back).curves.empty(), file == "a.shp");
    EXPECT_EQ(area(back.shape(1)), 1);
  }
}

TEST_F(Gdal_formats, keep_z_and_m) {
  Flat_shapes flat;
  add_chain(flat, Chain_kind::path, {0, 1, 0.1}, {0, 0, 5});
  end_shape(flat);
  flat.z = {10, 20, 30.5};
  flat.m = {NAN, 2, 3};
  for (const char* file : {"a.gpkg", "a.fgb", "a.shp"}) {
    const Geometries back = through(file, {Geometries(flat)}).geometries;
    const detail::Geometry_data& data = detail::data_of(back);
    EXPECT_THAT(data.z, ElementsAre(10, 20, 30.5)) << file;
    EXPECT_THAT(data.m, ElementsAre(testing::IsNan(), 2, 3)) << file;
    EXPECT_EQ(data.corners[2].x, 0.1);
  }
}

TEST_F(Gdal_formats, split_mixed_kinds_only_where_they_must) {
  Flat_shapes flat;
  add_chain(flat, Chain_kind::point, {5}, {5});
  end_shape(flat);
  add_chain(flat, Chain_kind::outer_ring, {0, 2, 0}, {0, 0, 1});
  add_chain(flat, Chain_kind::path, {3, 7}, {0, 0});
  end_shape(flat);
  const Feature_table table{Geometries(flat), squares(2).fields};
  for (const char* file : {"a.gpkg", "a.fgb"})
    EXPECT_EQ(detail::data_of(through(file, table).geometries).chains.size(), 3U);

  EXPECT_EQ(area(through("a.shp", table).geometries.shape(0)), 1);
  EXPECT_THAT(notes, HasSubstr("the points of 1 feature are in 'a_points.shp'"));
  EXPECT_THAT(texts_of(load("a_paths.shp").field("n")), ElementsAre("1"));
  EXPECT_THAT(texts_of(load("a_points.shp").field("n")), ElementsAre("0"));
  EXPECT_THAT([&] { save("a.shp", table); }, fails_with("'a_paths.shp'"));

  save("a.zip", table);
  EXPECT_EQ(load_layers("a.zip", {"a_paths"}).size(), 1U);
  EXPECT_THAT(layer_names, ElementsAre("a", "a_paths", "a_points"));
}

TEST_F(Gdal_formats, take_empty_tables_and_features) {
  Flat_shapes flat;
  end_shape(flat);
  add_chain(flat, Chain_kind::point, {5}, {5});
  end_shape(flat);
  for (const std::string file : {"a.gpkg", "a.fgb", "a.shp", "a.shp.zip", "a.gdb"}) {
    const Feature_table none = through(file, squares(0));
    EXPECT_EQ(none.size(), 0U) << file;
    EXPECT_EQ(none.field("n").type(), Field_type::integer) << file;
    const std::size_t count = through(file, {Geometries(flat), squares(2).fields}).size();
    EXPECT_EQ(count + occurrences(notes, "left out 1 feature"), 2U) << file;
    EXPECT_TRUE(count == 2 || file == "a.fgb") << file;
  }
}

TEST_F(Gdal_formats, decode_a_table_that_names_no_encoding) {
  Feature_table table = squares(1);
  table.fields = {column("name", Field_type::text, {"S?o"})};
  save("a.shp", table);
  std::string dbf = scratch.read("a.dbf");
  scratch.write("a.dbf", dbf.replace(dbf.find("S?o"), 3, "S\xe3o"));
  scratch.write("a.cpg", "1251");
  EXPECT_EQ(load("a.shp").field("name").text(0), "Sгo");
  EXPECT_EQ(notes, "");

  std::filesystem::remove(scratch.path("a.cpg"));
  EXPECT_EQ(load("a.shp").field("name").text(0), "São");
  EXPECT_THAT(notes, HasSubstr("Windows-1252"));
  io::Read_options options;
  options.encoding = "ISO-8859-7";
  EXPECT_EQ(load("a.shp", options).field("name").text(0), "Sγo");
  options.encoding = "UTF-8";
  EXPECT_THAT([&] { load("a.shp", options); }, fails_with("a.shp: feature 1: the text"));
}

}  // namespace
}  // namespace oscula::test
