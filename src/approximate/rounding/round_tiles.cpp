#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/Curve_rounder.h"
#include "approximate/rounding/polygons.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

/// Positive for a counterclockwise ring. It is in units of the ring's size, which cannot overflow.
double turn_of(const Rounded_chain& ring) {
  if (!ring.is_closed) return 0;
  Box box;
  for (const Rounded_chain::Corner& corner : ring.corners) box.add(box_of(corner.at));
  const auto local = [&, size = longer_side(box)](Xy p) {
    return Xy{(p.x - box.x_min) / size, (p.y - box.y_min) / size};
  };
  double area = 0;
  for (std::size_t i = 0; i < ring.edge_count(); ++i) {
    const Bow edge = ring.edge(i);
    const Xy chord = local(edge.to) - local(edge.from);
    const double sweep = edge.sweep();
    const double cap = std::abs(sweep) < 1e-3
                           ? sweep / 12
                           : (sweep - std::sin(sweep)) / (8 * std::pow(std::sin(sweep / 2), 2));
    area += cross(local(edge.from), chord) / 2 + cap * dot(chord, chord);
  }
  return area;
}

/// What shows whether mending has changed the regions of a tile.
struct Tally {
  std::size_t rings = 0;
  std::size_t regions = 0;
  double perimeter = 0;

  void add(const Rounded_region& region) {
    ++regions;
    rings += region.size();
    for (const Rounded_chain& ring : region) {
      for (std::size_t i = 0; i < ring.edge_count(); ++i)
        perimeter += norm(ring.edge(i).to - ring.edge(i).from);
    }
  }
};

class Tile_rounder {
 public:
  Tile_rounder(const Tile& tile, const Curve_rounder& rounder) : rounder_(rounder) {
    std::vector<Rounded_region> regions;
    for (const Region& region : tile.regions.regions()) {
      regions.emplace_back();
      for_each_ring(region,
                    [&](const Ring& ring) { regions.back().push_back(rounder.round(ring)); });
      before.add(regions.back());
    }
    // An exact overlay would part arcs that were tangent, so it is used only where it must be.
    constexpr int most_rounds = 3;
    for (int round = 0;
         round < most_rounds && std::any_of(regions.begin(), regions.end(), has_arcs) &&
         has_stray_contacts(regions);
         ++round) {
      regions = round_regions(join(wound_by(rings_of(std::move(regions)))));
    }
    for (Rounded_region& region : regions) add_region(std::move(region));
    for (const std::vector<Curve>& path : tile.strokes.paths()) add_path(path);
    for (const Point& point : tile.strokes.points()) shape.points.push_back(rounded(point));
  }

  Rounded_shape shape;  ///< All but the straight regions.
  Polygon_rings straight;
  Tally before;
  std::size_t lost_paths = 0;

 private:
  static bool has_arcs(const Rounded_region& region) {
    return std::any_of(region.begin(), region.end(), std::mem_fn(&Rounded_chain::has_arcs));
  }

  void add_region(Rounded_region region) {
    if (has_arcs(region)) {
      if (!(turn_of(region.front()) > 0)) return;
      const auto has_collapsed = [](const Rounded_chain& hole) { return !(turn_of(hole) < 0); };
      region.erase(std::remove_if(region.begin() + 1, region.end(), has_collapsed), region.end());
    }
    if (has_arcs(region)) return shape.regions.push_back(std::move(region));
    std::move(region.begin(), region.end(), std::back_inserter(straight));
  }

  /// Only the first and last curves of a path can be unbounded.
  void add_path(std::vector<Curve> curves) {
    const auto bounded_end =
        std::stable_partition(curves.begin(), curves.end(), std::not_fn(&Curve::is_unbounded));
    std::transform(bounded_end, curves.end(), std::back_inserter(shape.endless), round_endless);
    curves.erase(bounded_end, curves.end());
    if (curves.empty()) return;
    Rounded_chain path = rounder_.round(curves);
    if (path.corners.size() > 1) {
      shape.paths.push_back(std::move(path));
    } else {
      ++lost_paths;
    }
  }

  const Curve_rounder& rounder_;
};

}  // namespace

std::vector<Rounded_shape> round_tiles(const std::vector<Tile>& tiles,
                                       std::optional<double> tolerance, Rounding_report& report) {
  Curve_rounder rounder(tolerance);
  for (const Tile& tile : tiles) {
    rounder.count_chords(tile.regions.curves());
    rounder.count_chords(tile.strokes.curves());
  }
  report.flattened_arcs = rounder.flattened_arcs();

  std::vector<std::optional<Tile_rounder>> parts(tiles.size());
  std::vector<Polygon_rings> straight(tiles.size());
  Phase phase("rounding", tiles.size());
  for_each_index(
      tiles.size(),
      [&](std::size_t i) {
        straight[i] = std::move(parts[i].emplace(tiles[i], rounder).straight);
        phase.advance();
      },
      16);
  std::vector<std::vector<Rounded_region>> valid;
  // Chords are no part of the result, so its size limit is not theirs.
  with_options({0, SIZE_MAX}, [&] { valid = make_valid(std::move(straight)); });

  std::vector<Rounded_shape> shapes;
  shapes.reserve(tiles.size());
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    Rounded_shape& shape = shapes.emplace_back(std::move(parts[i]->shape));
    std::move(valid[i].begin(), valid[i].end(), std::back_inserter(shape.regions));
    const Tally& before = parts[i]->before;
    Tally after;
    for (const Rounded_region& region : shape.regions) after.add(region);
    const std::size_t lost = before.rings - std::min(before.rings, after.rings);
    report.lost_slivers += parts[i]->lost_paths + lost;
    const bool has_changed = before.rings != after.rings || before.regions != after.regions ||
                             std::abs(before.perimeter - after.perimeter) > 1e-9 * before.perimeter;
    if (has_changed && lost == 0) ++report.mended;
  }
  return shapes;
}

}  // namespace oscula::detail
