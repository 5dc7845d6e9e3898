// Many drivers drop or change data without a word, so what was written is opened again.
#include "features/tables.h"
#include "io/gdal/Field_reader.h"
#include "io/gdal/formats.h"
#include "io/gdal/systems.h"
#include "io/gdal/write_layer.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

bool is_same_value(const Field& a, std::size_t a_row, const Field& b, std::size_t b_row) {
  if (a.text(a_row) == b.text(b_row)) return true;
  if (a.type(a_row) == Field_type::boolean)
    return b.text(b_row) == (a.text(a_row) == "true" ? "1" : "0");
  return is_numeric(a.type(a_row)) && b.type(b_row) == Field_type::real &&
         a.real(a_row) == b.real(b_row);
}

/// The count in a header says nothing of a write that was cut short.
std::size_t readable_features(OGRLayerH layer, const std::string& driver) {
  GIntBig count = 0;
  if (driver == drivers::flatgeobuf) {
    while (Gdal_feature(gdal().OGR_L_GetNextFeature(layer))) ++count;
    return count;
  }
  count = std::max<GIntBig>(gdal().OGR_L_GetFeatureCount(layer, 1), 0);
  const bool lacks_last = driver == drivers::shapefile && count != 0 &&
                          !Gdal_feature(gdal().OGR_L_GetFeature(layer, count - 1));
  return lacks_last ? count - 1 : count;
}

void note_changed_values(const Layer_to_write& job, const Source_layer& written,
                         std::vector<std::string>& notes) {
  Field_reader reader(written, "");
  gdal().OGR_L_ResetReading(written.layer);
  while (const Gdal_feature feature{gdal().OGR_L_GetNextFeature(written.layer)})
    reader.add_row(feature.get());
  std::vector<std::string> ignored;
  for (const Field& back : reader.take(ignored)) {
    const Field* field = job.table.find_field(back.name());
    if (field == nullptr || back.size() != job.rows.size()) continue;
    for (std::size_t i = 0; i < back.size(); ++i) {
      if (is_same_value(*field, job.rows[i], back, i)) continue;
      notes.push_back("the format changes values of the field " + quote(field->name()) +
                      ", first " + quote(field->text(job.rows[i])) + " to " + quote(back.text(i)));
      break;
    }
  }
}

void note_changed_system(const Coordinate_system& wanted, OGRLayerH layer, Gdal_scope& scope,
                         std::vector<std::string>& notes) {
  OGRSpatialReferenceH written = gdal().OGR_L_GetSpatialRef(layer);
  scope.forgive();
  const Coordinate_system system = from_gdal(written, scope);
  if (!system.is_declared()) {
    notes.emplace_back("the file does not declare its coordinate system");
  } else if (!gdal_finds_equal(system, wanted)) {
    notes.push_back("the file is in " + describe(system) + ", as its format requires");
  }
}

}  // namespace

void check_layer(const Layer_to_write& job, const Written_layer& written, Gdal_scope& scope,
                 std::vector<std::string>& notes) {
  const Gdal_library& g = gdal();
  Gdal_scope quiet("");
  const Gdal_dataset dataset = open_dataset(local_path(job.file));
  const int layers = dataset ? g.GDALDatasetGetLayerCount(dataset.get()) : 0;
  OGRLayerH layer = layers == 0 ? nullptr
                    : layers == 1
                        ? g.GDALDatasetGetLayer(dataset.get(), 0)
                        : g.GDALDatasetGetLayerByName(dataset.get(), written.name.c_str());
  const bool is_faithful = is_sqlite_based(job.driver) || job.driver == drivers::shapefile ||
                           job.driver == drivers::flatgeobuf;
  const bool should_open =
      !job.rows.empty() &&
      driver_lists(g.GDALGetDriverByName(job.driver.c_str()), GDAL_DCAP_OPEN, "YES");
  if (layer == nullptr && (is_faithful || (should_open && layers == 0)))
    scope.fail("cannot write: the new file lacks the features");
  if (layer == nullptr) return;

  quiet.forgive();
  const std::size_t count = readable_features(layer, job.driver);
  if (quiet.has_failed()) scope.fail("cannot write: the new file is damaged; the disk may be full");
  if (count + written.empty_features < job.rows.size()) {
    scope.fail("cannot write: the format took only " + std::to_string(count) + " of " +
               counted(job.rows.size(), "feature"));
  }
  if (count < job.rows.size()) {
    notes.push_back("left out " + counted(job.rows.size() - count, "feature") +
                    " without geometry, which GDAL does not write in this format");
  }
  if (is_faithful) return;

  note_changed_values(job, {written.name, job.driver, dataset.get(), layer}, notes);
  if (g.OGR_L_GetGeomType(layer) == wkbNone) {
    notes.emplace_back("the format holds the fields, but no geometry");
    return;
  }
  notes.emplace_back(
      "the format rounds coordinates in its own way; a GeoPackage keeps every digit");
  if (written.has_m && g.OGR_L_TestCapability(layer, OLCMeasuredGeometries) == 0)
    notes.emplace_back("the format holds no M values");
  if (written.has_z && job.driver == drivers::mapinfo)
    notes.emplace_back("the format holds no Z values");
  if (written.has_system) note_changed_system(job.system, layer, quiet, notes);
}

}  // namespace oscula::io::detail
