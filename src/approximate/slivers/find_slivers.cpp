#include <mutex>

#include <oscula/clean.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>

#include "approximate/Xy.h"
#include "features/Geometry_data.h"

namespace oscula::detail {
namespace {

constexpr double share_of_length = 1e-3;
constexpr double share_of_size = 1e-4;

/// Collects the average widths of thin rings, and the box around all rings.
struct Thin_rings {
  std::vector<double> widths;
  Box box;

  /// Arcs are measured only where the polygon of their chords is thin.
  template <class Curves>
  void add(const std::vector<Xy>& corners, bool has_arcs, const Curves& curves) {
    double area = 0;
    double length = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Xy step = corners[i + 1 < corners.size() ? i + 1 : 0] - corners[i];
      area += cross(corners[i] - corners[0], step) / 2;
      length += norm(step) / 2;
      box.add(box_of(corners[i]));
    }
    const auto is_thin = [&] { return std::abs(area) / length < share_of_length * length; };
    if (has_arcs && is_thin()) {
      const Measurable ring(Shape::region({curves()}));
      area = oscula::area(ring);
      length = perimeter(ring) / 2;
    }
    if (is_thin()) widths.push_back(std::abs(area) / length);
  }

  Slivers slivers() const {
    Slivers result;
    for (const double width : widths) {
      if (width < share_of_size * longer_side(box))
        result = {result.count + 1, std::max(result.widest, 2 * width)};
    }
    return result;
  }
};

}  // namespace
}  // namespace oscula::detail

oscula::Slivers oscula::find_slivers(const Geometries& geometries) {
  using namespace detail;
  const Geometry_data& data = data_of(geometries);
  Thin_rings all;
  std::mutex mutex;
  for_ranges(data.chains.size(), 1024, [&](std::size_t begin, std::size_t end) {
    Thin_rings own;
    std::vector<Xy> corners;
    for (auto chain = static_cast<Index>(begin); chain < end; ++chain) {
      if (!data.chains[chain].is_ring()) continue;
      corners.clear();
      bool has_arcs = false;
      for (const Index corner : data.corners_of(chain)) {
        const Corner& c = data.corners[corner];
        corners.push_back({c.x, c.y});
        has_arcs = has_arcs || (!c.is_plain() && data.curves[c.curve].is_circular());
      }
      own.add(corners, has_arcs, [&] {
        Ring ring;
        data.append_curves(chain, ring);
        return ring;
      });
    }
    const std::lock_guard lock(mutex);
    all.widths.insert(all.widths.end(), own.widths.begin(), own.widths.end());
    all.box.add(own.box);
  });
  return all.slivers();
}

oscula::Slivers oscula::find_slivers(const Regular_shape& shape) {
  detail::Thin_rings all;
  std::vector<detail::Xy> corners;
  const auto add = [&](const Ring& ring) {
    corners.clear();
    for (const Curve& curve : ring) {
      const detail::Point_record& p = detail::Access::source(curve);
      if (curve.has_source()) corners.push_back({p.x.mid, p.y.mid});
    }
    all.add(corners, std::any_of(ring.begin(), ring.end(), std::mem_fn(&Curve::is_circular)),
            [&ring] { return ring; });
  };
  for (const Region& region : shape.regions()) {
    if (!region.is_unbounded) add(region.outer);
    for (const Ring& hole : region.holes) add(hole);
  }
  return all.slivers();
}
