#include "io/gdal/gdal.h"

namespace oscula::io::detail {
namespace {

[[noreturn]] void refuse_without_gdal() {
  throw Error("this needs GDAL, and Oscula was built without it");
}

}  // namespace

bool read_with_gdal(const std::filesystem::path&, const Read_options&, Table_contents&) {
  return false;
}
std::optional<Gdal_format> gdal_format(const std::string&) { return std::nullopt; }
void write_with_gdal(const std::filesystem::path&, const Gdal_format&, const Feature_table&,
                     const std::vector<Rounded_shape>&, const Write_options&,
                     std::vector<std::string>&) {
  refuse_without_gdal();
}
Coordinate_system look_up_system(const std::string&) { refuse_without_gdal(); }
bool gdal_finds_equal(const Coordinate_system&, const Coordinate_system&) { return false; }
void reproject(Feature_table&, const Coordinate_system&, std::vector<std::string>&) {
  refuse_without_gdal();
}

}  // namespace oscula::io::detail
