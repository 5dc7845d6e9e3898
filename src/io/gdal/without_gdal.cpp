// Stands in for the rest of this folder, but for formats.cpp, in a build without GDAL.
#include "io/gdal/formats.h"
#include "io/gdal/gdal.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

[[noreturn]] void refuse_without_gdal(const std::string& what) {
  throw Error(what + " needs GDAL, and Oscula was built without it; install GDAL's development " +
              "files (libgdal-dev) and build again with OSCULA_WITH_GDAL=ON");
}

}  // namespace

bool is_built_with_gdal() { return false; }

bool read_with_gdal(const std::filesystem::path& file, const Read_options& options,
                    Table_contents&) {
  if (well_known_format(extension_to_read(file, options.format)))
    refuse_without_gdal(file.string() + ": reading this format");
  return false;
}

std::optional<Gdal_format> gdal_format(const std::string& extension) {
  return well_known_format(extension);
}

void write_with_gdal(const std::filesystem::path& file, const Gdal_format&, const Feature_table&,
                     const std::vector<Rounded_shape>&, const Write_options&,
                     std::vector<std::string>&) {
  refuse_without_gdal(file.string() + ": writing this format");
}

Coordinate_system look_up_system(const std::string& name) {
  refuse_without_gdal("looking up the coordinate system " + quote(name));
}

bool gdal_finds_equal(const Coordinate_system&, const Coordinate_system&) { return false; }

void reproject(Feature_table&, const Coordinate_system&, std::vector<std::string>&) {
  refuse_without_gdal("reprojecting");
}

}  // namespace oscula::io::detail
