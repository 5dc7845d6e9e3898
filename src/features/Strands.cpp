#include "features/Strands.h"

#include "number/ball.h"

namespace oscula::detail {
namespace {

/// One bit for each side of the box that a thing is wholly beyond.
unsigned sides_beyond(const Box& thing, const Box& box) {
  return static_cast<unsigned>(thing.x_max < box.x_min) |
         static_cast<unsigned>(thing.x_min > box.x_max) << 1 |
         static_cast<unsigned>(thing.y_max < box.y_min) << 2 |
         static_cast<unsigned>(thing.y_min > box.y_max) << 3;
}

unsigned sides_beyond(const Corner& c, const Box& box) {
  return sides_beyond(Box{c.x, c.y, c.x, c.y}, box);
}

/// Whether the box is surely on one side of the line through two corners.
bool passes_beside(const Corner& p, const Corner& q, const Box& box) {
  const Ball dx = rounded(q.x) - rounded(p.x);
  const Ball dy = rounded(q.y) - rounded(p.y);
  const auto side = [&](double x, double y) {
    return sign(dx * (rounded(y) - rounded(p.y)) - dy * (rounded(x) - rounded(p.x)));
  };
  const Maybe_sign first = side(box.x_min, box.y_min);
  return is_sure(first) && side(box.x_max, box.y_max) == first &&
         side(box.x_min, box.y_max) == first && side(box.x_max, box.y_min) == first;
}

bool may_meet(const Geometry_data& data, Index from, Index to, const Box& box) {
  const Corner& p = data.corners[from];
  const Corner& q = data.corners[to];
  if (!box_of_strand_edge(data, from, to).meets(box)) return false;
  const bool is_segment = p.is_plain() || data.curves[p.curve].kind() == Curve::Kind::segment;
  return !is_segment || sides_beyond(p, box) == 0 || !passes_beside(p, q, box);
}

}  // namespace

void Strands::end_strand(const Strand& like) {
  const Index first = list_.empty() ? 0 : list_.back().places.last;
  const auto last = static_cast<Index>(corners_.size());
  if (first != last) list_.push_back({like.data, like.chain, like.feature, {first, last}});
}

void Strands::add_chain(const Geometry_data& data, Index chain, Index feature) {
  for (const Index corner : data.corners_of(chain)) corners_.push_back(corner);
  end_strand({&data, chain, feature, {}});
}

void Strands::add_feature(const Geometry_data& data, Index feature) {
  for (const Index chain : data.chains_of(feature)) add_chain(data, chain, feature);
}

void Strands::add_rings(const Geometry_data& data, Index feature) {
  for (const Index chain : data.chains_of(feature)) {
    if (data.chains[chain].is_ring()) add_chain(data, chain, feature);
  }
}

void Strands::add_all(const Geometry_data& data) {
  corners_.reserve(corners_.size() + data.corners.size());
  for (Index feature = 0; feature < data.size(); ++feature) add_feature(data, feature);
}

Strands Strands::near(const Box& box) const {
  const Box wide = widened(box);  // A corner whose double is outside this is outside the box.
  Strands result;
  result.corners_.reserve(corners_.size());
  for (const Strand& strand : list_) {
    if (strand.is_ring()) {
      result.add_ring_near(*this, strand, wide);
    } else {
      result.add_stroke_near(*this, strand, wide);
    }
  }
  return result;
}

/// A corner is skipped if the triangle that it forms with its neighbours is beyond one side.
void Strands::add_ring_near(const Strands& from, const Strand& ring, const Box& box) {
  const Geometry_data& data = *ring.data;
  const std::size_t start = corners_.size();
  unsigned beyond_all = ~0U;
  unsigned beyond_kept = 0;  // Of the last corner that stays, if a short cut may start there.
  from.for_each_edge(ring, [&](Index corner, Index next) {
    const Corner& c = data.corners[corner];
    const unsigned own = c.is_plain() ? sides_beyond(c, box) : 0;
    beyond_all &= c.is_plain() ? own : sides_beyond(enclosing_box(data.curves[c.curve]), box);
    if ((beyond_kept & own & sides_beyond(data.corners[next], box)) != 0) return;
    corners_.push_back(corner);
    beyond_kept = own;
  });
  if (beyond_all != 0) corners_.resize(start);
  end_strand(ring);
}

void Strands::add_stroke_near(const Strands& from, const Strand& stroke, const Box& box) {
  bool is_under_way = false;
  from.for_each_edge(stroke, [&](Index corner, Index next) {
    const bool is_near = may_meet(*stroke.data, corner, next, box);
    if (!is_near) end_strand(stroke);
    if (is_near && !is_under_way) corners_.push_back(corner);
    if (is_near && next != corner) corners_.push_back(next);
    is_under_way = is_near;
  });
  end_strand(stroke);
}

Strands Strands::of_features(Index first, Index last) const {
  Strands result;
  for (const Strand& strand : list_) {
    if (strand.feature < first || strand.feature >= last) continue;
    for (const Index place : strand.places) result.corners_.push_back(corners_[place]);
    result.end_strand(strand);
  }
  return result;
}

}  // namespace oscula::detail
