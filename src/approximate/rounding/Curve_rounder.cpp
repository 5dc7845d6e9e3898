#include "approximate/rounding/Curve_rounder.h"

#include "approximate/Plain_arc.h"
#include "approximate/snapping/taut_path.h"
#include "features/decimals.h"
#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "number/enclose.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

constexpr double widest_chord = pi / 16;

Xy rounded_record(const Point_record& p) {
  if (p.recipe == Recipe::rational) return within_doubles({p.x.mid, p.y.mid});
  const auto [x, y] = nearest_coordinates(p);
  return within_doubles({x.nearest, y.nearest});
}

/// Whether its ends and its middle, as doubles, still say which arc it is.
bool stays_an_arc(const Bow& bow) {
  const auto has_its_middle_outside = [](const Bow& b) {
    return b.is_arc() && orientation(b.from, b.to, b.middle()) * b.bulge < 0;
  };
  return norm(bow.to - bow.from) > 0x1p-49 * norm(bow.from) && has_its_middle_outside(bow) &&
         has_its_middle_outside({bow.to, bow.from, -bow.bulge});
}

double radius_of(const Bow& bow) {
  return norm(bow.to - bow.from) / (2 * std::sin(bow.sweep() / 2));
}

}  // namespace

std::vector<Bow> counterclockwise_bows(const Curve& curve) {
  const Curve arc = curve.is_clockwise() ? curve.reversed() : curve;
  if (arc.kind() == Curve::Kind::circle) {
    const Support& circle = *Access::branch(arc).support;
    const Xy left = rounded_record(extreme_point(circle, -1));
    const Xy right = rounded_record(extreme_point(circle, 1));
    return {{left, right, 1}, {right, left, 1}};
  }
  const Plain_arc plain(arc);
  const Xy from = within_doubles(plain.from);
  const Xy to = within_doubles(plain.to);
  const double sweep = plain.sweep;
  if (sweep < 1.6 * pi) return {{from, to, tidy_bulge(sweep)}};
  const Xy middle = within_doubles(turned_about(rounded(arc.centre()), from, sweep / 2));
  return {{from, middle, tidy_bulge(sweep / 2)}, {middle, to, tidy_bulge(sweep / 2)}};
}

Xy rounded(const Point& p) { return rounded_record(Access::record(p)); }

// With chords of angle t, no corner and no chord strays by more than radius t² / 5.9.
double Curve_rounder::chord_count(const Bow& bow) const {
  if (bow.from == bow.to || bow.bulge == 0) return 1;
  const double widest = std::min(widest_chord, std::sqrt(5.9 * *tolerance_ / radius_of(bow)));
  return std::max(2.0, std::ceil(bow.sweep() / widest));
}

void Curve_rounder::count_chords(const std::vector<Curve>& curves) {
  constexpr double most_chords = 50e6;
  for (const Curve& curve : curves) {
    if (!tolerance_ || !curve.is_circular()) continue;
    ++flattened_arcs_;
    for (const Bow& bow : counterclockwise_bows(curve)) chords_ += chord_count(bow);
    if (!(chords_ <= most_chords)) {
      throw Error("a tolerance of " + to_text(*tolerance_) +
                  " needs more than 50000000 chords, which is the limit; raise --tolerance");
    }
  }
}

// The inner corners stand out by the share e of the radius. The n triangles at the centre have the
// sector's area if sin t (2 (1 + e) + (n - 2) (1 + e)²) = n t.
void Curve_rounder::append_chords(const Bow& bow, Corners& corners) const {
  corners.push_back({bow.from, 0});
  const double n = chord_count(bow);
  if (n == 1) return;
  const double t2 = std::pow(bow.sweep() / n, 2);
  const double excess =
      n * t2 *
      (1.0 / 6 + t2 * (7.0 / 360 + t2 * (31.0 / 15120 + t2 * 127 / 604800)));  // n (t / sin t - 1)
  const double share = excess / (n - 1 + std::sqrt((n - 1) * (n - 1) + (n - 2) * excess));
  const Xy step = (share / (2 * std::sin(bow.sweep() / 2))) * (bow.to - bow.from);
  for (int k = 1; k < n; ++k) {
    const double turn = (k / n - 0.5) * bow.sweep();
    corners.push_back(
        {within_doubles(bow.at(k / n) + std::sin(turn) * step - std::cos(turn) * turned_left(step)),
         0});
  }
}

/// With both its ends.
Curve_rounder::Corners Curve_rounder::counterclockwise_arc(const Curve& arc) const {
  const std::vector<Bow> bows = counterclockwise_bows(arc);
  Corners corners;
  for (const Bow& bow : bows) {
    if (tolerance_) {
      append_chords(bow, corners);
    } else {
      corners.push_back({bow.from, stays_an_arc(bow) ? bow.bulge : 0});
    }
  }
  corners.push_back({bows.back().to, 0});
  return corners;
}

Curve_rounder::Corners Curve_rounder::corners_of(const Curve& arc) const {
  Corners corners = counterclockwise_arc(arc);
  if (!arc.is_clockwise()) return corners;
  std::reverse(corners.begin(), corners.end());
  for (std::size_t i = 0; i < corners.size(); ++i)
    corners[i].bulge = i + 1 < corners.size() ? 0 - corners[i + 1].bulge : 0;
  return corners;
}

double Curve_rounder::chord_error(const Curve& arc) const {
  const double squared_radius = as_circle(*Access::branch(arc).support).squared_radius;
  const double radius =
      std::isnormal(squared_radius) ? std::sqrt(squared_radius) : arc.approximate_radius();
  return std::min(tolerance_.value(), radius * widest_chord * widest_chord / 5.8);
}

Rounded_shape::Endless round_endless(const Curve& curve) {
  const Curve outward = curve.has_target() ? curve.reversed() : curve;
  const auto [a, b, c] = outward.line_coefficients();
  const mpq_class longer = std::max<mpq_class>(abs(a.mpq()), abs(b.mpq()));
  const Xy direction{nearest_double(b.mpq() / longer), nearest_double(-a.mpq() / longer)};
  if (outward.has_source()) return {rounded(outward.source()), direction, true};
  const Line_support& line = as_line(*Access::branch(curve).support);
  return {within_doubles({line.x, line.y}), direction, false};
}

}  // namespace oscula::detail
