#include "approximate/rounding/Feature_rounder.h"

namespace oscula::detail {
namespace {

using Kind = Chain_entry::Kind;

/// Positive for a counterclockwise ring. It is in units of the ring's size, which cannot overflow.
double scaled_area(const Rounded_chain& ring) {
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

bool has_equal_ends(const std::vector<double>& values) {
  return values.empty() || values.front() == values.back() ||
         (std::isnan(values.front()) && std::isnan(values.back()));
}

void add_chain_of_doubles(const Rounded_chain& chain, Kind kind, Geometry_builder& builder) {
  const std::size_t count = chain.corners.size();
  for (std::size_t k = 0; k < count + (kind == Kind::path && chain.is_closed ? 1 : 0); ++k) {
    const std::size_t i = k % count;
    const auto [from, to, bulge] = chain.edge(i);
    Ordinates ordinates;
    if (!chain.z.empty()) ordinates.z = chain.z[i];
    if (!chain.m.empty()) ordinates.m = chain.m[i];
    const std::array at{Coordinate::of(from.x), Coordinate::of(from.y)};
    if (bulge != 0 && k < count) {
      builder.add_curve(Curve::bulge({from.x, from.y}, {to.x, to.y}, bulge), at, ordinates);
    } else {
      builder.add_corner(at[0], at[1], ordinates);
    }
  }
  builder.end_chain(kind);
}

}  // namespace

void Feature_rounder::add(Rounded_chain::Corner corner, const Ordinates& ordinates,
                          Rounded_chain& out) const {
  if (!out.corners.empty() && out.corners.back().at == corner.at) {
    out.corners.back().bulge = corner.bulge;
    return;
  }
  out.corners.push_back(corner);
  if (!data_.z.empty()) out.z.push_back(ordinates.z);
  if (!data_.m.empty()) out.m.push_back(ordinates.m);
}

void Feature_rounder::add_arc(Index chain, Index corner, Rounded_chain& out) const {
  const Curve_rounder::Corners corners =
      arcs_.corners_of(data_.curves[data_.corners[corner].curve]);
  const std::size_t count = corners.size() - 1;
  add(corners.front(), ordinates_of(data_, corner), out);
  for (std::size_t i = 1; i < count; ++i)
    add(corners[i], ordinates_along(data_, chain, corner, static_cast<double>(i) / count), out);
}

Rounded_chain Feature_rounder::round_chain(Index chain) const {
  const Index_range corners = data_.corners_of(chain);
  const bool has_ordinates = !data_.z.empty() || !data_.m.empty();
  auto stop = std::partition_point(stops_.begin(), stops_.end(),
                                   [&](const Detours::Stop& s) { return s.edge < corners.first; });
  Rounded_chain out;
  out.corners.reserve(corners.size());
  for (const Index corner : corners) {
    const Xy from = xy_of(data_.corners[corner]);
    if (starts_arc(data_, corner)) {
      add_arc(chain, corner, out);
    } else {
      add({{from.x + 0.0, from.y + 0.0}, 0},
          has_ordinates ? ordinates_of(data_, corner) : Ordinates(), out);
    }
    for (; stop != stops_.end() && stop->edge == corner; ++stop) {
      const Bow edge{from, xy_of(data_.corners[data_.next(chain, corner)]), 0};
      add({stop->at, 0}, ordinates_along(data_, chain, corner, edge.share_at(stop->at)), out);
    }
  }
  const bool is_ring = data_.chains[chain].is_ring();
  const bool comes_back = out.corners.size() > 1 && out.corners.front().at == out.corners.back().at;
  out.is_closed = is_ring || (comes_back && has_equal_ends(out.z) && has_equal_ends(out.m));
  if (out.is_closed && comes_back) {
    out.corners.pop_back();
    if (!out.z.empty()) out.z.pop_back();
    if (!out.m.empty()) out.m.pop_back();
  }
  if (out.is_closed && data_.edges_of(chain).size() == 1 && out.has_arcs()) {
    const Curve& whole = data_.curves[data_.corners[corners.first].curve];
    if (whole.kind() == Curve::Kind::circle)
      out.circle = {rounded(whole.centre()), whole.approximate_radius()};
  }
  return out;
}

void Feature_rounder::add_region(Index_range rings, Rounded_shape& shape, Doubt& doubt) const {
  Rounded_region region;
  region.reserve(rings.size());
  for (const Index chain : rings) {
    Rounded_chain ring = round_chain(chain);
    if (has_arcs(data_, data_.corners_of(chain)) && !arcs_.makes_chords()) {
      const double sense = chain == rings.first ? 1 : -1;
      if (!ring.has_arcs()) {
        doubt = Doubt::anything;
      } else if (!(sense * scaled_area(ring) > 0)) {
        if (chain == rings.first) return;
        continue;
      }
    }
    region.push_back(std::move(ring));
  }
  shape.regions.push_back(std::move(region));
}

Rounded_shape Feature_rounder::round(Index feature, Doubt& doubt) const {
  Rounded_shape shape;
  const Index_range chains = data_.chains_of(feature);
  for (const Index chain : chains) {
    const Kind kind = data_.chains[chain].kind;
    const Index first = data_.corners_of(chain).first;
    if (kind == Kind::outer_ring) {
      Index end = chain + 1;
      while (end < chains.last && data_.chains[end].kind == Kind::hole) ++end;
      add_region({chain, end}, shape, doubt);
    } else if (kind == Kind::path) {
      Rounded_chain path = round_chain(chain);
      if (path.corners.size() > 1) shape.paths.push_back(std::move(path));
    } else if (kind == Kind::point) {
      shape.points.push_back(within_doubles(xy_of(data_.corners[first])));
      if (!data_.z.empty()) shape.point_z.push_back(data_.z[first]);
      if (!data_.m.empty()) shape.point_m.push_back(data_.m[first]);
    } else if (kind == Kind::endless) {
      shape.endless.push_back(round_endless(data_.curves[data_.corners[first].curve]));
    }
  }
  return shape;
}

void add_regions(const Rounded_shape& shape, Geometry_builder& builder) {
  for (const Rounded_region& region : shape.regions) {
    for (const Rounded_chain& ring : region)
      add_chain_of_doubles(ring, &ring == region.data() ? Kind::outer_ring : Kind::hole, builder);
  }
}

void add_paths(const Rounded_shape& shape, Geometry_builder& builder) {
  for (const Rounded_chain& path : shape.paths) add_chain_of_doubles(path, Kind::path, builder);
}

}  // namespace oscula::detail
