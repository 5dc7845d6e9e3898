#include "io/encoding.h"
#include "io/gdal/Field_reader.h"
#include "io/gdal/formats.h"
#include "io/gdal/systems.h"
#include "io/wkt/parse_geometry.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

namespace {

/// A Shapefile's table must fit its shapes. GDAL would stop at the end of the shorter.
void check_table(const Source_layer& source, std::size_t shapes, Gdal_scope& scope,
                 std::vector<std::string>& notes) {
  const std::size_t fields = gdal().OGR_FD_GetFieldCount(gdal().OGR_L_GetLayerDefn(source.layer));
  if (!source.table) {
    notes.emplace_back("it has no .dbf, and so no fields");
  } else if (source.table->records != shapes) {
    scope.fail("it is damaged: it has " + counted(shapes, "shape") + ", but its .dbf has " +
               counted(source.table->records, "row"));
  } else if (source.table->types.size() != fields) {
    scope.fail("its .dbf is damaged");
  }
}

Gdal_feature next_feature(const Source_layer& source) {
  if (source.driver != "OSM") return Gdal_feature(gdal().OGR_L_GetNextFeature(source.layer));
  // The features of its layers come mixed, and the driver holds back only a limited number.
  for (OGRLayerH owner = nullptr;;) {
    Gdal_feature feature(
        gdal().GDALDatasetGetNextFeature(source.dataset, &owner, nullptr, nullptr, nullptr));
    if (!feature || owner == source.layer) return feature;
  }
}

void check_count(const Source_layer& source, std::size_t declared, std::size_t found,
                 Gdal_scope& scope, std::vector<std::string>& notes) {
  // SQLite finds damage itself, and other programs may leave a GeoPackage's count out of date.
  if (found >= declared || is_sqlite_based(source.driver)) return;
  if (source.driver != drivers::shapefile) {
    scope.fail("it is cut off or damaged: it declares " + counted(declared, "feature") +
               ", but has " + std::to_string(found));
  }
  notes.push_back("left out " + counted(declared - found, "feature") + " marked as deleted");
}

/// `wkb` is just room to work in.
void add_geometry(OGRGeometryH geometry, Table_builder& geometries, std::string& wkb) {
  if (geometry != nullptr) {
    wkb.resize(gdal().OGR_G_WkbSizeEx(geometry));
    gdal().OGR_G_ExportToIsoWkb(geometry, wkbNDR, reinterpret_cast<unsigned char*>(wkb.data()));
    std::size_t offset = 0;
    parse_wkb(wkb, offset, false).add_to(geometries);
  }
  geometries.end_feature(geometries.size() + 1);
}

/// A Shapefile marks a missing M by a very low number, which GDAL passes on to other formats.
Geometries without_false_measures(const Geometries& geometries) {
  const auto is_missing = [](double m) { return m < -1e38; };
  const Buffer<double>& measures = data_of(geometries).m;
  if (std::none_of(measures.begin(), measures.end(), is_missing)) return geometries;
  Geometry_data data = data_of(geometries);
  std::replace_if(data.m.begin(), data.m.end(), is_missing, Ordinates().m);
  if (std::all_of(data.m.begin(), data.m.end(), [](double m) { return std::isnan(m); }))
    data.m.clear();
  return as_geometries(std::move(data));
}

/// Adds the geometries to `geometries`, and returns the rest.
Feature_table read_source_layer(const Source_layer& source, const std::string& encoding,
                                Table_builder& geometries, Gdal_scope& scope,
                                std::vector<std::string>& notes) {
  const Gdal_library& g = gdal();
  Feature_table table;
  const std::size_t declared = std::max<GIntBig>(g.OGR_L_GetFeatureCount(source.layer, 0), 0);
  if (source.driver == drivers::shapefile) check_table(source, declared, scope, notes);
  scope.check("cannot read");
  OGRSpatialReferenceH system = g.OGR_L_GetSpatialRef(source.layer);
  if (!scope.forgive().empty() || (system == nullptr && source.has_prj))
    notes.emplace_back("the coordinate system that it declares cannot be read");
  table.system = from_gdal(system, scope);
  if (g.OGR_FD_GetGeomFieldCount(g.OGR_L_GetLayerDefn(source.layer)) > 1)
    notes.emplace_back("it has several geometry columns, of which the first was read");
  const std::string key = as_utf8(text_or_empty(g.OGR_L_GetFIDColumn(source.layer)));
  if (!key.empty()) table.ids.emplace(key, Field_type::integer);

  constexpr std::size_t batch = 256;
  Phase phase("reading", declared);
  std::size_t rows = 0;
  std::string wkb;
  try {
    Field_reader fields(source, encoding);
    source.driver == "OSM" ? g.GDALDatasetResetReading(source.dataset)
                           : g.OGR_L_ResetReading(source.layer);
    while (const Gdal_feature feature = next_feature(source)) {
      if (scope.has_failed()) break;
      add_geometry(g.OGR_F_GetGeometryRef(feature.get()), geometries, wkb);
      fields.add_row(feature.get());
      if (table.ids) table.ids->add_integer(g.OGR_F_GetFID(feature.get()));
      if (++rows % batch == 0) phase.advance(batch);
    }
    table.fields = fields.take(notes);
  } catch (const Cancelled&) {
    throw;
  } catch (const Error& error) {
    scope.fail("feature " + std::to_string(rows + 1) + ": " + error.what());
  }
  if (scope.has_failed())
    scope.fail("it is cut off or damaged at feature " + std::to_string(rows + 1));
  check_count(source, declared, rows, scope, notes);
  return table;
}

/// Fields of one name become one, and the others are null where they were absent.
void append_fields(std::vector<Field>& all, std::size_t rows, const std::vector<Field>& more,
                   std::size_t more_rows) {
  const auto fill = [](Field& field, std::size_t size) {
    while (field.size() < size) field.add_null();
  };
  for (const Field& field : more) {
    auto same = std::find_if(all.begin(), all.end(), [&](const Field& other) {
      return other.name() == field.name() && other.size() <= rows;
    });
    if (same == all.end()) same = all.emplace(same, field.name());
    fill(*same, rows);
    same->append(field);
  }
  for (Field& field : all) fill(field, rows + more_rows);
}

void read_source_layers(const std::vector<Source_layer>& layers, const std::string& encoding,
                        Gdal_scope& scope, Table_contents& contents) {
  std::vector<Table_builder> blocks(1);
  Table_builder& geometries = blocks.front();
  Feature_table& all = contents.table;
  all = read_source_layer(layers[0], encoding, geometries, scope, contents.notes);
  for (std::size_t i = 1; i < layers.size(); ++i) {
    const std::size_t rows_before = geometries.size();
    const Feature_table more =
        read_source_layer(layers[i], encoding, geometries, scope, contents.notes);
    if (!all.system.is_declared()) all.system = more.system;
    if (more.system.is_declared() && !gdal_finds_equal(all.system, more.system)) {
      scope.fail("the layer " + quote(layers[i].name) + " is in " + describe(more.system) +
                 ", but another is in " + describe(all.system) + "; choose one of them");
    }
    append_fields(all.fields, rows_before, more.fields, geometries.size() - rows_before);
    all.ids&& more.ids ? all.ids->append(*more.ids) : all.ids.reset();
  }
  Reading reading;
  reading.has_lines = false;
  Table_builder::finish(std::move(blocks), reading);
  if (reading.table) all.geometries = without_false_measures(reading.table->geometries);
  contents.lines = std::move(reading.lines);
  contents.notes.insert(contents.notes.end(), reading.notes.begin(), reading.notes.end());
}

}  // namespace

bool read_with_gdal(const fs::path& file, const Read_options& options, Table_contents& contents) {
  const std::string extension = extension_to_read(file, options.format);
  const bool is_well_known = well_known_format(extension).has_value();
  if (!is_well_known && !can_load_gdal()) return false;

  Gdal_scope scope(file.string());
  scope.configure("SHAPE_ENCODING", "");       // Field_reader decodes the text.
  scope.configure("SHAPE_RESTORE_SHX", "NO");  // An input is never written to.
  scope.configure("OGR_VFK_DB_DELETE", "YES");
  // Holes are told by where they lie, as some programs write rings the wrong way round.
  scope.configure("OGR_ORGANIZE_POLYGONS", "DEFAULT");
  try {
    const Layer_source source(file, extension, scope, contents.notes);
    if (!source.is_open() && !is_well_known) return false;
    if (!source.is_open())
      scope.fail("it is damaged, or not in the format of a " + extension + " file");
    contents.layer_names = source.names();
    read_source_layers(source.choose(options.layers), options.encoding, scope, contents);
  } catch (const fs::filesystem_error& error) {
    scope.fail("cannot read: " + error.code().message());
  }
  scope.move_warnings_to(contents.notes);
  return true;
}

}  // namespace oscula::io::detail
