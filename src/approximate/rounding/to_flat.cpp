#include <oscula/detail/support/parallel.h>

#include "approximate/rounding/Rounded_shape.h"
#include "features/Geometry_data.h"

namespace oscula {
namespace {

using detail::Rounded_chain;
using detail::Rounded_shape;

class Flat_writer {
 public:
  explicit Flat_writer(const Geometries& source) : has_z_(source.has_z()), has_m_(source.has_m()) {
    for (std::vector<double>* values : {&flat.x, &flat.y, &flat.bulge})
      values->reserve(detail::data_of(source).corners.size());
  }

  void add_shape(const Rounded_shape& shape) {
    if (!shape.endless.empty()) throw Error("flat shapes cannot hold a ray or a line");
    for (const detail::Rounded_region& region : shape.regions) {
      for (const Rounded_chain& ring : region)
        add_chain(ring, &ring == region.data() ? Chain_kind::outer_ring : Chain_kind::hole);
    }
    for (const Rounded_chain& path : shape.paths) add_chain(path, Chain_kind::path);
    for (std::size_t i = 0; i < shape.points.size(); ++i) {
      add_corner({shape.points[i], 0}, shape.point_z, shape.point_m, i);
      end_chain(Chain_kind::point);
    }
    flat.shape_starts.push_back(flat.kinds.size());
  }

  Flat_shapes flat;

 private:
  void add_corner(Rounded_chain::Corner corner, const std::vector<double>& z,
                  const std::vector<double>& m, std::size_t i) {
    constexpr double absent = std::numeric_limits<double>::quiet_NaN();
    flat.x.push_back(corner.at.x);
    flat.y.push_back(corner.at.y);
    flat.bulge.push_back(corner.bulge);
    if (has_z_) flat.z.push_back(z.empty() ? absent : z[i]);
    if (has_m_) flat.m.push_back(m.empty() ? absent : m[i]);
  }

  void add_chain(const Rounded_chain& chain, Chain_kind kind) {
    for (std::size_t i = 0; i < chain.corners.size(); ++i)
      add_corner(chain.corners[i], chain.z, chain.m, i);
    if (kind == Chain_kind::path && chain.is_closed)
      add_corner({chain.corners.front().at, 0}, chain.z, chain.m, 0);
    end_chain(kind);
  }

  void end_chain(Chain_kind kind) {
    flat.chain_starts.push_back(flat.x.size());
    flat.kinds.push_back(kind);
  }

  bool has_z_;
  bool has_m_;
};

}  // namespace

Flat_shapes to_flat(const Geometries& geometries, const Rounding_options& rounding,
                    Rounding_report* report, const Build_options& options) {
  Flat_writer writer(geometries);
  Rounding_report own;
  detail::with_options(options, [&] {
    for (const Rounded_shape& shape : detail::round_geometries(geometries, rounding, own))
      writer.add_shape(shape);
  });
  if (report != nullptr) *report = std::move(own);
  return std::move(writer.flat);
}

Flat_shapes to_flat(const Shape& shape, const Rounding_options& rounding, Rounding_report* report,
                    const Build_options& options) {
  return to_flat(Geometries(std::vector<Shape>{shape}), rounding, report, options);
}

}  // namespace oscula
