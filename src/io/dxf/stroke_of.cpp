#include "io/dxf/stroke_of.h"

#include "support/text.h"

namespace oscula::io::detail {
namespace {

Xy checked(Xy p) {
  if (std::abs(p.x) <= largest_in_drawing && std::abs(p.y) <= largest_in_drawing) return p;
  throw Error("it reaches beyond " + to_text(largest_in_drawing));
}

Point point_of(const Rational_xy& p) {
  Point point(p.x, p.y);
  checked(approximate(point));
  return point;
}

Point placed(const Xyz& p, const Affine& map) { return point_of(from_above(map.point(p))); }
Xy placed_vector(const Xyz& v, const Affine& map) {
  return checked(approximate(from_above(map.vector(v))));
}

/// A bulged edge under a map that makes an ellipse of its circle.
std::vector<Bezier> stretched_bulge(const Xyz& from, const Xyz& to, const mpq_class& bulge,
                                    const Affine& map) {
  const mpq_class lift = (1 - bulge * bulge) / (4 * bulge);
  const mpq_class dx = to[0] - from[0];
  const mpq_class dy = to[1] - from[1];
  const Xyz radius{lift * dy - dx / 2, -lift * dx - dy / 2, 0};
  const Xyz centre{from[0] - radius[0], from[1] - radius[1], from[2]};
  return split_ellipse(approximate(placed(centre, map)), placed_vector(radius, map),
                       placed_vector({-radius[1], radius[0], 0}, map), 0,
                       4 * std::atan(bulge.get_d()));
}

/// An edge so flat that its centre is lost in doubles is one parabola, to the last digit.
std::vector<Bezier> flat_bulge(const Xyz& from, const Xyz& to, const mpq_class& bulge,
                               const Affine& map) {
  const Xyz control{(from[0] + to[0]) / 2 + bulge * (to[1] - from[1]),
                    (from[1] + to[1]) / 2 - bulge * (to[0] - from[0]), from[2]};
  Bezier span;
  for (const Xyz* p : {&from, &control, &to}) span.push_back({approximate(placed(*p, map)), 1});
  return {span};
}

}  // namespace

Stroke stroke_of(const dxf::Polyline& polyline, const Affine& map) {
  const auto& vertices = polyline.vertices;
  Stroke stroke{0, 0, placed(vertices.front().position, map)};
  const std::size_t edges = vertices.size() - (polyline.is_closed ? 0 : 1);
  stroke.stretches.reserve(edges);
  for (std::size_t i = 0; i < edges; ++i) {
    const auto& [from, bulge] = vertices[i];
    const Xyz& to = vertices[(i + 1) % vertices.size()].position;
    Stretch& stretch = stroke.stretches.emplace_back(
        Stretch{i + 1 < vertices.size() ? placed(to, map) : stroke.from});
    if (bulge == 0 || from == to) continue;
    if (const int hand = map.handedness(); hand != 0) {
      stretch.given_bulge = std::make_shared<mpq_class>(hand * bulge);
      stretch.bulge = stretch.given_bulge->get_d();
      if (std::abs(stretch.bulge) > 1) {
        checked(stretch.bulge * (approximate(stretch.to) - approximate(placed(from, map))));
      }
    } else {
      stretch.spans = (abs(bulge) < 1e-5 ? flat_bulge : stretched_bulge)(from, to, bulge, map);
    }
  }
  return stroke;
}

Stroke stroke_of(const dxf::Conic& conic, const Affine& map) {
  const Rational_xy centre = from_above(map.point(conic.centre));
  const Rational_xy u = from_above(map.vector(conic.u));
  const Rational_xy v = from_above(map.vector(conic.v));
  const auto at = [&](const mpq_class& degrees) {
    const auto [cosine, sine] = on_unit_circle(degrees);
    return point_of({centre.x + cosine * u.x + sine * v.x, centre.y + cosine * u.y + sine * v.y});
  };
  Stroke stroke{0, 0, point_of(centre)};
  const Xy near_u = checked(approximate(u));
  const Xy near_v = checked(approximate(v));
  if (u.x == 0 && u.y == 0 && v.x == 0 && v.y == 0) return stroke;

  const int hand = quarter_turn(u, v);
  const double sweep = conic.sweep.get_d() * (pi / 180);
  const Point start = conic.sweep != 360 || hand == 0 ? at(conic.start) : Point();
  Stretch stretch{conic.sweep != 360 ? at(conic.start + conic.sweep) : start};
  if (hand != 0 && stretch.to == start && sweep > pi) {
    stroke.whole = Curve::circle_with_squared_radius(stroke.from, u.x * u.x + u.y * u.y);
    return stroke;
  }
  if (hand != 0) {
    stretch.bulge = hand * std::tan(sweep / 4);
    stretch.centre = stroke.from;
  } else {
    const Xy turn = approximate(on_unit_circle(conic.start));
    stretch.spans =
        split_ellipse(approximate(centre), near_u, near_v, std::atan2(turn.y, turn.x), sweep);
  }
  return {0, 0, start, {std::move(stretch)}, true};
}

Stroke stroke_of(const dxf::Spline& s, const Affine& map) {
  const std::vector<Xyz>& points = s.control_points.empty() ? s.fit_points : s.control_points;
  Point from = placed(points.front(), map);
  Stretch stretch{placed(points.back(), map)};
  if (s.control_points.empty()) {
    // Chord lengths are those of the block, so the curve is found first and mapped afterwards.
    std::vector<Xy> own;
    own.reserve(points.size());
    for (const Xyz& p : points) own.push_back(approximate(from_above(p)));
    const auto unit = [](const Xyz& t) {
      return t == Xyz{} ? Xy{0, 0} : approximate(from_above(normalised(t)));
    };
    stretch.spans =
        interpolate(std::move(own), unit(s.start_tangent), unit(s.end_tangent), s.is_closed);
    for (Bezier& span : stretch.spans) {
      for (Control_point& c : span)
        c.position = approximate(placed({c.position.x, c.position.y, points[0][2]}, map));
    }
    if (s.is_closed) stretch.to = from;
    return {0, 0, from, {std::move(stretch)}};
  }

  const auto degree = static_cast<std::size_t>(s.degree);
  const bool is_clamped_first =
      s.knots[1] == s.knots[degree] && s.knots[degree] != s.knots[degree + 1];
  const std::size_t n = points.size();
  const bool is_clamped_last =
      s.knots[n] == s.knots[n + degree - 1] && s.knots[n - 1] != s.knots[n];
  std::vector<Control_point> controls;
  controls.reserve(n);
  Box hull;
  for (std::size_t i = 0; i < n; ++i) {
    controls.push_back({approximate(placed(points[i], map)), s.weights[i]});
    hull.add(box_of(controls.back().position));
  }
  stretch.spans = split_nurbs(degree, s.knots, controls);
  const Xy first = stretch.spans.front().front().position;
  const Xy last = stretch.spans.back().back().position;
  if (!is_clamped_first) from = {first.x, first.y};
  if (!is_clamped_last) stretch.to = {last.x, last.y};
  // The ends of a periodic spline differ by rounding alone.
  if (s.is_closed && !is_clamped_last && norm(last - first) <= 1e-9 * longer_side(hull))
    stretch.to = from;
  return {0, 0, from, {std::move(stretch)}, !is_clamped_first || !is_clamped_last};
}

Stroke stroke_of(const dxf::Unbounded& line, const Affine& map) {
  const Rational_xy base = from_above(map.point(line.base));
  const Rational_xy direction = from_above(map.vector(line.direction));
  Stroke stroke{0, 0, point_of(base)};
  const Point through(base.x + direction.x, base.y + direction.y);
  if (through != stroke.from)
    stroke.whole =
        line.is_ray ? Curve::ray(stroke.from, through) : Curve::line(stroke.from, through);
  return stroke;
}

Window window_of(const dxf::Clip& clip, const Affine& map, std::size_t outer) {
  Window window{{}, clip.is_inverted, outer};
  window.corners.reserve(clip.corners.size());
  for (const Xyz& corner : clip.corners) window.corners.push_back(placed(corner, map));
  return window;
}

double height_of(const dxf::Polyline& polyline, const Affine& map) {
  double most = 0;
  for (const auto& vertex : polyline.vertices)
    most = std::max(most, std::abs(map.height(vertex.position)));
  return most;
}

double height_of(const dxf::Conic& conic, const Affine& map) {
  static const Xyz origin;
  const double base = map.height(origin);
  return std::abs(map.height(conic.centre)) +
         std::hypot(map.height(conic.u) - base, map.height(conic.v) - base);
}

double height_of(const dxf::Spline& spline, const Affine& map) {
  double most = 0;
  for (const Xyz& p : spline.control_points.empty() ? spline.fit_points : spline.control_points)
    most = std::max(most, std::abs(map.height(p)));
  return most;
}

double height_of(const dxf::Unbounded& line, const Affine& map) {
  return std::max(std::abs(map.height(line.base)), std::abs(map.vector(line.direction)[2].get_d()));
}

}  // namespace oscula::io::detail
