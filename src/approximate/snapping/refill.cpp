#include "approximate/snapping/refill.h"

#include "approximate/snapping/corners.h"
#include "geometry/monotone.h"
#include "overlay/Boundaries.h"
#include "overlay/Labelled_subdivision.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

bool has_edges(const Geometry_data& data, Index ring) {
  return data.corners_of(ring).size() > 1 || starts_arc(data, data.corners_of(ring).first);
}

class Refiller {
 public:
  /// The first shape is the one that the rings wind around.
  Refiller(const Geometry_data& data, const std::vector<Index>& rings,
           const std::vector<Shape>& shapes)
      : data_(data),
        rings_(rings),
        overlay_(list_of(shapes)),
        s_(overlay_.s),
        boundaries_(s_, own_faces()),
        corner_at_(s_.vertices.size(), none) {
    Index outer = none;
    for (const Index ring : rings) {
      if (data.chains[ring].kind == Chain_entry::Kind::outer_ring) outer = ring;
      if (!has_edges(data, ring)) continue;
      for (const Index corner : data.corners_of(ring)) origins_.push_back({corner, ring, outer});
    }
    for (const Piece& piece : s_.pieces) {
      if (piece.curve >= origins_.size()) continue;
      const Curve& curve = shapes.front().curves()[piece.curve];
      const Index start = s_.vertex_of_site[piece.heading > 0 ? piece.left_site : piece.right_site];
      if (curve.is_linear() || (curve.has_source() && curve.source() == point(start)))
        corner_at_[start] = origins_[piece.curve].corner;
    }
  }

  bool gives_the_same_rings() const {
    constexpr std::size_t frame_edges = 4;
    const auto is_whole = [this](Index ring) { return has_edges(data_, ring); };
    if (s_.has_overlaps || !std::all_of(rings_.begin(), rings_.end(), is_whole) ||
        boundaries_.rings.size() != rings_.size() ||
        boundaries_.steps.size() + frame_edges != s_.edges.size()) {
      return false;
    }
    Index outer = none;
    for (const Boundaries::Ring& ring : boundaries_.rings) {
      Index chain = none;
      for (std::size_t i = ring.begin; i < ring.end; ++i) {
        const Index step = boundaries_.steps[i];
        if (piece(step).curve >= origins_.size()) return false;
        const Origin& origin = origins_[piece(step).curve];
        if (i == ring.begin) chain = origin.ring;
        if (ring.is_outer()) outer = chain;
        if (origin.ring != chain || origin.outer != outer || ring.is_outer() != (chain == outer) ||
            is_rightward(step) != (piece(step).heading > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  void add_rings(Geometry_builder& builder) const {
    for (const Boundaries::Ring& ring : boundaries_.rings) {
      const std::vector<Index> steps = steps_from_corners(ring);
      const std::vector<Ordinates> ordinates = ordinates_at(steps);
      if (steps.size() < 2) {
        builder.add_curve(curve_between(branch(boundaries_.steps[ring.begin]), nullptr, nullptr),
                          steps.empty() ? Ordinates() : ordinates.front());
      }
      for (std::size_t i = 0; i < steps.size() && steps.size() > 1; ++i) {
        builder.add_curve(curve_between(branch(steps[i]), s_.points[s_.source(steps[i])].get(),
                                        s_.points[s_.source(steps[(i + 1) % steps.size()])].get()),
                          ordinates[i]);
      }
      builder.end_chain(ring.is_outer() ? Chain_entry::Kind::outer_ring : Chain_entry::Kind::hole);
    }
  }

 private:
  /// Where one curve of the first shape comes from.
  struct Origin {
    Index corner;
    Index ring;
    Index outer;
  };

  std::vector<Index> own_faces() const {
    std::vector<Index> groups(s_.faces.size(), none);
    for (Index face = 1; face < groups.size(); ++face) {
      const Index cover = overlay_.face_cover[face];
      if (overlay_.sets.count(cover) == 1 && overlay_.sets.contains(cover, 0)) groups[face] = 0;
    }
    return groups;
  }

  Point point(Index vertex) const { return Access::point(s_.points[vertex]); }
  const Piece& piece(Index step) const { return s_.pieces[s_.edges[edge_of(step)].piece]; }
  Branch branch(Index step) const {
    return is_rightward(step) ? piece(step).rightward() : piece(step).rightward().reversed();
  }

  std::vector<Index> steps_from_corners(const Boundaries::Ring& ring) const {
    std::vector<Index> steps;
    Index before = boundaries_.steps[ring.end - 1];
    for (std::size_t i = ring.begin; i < ring.end; ++i) {
      const Index step = boundaries_.steps[i];
      if (corner_at_[s_.source(step)] != none || !coincide(branch(before), branch(step)))
        steps.push_back(step);
      before = step;
    }
    return steps;
  }

  /// New corners get theirs from the old ones on either side.
  std::vector<Ordinates> ordinates_at(const std::vector<Index>& steps) const {
    const std::size_t count = steps.size();
    std::vector<Ordinates> ordinates(count);
    if (data_.z.empty() && data_.m.empty()) return ordinates;
    const auto vertex = [&](std::size_t i) { return s_.source(steps[i % count]); };
    const auto at = [&](std::size_t i) {
      return Xy{s_.points[vertex(i)].get()->x.mid, s_.points[vertex(i)].get()->y.mid};
    };
    for (std::size_t old = 0; old < count; ++old) {
      if (corner_at_[vertex(old)] == none) continue;
      ordinates[old] = ordinates_of(data_, corner_at_[vertex(old)]);
      std::vector<double> lengths{0};
      std::size_t end = old;
      do {
        lengths.push_back(lengths.back() + norm(at(end + 1) - at(end)));
      } while (corner_at_[vertex(++end)] == none);
      const Ordinates last = ordinates_of(data_, corner_at_[vertex(end)]);
      for (std::size_t i = old + 1; i < end; ++i)
        ordinates[i % count] =
            interpolated(ordinates[old], last, lengths[i - old] / lengths.back());
    }
    return ordinates;
  }

  const Geometry_data& data_;
  const std::vector<Index>& rings_;
  const Labelled_subdivision overlay_;
  const Subdivision& s_;
  const Boundaries boundaries_;
  std::vector<Origin> origins_;
  std::vector<Index> corner_at_;  ///< By vertex.
};

}  // namespace

Shape wound_by(const Geometry_data& data, const std::vector<Index>& rings) {
  Shape_data shape;
  for (const Index ring : rings) {
    if (has_edges(data, ring)) data.append_curves(ring, shape.curves);
  }
  shape.parts.push_back({shape.curves.size(), Shape_part::Role::positive, false});
  return Shape_access::shape(std::move(shape));
}

bool add_refilled(Geometry_builder& builder, const Geometry_data& data,
                  const std::vector<Index>& rings, std::vector<Shape> others) {
  others.insert(others.begin(), wound_by(data, rings));
  const Refiller refiller(data, rings, others);
  if (refiller.gives_the_same_rings()) return false;
  refiller.add_rings(builder);
  return true;
}

}  // namespace oscula::detail
