#pragma once

#include <CGAL/Arrangement_2.h>

#include <iterator>
#include <vector>

#include "Contender.h"

namespace oscula::bench {

/// A workload as the objects of one stock traits class.
template <class Traits>
struct Stock_curves {
  std::vector<typename Traits::Curve_2> curves;
  // What the traits' Curve_2 cannot express.
  std::vector<typename Traits::X_monotone_curve_2> pieces;
  std::vector<typename Traits::Point_2> points;
};

/// The aggregate `CGAL::insert`. \pre The arrangement is empty.
template <class Traits>
void insert_all(const Traits& traits, const Stock_curves<Traits>& made,
                CGAL::Arrangement_2<Traits>& arrangement) {
  if (made.pieces.empty() && made.points.empty()) {
    CGAL::insert(arrangement, made.curves.begin(), made.curves.end());
    return;
  }
  // CGAL::insert takes one range of one type. These are its own two steps, so that a mixed
  // input still costs the peer a single sweep.
  auto pieces = made.pieces;
  auto points = made.points;
  CGAL::Surface_sweep_2::make_x_monotone(made.curves.begin(), made.curves.end(),
                                         std::back_inserter(pieces), std::back_inserter(points),
                                         &traits);
  CGAL::insert_empty(arrangement, pieces.begin(), pieces.end(), points.begin(), points.end());
}

/// Measures that on the `Stock_curves` that `make(input)` returns.
template <class Traits, class Make>
Measurement measure_insert(const Traits& traits, Make make, const Input& input,
                           double limit_seconds) {
  CGAL::Arrangement_2<Traits> arrangement(&traits);
  return measure(
      arrangement, limit_seconds, [&] { return make(input); },
      [&](const Stock_curves<Traits>& made) { insert_all(traits, made, arrangement); });
}

}  // namespace oscula::bench
