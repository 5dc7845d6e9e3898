#include "io/gdal/write_layer.h"

#include <limits>

#include "io/gdal/Field_writer.h"
#include "io/gdal/Packed_index.h"
#include "io/gdal/formats.h"
#include "io/gdal/systems.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Valid as long as the texts are.
std::vector<char*> as_option_list(std::vector<std::string>& texts) {
  std::vector<char*> list;
  list.reserve(texts.size() + 1);
  for (std::string& text : texts) list.push_back(text.data());
  list.push_back(nullptr);
  return list;
}

Wkb_encoder::Gaps gaps_for(const std::string& driver) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  if (driver == drivers::shapefile) return {0, std::numeric_limits<double>::lowest()};
  return {is_sqlite_based(driver) || driver == drivers::flatgeobuf ? nan : 0, nan};
}

class Layer_writer {
 public:
  Layer_writer(const Layer_to_write& job, Gdal_scope& scope, std::vector<std::string>& notes)
      : job_(job),
        scope_(scope),
        notes_(notes),
        driver_(gdal_.GDALGetDriverByName(job.driver.c_str())),
        fields_(job.table, job.driver, notes),
        encoder_(job.shapes, job.kept, gaps_for(job.driver)) {
    if (job.driver == drivers::geopackage && Packed_index::is_needed) index_.emplace();
  }

  Written_layer write() {
    Gdal_dataset dataset = open_or_create();
    const bool is_in_transaction = is_sqlite_based(job_.driver);
    if (is_in_transaction && gdal_.GDALDatasetStartTransaction(dataset.get(), 0) != OGRERR_NONE)
      scope_.fail("cannot write");
    OGRLayerH layer = create_layer(dataset.get());
    fields_.create_fields(layer, scope_);
    write_features(layer);
    if (is_in_transaction && gdal_.GDALDatasetCommitTransaction(dataset.get()) != OGRERR_NONE)
      scope_.fail("cannot write");
    dataset.reset();
    if (index_ && !scope_.has_failed()) index_->write(local_path(job_.file), written_.name, scope_);
    scope_.check("cannot write");
    if (job_.driver == drivers::shapefile) fields_.finish_shapefile(job_.file);
    scope_.move_warnings_to(notes_);
    if (encoder_.missing_z() != 0) {
      notes_.push_back(counted(encoder_.missing_z(), "corner") + " without a Z got " +
                       (gaps_for(job_.driver).z == 0 ? "0" : "NaN") + " for it");
    }
    written_.has_z = encoder_.has_z();
    written_.has_m = encoder_.has_m();
    return written_;
  }

 private:
  Gdal_dataset open_or_create() {
    const std::string path = local_path(job_.file);
    if (std::filesystem::exists(job_.file)) {
      Gdal_dataset old = open_dataset(path, GDAL_OF_UPDATE);
      if (!old || scope_.has_failed() || driver_of(old.get()) != job_.driver)
        scope_.fail("cannot add a layer, as the old file is damaged or in another format");
      return old;
    }
    std::vector<std::string> options;
    if (job_.driver == drivers::gpx) options = {"GPX_USE_EXTENSIONS=YES"};
    Gdal_dataset dataset(gdal_.GDALCreate(driver_, path.c_str(), 0, 0, 0, GDT_Unknown,
                                          as_option_list(options).data()));
    if (!dataset) scope_.fail("cannot write");
    return dataset;
  }

