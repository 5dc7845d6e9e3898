#include "features/Polygon_check.h"

#include "number/ball.h"

namespace oscula::detail {
namespace {

constexpr Index edges_per_leaf = 4;
constexpr std::ptrdiff_t work_per_edge = 100;

Index_range lower_half(Index_range r) { return {r.first, r.first + r.size() / 2}; }
Index_range upper_half(Index_range r) { return {r.first + r.size() / 2, r.last}; }

}  // namespace

bool Polygon_check::proves_valid(const Geometry_data& data, Index feature) {
  const Index_range chains = data.chains_of(feature);
  is_reversed_.assign(chains.size(), false);
  has_reversed_rings_ = false;
  if (chains.size() == 1 && data.chains[chains.first].is_ring() &&
      data.corners_of(chains.first).size() == 1) {
    const Corner& corner = data.corners[data.corners_of(chains.first).first];
    if (corner.is_plain() || !data.curves[corner.curve].is_circular()) return false;
    is_reversed_[0] = has_reversed_rings_ = data.curves[corner.curve].is_clockwise();
    return true;
  }
  if (!list_edges(data, feature)) return false;
  if (edges_.empty()) return true;

  const Index_range all{0, static_cast<Index>(edges_.size())};
  work_left_ = work_per_edge * static_cast<std::ptrdiff_t>(edges_.size());
  boxes_.resize(std::max(boxes_.size(), 2 * edges_.size()));
  build(1, all);
  if (!is_simple(1, all)) return false;
  for (Index ring = 0; rings_.size() > 1 && ring < rings_.size(); ++ring) {
    if (!is_well_placed(ring)) return false;
  }
  return true;
}

/// Also finds each ring's direction from its area, which is right if the ring is simple.
bool Polygon_check::list_edges(const Geometry_data& data, Index feature) {
  edges_.clear();
  rings_.clear();
  double largest = 0;
  for (const Index corner : data.corners_of_feature(feature))
    largest =
        std::max({largest, std::abs(data.corners[corner].x), std::abs(data.corners[corner].y)});
  if (!(largest < 1e100)) return false;
  error_ = 8 * ulp * largest + tiny;

  Index polygon = 0;
  for (const Index chain : data.chains_of(feature)) {
    if (!data.chains[chain].is_ring()) continue;
    const Index_range own = data.corners_of(chain);
    if (own.size() < 3) return false;
    const auto first = static_cast<Index>(edges_.size());
    const Corner& origin = data.corners[own.first];
    double area = 0;
    double area_error = 0;
    for (const Index corner : own) {
      const Index next = corner + 1 < own.last ? corner + 1 : own.first;
      const Corner& p = data.corners[corner];
      const Corner& q = data.corners[next];
      if (!p.is_plain() && data.curves[p.curve].is_circular()) return false;
      edges_.push_back(
          {{p.x, p.y}, {q.x, q.y}, first + next - own.first, static_cast<Index>(rings_.size())});
      const double rise = (p.x - origin.x) * (q.y - p.y);
      const double run = (p.y - origin.y) * (q.x - p.x);
      area += rise - run;
      // The roundings, and the area that the edge sweeps as its ends move to their exact places.
      area_error += 4 * ulp * (std::abs(rise) + std::abs(run) + std::abs(area)) +
                    4 * error_ * (std::abs(q.x - p.x) + std::abs(q.y - p.y) + 2 * error_);
    }
    if (!(std::abs(area) > area_error * slack)) return false;
    const bool is_hole = data.chains[chain].kind == Chain_entry::Kind::hole;
    const bool is_reversed = is_hole == (area > 0);
    polygon += is_hole ? 0 : 1;
    rings_.push_back({first, polygon, is_reversed ? -1 : 1, is_hole});
    is_reversed_[chain - data.chains_of(feature).first] = is_reversed;
    has_reversed_rings_ = has_reversed_rings_ || is_reversed;
  }
  return true;
}

Box Polygon_check::box_of(const Edge& e) const {
  return {std::min(e.from.x, e.to.x) - error_, std::min(e.from.y, e.to.y) - error_,
          std::max(e.from.x, e.to.x) + error_, std::max(e.from.y, e.to.y) + error_};
}

Box Polygon_check::build(std::size_t node, Index_range edges) {
  Box box;
  if (edges.size() <= edges_per_leaf) {
    for (const Index edge : edges) box.add(box_of(edges_[edge]));
  } else {
    box = build(2 * node, lower_half(edges));
    box.add(build(2 * node + 1, upper_half(edges)));
  }
  return boxes_[node] = box;
}

bool Polygon_check::is_simple(std::size_t node, Index_range edges) {
  if (edges.size() > edges_per_leaf) {
    return is_simple(2 * node, lower_half(edges)) && is_simple(2 * node + 1, upper_half(edges)) &&
           are_apart(2 * node, lower_half(edges), 2 * node + 1, upper_half(edges));
  }
  for (const Index a : edges) {
    for (const Index b : Index_range{a + 1, edges.last}) {
      if (!are_edges_apart(a, b)) return false;
    }
  }
  return true;
}

bool Polygon_check::are_apart(std::size_t a, Index_range of_a, std::size_t b, Index_range of_b) {
  if (--work_left_ < 0) return false;
  if (!boxes_[a].meets(boxes_[b])) return true;
  if (of_a.size() < of_b.size()) return are_apart(b, of_b, a, of_a);
  if (of_a.size() > edges_per_leaf)
    return are_apart(2 * a, lower_half(of_a), b, of_b) &&
           are_apart(2 * a + 1, upper_half(of_a), b, of_b);
  for (const Index one : of_a) {
    if (!box_of(edges_[one]).meets(boxes_[b])) continue;
    work_left_ -= of_b.size();
    for (const Index other : of_b) {
      if (!are_edges_apart(one, other)) return false;
    }
  }
  return true;
}

/// Edges that follow one another may share just their corner.
bool Polygon_check::are_edges_apart(Index a, Index b) const {
  if (edges_[b].next == a) std::swap(a, b);
  const Edge& e = edges_[a];
  const Edge& f = edges_[b];
  if (e.next == b) {
    const auto goes_on = [this](double before, double after) {
      return (before > error_ && after > error_) || (before < -error_ && after < -error_);
    };
    return goes_on(e.to.x - e.from.x, f.to.x - f.from.x) ||
           goes_on(e.to.y - e.from.y, f.to.y - f.from.y) || turn(e.from, e.to, f.to) != 0;
  }
  return !box_of(e).meets(box_of(f)) || turn(e.from, e.to, f.from) * turn(e.from, e.to, f.to) > 0 ||
         turn(f.from, f.to, e.from) * turn(f.from, f.to, e.to) > 0;
}

/// +1 for a left turn, -1 for a right turn, and 0 if it is not sure. Each difference errs by half
/// of `error_` at most; the other half covers the roundings of the products.
int Polygon_check::turn(Position p, Position q, Position r) const {
  const Position u{q.x - p.x, q.y - p.y};
  const Position v{r.x - p.x, r.y - p.y};
  const double bound =
      error_ * (std::abs(u.x) + std::abs(u.y) + std::abs(v.x) + std::abs(v.y) + 2 * error_);
  const double cross = u.x * v.y - u.y * v.x;
  return static_cast<int>(cross > bound) - static_cast<int>(cross < -bound);
}

/// As no rings meet, any one point of a ring tells which others are around it.
bool Polygon_check::is_well_placed(Index ring) {
  int own = 0;
  int others = 0;
  return add_windings(1, {0, static_cast<Index>(edges_.size())}, ring, own, others) &&
         others == 0 && own == (rings_[ring].is_hole ? 1 : 0);
}

/// Counts the edges that cross the ray to the right from the ring's first corner. That corner is
/// clear of each edge that counts, so the rounded rings wind around it as the exact ones do.
bool Polygon_check::add_windings(std::size_t node, Index_range edges, Index ring, int& own,
                                 int& others) {
  const Position p = edges_[rings_[ring].first_edge].from;
  if (--work_left_ < 0) return false;
  if (!boxes_[node].meets({p.x, p.y, infinity, p.y})) return true;
  if (edges.size() > edges_per_leaf) {
    return add_windings(2 * node, lower_half(edges), ring, own, others) &&
           add_windings(2 * node + 1, upper_half(edges), ring, own, others);
  }
  for (const Index edge : edges) {
    const Edge& e = edges_[edge];
    if (e.ring == ring) continue;
    const int side = turn(e.from, e.to, p);
    const int upward = static_cast<int>(e.to.y > p.y) - static_cast<int>(e.from.y > p.y);
    if (side == 0 && (upward != 0 || box_of(e).meets({p.x, p.y, p.x, p.y}))) return false;
    if (upward != 0 && side == upward)
      (rings_[e.ring].polygon == rings_[ring].polygon ? own : others) +=
          upward * rings_[e.ring].sense;
  }
  return true;
}

}  // namespace oscula::detail
