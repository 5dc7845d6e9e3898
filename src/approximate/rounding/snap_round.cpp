// In units of the grid, cell (i, j) holds the points that round to it, halves upward. So a point on
// its border counts as if it lay (ε, ε²) farther on.
#include "approximate/Point_tree.h"
#include "approximate/rounding/polygons.h"
#include "geometry/records.h"

namespace oscula::detail {
namespace {

class Snapper {
 public:
  Snapper(const std::vector<Regular_shape>& tiles, double step)
      : step_(step), hot_(hot_cells(tiles)), tree_(hot_) {}

  Rounded_chain snap(const Ring& ring) const {
    Rounded_chain chain{{}, true};
    for (const Curve& edge : ring) {
      const Rational_xy from = in_units(edge.source());
      const Rational_xy to = in_units(edge.target());
      const Bow rough{cell_of(from), cell_of(to), 0};
      std::vector<Xy> cells;
      // The reach covers the cell, the rounding of the ends, and that of doubles as large as 2^53.
      tree_.search_along(rough, 32, [&](std::uint32_t i) {
        if (hot_[i] != rough.to && meets(from, to, rough, hot_[i])) cells.push_back(hot_[i]);
      });
      // The cells form a staircase, which their distances in x and y order.
      const auto onward = [&](Xy c) {
        return Xy{rough.to.x < rough.from.x ? -c.x : c.x, rough.to.y < rough.from.y ? -c.y : c.y};
      };
      std::sort(cells.begin(), cells.end(), [&](Xy a, Xy b) { return onward(a) < onward(b); });
      for (const Xy cell : cells) chain.corners.push_back({step_ * cell, 0});
    }
    return chain;
  }

 private:
  Rational_xy in_units(const Point& p) const {
    return {p.exact_x().a.mpq() / step_, p.exact_y().a.mpq() / step_};
  }

  static Xy cell_of(const Rational_xy& p) {
    const auto nearest = [](const mpq_class& value) {
      const mpq_class raised = value + mpq_class(1, 2);
      mpz_class whole;
      mpz_fdiv_q(whole.get_mpz_t(), raised.get_num_mpz_t(), raised.get_den_mpz_t());
      return whole.get_d();
    };
    return {nearest(p.x), nearest(p.y)};
  }

  std::vector<Xy> hot_cells(const std::vector<Regular_shape>& tiles) const {
    std::vector<Xy> cells;
    for (const Regular_shape& tile : tiles) {
      for (const Curve& edge : tile.curves()) cells.push_back(cell_of(in_units(edge.source())));
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    return cells;
  }

  /// Whether the cell is in the edge's box, and has corners on both sides of it.
  static bool meets(const Rational_xy& from, const Rational_xy& to, const Bow& ends, Xy cell) {
    Box box = box_of(ends.from);
    box.add(box_of(ends.to));
    if (!box.meets(box_of(cell))) return false;
    const Rational_xy along{to.x - from.x, to.y - from.y};
    const int on_line = sgn(along.y) != 0 ? sgn(along.y) : -sgn(along.x);
    int sides = 0;
    for (const double dx : {-0.5, 0.5}) {
      for (const double dy : {-0.5, 0.5}) {
        const int side = sgn(along.x * (cell.y - from.y + dy) - along.y * (cell.x - from.x + dx));
        sides += side != 0 ? side : on_line;
      }
    }
    return std::abs(sides) != 4;
  }

  double step_;
  std::vector<Xy> hot_;
  Point_tree tree_;
};

}  // namespace

std::vector<Polygon_rings> snap_round(const std::vector<Regular_shape>& tiles, double step) {
  const Snapper snapper(tiles, step);
  std::vector<Polygon_rings> result(tiles.size());
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    for (const Region& region : tiles[i].regions()) {
      for_each_ring(region, [&](const Ring& ring) { result[i].push_back(snapper.snap(ring)); });
    }
  }
  return result;
}

}  // namespace oscula::detail
