#include "io/gdal/library.h"

#include <dlfcn.h>

#include <array>
#include <mutex>

#include "io/gdal/formats.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

struct Loaded_gdal {
  Gdal_library functions{};
  std::string failure;
};

/// The library is never unloaded. It is looked for by the name of the release whose headers these
/// are, first wherever the system looks and then where the build found it.
Loaded_gdal load_gdal() {
  Loaded_gdal loaded;
  void* library = dlopen(OSCULA_GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) {
    loaded.failure = text_or_empty(dlerror());
    library = dlopen(OSCULA_GDAL_FOLDER "/" OSCULA_GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr) return loaded;
    loaded.failure.clear();
  }
  const auto find = [&](auto& function, const char* name) {
    function = reinterpret_cast<std::decay_t<decltype(function)>>(dlsym(library, name));
    if (function == nullptr) loaded.failure = std::string(OSCULA_GDAL_LIBRARY " lacks ") + name;
  };
#define OSCULA_FIND(name) find(loaded.functions.name, #name);
  OSCULA_GDAL_FUNCTIONS(OSCULA_FIND)
#undef OSCULA_FIND
  return loaded;
}

const Loaded_gdal& loaded_gdal() {
  static const Loaded_gdal loaded = load_gdal();
  return loaded;
}

}  // namespace

bool is_built_with_gdal() { return true; }

bool can_load_gdal() { return loaded_gdal().failure.empty(); }

const Gdal_library& gdal() {
  const Loaded_gdal& loaded = loaded_gdal();
  if (loaded.failure.empty()) return loaded.functions;
  throw Error("this needs GDAL, which could not be loaded (" + loaded.failure +
              "); install the package that has " OSCULA_GDAL_LIBRARY);
}

void register_drivers() {
  static std::once_flag once;
  std::call_once(once, gdal().GDALAllRegister);
}

std::vector<std::string> take_list(char** list) {
  const Owned<char**, &Gdal_library::CSLDestroy> owner(list);
  std::vector<std::string> items;
  while (list != nullptr && *list != nullptr) items.emplace_back(*list++);
  return items;
}

Gdal_dataset open_dataset(const std::string& path, unsigned flags, const char* option) {
  // With an @, drivers that lack an option pass over it. The first finds the M values of a
  // Shapefile, and the second keeps GML from writing beside its input.
  const std::array<const char*, 4> options{"@ADJUST_GEOM_TYPE=ALL_SHAPES", "@WRITE_GFS=NO", option,
                                           nullptr};
  return Gdal_dataset(gdal().GDALOpenEx(path.c_str(), GDAL_OF_VECTOR | flags,
                                        local_drivers().data(), options.data(), nullptr));
}

std::string driver_of(GDALDatasetH dataset) {
  return gdal().GDALGetDescription(gdal().GDALGetDatasetDriver(dataset));
}

std::string driver_item(GDALDriverH driver, const char* item) {
  return text_or_empty(gdal().GDALGetMetadataItem(driver, item, nullptr));
}

bool driver_lists(GDALDriverH driver, const char* item, const std::string& word) {
  return (' ' + driver_item(driver, item) + ' ').find(' ' + word + ' ') != std::string::npos;
}

std::optional<Gdal_format> gdal_format(const std::string& extension) {
  if (auto format = well_known_format(extension)) return format;
  // These name no one format, or only a part of an output.
  constexpr std::array vague{".txt", ".xml", ".dbf", ".mid", ".pbf", ".mvt"};
  const std::string lower = lower_case(extension);
  if (lower.size() < 2 || std::count(vague.begin(), vague.end(), lower) != 0 || !can_load_gdal())
    return std::nullopt;
  register_drivers();
  for (const char* name : local_drivers()) {
    GDALDriverH driver = name == nullptr ? nullptr : gdal().GDALGetDriverByName(name);
    if (driver != nullptr && driver_lists(driver, GDAL_DCAP_CREATE, "YES") &&
        driver_lists(driver, GDAL_DMD_EXTENSIONS, lower.substr(1)))
      return Gdal_format{name, is_database(name)};
  }
  return std::nullopt;
}

}  // namespace oscula::io::detail
