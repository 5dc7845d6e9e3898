#include "topology/Edge_count.h"

#include <algorithm>
#include <random>
#include <string>

#include <oscula/Error.h>

#include "geometry/predicates.h"
#include "topology/limits.h"
#include "topology/seeming_crossings.h"

namespace oscula::detail {
namespace {

[[noreturn]] void refuse(std::size_t limit) { throw Too_many_edges(limit); }

std::size_t count_disjoint(std::vector<Ball>& balls) {
  std::sort(balls.begin(), balls.end(), [](Ball a, Ball b) { return upper(a) < upper(b); });
  std::size_t count = 0;
  double reached = -infinity;
  for (const Ball ball : balls) {
    if (lower(ball) <= reached) continue;
    reached = upper(ball);
    ++count;
  }
  return count;
}

/// Whether the piece has so many edges, even if it shares them with all pieces on its support.
bool has_edges(const Sweep_input& input, const Piece& piece, double share) {
  const auto sharers = std::count_if(input.pieces.begin(), input.pieces.end(), [&](const Piece& p) {
    return p.sense == piece.sense && same_support(*p.support, *piece.support);
  });
  // A crossing that only seems to be on the piece is at one of its two ends.
  const double wanted = share * static_cast<double>(sharers) + 2;
  if (wanted > 2 * static_cast<double>(input.pieces.size())) return false;

  std::vector<Ball> places;
  auto next_look = static_cast<std::size_t>(1.25 * wanted);
  const auto has_enough = [&] { return static_cast<double>(count_disjoint(places)) > wanted; };
  for (const Piece& other : input.pieces) {
    for_each_seeming_crossing(input, piece, other, [&](filter::Ball_xy p) {
      places.push_back(piece.support->is_vertical ? p.y : p.x);
    });
    if (places.size() < next_look) continue;
    if (has_enough()) return true;
    next_look *= 2;
  }
  return has_enough();
}

}  // namespace

void Edge_count::add(std::size_t edges) {
  if ((count_ += edges) > limit_) refuse(limit_);
  phase_.advance(edges);
}

// Within the limit, at most one piece in 8 has 8 times its share of the edges. That 32 of 64 random
// pieces are of that kind has a chance of 3e-13.
void refuse_if_far_too_large(const Sweep_input& input) {
  constexpr int probes = 64;
  const std::size_t n = input.pieces.size();
  const double share = 8 * static_cast<double>(max_edges()) / static_cast<double>(n);
  if (share > 2 * static_cast<double>(n)) return;
  Phase phase("estimating the size", probes);
  std::minstd_rand random;  // Unseeded, so that runs repeat.
  for (int hits = 0, misses = 0; misses <= probes / 2; phase.advance()) {
    ++(has_edges(input, input.pieces[random() % n], share) ? hits : misses);
    if (hits == probes / 2) refuse(max_edges());
  }
}

}  // namespace oscula::detail
