#pragma once

#include <vector>

#include "features/Geometry_data.h"

namespace oscula::detail {

/// Chains of features, as far as they matter to one sweep.
class Strands {
 public:
  /// A ring, which may skip some of its corners, or a stretch of a path, or a point.
  struct Strand {
    const Geometry_data* data;
    Index chain;
    Index feature;
    Index_range places;  ///< In `corners`.

    Chain_entry::Kind kind() const { return data->chains[chain].kind; }
    bool is_ring() const { return data->chains[chain].is_ring(); }
  };

  /// The data must outlive the strands.
  void add_chain(const Geometry_data& data, Index chain, Index feature);
  void add_feature(const Geometry_data& data, Index feature);
  void add_rings(const Geometry_data& data, Index feature);
  void add_all(const Geometry_data& data);

  /// Strands that are the same within the box. Paths lose their edges outside it. Rings take short
  /// cuts between their own corners, which pass outside it and so change no winding number there.
  Strands near(const Box& box) const;
  /// Those of the features from `first` up to `last`.
  Strands of_features(Index first, Index last) const;

  const std::vector<Strand>& list() const { return list_; }
  std::size_t corner_count() const { return corners_.size(); }
  Index first_corner(const Strand& strand) const { return corners_[strand.places.first]; }

  /// Calls `visit(from, to)` with the corners of each edge, or of a point, or of a ray or line.
  template <class Visit>
  void for_each_edge(const Strand& strand, const Visit& visit) const {
    const auto [first, last] = strand.places;
    for (Index i = first; i + 1 < last; ++i) visit(corners_[i], corners_[i + 1]);
    if (strand.kind() != Chain_entry::Kind::path) visit(corners_[last - 1], corners_[first]);
  }

 private:
  void end_strand(const Strand& like);
  void add_ring_near(const Strands& from, const Strand& ring, const Box& box);
  void add_stroke_near(const Strands& from, const Strand& stroke, const Box& box);

  std::vector<Strand> list_;
  Buffer<Index> corners_;
};

/// Surely holds the edge between two corners of a strand.
inline Box box_of_strand_edge(const Geometry_data& data, Index from, Index to) {
  const Corner& p = data.corners[from];
  const Corner& q = data.corners[to];
  if (!p.is_plain()) return enclosing_box(data.curves[p.curve]);
  return widened({std::min(p.x, q.x), std::min(p.y, q.y), std::max(p.x, q.x), std::max(p.y, q.y)});
}

}  // namespace oscula::detail
