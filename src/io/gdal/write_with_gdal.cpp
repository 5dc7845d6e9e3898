// An output is made in a temporary folder beside its place, and moved there when it is whole.
#include <cctype>

#include "features/tables.h"
#include "io/encoding.h"
#include "io/gdal/Temporary_folder.h"
#include "io/gdal/formats.h"
#include "io/gdal/write_layer.h"
#include "io/gdal/zip_archives.h"
#include "support/text.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

namespace {

/// The name under which GDAL makes the dataset, and whether that then goes into an archive.
struct Dataset_name {
  std::string driver;
  std::string stem;
  std::string extension;
  bool is_zipped;
};

Dataset_name dataset_name(const fs::path& file, const Gdal_format& format,
                          const Write_options& options) {
  const std::string stem = file.stem().string();
  const std::string extension =
      options.format.empty() ? extension_of(file) : extension_to_read(file, options.format);
  if (extension != ".zip" && extension != ".shz") return {format.driver, stem, extension, false};
  // Such as "roads.gpkg.zip".
  const std::string inner = extension_of(stem);
  const std::optional<Gdal_format> named =
      inner == ".zip" ? std::nullopt : well_known_format(inner);
  if (!named) return {drivers::shapefile, stem, ".shp", true};
  return {named->driver, fs::path(stem).stem().string(), inner, true};
}

std::string layer_name(const Dataset_name& dataset, const Write_options& options,
                       std::vector<std::string>& notes) {
  std::string name = as_utf8(options.layer.empty() ? dataset.stem : options.layer);
  const std::string lower = lower_case(name);
  if (is_sqlite_based(dataset.driver) &&
      (starts_with(lower, "gpkg") || starts_with(lower, "sqlite_") ||
       (name[0] != '_' && std::ispunct(static_cast<unsigned char>(name[0])) != 0))) {
    name.insert(0, "layer_");
    notes.push_back("the layer is named " + quote(name) + ", as the format reserves other starts");
  }
  return name;
}

/// The layer itself, or one for each dimension if the format cannot mix them. The highest keeps the
/// name.
std::vector<Layer_to_write> split_by_dimension(Layer_to_write all,
                                               std::vector<std::string>& notes) {
  const bool is_shapefile = all.driver == drivers::shapefile;
  const bool can_mix = !is_shapefile && all.driver != drivers::geodatabase;
  std::array<std::vector<std::size_t>, 3> rows;
  std::vector<std::size_t> empty_rows;
  for (std::size_t row = 0; row < all.shapes.size(); ++row) {
    all.rows.push_back(row);
    const Dimensions own = dimensions_of(all.shapes[row]);
    if (own == Dimensions{}) empty_rows.push_back(row);
    for (std::size_t dimension = 0; dimension < own.size(); ++dimension) {
      if (own[dimension]) rows[dimension].push_back(row);
    }
  }
  if (can_mix || empty_rows.size() == all.rows.size()) return {all};

  constexpr std::array kinds{"points", "paths", "regions"};
  std::vector<Layer_to_write> layers;
  for (std::size_t dimension = rows.size(); dimension-- > 0;) {
    if (rows[dimension].empty()) continue;
    Layer_to_write& layer = layers.emplace_back(all);
    layer.kept = {};
    layer.kept[dimension] = true;
    layer.rows.clear();
    std::merge(rows[dimension].begin(), rows[dimension].end(), empty_rows.begin(), empty_rows.end(),
               std::back_inserter(layer.rows));
    empty_rows.clear();
    if (layers.size() == 1) continue;
    const std::string suffix = std::string("_") + kinds[dimension];
    layer.name += suffix;
    if (is_shapefile) layer.file.replace_filename(all.file.stem().string() + suffix + ".shp");
    notes.push_back(std::string("a layer of this format holds one kind of geometry, so the ") +
                    kinds[dimension] + " of " + counted(rows[dimension].size(), "feature") +
                    " are in '" + (is_shapefile ? layer.file.filename().string() : layer.name) +
                    "'");
  }
  return layers;
}

/// Whether SQLite has changes to the file, or readers of it, beside it.
bool has_journal(const fs::path& file) {
  const fs::path journal = file.string() + "-journal";
  return fs::exists(file.string() + "-wal") || (fs::exists(journal) && !fs::is_empty(journal));
}

/// Copies an old database, so that it keeps its other layers and is itself never touched.
void copy_database(const fs::path& old, const fs::path& copy, Gdal_scope& scope) {
  // Opening the file settles a journal that a program left behind when it died.
  if (fs::exists(old) && has_journal(old)) open_dataset(local_path(old), GDAL_OF_UPDATE);
  if (has_journal(old))
    scope.fail("cannot write: another program has it open, or has left its journal beside it");
  if (!fs::exists(old) || fs::is_empty(old)) return;
  fs::copy(old, copy, fs::copy_options::recursive);
  fs::permissions(copy, fs::perms::owner_write, fs::perm_options::add);
}

/// The files beside an output that belong to an older one, in any letter case.
std::vector<fs::path> old_sidecars(const fs::path& place, const Dataset_name& dataset) {
  std::vector<fs::path> found;
  for (std::string extension : sidecar_extensions(dataset.driver)) {
    for (int spelling = 0; spelling < 2; ++spelling) {
      const fs::path path = place.parent_path() / (dataset.stem + extension);
      if (path != place && fs::is_regular_file(path)) found.push_back(path);
      for (char& c : extension) c = static_cast<char>(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
    }
  }
  return found;
}

void write_in_place_of(const fs::path& file, const Gdal_format& format, const Feature_table& table,
                       const std::vector<Rounded_shape>& shapes, const Write_options& options,
                       Gdal_scope& scope, std::vector<std::string>& notes) {
  const fs::path place = fs::weakly_canonical(fs::absolute(file));  // A link stays a link.
  if (looks_remote(file.string()) && !fs::exists(place.parent_path()))
    scope.fail("only local files are written");
  Dataset_name dataset = dataset_name(file, format, options);
  const std::string name = layer_name(dataset, options, notes);
  if (!dataset.is_zipped) dataset.stem = place.stem().string();
  Temporary_folder folder(place.parent_path());
  scope.hide(folder.path().string() + '/');

  const fs::path fresh = folder.path() / (dataset.stem + dataset.extension);
  const bool is_beside = !dataset.is_zipped;
  if (is_beside && is_database(dataset.driver)) copy_database(place, fresh, scope);
  const Coordinate_system& system = table.system.is_declared() ? table.system : options.system;
  const std::vector<Layer_to_write> layers = split_by_dimension(
      {fresh, dataset.driver, name, table, shapes, system, {true, true, true}, {}}, notes);
  for (const Layer_to_write& layer : layers) {
    // Nobody asked for this one, so it may be someone else's.
    if (is_beside && layer.file != fresh &&
        fs::exists(place.parent_path() / layer.file.filename())) {
      scope.fail("cannot write: a Shapefile holds one kind of geometry, and '" +
                 layer.file.filename().string() +
                 "', which is to hold another, is there already; " +
                 "remove it, or write a GeoPackage");
    }
    write_layer(layer, scope, notes);
  }

  if (dataset.is_zipped) {
    zip_folder(folder.path(), place.filename(), scope);
  } else if (fs::exists(fresh)) {
    fs::rename(fresh, folder.path() / place.filename());
  } else {
    scope.fail("cannot write: GDAL made no file");
  }
  folder.commit(is_beside ? old_sidecars(place, dataset) : std::vector<fs::path>());
}

}  // namespace

void write_with_gdal(const fs::path& file, const Gdal_format& format, const Feature_table& table,
                     const std::vector<Rounded_shape>& shapes, const Write_options& options,
                     std::vector<std::string>& notes) {
  check_sizes(table);
  Gdal_scope scope(file.string());
  register_drivers();
  for (std::size_t row = 0; row < shapes.size(); ++row) {
    if (!shapes[row].endless.empty())
      scope.fail("cannot write feature " + std::to_string(row + 1) + ", as it is unbounded");
  }
  scope.configure("OGR_SQLITE_SYNCHRONOUS", "OFF");  // The whole file is flushed at the end.
  scope.configure("OGR_GEOMETRY_ACCEPT_UNCLOSED_RING", "YES");  // To GDAL, a Z of NaN opens a ring.
  std::vector<std::string> own_notes;
  try {
    write_in_place_of(without_last_slash(file), format, table, shapes, options, scope, own_notes);
  } catch (const fs::filesystem_error& error) {
    scope.fail("cannot write: " + error.code().message());
  }
  for (std::string& note : own_notes) {
    if (std::find(notes.begin(), notes.end(), note) == notes.end())
      notes.push_back(std::move(note));
  }
}

}  // namespace oscula::io::detail
