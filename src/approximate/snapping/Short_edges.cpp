#include "approximate/snapping/Short_edges.h"

#include <oscula/detail/support/parallel.h>

#include "approximate/Plain_arc.h"
#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "geometry/records.h"

namespace oscula::detail {
namespace {

std::vector<Point> cuts_of_long_arc(const Curve& arc) {
  std::vector<Point> cuts;
  if (arc.kind() != Curve::Kind::circle && std::abs(Plain_arc(arc).sweep) < 1.05 * pi) return cuts;
  const Monotone_split split = split_monotone(arc);
  for (int k = 0; k + 1 < split.count; ++k) {
    cuts.push_back(
        Access::point(make_shared(extreme_point(*Access::branch(arc).support, split.heading(k)))));
  }
  return cuts;
}

}  // namespace

Short_edges::Short_edges(const Geometries& geometries) : original_(geometries), split_(geometries) {
  if (has_arcs(original())) {
    split_ = as_geometries(split_arcs(original(), [this](Index /*chain*/, Index corner) {
      return cuts_of_long_arc(original().curves[original().corners[corner].curve]);
    }));
  }
  bulges_.resize(data().curves.size());
  for_each_index(
      bulges_.size(),
      [this](std::size_t i) {
        if (data().curves[i].is_circular())
          bulges_[i] = tidy_bulge(Plain_arc(data().curves[i]).sweep);
      },
      1024);
}

}  // namespace oscula::detail
