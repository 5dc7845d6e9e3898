#include <oscula/rounding.h>

#include "features/Geometry_builder.h"
#include "io/gdal/gdal.h"
#include "io/gdal/systems.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// How far a chord may stray from an arc, as a share of the size of the median feature with one.
constexpr double reprojection_tolerance = 1e-5;

void add_flat_chain(Geometry_builder& builder, const Rounded_chain& chain, Chain_entry::Kind kind) {
  const std::size_t count = chain.corners.size();
  const bool comes_back = chain.is_closed && kind == Chain_entry::Kind::path;
  for (std::size_t step = 0; step < count + (comes_back ? 1 : 0); ++step) {
    const std::size_t i = step % count;
    Ordinates ordinates;
    if (!chain.z.empty()) ordinates.z = chain.z[i];
    if (!chain.m.empty()) ordinates.m = chain.m[i];
    const Xy at = chain.corners[i].at;
    builder.add_corner(Coordinate::of(at.x), Coordinate::of(at.y), ordinates);
  }
  builder.end_chain(kind);
}

void add_flat_shape(Geometry_builder& builder, const Rounded_shape& shape) {
  using Kind = Chain_entry::Kind;
  for (const Rounded_region& region : shape.regions) {
    for (const Rounded_chain& ring : region)
      add_flat_chain(builder, ring, &ring == region.data() ? Kind::outer_ring : Kind::hole);
  }
  for (const Rounded_chain& path : shape.paths) add_flat_chain(builder, path, Kind::path);
  for (std::size_t i = 0; i < shape.points.size(); ++i) {
    Rounded_chain point{{{shape.points[i], 0}}};
    if (!shape.point_z.empty()) point.z = {shape.point_z[i]};
    if (!shape.point_m.empty()) point.m = {shape.point_m[i]};
    add_flat_chain(builder, point, Kind::point);
  }
}

Geometries with_chords(const Geometries& geometries, std::vector<std::string>& notes) {
  const Geometry_data& data = data_of(geometries);
  std::vector<double> sizes;
  for (Index feature = 0; feature < data.size() && !data.curves.empty(); ++feature) {
    for (const Index corner : data.corners_of_feature(feature)) {
      const Index curve = data.corners[corner].curve;
      if (curve == none || !data.curves[curve].is_circular()) continue;
      sizes.push_back(longer_side(data.box_of_feature(feature)));
      break;
    }
  }
  if (sizes.empty()) return geometries;
  const auto median = sizes.begin() + sizes.size() / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  Rounding_options options;
  options.tolerance = reprojection_tolerance * *median;
  Rounding_report report;
  const std::vector<Rounded_shape> shapes = round_geometries(geometries, options, report);
  notes.push_back("to be reprojected, " + counted(report.flattened_arcs, "arc") +
                  " became chords that stray at most " +
                  to_text(*options.tolerance, std::chars_format::general, 3) + " in the old units");
  if (report.lost_slivers != 0)
    notes.push_back(counted(report.lost_slivers, "sliver") + " vanished when arcs became chords");
  constexpr std::size_t grain = 1024;
  return as_geometries(build_features(shapes.size(), grain, [&](Geometry_builder& out, Index i) {
    add_flat_shape(out, shapes[i]);
  }));
}

std::string feature_label(const Feature_table& table, Index feature) {
  std::string label = "feature " + std::to_string(feature + 1);
  if (table.ids && !table.ids->is_null(feature))
    label += " (" + printable(table.ids->name()) + ' ' + quote(table.ids->text(feature)) + ')';
  return label;
}

/// Where each corner goes, with NaN where it cannot. That depends on the corner alone, so a corner
/// that features share stays shared.
std::vector<Xy> images_of(const Geometry_data& data, OGRCoordinateTransformationH transformation) {
  constexpr std::size_t batch = 1 << 13;
  const std::size_t count = data.corners.size();
  std::vector<Xy> images;
  images.reserve(count);
  std::vector<double> x(batch);
  std::vector<double> y(batch);
  std::vector<int> is_done;
  Phase phase("reprojecting", count);
  for (std::size_t start = 0; start < count; start += batch) {
    const std::size_t size = std::min(batch, count - start);
    for (std::size_t i = 0; i < size; ++i) {
      x[i] = data.corners[start + i].x;
      y[i] = data.corners[start + i].y;
    }
    is_done.assign(size, 0);
    gdal().OCTTransformEx(transformation, static_cast<int>(size), x.data(), y.data(), nullptr,
                          is_done.data());
    for (std::size_t i = 0; i < size; ++i) images.push_back({is_done[i] != 0 ? x[i] : NAN, y[i]});
    phase.advance(size);
  }
  return images;
}

}  // namespace

void reproject(Feature_table& table, const Coordinate_system& target,
               std::vector<std::string>& notes) {
  Gdal_scope scope("cannot reproject from " + describe(table.system) + " to " + describe(target));
  const auto planar = [&scope](const Coordinate_system& system) {
    Gdal_system known = to_gdal(system, scope);
    if (!known) scope.fail(describe(system) + " is unknown");
    gdal().OSRDemoteTo2D(known.get(), nullptr);
    return known;
  };
  const Gdal_system from = planar(table.system);
  const Gdal_system to = planar(target);
  const Owned<OGRCoordinateTransformationH, &Gdal_library::OCTDestroyCoordinateTransformation>
      transformation(gdal().OCTNewCoordinateTransformation(from.get(), to.get()));
  if (!transformation) scope.fail("no way from one to the other is known");

  const Geometry_data& original = data_of(table.geometries);
  for (Index feature = 0; feature < original.size(); ++feature) {
    for (const Index chain : original.chains_of(feature)) {
      if (original.chains[chain].kind == Chain_entry::Kind::endless)
        scope.fail(feature_label(table, feature) + " is unbounded");
    }
  }
  const Geometries straight = with_chords(table.geometries, notes);
  const Geometry_data& data = data_of(straight);
  const std::vector<Xy> images = images_of(data, transformation.get());
  Geometry_builder builder;
  builder.reserve(images.size());
  for (Index feature = 0; feature < data.size(); ++feature) {
    for (const Index chain : data.chains_of(feature)) {
      for (const Index corner : data.corners_of(chain)) {
        const auto [x, y] = images[corner];
        if (!std::isfinite(x) || !std::isfinite(y)) {
          scope.fail(feature_label(table, feature) + " has the point (" +
                     to_text(data.corners[corner].x) + ", " + to_text(data.corners[corner].y) +
                     "), which cannot be transformed");
        }
        builder.add_corner(Coordinate::of(x), Coordinate::of(y), ordinates_of(data, corner));
      }
      builder.end_chain(data.chains[chain].kind);
    }
    builder.end_feature();
  }
  table.geometries = as_geometries(builder.take());
  table.system = target;
  scope.move_warnings_to(notes);
}

}  // namespace oscula::io::detail
