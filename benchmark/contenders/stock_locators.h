#pragma once

#include <CGAL/Arr_batched_point_location.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>

#include <oscula/detail/cgal/cgal_version.h>

#include "contenders/stock.h"
#include "tasks/queries.h"

namespace oscula::bench {

/// Stands for `CGAL::locate`, which sweeps all points at once.
template <class Arrangement>
struct Batched_location {};

/// \pre The curves need no `pieces` or `points`.
template <template <class...> class Strategy, class Traits>
Peer stock_locator(const std::string& name, Stock_curves<Traits> (*make)(const Input&),
                   const Load_queries& load) {
  using Arrangement = CGAL::Arrangement_2<Traits>;
  using Point_2 = typename Traits::Point_2;
  return {
      name, [make, load](double limit) {
        const Queries queries = load();
        const Stock_curves<Traits> made = make(Input(queries.curves));
        Arrangement arrangement;
        CGAL::insert(arrangement, made.curves.begin(), made.curves.end());
        std::vector<Point_2> points;
        points.reserve(queries.points.size());
        for (const auto& [x, y] : queries.points)
          points.emplace_back(CGAL::Epeck::FT(x), CGAL::Epeck::FT(y));
        std::vector<std::pair<Point_2, typename CGAL::Arr_point_location_result<Arrangement>::Type>>
            found;
        found.reserve(points.size());

        Outcome outcome;
        if constexpr (const Stopwatch stopwatch(limit); std::is_empty_v<Strategy<Arrangement>>) {
          CGAL::locate(arrangement, points.begin(), points.end(), std::back_inserter(found));
          outcome.seconds = stopwatch.seconds();
        } else {
          const Strategy<Arrangement> strategy(arrangement);
          for (const Point_2& point : points) found.emplace_back(point, strategy.locate(point));
          outcome.seconds = stopwatch.seconds();
        }
        for (const auto& [point, cell] : found) {
          if (const auto* face = detail::get_if<typename Arrangement::Face_const_handle>(cell)) {
            count_in_face(*face, CGAL::to_double(point.x()), outcome);
          }
        }
        return outcome;
      }};
}

}  // namespace oscula::bench
