#include "topology/entering_pieces.h"

#include <algorithm>
#include <numeric>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "geometry/constructions.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

std::vector<Index> from_far_left(const Sweep_input& input) {
  std::vector<Index> pieces(input.first_piece[Sweep_input::far_left + 1]);
  std::iota(pieces.begin(), pieces.end(), 0);
  std::sort(pieces.begin(), pieces.end(), [&input](Index a, Index b) {
    return compare_at_infinity(*input.pieces[a].support, *input.pieces[b].support, -1) < 0;
  });
  return pieces;
}

std::vector<Index> through_wall(const Sweep_input& input, const Support& wall, Index first_site) {
  struct Passage {
    Ball y;
    Index piece;
  };
  const auto branch = [&input](const Passage& p) { return input.pieces[p.piece].rightward(); };
  std::vector<Passage> passages;
  for (Index i = 0; i < input.first_piece[first_site]; ++i) {
    const Piece& piece = input.pieces[i];
    if (piece.right_site >= first_site)
      passages.push_back({point_at_x(piece.rightward(), wall).y, i});
  }
  boost::sort::pdqsort(passages.begin(), passages.end(), [&](const Passage& a, const Passage& b) {
    if (const Maybe_sign s = sign(a.y - b.y); is_sure(s)) return s == Maybe_sign::negative;
    if (coincide(branch(a), branch(b))) return false;
    const Point_record p = point_at_x(branch(a), wall);
    const int order = compare_y_at_x(p, branch(b));
    return (order != 0 ? order : compare_left_of(p, branch(a), branch(b))) < 0;
  });
  std::vector<Index> pieces(passages.size());
  std::transform(passages.begin(), passages.end(), pieces.begin(),
                 [](const Passage& p) { return p.piece; });
  return pieces;
}

}  // namespace

std::vector<Index> entering_pieces(const Sweep_input& input, const Slab_bounds& bounds) {
  const Support* wall = bounds.left_wall.get();
  return wall == nullptr ? from_far_left(input) : through_wall(input, *wall, bounds.first_site);
}

}  // namespace oscula::detail
