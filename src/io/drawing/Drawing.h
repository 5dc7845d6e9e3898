// A drawing in the plane, and the steps from a DXF to its features: place, approximate, weld,
// and assemble.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <oscula/io/read.h>

#include "io/drawing/Bezier.h"
#include "io/drawing/Dxf_document.h"

namespace oscula::io::detail {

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

inline Xy approximate(const Point& p) { return {p.approximate_x(), p.approximate_y()}; }

/// The most curves that blocks may add to a drawing, and the most chords for its approximations.
constexpr std::size_t most_expanded = 10'000'000;

struct Drawing {
  Places places;
  std::vector<std::string> layers;
  std::vector<Stroke> strokes;
  Drawing_report report;
};

/// \throws Error for a block that inserts itself, and past the limits on blocks.
void check_blocks(const Dxf_document& document, const Places& places);

/// The strokes of model space on the chosen layers. \pre `check_blocks` has passed.
Drawing place_entities(const Dxf_document& document, const Places& places,
                       const Read_options& options);

/// The longer side of the bounding box, but at most 10,000 times that of the median stroke, so that
/// a stray point far away does not make the tolerances coarse.
double size_of(const Drawing& drawing);
/// Replaces all spans by chords, within the report's tolerance.
void approximate_spans(Drawing& drawing);

/// Joins ends within the report's weld, to each other or else to a curve, and reports on them.
void weld(Drawing& drawing);

/// The next number of two digits above the gap.
double weld_for(double gap);

/// Regions for the closed outlines, and paths for the rest, in the order of the file.
Layer<Record> assemble(const Drawing& drawing, const Read_options& options,
                       std::vector<std::string>& notes);

}  // namespace oscula::io::detail
