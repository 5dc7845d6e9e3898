#include <oscula/Geometries.h>

#include <algorithm>
#include <string>

#include <oscula/detail/support/parallel.h>

#include "features/Geometry_builder.h"

namespace oscula {
namespace {

using detail::Coordinate;
using detail::Geometry_builder;
using detail::Geometry_data;
using detail::Index;

constexpr std::size_t features_per_task = 256;

void require_feature(std::size_t feature, std::size_t count) {
  if (feature >= count) throw Error("there is no feature " + std::to_string(feature));
}

void check_arrays(const Flat_shapes& flat) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw Error(std::string("flat shapes: ") + rule);
  };
  const auto spans = [](const std::vector<std::size_t>& starts, std::size_t count) {
    return !starts.empty() && starts.front() == 0 && starts.back() == count &&
           std::is_sorted(starts.begin(), starts.end());
  };
  require(flat.y.size() == flat.x.size(), "x and y must be equally long");
  for (const std::vector<double>* more : {&flat.bulge, &flat.z, &flat.m})
    require(more->empty() || more->size() == flat.x.size(),
            "bulge, z and m must be empty or as long as x");
  require(spans(flat.chain_starts, flat.x.size()),
          "chain_starts must rise from 0 to the number of corners");
  require(flat.kinds.size() + 1 == flat.chain_starts.size(),
          "there must be one kind for each chain");
  require(spans(flat.shape_starts, flat.kinds.size()),
          "shape_starts must rise from 0 to the number of chains");
}

void add_flat_chain(const Flat_shapes& flat, std::size_t chain, Geometry_builder& builder) {
  const std::size_t first = flat.chain_starts[chain];
  const std::size_t last = flat.chain_starts[chain + 1];
  const Chain_kind kind = flat.kinds[chain];
  for (std::size_t i = first; i < last; ++i) {
    detail::Ordinates ordinates;
    if (!flat.z.empty()) ordinates.z = flat.z[i];
    if (!flat.m.empty()) ordinates.m = flat.m[i];
    const std::array at{Coordinate::of(flat.x[i]), Coordinate::of(flat.y[i])};
    const std::size_t next = i + 1 < last ? i + 1 : first;
    const bool has_edge = kind != Chain_kind::point && (kind != Chain_kind::path || i + 1 < last) &&
                          (flat.x[i] != flat.x[next] || flat.y[i] != flat.y[next]);
    if (has_edge && !flat.bulge.empty() && flat.bulge[i] != 0) {
      builder.add_curve(
          Curve::bulge({flat.x[i], flat.y[i]}, {flat.x[next], flat.y[next]}, flat.bulge[i]), at,
          ordinates);
    } else {
      builder.add_corner(at[0], at[1], ordinates);
    }
    if (kind == Chain_kind::point) builder.end_chain(Geometry_builder::Kind::point);
  }
  builder.end_chain(static_cast<Geometry_builder::Kind>(kind));
}

void add_flat_shape(const Flat_shapes& flat, std::size_t shape, Geometry_builder& builder) {
  bool is_in_polygon = false;
  for (std::size_t chain = flat.shape_starts[shape]; chain < flat.shape_starts[shape + 1];
       ++chain) {
    try {
      const Chain_kind kind = flat.kinds[chain];
      if (kind > Chain_kind::point) throw Error("its kind is unknown");
      if (kind == Chain_kind::hole && !is_in_polygon)
        throw Error("a hole must follow an outer ring");
      if (kind != Chain_kind::hole) {
        is_in_polygon = kind == Chain_kind::outer_ring &&
                        flat.chain_starts[chain] != flat.chain_starts[chain + 1];
      }
      add_flat_chain(flat, chain, builder);
    } catch (const Error& error) {
      throw Error("flat shapes: chain " + std::to_string(chain) + ": " + error.what());
    }
  }
}

template <class Any_shape>
Geometries of_shapes(const std::vector<Any_shape>& shapes) {
  Geometry_data data = detail::build_features(
      shapes.size(), features_per_task,
      [&](Geometry_builder& builder, Index i) { builder.add_shape(shapes[i]); });
  data.is_valid = std::is_same_v<Any_shape, Regular_shape>;
  return as_geometries(std::move(data));
}

}  // namespace

Geometries detail::Geometries_access::geometries(Geometry_data data) {
  Geometries result;
  result.data_ = std::make_shared<const Geometry_data>(std::move(data));
  return result;
}

Geometries::Geometries() : data_(std::make_shared<const Geometry_data>()) {}
Geometries::Geometries(const std::vector<Shape>& shapes) : Geometries(of_shapes(shapes)) {}
Geometries::Geometries(const std::vector<Regular_shape>& shapes) : Geometries(of_shapes(shapes)) {}

Geometries::Geometries(const Flat_shapes& shapes) {
  check_arrays(shapes);
  *this = as_geometries(detail::build_features(
      shapes.shape_starts.size() - 1, features_per_task,
      [&](Geometry_builder& builder, Index i) { add_flat_shape(shapes, i, builder); }));
}

std::size_t Geometries::size() const { return data_->size(); }

Shape Geometries::shape(std::size_t feature) const {
  require_feature(feature, size());
  return data_->shape(static_cast<Index>(feature));
}

std::vector<Shape> Geometries::shapes() const {
  std::vector<Shape> result(size());
  detail::for_each_index(
      size(), [&](std::size_t i) { result[i] = shape(i); }, 32);
  return result;
}

Geometries Geometries::select(const std::vector<std::size_t>& features) const {
  for (const std::size_t feature : features) require_feature(feature, size());
  Geometry_data data = detail::build_features(
      features.size(), features_per_task, [&](Geometry_builder& builder, Index i) {
        builder.copy_chains(*data_, static_cast<Index>(features[i]));
      });
  data.is_valid = data_->is_valid;
  return as_geometries(std::move(data));
}

bool Geometries::has_z() const { return !data_->z.empty(); }
bool Geometries::has_m() const { return !data_->m.empty(); }

Box Geometries::enclosing_box() const {
  Box box;
  for (Index feature = 0; feature < data_->size(); ++feature)
    box.add(data_->box_of_feature(feature));
  return box;
}

}  // namespace oscula
