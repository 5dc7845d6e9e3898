#include "features/Feature_subdivision.h"

#include <numeric>

#include "features/decimals.h"
#include "geometry/monotone.h"
#include "support/progress.h"
#include "topology/limits.h"
#include "topology/overlaps.h"

namespace oscula::detail {
namespace {

using Position = std::array<double, 2>;

/// The share part / whole.
struct Share {
  double part;
  double whole;
};

Share share_of_segment(Position from, Position to, Position at) {
  const int axis = std::abs(to[0] - from[0]) >= std::abs(to[1] - from[1]) ? 0 : 1;
  return {std::abs(at[axis] - from[axis]), std::abs(to[axis] - from[axis])};
}

Share share_of_arc(const Curve& arc, const Point& at) {
  const auto sweep = [](const Curve& curve) { return std::abs(curve.approximate_sweep()); };
  return {sweep(arc.trimmed(start_of_curve(arc), at)), sweep(arc)};
}

double between(double from, double to, Share share) {
  if (!(share.whole > 0)) return from;
  return from + (to - from) * std::min(share.part, share.whole) / share.whole;
}

}  // namespace

Feature_subdivision::Feature_subdivision(const std::vector<Operand>& operands,
                                         const std::vector<Sweep_curves::Probe>& probes)
    : input(operands, probes),
      labels(list_of(input.curves), std::move(input.part_of_curve), std::move(input.parts),
             input.feature_of_shape.size()) {
  if (s.has_overlaps) list_overlaps();
  find_ends();
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!operands[i].gives_ordinates) continue;
    shapes_with_ordinates_.push_back(input.shapes_of_operand[i]);
    for (const Strands::Strand& strand : operands[i].strands->list())
      has_ordinates_ = has_ordinates_ || !strand.data->z.empty() || !strand.data->m.empty();
  }
}

void Feature_subdivision::list_overlaps() {
  const std::vector<Index> depths = overlap_depths(s);
  if (std::accumulate(depths.begin(), depths.end(), std::size_t{0}) > max_edges())
    throw Too_many_edges(max_edges());
  pieces_ = pieces_by_edge(s, depths);
  for (Index edge = 0; edge < depths.size(); ++edge) {
    if (depths[edge] < 2) continue;
    std::sort(pieces_.items.data() + pieces_.starts[edge],
              pieces_.items.data() + pieces_.starts[edge + 1],
              [this](Index a, Index b) { return s.pieces[a].curve < s.pieces[b].curve; });
  }
}

void Feature_subdivision::find_ends() {
  ends_.assign(input.curves.size(), {none, none});
  for (const auto& [curve, vertex] : s.marks) ends_[curve] = {vertex, vertex};
  for (const Piece& piece : s.pieces) {
    const Curve& curve = input.curves[piece.curve];
    std::array ends{s.vertex_of_site[piece.left_site], s.vertex_of_site[piece.right_site]};
    if (curve.kind() == Curve::Kind::circle) ends[1] = ends[0];
    if (piece.heading < 0) std::swap(ends[0], ends[1]);
    for (const int end : {0, 1}) {
      if (ends[end] == none || s.points[ends[end]].get() == nullptr) continue;
      if (curve.kind() != Curve::Kind::arc ||
          compare_xy(*s.points[ends[end]].get(),
                     end == 0 ? Access::source(curve) : Access::target(curve)) == 0) {
        ends_[piece.curve][end] = ends[end];
      }
    }
  }
  curve_end_at_.assign(s.vertices.size(), none);
  for (Index curve = 0; curve < input.origins.size(); ++curve) {
    if (input.curves[curve].is_unbounded()) continue;
    for (const Index end : {0U, 1U}) {
      const Index vertex = ends_[curve][end];
      if (!is_plain(vertex)) curve_end_at_[vertex] = 2 * curve + end;
    }
  }
}

Branch Feature_subdivision::branch(Index halfedge) const {
  const Branch rightward = s.pieces[s.edges[edge_of(halfedge)].piece].rightward();
  return is_rightward(halfedge) ? rightward : rightward.reversed();
}

void Feature_subdivision::append_halfedges(Index curve, std::vector<Index>& out) {
  if (first_piece_.empty()) {
    first_piece_.assign(input.curves.size(), none);
    next_piece_.resize(s.pieces.size());
    for (Index piece = 0; piece < s.pieces.size(); ++piece)
      next_piece_[piece] = std::exchange(first_piece_[s.pieces[piece].curve], piece);
  }
  const auto start_of_piece = [this](Index piece) {
    const Piece& p = s.pieces[piece];
    return s.vertex_of_site[p.heading > 0 ? p.left_site : p.right_site];
  };
  Index here = start_of(curve);
  // An arc has up to three pieces, each of which starts where another ends.
  for (Index any = first_piece_[curve]; any != none; any = next_piece_[any]) {
    Index piece = first_piece_[curve];
    while (next_piece_[piece] != none && start_of_piece(piece) != here) piece = next_piece_[piece];
    const std::size_t first = out.size();
    const Index right = s.vertex_of_site[s.pieces[piece].right_site];
    for (Index edge = s.first_edge[piece]; edge != none; edge = s.edges[edge].continuation) {
      out.push_back(s.pieces[piece].heading > 0 ? rightward(edge) : leftward(edge));
      if (s.edges[edge].right == right) break;
    }
    if (s.pieces[piece].heading < 0) std::reverse(out.begin() + first, out.end());
    here = s.target(out.back());
  }
}

