#include "approximate/drawing/Drawing.h"

#include <oscula/detail/geometry/Access.h>

#include "geometry/records.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

mpq_class squared_distance(const Point& p, const Point& q) {
  const Rational_xy a = coordinates(Access::record(p));
  const Rational_xy b = coordinates(Access::record(q));
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

Curve curve_of(const Point& from, const Stretch& s) {
  if (s.centre) {
    const mpq_class squared_radius = squared_distance(*s.centre, from);
    if (squared_radius == squared_distance(*s.centre, s.to)) {
      const Curve circle = Curve::circle_with_squared_radius(*s.centre, squared_radius);
      // Ends that have passed each other would make a short arc long.
      const Xy centre = approximate(*s.centre);
      const double turn = s.bulge * cross(approximate(from) - centre, approximate(s.to) - centre);
      if (std::abs(s.bulge) > 0.5 || turn > 0)
        return (s.bulge > 0 ? circle : circle.reversed()).trimmed(from, s.to);
    }
  }
  if (s.given_bulge) return Curve::bulge(from, s.to, *s.given_bulge);
  return s.bulge == 0 ? Curve::segment(from, s.to) : Curve::bulge(from, s.to, s.bulge);
}

/// Also the paths and the edges of areas.
template <class Any_drawing>
auto all_strokes(Any_drawing& drawing) {
  std::vector<decltype(drawing.strokes.data())> all;
  for (auto& stroke : drawing.strokes) all.push_back(&stroke);
  for (auto& path : drawing.paths) all.push_back(&path);
  for (auto& area : drawing.areas) {
    for (auto& boundary : area.boundaries) {
      for (auto& edge : boundary) all.push_back(&edge);
    }
  }
  return all;
}

}  // namespace

std::size_t most_copied() { return std::max<std::size_t>(1'000'000, max_edges() / 100); }

std::vector<Curve> Stroke::curves() const {
  if (whole) return {*whole};
  std::vector<Curve> result;
  result.reserve(stretches.size());
  const Point* start = &from;
  for (const Stretch& stretch : stretches) {
    result.push_back(curve_of(*start, stretch));
    start = &stretch.to;
  }
  return result;
}

double size_of(const Drawing& drawing) {
  Box all;
  std::vector<double> sizes;
  for (const Stroke* each : all_strokes(drawing)) {
    const Stroke& stroke = *each;
    if (stroke.whole && stroke.whole->is_unbounded()) continue;
    Box box;
    Xy from = approximate(stroke.from);
    box.add(box_of(from));
    if (stroke.whole && stroke.whole->is_circular()) {
      const double radius = std::sqrt(stroke.whole->squared_radius().to_double());
      box.add({from.x - radius, from.y - radius, from.x + radius, from.y + radius});
    }
    for (const Stretch& stretch : stroke.stretches) {
      const Bow bow{from, approximate(stretch.to), stretch.bulge};
      for (int k = 1; k < 8 && bow.bulge != 0; ++k) box.add(box_of(bow.at(k / 8.0)));
      for (const Bezier& span : stretch.spans) {
        for (const Control_point& control : span) box.add(box_of(control.position));
      }
      box.add(box_of(from = bow.to));
    }
    all.add(box);
    if (longer_side(box) > 0) sizes.push_back(longer_side(box));
  }
  if (sizes.empty()) return longer_side(all);
  const auto median = sizes.begin() + sizes.size() / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  return std::min(longer_side(all), 1e4 * *median);
}

void approximate_spans(Drawing& drawing, double tolerance) {
  const std::vector<Stroke*> strokes = all_strokes(drawing);
  Phase phase("approximating", strokes.size());
  // All chords are found before any becomes exact, so that too many are refused cheaply.
  std::vector<Xy> corners;
  std::vector<std::size_t> ends;
  std::size_t copied = 0;
  for (const Stroke* stroke : strokes) {
    const std::size_t before = corners.size();
    for (const Stretch& stretch : stroke->stretches) {
      for (const Bezier& span : stretch.spans) append_chords(span, tolerance, most_chords, corners);
      if (!stretch.spans.empty()) ends.push_back(corners.size());
    }
    const auto refuse = [&](std::size_t most, const char* what) {
      throw Stroke_error(stroke->place, "a tolerance of " + to_text(tolerance) +
                                            " needs more than " + std::to_string(most) + what +
                                            ", which is the limit; raise --tolerance");
    };
    if (corners.size() == most_chords) refuse(most_chords, " chords");
    if (stroke->is_copy) copied += corners.size() - before;
    if (copied > most_copied()) refuse(most_copied(), " chords for copies of blocks");
  }

  std::size_t next = 0;
  auto end = ends.begin();
  for (Stroke* each : strokes) {
    Stroke& stroke = *each;
    std::vector<Stretch> stretches;
    const auto add = [&](Stretch stretch) {
      if (stretch.to != (stretches.empty() ? stroke.from : stretches.back().to))
        stretches.push_back(std::move(stretch));
    };
    for (Stretch& stretch : stroke.stretches) {
      if (!stretch.spans.empty()) {
        for (; next + 1 < *end; ++next) add({{corners[next].x, corners[next].y}});
        next = *end++;
        stretch.spans = {};
      }
      add(std::move(stretch));
    }
    if (stretches.empty() && !stroke.whole) stroke.whole = Curve::point(stroke.from);
    stroke.stretches = std::move(stretches);
    phase.advance();
  }
}

}  // namespace oscula::detail
