#include "io/gdal_files.h"

#include <oscula/detail/support/parallel.h>

namespace oscula::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Gdal_files : public With_gdal {
 protected:
  void save_layer(const std::string& file, const std::string& layer, const Feature_table& table) {
    io::Write_options options;
    options.layer = layer;
    save(file, table, options);
  }

  std::map<std::string, std::string> all_files() const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch.path(""))) {
      const std::string name = entry.path().lexically_relative(scratch.path("")).string();
      files[name] = entry.is_directory() ? "" : scratch.read(name);
    }
    return files;
  }

  static void cancel_midway(const std::function<void()>& work) {
    Build_options options;
    options.progress = [](const Progress& progress) {
      return progress.phase != std::string("writing") && progress.phase != std::string("reading");
    };
    EXPECT_THROW(detail::with_options(options, work), Cancelled);
  }
};

TEST_F(Gdal_files, keep_their_other_layers) {
  for (const char* file : {"a.gpkg", "a.gdb"}) {
    save_layer(file, "land", squares(1));
    save_layer(file, "roads", squares(2));
    save_layer(file, "LAND", squares(3));
    EXPECT_EQ(load_layers(file, {"Roads"}).size(), 2U);
    EXPECT_THAT(layer_names, testing::UnorderedElementsAre("roads", "LAND"));
    EXPECT_EQ(load_layers(file, {"land"}).size(), 3U);
    EXPECT_THAT([&] { load(file); }, fails_with("2 layers; choose with --layer: '"));
    EXPECT_THAT([&] { load_layers(file, {"sea"}); }, fails_with("no layer 'sea'; its layers are"));
  }
}

TEST_F(Gdal_files, join_the_chosen_layers) {
  Feature_table other = squares(1);
  other.fields.push_back(column("kind", Field_type::text, {"lane"}));
  save_layer("a.gpkg", "land", squares(2));
  EXPECT_EQ(load_layers("a.gpkg", {"roads"}).size(), 2U);
  EXPECT_THAT(notes, HasSubstr("its only one, 'land', was read"));
  save_layer("a.gpkg", "roads", other);
  const Feature_table both = load_layers("a.gpkg", {"land", "roads"});
  EXPECT_THAT(texts_of(both.field("n")), ElementsAre("0", "1", "0"));
  EXPECT_THAT(texts_of(both.field("kind")), ElementsAre("null", "null", "lane"));
}

TEST_F(Gdal_files, are_whole_after_a_cancelled_or_failed_write) {
  for (const char* file : {"a.gpkg", "a.shp", "a.zip", "a.fgb", "a.gdb"}) {
    save(file, squares(2));
    const auto before = all_files();
    cancel_midway([&] { save(file, squares(600)); });
    cancel_midway([&] { load(file); });
    EXPECT_EQ(all_files(), before) << file;
  }
  std::filesystem::create_directory(scratch.path("a.prj"));
  scratch.write("junk.gpkg", "not a database");
  const auto before = all_files();
  Feature_table table = squares(5);
  table.system.code = "EPSG:25832";
  EXPECT_THAT([&] { save("a.shp", table); }, fails_with("a.shp: cannot write"));
  EXPECT_THAT([&] { save("junk.gpkg", table); }, fails_with("junk.gpkg: cannot add a layer"));
  EXPECT_THAT([&] { save("absent/a.gpkg", table); }, fails_with("No such file"));
  EXPECT_EQ(all_files(), before);
}

TEST_F(Gdal_files, leave_no_stale_sidecars) {
  Feature_table table = squares(1);
  table.system.code = "EPSG:25832";
  save("a.shp", table);
  for (const char* name : {"a.qix", "a.SBN", "a.qml", "ab.qix"}) scratch.write(name, "old");
  EXPECT_FALSE(through("a.shp", squares(2)).system.is_declared());
  using testing::Key;
  EXPECT_THAT(all_files(), ElementsAre(Key("a.cpg"), Key("a.dbf"), Key("a.qml"), Key("a.shp"),
                                       Key("a.shx"), Key("ab.qix")));
}

TEST_F(Gdal_files, take_any_name) {
  for (const char* file : {"B.SHP", "gpkg.gpkg", "-a b'c\".gpkg", "a.b.shp", "ö{.zip", "a.gpkg.zip",
                           "a.gdb.zip", "a.shz"})
    EXPECT_EQ(through(file, squares(2)).size(), 2U) << file;
  std::filesystem::create_symlink("gpkg.gpkg", scratch.path("link.gpkg"));
  save_layer("link.gpkg", "more", squares(3));
  EXPECT_EQ(load_layers("gpkg.gpkg", {"more"}).size(), 3U);
}

TEST_F(Gdal_files, are_never_read_short) {
  for (const char* file : {"a.shp", "a.fgb", "a.gpkg", "a.zip"}) save(file, squares(200));
  for (const std::string part : {"a.shp", "a.shx", "a.dbf", "a.fgb", "a.gpkg", "a.zip"}) {
    const std::string whole = scratch.read(part);
    const std::string file = part == "a.shx" || part == "a.dbf" ? "a.shp" : part;
    for (const std::size_t size : {std::size_t{0}, std::size_t{20}, std::size_t{100},
                                   whole.size() / 2, whole.size() * 3 / 4}) {
      scratch.write(part, whole.substr(0, size));
      EXPECT_THAT([&] { load(file); }, fails_with(file + ": ")) << part << " cut to " << size;
    }
    scratch.write(part, whole);
  }
  // A FlatGeobuf that ends between two features.
  save("b.fgb", squares(199));
  scratch.write("a.fgb", scratch.read("a.fgb").substr(0, scratch.read("b.fgb").size()));
  EXPECT_THAT([&] { load("a.fgb"); }, fails_with("cut off"));

  save("b.shp", squares(199));
  scratch.write("a.dbf", scratch.read("b.dbf"));
  EXPECT_THAT([&] { load("a.shp"); }, fails_with("200 shapes, but its .dbf has 199 rows"));
  std::filesystem::remove(scratch.path("a.dbf"));
  EXPECT_EQ(load("a.shp").size(), 200U);
  EXPECT_THAT(notes, HasSubstr("no .dbf"));
  std::filesystem::remove(scratch.path("a.shx"));
  EXPECT_THAT([&] { load("a.shp"); }, fails_with("'a.shx' is missing"));
}

TEST_F(Gdal_files, are_local) {
  save("a.zip", squares(1));
  io::Table_contents contents;
  const std::string member = "/vsizip/" + scratch.path("a.zip/a.shp");
  EXPECT_THAT([&] { io::detail::read_with_gdal(member, {}, contents); }, fails_with("only local"));
  EXPECT_THAT([&] { io::detail::read_with_gdal("GPKG:" + scratch.path("a.gpkg"), {}, contents); },
              fails_with("No such file"));
  EXPECT_THAT(
      [&] {
        io::detail::write_with_gdal("/vsimem/a.fgb", format_of("a.fgb"), {}, {}, {},
                                    contents.notes);
      },
      fails_with("only local"));
  scratch.write("a.vrt", "<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>" + member +
                             "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
  EXPECT_THAT([&] { load("a.vrt"); }, fails_with("only points to other data"));
  EXPECT_FALSE(io::detail::read_with_gdal(scratch.write("a.unheard", "words"), {}, contents));
  EXPECT_FALSE(io::detail::gdal_format(".unheard"));
}

}  // namespace
}  // namespace oscula::test