std::vector<bool> Feature_subdivision::corners_of(Index_range shapes) const {
  std::vector<bool> result(s.vertices.size(), false);
  for (Index curve = 0; curve < input.origins.size(); ++curve) {
    const Index shape = labels.shape_of(curve);
    if (shape < shapes.first || shape >= shapes.last) continue;
    for (const Index vertex : ends_[curve]) {
      if (vertex != none && has_corner_at(curve, vertex)) result[vertex] = true;
    }
  }
  return result;
}

Sweep_curves::Probe Feature_subdivision::corner_at(Index vertex) const {
  const Sweep_curves::Origin& origin = input.origins[curve_end_at_[vertex] / 2];
  return {origin.strand->data, curve_end_at_[vertex] % 2 == 0 ? origin.from : origin.to};
}

bool Feature_subdivision::is_plain(Index vertex) const {
  if (curve_end_at_[vertex] == none) return false;
  const auto [data, corner] = corner_at(vertex);
  return data->corners[corner].places[0] != Coordinate::of_curve;
}

const std::array<Coordinate, 2>& Feature_subdivision::computed_coordinates(Index vertex) {
  computed_at_.resize(s.vertices.size(), none);
  if (computed_at_[vertex] == none) {
    computed_at_[vertex] = static_cast<Index>(computed_.size());
    computed_.push_back(nearest_coordinates(*s.points[vertex].get()));
  }
  return computed_[computed_at_[vertex]];
}

std::array<Coordinate, 2> Feature_subdivision::coordinates(Index vertex, Geometry_builder& out) {
  if (curve_end_at_[vertex] == none) return computed_coordinates(vertex);
  const auto [data, corner] = corner_at(vertex);
  return out.adopt(*data, corner);
}

std::array<double, 2> Feature_subdivision::position(Index vertex) {
  if (curve_end_at_[vertex] == none)
    return {computed_coordinates(vertex)[0].nearest, computed_coordinates(vertex)[1].nearest};
  const auto [data, corner] = corner_at(vertex);
  return {data->corners[corner].x, data->corners[corner].y};
}

void Feature_subdivision::add_edge(Geometry_builder& out, Index from, Index to, Branch branch,
                                   Ordinates ordinates) {
  const std::array<Coordinate, 2> at = coordinates(from, out);
  if (!branch.support->is_circle && is_plain(from) && is_plain(to))
    return out.add_corner(at[0], at[1], ordinates);
  out.add_curve(curve_between(branch, s.points[from].get(), s.points[to].get()), at, ordinates);
}

void Feature_subdivision::add_vertex(Geometry_builder& out, Index vertex, Ordinates ordinates) {
  const std::array<Coordinate, 2> at = coordinates(vertex, out);
  if (is_plain(vertex)) return out.add_corner(at[0], at[1], ordinates);
  out.add_curve(Curve::point(Access::point(s.points[vertex])), at, ordinates);
}

void Feature_subdivision::add_circle(Geometry_builder& out, Index leftmost, Branch branch,
                                     Ordinates ordinates) {
  out.add_curve(curve_between(branch, nullptr, nullptr), coordinates(leftmost, out), ordinates);
}

bool Feature_subdivision::gives_ordinates(Index curve) const {
  const Index shape = labels.shape_of(curve);
  return has_ordinates_ && std::any_of(shapes_with_ordinates_.begin(), shapes_with_ordinates_.end(),
                                       [shape](Index_range shapes) {
                                         return shape >= shapes.first && shape < shapes.last;
                                       });
}

Ordinates Feature_subdivision::ordinates_at_end(Index curve) const {
  if (!gives_ordinates(curve)) return {};
  return ordinates_of(*input.origins[curve].strand->data, input.origins[curve].to);
}

Ordinates Feature_subdivision::ordinates_at(Index curve, Index vertex) {
  if (!gives_ordinates(curve) || input.curves[curve].is_unbounded()) return {};
  const Ordinates from =
      ordinates_of(*input.origins[curve].strand->data, input.origins[curve].from);
  const Ordinates to = ordinates_at_end(curve);
  if (vertex == start_of(curve)) return from;
  if (vertex == end_of(curve)) return to;
  const Share share =
      input.curves[curve].is_circular()
          ? share_of_arc(input.curves[curve], Access::point(s.points[vertex]))
          : share_of_segment(position(start_of(curve)), position(end_of(curve)), position(vertex));
  return {between(from.z, to.z, share), between(from.m, to.m, share)};
}

}  // namespace oscula::detail
