#include "io/gdal/Wkb_encoder.h"

#include <ogr_core.h>

#include <limits>

namespace oscula::io::detail {
namespace {

/// By whether there are arcs, whether there are several parts, and the dimension.
constexpr OGRwkbGeometryType wkb_types[2][2][3] = {
    {{wkbPoint, wkbLineString, wkbPolygon}, {wkbMultiPoint, wkbMultiLineString, wkbMultiPolygon}},
    {{wkbPoint, wkbCompoundCurve, wkbCurvePolygon},
     {wkbMultiPoint, wkbMultiCurve, wkbMultiSurface}}};

std::array<std::size_t, 3> part_counts(const Rounded_shape& shape, Dimensions kept) {
  return {kept[0] ? shape.points.size() : 0, kept[1] ? shape.paths.size() : 0,
          kept[2] ? shape.regions.size() : 0};
}

template <class Visit>
void for_each_chain(const Rounded_shape& shape, Dimensions kept, const Visit& visit) {
  if (kept[1]) std::for_each(shape.paths.begin(), shape.paths.end(), visit);
  if (!kept[2]) return;
  for (const Rounded_region& region : shape.regions)
    std::for_each(region.begin(), region.end(), visit);
}

bool has_any_arc(const Rounded_shape& shape, Dimensions kept) {
  bool is_found = false;
  for_each_chain(shape, kept, [&](const Rounded_chain& chain) { is_found |= chain.has_arcs(); });
  return is_found;
}

double ordinate_at(const std::vector<double>& values, std::size_t i) {
  return values.empty() ? std::numeric_limits<double>::quiet_NaN() : values[i % values.size()];
}

}  // namespace

Dimensions dimensions_of(const Rounded_shape& shape) {
  return {!shape.points.empty(), !shape.paths.empty(), !shape.regions.empty()};
}

Wkb_encoder::Wkb_encoder(const std::vector<Rounded_shape>& shapes, Dimensions kept, Gaps gaps)
    : kept_(kept), gaps_(gaps) {
  for (const Rounded_shape& shape : shapes) survey(shape);
}

void Wkb_encoder::survey(const Rounded_shape& shape) {
  const auto look_at = [this](const std::vector<double>& z, const std::vector<double>& m) {
    const auto is_number = [](double value) { return !std::isnan(value); };
    has_z_ = has_z_ || std::any_of(z.begin(), z.end(), is_number);
    has_m_ = has_m_ || std::any_of(m.begin(), m.end(), is_number);
  };
  if (kept_[0]) look_at(shape.point_z, shape.point_m);
  for_each_chain(shape, kept_, [&](const Rounded_chain& chain) { look_at(chain.z, chain.m); });
  has_arcs_ = has_arcs_ || has_any_arc(shape, kept_);
  const std::array<std::size_t, 3> counts = part_counts(shape, kept_);
  for (std::size_t dimension = 0; dimension < counts.size(); ++dimension) {
    present_[dimension] = present_[dimension] || counts[dimension] != 0;
    is_multi_ = is_multi_ || counts[dimension] > 1;
  }
}

std::uint32_t Wkb_encoder::with_ordinates(std::uint32_t type) const {
  return type + (has_z_ ? 1000 : 0) + (has_m_ ? 2000 : 0);
}

std::uint32_t Wkb_encoder::layer_type() const {
  if (std::count(present_.begin(), present_.end(), true) != 1) return wkbUnknown;
  const auto dimension = std::find(present_.begin(), present_.end(), true) - present_.begin();
  return with_ordinates(wkb_types[has_arcs_][is_multi_][dimension]);
}

std::string_view Wkb_encoder::encode(const Rounded_shape& shape) {
  bytes_.clear();
  const std::array<std::size_t, 3> counts = part_counts(shape, kept_);
  const std::size_t parts = counts[0] + counts[1] + counts[2];
  if (parts == 0) return {};
  const bool is_uniform = layer_type() != wkbUnknown;
  const bool is_curved = has_arcs_ && (is_uniform || has_any_arc(shape, kept_));
  if (is_uniform ? is_multi_ : parts > 1) {
    const auto only = std::find(counts.begin(), counts.end(), parts);
    put_header(only == counts.end() ? wkbGeometryCollection
                                    : wkb_types[is_curved][1][only - counts.begin()]);
    put<std::uint32_t>(parts);
  }
  for (std::size_t dimension = counts.size(); dimension-- > 0;) {
    if (counts[dimension] != 0) put_parts(shape, dimension, is_curved);
  }
  return bytes_;
}

void Wkb_encoder::put_parts(const Rounded_shape& shape, std::size_t dimension, bool is_curved) {
  if (dimension == 2) {
    for (const Rounded_region& region : shape.regions) put_region(region, is_curved);
  } else if (dimension == 0) {
    for (std::size_t i = 0; i < shape.points.size(); ++i) {
      put_header(wkbPoint);
      put_position(shape.points[i], ordinate_at(shape.point_z, i), ordinate_at(shape.point_m, i));
    }
  } else if (is_curved) {
    for (const Rounded_chain& path : shape.paths) put_compound(path);
  } else {
    for (const Rounded_chain& path : shape.paths) {
      put_header(wkbLineString);
      put_edges(path, 0, path.edge_count());
    }
  }
}

void Wkb_encoder::put_region(const Rounded_region& region, bool is_curved) {
  put_header(is_curved ? wkbCurvePolygon : wkbPolygon);
  put<std::uint32_t>(region.size());
  for (const Rounded_chain& ring : region)
    is_curved ? put_compound(ring) : put_edges(ring, 0, ring.edge_count());
}

void Wkb_encoder::put_compound(const Rounded_chain& chain) {
  const auto is_arc = [&chain](std::size_t edge) { return chain.corners[edge].bulge != 0; };
  std::vector<std::size_t> run_starts;
  for (std::size_t edge = 0; edge < chain.edge_count(); ++edge) {
    if (edge == 0 || is_arc(edge) != is_arc(edge - 1)) run_starts.push_back(edge);
  }
  put_header(wkbCompoundCurve);
  put<std::uint32_t>(run_starts.size());
  run_starts.push_back(chain.edge_count());
  for (std::size_t run = 0; run + 1 < run_starts.size(); ++run) {
    put_header(is_arc(run_starts[run]) ? wkbCircularString : wkbLineString);
    put_edges(chain, run_starts[run], run_starts[run + 1]);
  }
}

/// \pre The edges are all straight, or all arcs.
void Wkb_encoder::put_edges(const Rounded_chain& chain, std::size_t first, std::size_t last) {
  const bool are_arcs = first < last && chain.corners[first].bulge != 0;
  put<std::uint32_t>((last - first) * (are_arcs ? 2 : 1) + 1);
  for (std::size_t i = first; i <= last; ++i) {
    const double z = ordinate_at(chain.z, i);
    const double m = ordinate_at(chain.m, i);
    put_position(chain.corners[i % chain.corners.size()].at, z, m);
    if (!are_arcs || i == last) continue;
    put_position(chain.edge(i).middle(), (z + ordinate_at(chain.z, i + 1)) / 2,
                 (m + ordinate_at(chain.m, i + 1)) / 2);
  }
}

void Wkb_encoder::put_position(Xy at, double z, double m) {
  put(at.x);
  put(at.y);
  if (has_z_ && std::isnan(z)) ++missing_z_;
  if (has_z_) put(std::isnan(z) ? gaps_.z : z);
  if (has_m_) put(std::isnan(m) ? gaps_.m : m);
}

void Wkb_encoder::put_header(std::uint32_t type) {
  put<std::uint8_t>(CPL_IS_LSB ? wkbNDR : wkbXDR);
  put(with_ordinates(type));
}

template <class Number>
void Wkb_encoder::put(Number number) {
  bytes_.append(reinterpret_cast<const char*>(&number), sizeof number);
}

}  // namespace oscula::io::detail
