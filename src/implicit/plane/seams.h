// Where the curves cross the sides of the leaves, and in what order.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include <oscula/Point.h>

#include "implicit/plane/Box_tree.h"
#include "implicit/plane/Equations.h"

namespace oscula::detail::plane {

/// A whole side of one leaf that is also on the side of one other, or on the boundary of the box.
struct Seam {
  Index node;
  Index other;         ///< No smaller than `node`; `none` outside the box.
  int side;            ///< Of `node`.
  Index roots = none;  ///< Its entry in the list of `Seam_roots`, if any curve may meet it.
};

/// An exact coordinate that needs no allocation while it is a double.
class Coordinate {
 public:
  Coordinate(double value) : value_(value) {}
  Coordinate(const mpq_class& value) : value_(value) {}
  Coordinate(const Precise& value) : value_(to_rational(value)) {}

  mpq_class exact() const {
    return std::visit([](const auto& value) { return mpq_class(value); }, value_);
  }
  friend bool operator<(const Coordinate& a, const Coordinate& b) {
    return a.value_.index() == b.value_.index() ? a.value_ < b.value_ : a.exact() < b.exact();
  }

 private:
  std::variant<double, mpq_class> value_;
};

/// A point where a curve crosses a seam, by the seam's running coordinate.
struct Root {
  Index curve;
  bool rises;  ///< The function goes from negative to positive.
  /// They bracket the true point. No other root is between or on them, nor an end of the seam.
  Coordinate low;
  Coordinate high;
  Coordinate at;  ///< Between them.
  Point vertex;   ///< At `at`.
};

struct Seam_roots {
  /// All zeros of all functions on the closed seam, in ascending order; except that of a curve that
  /// is taken to pass through a corner of the box.
  std::vector<Root> roots;
  /// Before the first root, for each function that may vanish on the seam.
  std::vector<std::pair<Index, Sign>> first_signs;
};

/// Every seam of every resolved leaf, once, except those between two leaves without curves.
std::vector<Seam> list_seams(const Box_tree& tree);

/// Whether some curve is active on both sides, where an unresolved or missing node excludes none.
bool may_have_roots(const Box_tree& tree, const Seam& seam);

/// Isolates and orders the points where the functions equal `level`, with as much precision as that
/// takes. Nothing if a curve touches the seam or passes through its end, or two meet on it.
std::optional<Seam_roots> solve_seam(const Box_tree& tree, const Seam& seam, const Precise& level,
                                     Workspace& workspace);

}  // namespace oscula::detail::plane