  OGRLayerH create_layer(GDALDatasetH dataset) {
    for (int i = gdal_.GDALDatasetGetLayerCount(dataset); is_database(job_.driver) && i-- > 0;) {
      const char* name = gdal_.OGR_L_GetName(gdal_.GDALDatasetGetLayer(dataset, i));
      if (lower_case(name) == lower_case(job_.name)) gdal_.GDALDatasetDeleteLayer(dataset, i);
    }
    Gdal_system system = to_gdal(job_.system, scope_);
    if (!system && job_.system.is_declared()) {
      scope_.forgive();
      notes_.push_back("GDAL does not know the coordinate system " + describe(job_.system) +
                       ", so the file declares none");
    }
    written_.has_system = system != nullptr;
    // Without one, GDAL would declare longitudes and latitudes.
    if (!system && job_.driver == drivers::geopackage) system = undefined_cartesian_system();

    std::vector<std::string> options = fields_.layer_options();
    if (job_.driver == drivers::shapefile || job_.driver == drivers::mapinfo)
      options.emplace_back(job_.driver == drivers::shapefile ? "ENCODING=UTF-8"
                                                             : "ENCODING=CP1252");
    if (index_) options.emplace_back("SPATIAL_INDEX=NO");
    if (job_.driver == drivers::sqlite) options.emplace_back("LAUNDER=NO");
    // Its index would reorder the features. With none of those, GDAL writes a file only with it.
    if (job_.driver == drivers::flatgeobuf && !encoder_.is_empty())
      options.emplace_back("SPATIAL_INDEX=NO");
    OGRLayerH layer = gdal_.GDALDatasetCreateLayer(dataset, job_.name.c_str(), system.get(),
                                                   layer_type(), as_option_list(options).data());
    if (layer == nullptr || scope_.has_failed())
      scope_.fail("cannot write the layer " + quote(job_.name));
    written_.name = gdal_.OGR_L_GetName(layer);
    return layer;
  }

  OGRwkbGeometryType layer_type() const {
    auto plain = static_cast<OGRwkbGeometryType>(encoder_.layer_type() % 1000);
    const bool needs_type =
        job_.driver == drivers::shapefile || job_.driver == drivers::geodatabase;
    if (plain == wkbUnknown && needs_type) plain = wkbPolygon;
    // A geodatabase has one type for paths and one for regions, with or without arcs.
    if (job_.driver == drivers::geodatabase) plain = gdal_.OGR_GT_GetLinear(plain);
    return gdal_.OGR_GT_SetModifier(plain, encoder_.has_z(), encoder_.has_m());
  }

  void write_features(OGRLayerH layer) {
    constexpr std::size_t batch = 256;
    Phase phase("writing", job_.rows.size());
    const Gdal_feature feature(gdal_.OGR_F_Create(gdal_.OGR_L_GetLayerDefn(layer)));
    std::size_t done = 0;
    for (const std::size_t row : job_.rows) {
      const std::string_view wkb = encoder_.encode(job_.shapes[row]);
      OGRGeometryH geometry = nullptr;
      written_.empty_features += wkb.empty() ? 1 : 0;
      const bool is_made =
          wkb.empty() ||
          gdal_.OGR_G_CreateFromWkbEx(wkb.data(), nullptr, &geometry, wkb.size()) == OGRERR_NONE;
      gdal_.OGR_F_SetGeometryDirectly(feature.get(), geometry);
      fields_.fill(feature.get(), row);
      if (!is_made || gdal_.OGR_L_CreateFeature(layer, feature.get()) != OGRERR_NONE ||
          scope_.has_failed())
        scope_.fail("cannot write feature " + std::to_string(row + 1));
      if (index_ && geometry != nullptr) index_->add(feature.get());
      if (++done % batch == 0) phase.advance(batch);
    }
  }

  const Gdal_library& gdal_ = gdal();
  const Layer_to_write& job_;
  Gdal_scope& scope_;
  std::vector<std::string>& notes_;
  GDALDriverH driver_;
  Field_writer fields_;
  Wkb_encoder encoder_;
  std::optional<Packed_index> index_;
  Written_layer written_;
};

}  // namespace

void write_layer(const Layer_to_write& layer, Gdal_scope& scope, std::vector<std::string>& notes) {
  if (gdal().GDALGetDriverByName(layer.driver.c_str()) == nullptr)
    scope.fail("cannot write: this GDAL lacks the driver " + layer.driver);
  check_layer(layer, Layer_writer(layer, scope, notes).write(), scope, notes);
}

}  // namespace oscula::io::detail
