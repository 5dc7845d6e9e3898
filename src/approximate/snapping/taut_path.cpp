#include "approximate/snapping/taut_path.h"

#include <gmpxx.h>

#include <algorithm>

namespace oscula::detail {
namespace {

using Obstacle_iterator = std::vector<Obstacle>::const_iterator;

/// The obstacle that is farthest on the wrong side of the straight way is on the path.
void add_touched(Xy from, Xy to, Obstacle_iterator first, Obstacle_iterator last,
                 std::vector<Obstacle>& path) {
  const std::size_t size_before = path.size();
  auto worst = last;
  for (auto own = first; own != last; ++own) {
    if (!is_between(from, to, own->at)) continue;
    const int clearance = own->side * orientation(from, to, own->at);
    if (clearance == 0) path.push_back(*own);
    if (clearance < 0 &&
        (worst == last || (worst->side == own->side &&
                           own->side * sign_of_cross(from, to, worst->at, own->at) < 0))) {
      worst = own;
    }
  }
  if (worst == last) return;
  path.resize(size_before);
  add_touched(from, worst->at, first, worst, path);
  path.push_back(*worst);
  add_touched(worst->at, to, worst + 1, last, path);
}

}  // namespace

int sign_of_cross(Xy a, Xy b, Xy c, Xy d) {
  const Xy u = b - a;
  const Xy v = d - c;
  const double value = cross(u, v);
  if (std::abs(value) > 0x1p-49 * (std::abs(u.x * v.y) + std::abs(u.y * v.x)) + 0x1p-1000)
    return value > 0 ? 1 : -1;
  if ((u.x == 0 || v.y == 0) && (u.y == 0 || v.x == 0)) return 0;
  const auto difference = [](double to, double from) -> mpq_class { return mpq_class(to) - from; };
  return sgn(difference(b.x, a.x) * difference(d.y, c.y) -
             difference(b.y, a.y) * difference(d.x, c.x));
}

void pull_taut(Xy from, Xy to, std::vector<Obstacle>& obstacles) {
  // The path is monotone in x and in y.
  const auto onward = [&](Xy p) {
    return Xy{to.x < from.x ? -p.x : p.x, to.y < from.y ? -p.y : p.y};
  };
  std::sort(obstacles.begin(), obstacles.end(),
            [&](const Obstacle& a, const Obstacle& b) { return onward(a.at) < onward(b.at); });
  std::vector<Obstacle> distinct;
  for (const Obstacle& own : obstacles) {
    if (distinct.empty() || distinct.back().at != own.at) distinct.push_back(own);
    if (distinct.back().side != own.side) distinct.back().side = 0;
  }
  obstacles.clear();
  auto first = distinct.cbegin();
  for (auto own = first; own != distinct.cend(); ++own) {
    if (own->side != 0) continue;
    add_touched(from, own->at, first, own, obstacles);
    obstacles.push_back(*own);
    from = own->at;
    first = own + 1;
  }
  add_touched(from, to, first, distinct.cend(), obstacles);
}

}  // namespace oscula::detail
