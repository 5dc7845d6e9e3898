// Polylines that provably have the topology of the curves f(x, y) = 0 within a box.
//
//     oscula::Implicit_arrangement map({Function("x^2 + y^2 = 1"), Function("y = sin(3*x)")},
//                                      {{-2, 2}, {-2, 2}});
//     double cap = oscula::area(map.select([](const oscula::Signs& s) {
//       return s[0] == Sign::negative && s[1] == Sign::positive;
//     }));
//
// Outside the unresolved boxes, an isotopy of the box takes every curve to its polylines at once,
// and each curve is within `epsilon` of them in Hausdorff distance. Nothing is certified about
// how the polylines meet other shapes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Regular_shape.h>
#include <oscula/implicit/Function.h>

namespace oscula {
namespace detail::plane {
struct Result;
}

/// A closed box with exact sides, written `{{x_low, x_high}, {y_low, y_high}}`.
struct Rational_box {
  struct Extent {
    Rational low;
    Rational high;
  };
  Extent x;
  Extent y;

  Shape shape() const;
};

enum class Sign : std::int8_t { negative = -1, undefined = 0, positive = 1 };
/// One for each function, in their order.
using Signs = std::vector<Sign>;

struct Implicit_options {
  enum class Tracer : std::uint8_t {
    subdivision,
    advancing_boxes,  ///< For one function. It also keeps to `max_angle`.
  };
  Tracer tracer = Tracer::subdivision;

  /// Bounds the Hausdorff distance. 0 stands for a thousandth of the box's shorter side.
  double epsilon = 0;
  /// In degrees, from 0.001 to 60: how far a segment's normal may be from the gradient anywhere on
  /// that segment.
  double max_angle = 10;

  /// How often a box may be split, up to 1,000.
  int max_depth = 256;
  /// Bounds time and memory. A box counts several times if it needs long functions or MPFR.
  std::size_t max_boxes = 4'000'000;

  bool keeps_boxes = false;  ///< Fills `Implicit_arrangement::boxes`.
};

/// Immutable and cheap to copy. Any number of threads may read one.
class Implicit_arrangement {
 public:
  /// A point where two curves cross.
  struct Crossing {
    std::size_t first;   ///< The position of one function.
    std::size_t second;  ///< That of a later one.
    Rational_box box;    ///< Holds the true crossing, and meets no third curve.
    Point vertex;        ///< Where the polylines cross: in `box`, and within `epsilon` of it.
  };

  /// The result does not depend on the number of threads.
  /// \throws Error for a box without area, a function of z or w, or an option out of its range.
  Implicit_arrangement(const std::vector<Function>& functions, const Rational_box& box,
                       const Implicit_options& options = {}, const Build_options& build = {});

  bool is_certified() const { return unresolved().empty(); }
  /// Nothing is known inside these, and no face or curve enters them. Their interiors are disjoint.
  const std::vector<Rational_box>& unresolved() const;

  /// The connected regions into which the curves cut the box. Several may have the same signs.
  const Layer<Signs>& faces() const;
  /// One path for each function, labelled with its position. Every segment has the negative side on
  /// its left. A curve that only touches a corner of the box has a single point there.
  const Layer<std::size_t>& curves() const;
  const std::vector<Crossing>& crossings() const;

  /// A box inside that of `crossings()[crossing]` that holds the crossing, with no side longer than
  /// `width`. \throws Error if there is no such crossing, or the width needs over 65,536 bits.
  Rational_box refine(std::size_t crossing, const Rational& width) const;

  /// The union of the faces whose signs pass the test.
  Regular_shape select(const std::function<bool(const Signs&)>& keeps,
                       const Build_options& options = {}) const;

  /// Three layers for an `Overlay<std::string>`: the faces, labelled with a `-`, `+` or `?` for
  /// each function; the curves, labelled `0`, `1` and so on; and the unresolved boxes, without
  /// labels.
  std::vector<Layer<std::string>> layers() const;

  /// The leaves of the subdivision, if they were asked for.
  const std::vector<Rational_box>& boxes() const;

 private:
  std::shared_ptr<const detail::plane::Result> result_;
};

}  // namespace oscula
