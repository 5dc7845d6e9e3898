#include <map>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/Curve_rounder.h"
#include "approximate/rounding/polygons.h"
#include "features/Geometry_builder.h"
#include "features/repair.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

Rounded_chain round_chain(const Geometry_data& data, Index chain, const Curve_rounder& rounder) {
  std::vector<Curve> curves;
  data.append_curves(chain, curves);
  return rounder.round(curves);
}

/// Each corner gets the Z and M of a corner at its place.
void restore_ordinates(const Geometry_data& data, Index_range corners, Rounded_chain& chain) {
  if (data.z.empty() && data.m.empty()) return;
  std::multimap<Xy, Index> at;
  for (const Index i : corners) at.emplace(Xy{data.corners[i].x, data.corners[i].y}, i);
  for (const Rounded_chain::Corner& corner : chain.corners) {
    const auto [found, end] = at.equal_range(corner.at);
    const Ordinates own = found != end ? ordinates_of(data, found->second) : Ordinates();
    if (found != end) at.erase(found);
    if (!data.z.empty()) chain.z.push_back(own.z);
    if (!data.m.empty()) chain.m.push_back(own.m);
  }
}

Rounded_shape round_feature(const Geometry_data& data, Index feature, const Curve_rounder& rounder,
                            Rounding_report& report) {
  using Kind = Chain_entry::Kind;
  Rounded_shape shape;
  for (const Index chain : data.chains_of(feature)) {
    const Kind kind = data.chains[chain].kind;
    const Index_range own = data.corners_of(chain);
    const Corner& first = data.corners[own.first];
    if (kind == Kind::endless) {
      shape.endless.push_back(round_endless(data.curves[first.curve]));
    } else if (kind == Kind::point) {
      shape.points.push_back(within_doubles({first.x, first.y}));
      if (!data.z.empty()) shape.point_z.push_back(data.z[own.first]);
      if (!data.m.empty()) shape.point_m.push_back(data.m[own.first]);
    } else if (kind == Kind::path) {
      Rounded_chain path = round_chain(data, chain, rounder);
      if (path.is_closed && !(data.z.empty() && data.m.empty())) {
        path.corners.push_back({path.corners.front().at, 0});
        path.is_closed = false;
        path.circle.reset();
      }
      restore_ordinates(data, own, path);
      report.lost_slivers += path.corners.size() < 2 ? 1 : 0;
      if (path.corners.size() > 1) shape.paths.push_back(std::move(path));
    } else {
      if (kind == Kind::outer_ring) shape.regions.emplace_back();
      shape.regions.back().push_back(round_chain(data, chain, rounder));
    }
  }
  const Polygon_rings rings = rings_of(shape.regions);
  const Regular_shape normal = join(wound_by(rings));
  const bool is_straight =
      std::none_of(rings.begin(), rings.end(), std::mem_fn(&Rounded_chain::has_arcs));
  const std::size_t ring_count = normal.number_of_regions() + normal.number_of_holes();
  if (ring_count < rings.size() || (is_straight && ring_count > rings.size()) ||
      has_stray_contacts(shape.regions)) {
    shape.regions = is_straight ? std::move(make_valid({rings}).front()) : round_regions(normal);
    const std::size_t lost = rings.size() - std::min(rings.size(), rings_of(shape.regions).size());
    report.lost_slivers += lost;
    report.mended += lost == 0 ? 1 : 0;
  }
  for (Rounded_region& region : shape.regions) {
    for (Rounded_chain& ring : region)
      restore_ordinates(data, data.corners_of_feature(feature), ring);
  }
  return shape;
}

}  // namespace

std::vector<Rounded_shape> round_geometries(const Geometries& geometries,
                                            const Rounding_options& options,
                                            Rounding_report& report) {
  if (options.tolerance && !(*options.tolerance > 0))
    throw Error("the tolerance must be above zero");
  if (options.grid) throw Error("rounding to a grid is not supported");
  const Geometries valid = with_valid_polygons(geometries);
  const Geometry_data& data = data_of(valid);
  Curve_rounder rounder(options.tolerance);
  rounder.count_chords(data.curves);
  report.flattened_arcs += rounder.flattened_arcs();

  std::vector<Rounded_shape> shapes;
  with_options({0, SIZE_MAX}, [&] {
    for (Index i = 0; i < data.size(); ++i)
      shapes.push_back(round_feature(data, i, rounder, report));
  });
  if (report.flattened_arcs != 0) {
    report.notes.push_back("flattened " + counted(report.flattened_arcs, "arc") +
                           " to a tolerance of " +
                           to_text(*options.tolerance, std::chars_format::general, 3));
  }
  if (report.lost_slivers != 0) {
    report.notes.push_back("lost " + counted(report.lost_slivers, "sliver") +
                           " to rounding; .oscula keeps all");
  }
  if (report.mended != 0) {
    report.notes.push_back("mended " + counted(report.mended, "feature") +
                           " in which rounding closed a sliver or a gap");
  }
  return shapes;
}

}  // namespace oscula::detail
