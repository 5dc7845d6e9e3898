#include "io/gdal/Layer_source.h"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <fstream>

#include "io/encoding.h"
#include "io/gdal/formats.h"
#include "io/gdal/zip_archives.h"
#include "support/text.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

namespace {

/// Whether a member of an archive is the main file of a dataset. macOS adds look-alikes.
bool is_dataset_member(const fs::path& member) {
  const std::string extension = extension_of(member);
  return !starts_with(member.filename().string(), "._") && extension != ".zip" &&
         extension != ".shz" &&
         (well_known_format(extension) || extension == ".geojson" || extension == ".geojsonl");
}

/// Whether an XML schema takes in others. GDAL would open any path that it names for one.
bool includes_other_schemas(const fs::path& schema) {
  const Gdal_file file(gdal().VSIFOpenL(schema.c_str(), "rb"));
  std::string text;
  std::array<char, 1 << 12> chunk;
  while (const std::size_t got =
             file ? gdal().VSIFReadL(chunk.data(), 1, chunk.size(), file.get()) : 0)
    text += lower_case({chunk.data(), got});
  return text.find(":include") != std::string::npos || text.find("<include") != std::string::npos;
}

std::string quoted_names(const std::vector<std::string>& names) {
  std::vector<std::string> quoted;
  quoted.reserve(names.size());
  for (const std::string& name : names) quoted.push_back('\'' + printable(name) + '\'');
  return joined(quoted, ", ");
}

}  // namespace

Layer_source::Layer_source(const fs::path& file, const std::string& extension, Gdal_scope& scope,
                           std::vector<std::string>& notes)
    : scope_(scope), notes_(notes) {
  register_drivers();
  if (access(file.c_str(), R_OK) != 0) {
    const std::string cause = std::generic_category().message(errno);
    scope.fail(looks_remote(file.string()) ? "only local files are opened"
                                           : "cannot read: " + cause);
  }
  const bool is_folder = fs::is_directory(file);
  const bool is_stream = !is_folder && !fs::is_regular_file(file);
  const bool is_misnamed = !is_folder && extension_to_read(file, "") != extension;
  std::string path = is_stream || is_misnamed ? copy_stream(file, extension) : local_path(file);
  const std::string folder = fs::path(path).parent_path().string() + '/';
  if (folder.size() > 1) scope.hide(folder);

  if (!is_folder && extension_of(path) == ".gz") path.insert(0, "/vsigzip/");
  if (!is_folder && (extension == ".zip" || extension == ".shz")) {
    open_archive(path);
  } else if (!open(path)) {
    refuse_indirection(path);
  }
}

/// GDAL goes by extensions, and seeks.
std::string Layer_source::copy_stream(const fs::path& file, const std::string& extension) {
  copy_.emplace(fs::temp_directory_path());
  const fs::path copy = copy_->path() / fs::path(file.stem().string() + extension).filename();
  std::ofstream out(copy, std::ios::binary);
  out << std::ifstream(file, std::ios::binary).rdbuf();
  if (!out.flush()) scope_.fail("it is empty, or cannot be copied to a temporary file");
  return local_path(copy);
}

void Layer_source::open_archive(const std::string& path) {
  const std::string root = zip_root(path) + '/';
  scope_.hide("/vsizip/");
  const std::vector<fs::path> members = checked_zip_members(path, scope_);
  std::vector<fs::path> datasets;
  std::copy_if(members.begin(), members.end(), std::back_inserter(datasets), is_dataset_member);
  for (const fs::path& member : datasets) {
    // Namesakes are told apart by their folders.
    const auto is_namesake = [&](const fs::path& other) { return other.stem() == member.stem(); };
    const bool needs_folder = member.has_parent_path() &&
                              std::count_if(datasets.begin(), datasets.end(), is_namesake) > 1;
    if (!open(root + member.string(), needs_folder ? member.parent_path().string() + '/' : ""))
      scope_.fail(quote(member.string()) + " in the zip archive is damaged");
  }
  if (datasets.empty())
    scope_.fail("the zip archive holds no Shapefile, GeoPackage or other layer");
}

