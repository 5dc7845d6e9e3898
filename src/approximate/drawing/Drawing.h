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

/// A polygon that clips part of a drawing. Strokes, areas and other windows name the innermost
/// one that clips them by its position in `Drawing::windows`.
struct Window {
  std::vector<Point> corners;
  bool is_inverted;   ///< Whether it shows what is outside.
  std::size_t outer;  ///< An earlier window, or `no_window`.
};
constexpr std::size_t no_window = SIZE_MAX;

/// What one entity draws: a chain of stretches, or one curve that has no ends to join.
struct Stroke {
  std::size_t layer;
  std::size_t place;
  Point from;
  std::vector<Stretch> stretches = {};
  bool has_computed_ends = false;  ///< Those give way to ends that the file states.
  std::optional<Curve> whole = std::nullopt;
  std::size_t window = no_window;
  bool is_copy = false;  ///< Of a block that was placed before.

  const Point& to() const { return stretches.back().to; }
  bool has_ends() const { return !stretches.empty() && from != to(); }

  /// With arcs exactly through the corners.
  std::vector<Curve> curves() const;
};

/// A region by itself, such as a hatch. It is never a hole in another, and has only its own holes.
struct Filled_area {
  /// What is filled where its rings are within one another.
  enum class Islands : std::uint8_t { alternate, outermost_only, all };

  std::size_t layer;
  std::size_t place;
  std::size_t window;
  Islands islands;
  /// The edges of each boundary, mostly in order. `weld` makes each boundary one closed stroke.
  std::vector<std::vector<Stroke>> boundaries = {};
};

inline Xy approximate(const Rational_xy& p) { return {nearest_double(p.x), nearest_double(p.y)}; }
inline Xy approximate(const Point& p) { return {p.approximate_x(), p.approximate_y()}; }

/// The most chords for the approximations of a drawing.
constexpr std::size_t most_chords = 10'000'000;
/// The most curves that copies of blocks may add to a drawing: a hundredth of
/// `Build_options::max_edges`, and at least a million. A small file can ask for any number.
std::size_t most_copied();

/// What `weld` changed, and the ends that it left open.
struct End_report {
  double weld = 0;
  std::size_t moved_ends = 0;
  std::size_t joined_tees = 0;
  double farthest_move = 0;
  std::size_t collapsed = 0;
  std::size_t bridged_gaps = 0;  ///< In the boundaries of areas, each closed by a segment.
  double widest_bridge = 0;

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
  std::vector<Stroke> paths = {};  ///< Which stay as they are: never welded, joined or nested.
  std::vector<Filled_area> areas = {};
  std::vector<Window> windows = {};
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
/// Closes the boundaries of areas, each on its own.
void weld(Drawing& drawing);

/// The next number of two digits above the gap.
double weld_for(double gap);

/// Drops each boundary of an area that runs along strokes all the way, within the weld, and counts
/// them. As curves they would add nothing but slivers. \pre `weld` has run.
std::size_t drop_drawn_boundaries(Drawing& drawing);

struct Assembly {
  std::vector<Placed_shape> shapes;  ///< By their places.
  std::size_t outlines_across_layers = 0;
};
/// Regions for the areas and closed outlines if it `makes_regions`, and paths for the rest, all cut
/// to their windows. Unless it `nests`, no outline is a hole in another.
Assembly assemble(const Drawing& drawing, bool makes_regions, bool nests_across_layers,
                  bool nests = true);

}  // namespace oscula::detail
