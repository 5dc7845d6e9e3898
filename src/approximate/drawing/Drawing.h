// A drawing in the plane, and the steps from its strokes to its features: approximate, weld, and
// assemble.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <oscula/Shape.h>

#include "approximate/drawing/Bezier.h"
#include "approximate/drawing/outlines.h"
#include "geometry/records.h"
#include "number/enclose.h"

namespace oscula::detail {

/// From one corner of a stroke to the next.
struct Stretch {
  Point to;
  double bulge = 0;
  /// The exact bulge, where the file gives one.
  std::shared_ptr<const mpq_class> given_bulge = nullptr;
  /// Of an ARC, which keeps it as long as both ends are equally far from it.
  std::optional<Point> centre = std::nullopt;
  /// A curve that is still to be approximated.
  std::vector<Bezier> spans = {};
};

/// What one entity draws: a chain of stretches, or one curve that has no ends to join.
struct Stroke {
  std::size_t layer;
  std::size_t place;
  Point from;
  std::vector<Stretch> stretches = {};
  bool has_computed_ends = false;  ///< Those give way to ends that the file states.
  std::optional<Curve> whole = std::nullopt;

  const Point& to() const { return stretches.back().to; }
  bool has_ends() const { return !stretches.empty() && from != to(); }

  /// With arcs exactly through the corners.
  std::vector<Curve> curves() const;
};

inline Xy approximate(const Rational_xy& p) { return {nearest_double(p.x), nearest_double(p.y)}; }
inline Xy approximate(const Point& p) { return {p.approximate_x(), p.approximate_y()}; }

/// The most curves that blocks may add to a drawing, and the most chords for its approximations.
constexpr std::size_t most_expanded = 10'000'000;

/// What `weld` changed, and the ends that it left open.
struct End_report {
  double weld = 0;
  std::size_t moved_ends = 0;
  std::size_t joined_tees = 0;
  double farthest_move = 0;
  std::size_t collapsed = 0;

  struct Open_end {
    double x;
    double y;
    std::size_t line;
    double gap;
  };
  std::vector<Open_end> open_ends;  ///< Those with the smallest gap first.
  double closing_weld = 0;
};

struct Drawing {
  std::vector<std::string> layers;
  std::vector<Stroke> strokes;
  End_report report;
};

/// An Error about the stroke with that `place`.
struct Stroke_error : Error {
  Stroke_error(std::size_t place, const std::string& cause) : Error(cause), place(place) {}
  std::size_t place;
};

/// The longer side of the bounding box, but at most 10,000 times that of the median stroke, so that
/// a stray point far away does not make the tolerances coarse.
double size_of(const Drawing& drawing);
/// Replaces all spans by chords, within the tolerance. \throws Stroke_error for too many.
void approximate_spans(Drawing& drawing, double tolerance);

/// Joins ends within the report's weld, to each other or else to a curve, and reports on them.
void weld(Drawing& drawing);

/// The next number of two digits above the gap.
double weld_for(double gap);

struct Assembly {
  std::vector<Placed_shape> shapes;  ///< By their places.
  std::size_t outlines_across_layers = 0;
};
/// Regions for the closed outlines if it `makes_regions`, and paths for the rest.
Assembly assemble(const Drawing& drawing, bool makes_regions, bool nests_across_layers);

}  // namespace oscula::detail