bool Layer_source::open(const std::string& path, const std::string& folder) {
  const fs::path schema = fs::path(path).replace_extension(".xsd");
  const bool shuns_schema = includes_other_schemas(schema);
  const std::string no_schema = "@XSD=" + (schema / "none").string();
  Gdal_dataset dataset =
      open_dataset(path, GDAL_OF_READONLY, shuns_schema ? no_schema.c_str() : nullptr);
  if (shuns_schema && dataset && driver_of(dataset.get()) == drivers::gml)
    notes_.emplace_back("its .xsd includes other schemas, so the types of its fields were guessed");
  if (!dataset && scope_.has_failed()) {
    Gdal_scope probe("");
    const fs::path index = fs::path(path).replace_extension(".shx");
    if (extension_of(path) == ".shp" && !Gdal_file(gdal().VSIFOpenL(index.c_str(), "rb"))) {
      scope_.forgive();
      scope_.fail("cannot read: " + quote(index.filename().string()) +
                  " is missing; a Shapefile needs its .shx and .dbf beside it");
    }
  }
  scope_.check("cannot read");
  if (!dataset) return false;
  std::vector<Source_layer> found = layers_of(dataset.get(), path);
  // With this option GDAL looks at their values. It would crash on a table that is cut off.
  const auto has_wide_integers = [](const Source_layer& layer) {
    return layer.table && layer.table->has_wide_integers;
  };
  if (std::any_of(found.begin(), found.end(), has_wide_integers)) {
    dataset = open_dataset(path, GDAL_OF_READONLY, "ADJUST_TYPE=YES");
    if (!dataset) scope_.fail("cannot read");
    found = layers_of(dataset.get(), path);
  }
  for (Source_layer& layer : found) {
    layer.name = as_utf8(folder + layer.name);
    layers_.push_back(std::move(layer));
  }
  datasets_.push_back(std::move(dataset));
  scope_.check("cannot read");
  return true;
}

std::vector<Source_layer> Layer_source::layers_of(GDALDatasetH dataset,
                                                  const fs::path& path) const {
  std::vector<Source_layer> found;
  const std::string driver = driver_of(dataset);
  for (int i = 0, count = gdal().GDALDatasetGetLayerCount(dataset); i < count; ++i) {
    OGRLayerH layer = gdal().GDALDatasetGetLayer(dataset, i);
    if (layer == nullptr || gdal().OGR_L_GetGeomType(layer) == wkbNone) continue;
    const std::string name = gdal().OGR_L_GetName(layer);
    found.push_back({name, driver, dataset, layer});
    if (driver != drivers::shapefile) continue;
    const bool is_part = path.stem() == name && path.has_extension();
    fs::path part = is_part ? path : path / (name + ".shp");
    found.back().has_prj =
        Gdal_file(gdal().VSIFOpenL(part.replace_extension(".prj").c_str(), "rb")) != nullptr;
    try {
      found.back().table = read_dbf_header(part);
    } catch (const Error& error) {
      scope_.fail(error.what());
    }
  }
  return found;
}

void Layer_source::refuse_indirection(const std::string& path) const {
  constexpr std::array<const char*, 3> pointers{"OGR_VRT", "WFS", nullptr};
  if (gdal().GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, pointers.data(), nullptr) !=
      nullptr)
    scope_.fail("it only points to other data, which may not be local; give that data's own file");
}

std::vector<std::string> Layer_source::names() const {
  std::vector<std::string> result;
  result.reserve(layers_.size());
  for (const Source_layer& layer : layers_) result.push_back(layer.name);
  return result;
}

std::vector<Source_layer> Layer_source::choose(const std::vector<std::string>& wanted) const {
  const auto those = [&](const auto& is_chosen) {
    std::vector<Source_layer> chosen;
    std::copy_if(layers_.begin(), layers_.end(), std::back_inserter(chosen), is_chosen);
    return chosen;
  };
  if (layers_.empty()) scope_.fail("it has no layer with geometry");
  std::vector<Source_layer> named = those([&](const Source_layer& layer) {
    return std::any_of(wanted.begin(), wanted.end(), [&](const std::string& name) {
      return lower_case(name) == lower_case(layer.name);
    });
  });
  if (!named.empty()) return named;
  // The names may be meant for another input of the same command.
  if (layers_.size() == 1) {
    if (!wanted.empty() && is_database(layers_[0].driver)) {
      notes_.push_back("it has no layer " + quoted_names(wanted) + ", so its only one, " +
                       quoted_names(names()) + ", was read");
    }
    return layers_;
  }
  if (!wanted.empty())
    scope_.fail("it has no layer " + quoted_names(wanted) + "; its layers are " +
                quoted_names(names()));

  // GPX, for one, has all of its layers in every file. It repeats their corners in two more.
  std::vector<Source_layer> filled = those([](const Source_layer& layer) {
    if (layer.driver == drivers::gpx && layer.name.find("_points") != std::string::npos)
      return false;
    return gdal().OGR_L_GetFeatureCount(layer.layer, 1) != 0;
  });
  scope_.check("cannot read");
  if (filled.size() > 1) {
    scope_.fail("it has " + counted(layers_.size(), "layer") +
                "; choose with --layer: " + quoted_names(names()));
  }
  return filled.empty() ? std::vector{layers_[0]} : filled;
}

}  // namespace oscula::io::detail
