// What a disk can reach: two offsets that undo each other, but for the places where it does not
// fit.
#include <algorithm>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>
#include <oscula/offset.h>

#include "approximate/offset/estimates.h"
#include "approximate/offset/parts.h"
#include "approximate/offset/rationals.h"
#include "approximate/offset/trace.h"

namespace oscula {
namespace detail::offsetting {
namespace {

/// Offsets with the tolerances of one pen.
Regular_shape moved_by(const Regular_shape& shape, const mpq_class& distance, const Pen& pen) {
  return offset_of(Chains(shape, false), Pen(pen.epsilon, distance, {}));
}

/// A disk that is this much smaller passes wherever the whole one just fits.
mpq_class play_of(const Pen& pen) {
  return power_of_two(exponent_of(std::min(4 * pen.epsilon, pen.reach / 4)));
}

/// Rounds the convex corners for a `way` of -1, and the concave ones for +1.
Regular_shape there_and_back(const Regular_shape& shape, int way, const Pen& pen) {
  const mpq_class less = pen.radius - play_of(pen);
  const Regular_shape centres = moved_by(shape, way * pen.radius, pen);
  const Regular_shape loose = moved_by(shape, way * less, pen);
  // Where the disk just fits, its centre is left a line or a point, which only `loose` has.
  const auto outline = [](const Regular_shape& s) { return length(Shape::path(s.curves())); };
  const bool is_tight =
      centres.number_of_regions() != loose.number_of_regions() ||
      centres.number_of_holes() != loose.number_of_holes() ||
      std::abs(outline(loose) - outline(centres)) > 0x1p10 * std::sqrt(pen.epsilon * pen.reach);
  return is_tight ? moved_by(loose, -way * less, pen) : moved_by(centres, -way * pen.radius, pen);
}

/// Whether a part that the disk does not reach is just the tip of a corner of 60° or more. Such a
/// part borders on one arc of the disk, and the rest of its outline is at most 2√3 radii long.
bool is_blunt_tip(const Region& part, const std::vector<const Support*>& reached, double radius) {
  if (!part.holes.empty()) return false;
  std::size_t arcs = 0;
  double rest = 0;
  for (const Curve& curve : part.outer) {
    if (std::binary_search(reached.begin(), reached.end(), Access::branch(curve).support)) {
      ++arcs;
    } else {
      rest += extent_of(curve).length();
    }
  }
  return arcs == 1 && rest <= 3.465 * radius;
}

Regular_shape unreached_parts(const Shape& shape, const Pen& pen) {
  const Regular_shape regions = join(regions_of(shape));
  // Growing back a little too far buries what rounding would leave along the edges.
  const mpq_class play = play_of(pen);
  const Regular_shape reached =
      moved_by(moved_by(regions, play - pen.radius, pen), pen.radius + play, pen);
  std::vector<const Support*> supports;
  for (const Curve& curve : reached.curves()) supports.push_back(Access::branch(curve).support);
  std::sort(supports.begin(), supports.end());

  std::vector<Shape> parts;
  for (const Region& part : difference(regions, reached).regions()) {
    if (!is_blunt_tip(part, supports, pen.reach)) parts.push_back(part.shape());
  }
  return join(parts);
}

}  // namespace
}  // namespace detail::offsetting

Regular_shape round_corners(const Shape& shape, const Rational& radius, Corners corners,
                            const Build_options& options) {
  using namespace detail::offsetting;
  if (sgn(radius.mpq()) < 0) throw Error("the radius of a corner must not be negative");
  const Pen pen(shape, radius, {});
  if (radius == 0) return join(shape, options);
  Regular_shape result;
  detail::with_options(options, [&] {
    result = join(regions_of(shape));
    if (corners != Corners::convex) result = there_and_back(result, 1, pen);
    if (corners != Corners::concave) result = there_and_back(result, -1, pen);
    const Shape strokes = strokes_of(shape);
    if (!strokes.curves().empty()) result = join(result, strokes);
  });
  return result;
}

Regular_shape thin_places(const Shape& shape, const Rational& width, const Build_options& options) {
  if (sgn(width.mpq()) <= 0) throw Error("the least width must be positive");
  const detail::offsetting::Pen pen(shape, width.mpq() / 2, {});
  Regular_shape result;
  detail::with_options(options, [&] { result = detail::offsetting::unreached_parts(shape, pen); });
  return result;
}

}  // namespace oscula
