#include "approximate/drawing/Bezier.h"

#include <algorithm>

namespace oscula::detail {
namespace {

Control_point mix(const Control_point& a, const Control_point& b, double share) {
  const double weight = (1 - share) * a.weight + share * b.weight;
  return {a.position + (share * b.weight / weight) * (b.position - a.position), weight};
}

/// The slopes d of a cubic spline solve, at each point, with the chords h and their slopes s,
///   h[i] d[i-1] + 2 (h[i-1] + h[i]) d[i] + h[i-1] d[i+1] = 3 (h[i] s[i-1] + h[i-1] s[i]).
/// Relaxation at least halves the error in each round, open or closed.
std::vector<Xy> spline_slopes(const std::vector<Xy>& p, Xy start, Xy end, bool is_closed) {
  const std::size_t last = p.size() - 1;
  std::vector<double> h(last);
  std::vector<Xy> s(last);
  for (std::size_t i = 0; i < last; ++i) {
    h[i] = norm(p[i + 1] - p[i]);
    s[i] = {(p[i + 1].x - p[i].x) / h[i], (p[i + 1].y - p[i].y) / h[i]};
  }
  std::vector<Xy> d(p.size(), Xy{0, 0});
  const auto between = [&](std::size_t before, std::size_t after) {
    const double share = h[after] / (h[before] + h[after]);
    return 0.5 *
           (share * (3 * s[before] - d[before]) + (1 - share) * (3 * s[after] - d[after + 1]));
  };
  for (int round = 0; round < 60; ++round) {
    if (is_closed) {
      d[0] = d[last] = between(last - 1, 0);
    } else {
      d[0] = start != Xy{0, 0} ? start : 0.5 * (3 * s[0] - d[1]);
      d[last] = end != Xy{0, 0} ? end : 0.5 * (3 * s[last - 1] - d[last - 1]);
    }
    for (std::size_t i = 1; i < last; ++i) d[i] = between(i - 1, i);
  }
  return d;
}

void append_halves(Bezier curve, double tolerance, int depth, std::size_t most,
                   std::vector<Xy>& corners) {
  constexpr int deepest = 400;  // Weights 1e100 apart put a corner that close to an end.
  const Bow chord{curve.front().position, curve.back().position, 0};
  const auto is_near = [&](const Control_point& c) {
    return chord.distance(c.position) <= tolerance;
  };
  if (corners.size() >= most) return;
  if (depth == deepest || std::all_of(curve.begin() + 1, curve.end() - 1, is_near)) {
    corners.push_back(chord.to);
    return;
  }
  Bezier first{curve.front()};
  first.reserve(curve.size());
  for (std::size_t count = curve.size() - 1; count > 0; --count) {
    for (std::size_t i = 0; i < count; ++i) curve[i] = mix(curve[i], curve[i + 1], 0.5);
    first.push_back(curve.front());
  }
  append_halves(std::move(first), tolerance, depth + 1, most, corners);
  append_halves(std::move(curve), tolerance, depth + 1, most, corners);
}

}  // namespace

std::vector<Bezier> split_nurbs(std::size_t degree, const std::vector<double>& knots,
                                const std::vector<Control_point>& controls) {
  std::vector<Bezier> spans;
  for (std::size_t span = degree; span < controls.size(); ++span) {
    const double* t = &knots[span - degree];
    const double from = t[degree];
    const double to = t[degree + 1];
    if (from == to) continue;
    // Inserts `from` and then `to` until each is a knot of full multiplicity.
    Bezier& d = spans.emplace_back(&controls[span - degree], &controls[span] + 1);
    for (std::size_t r = 1; r <= degree; ++r) {
      for (std::size_t j = 0; j + r <= degree; ++j) {
        d[j] = mix(d[j], d[j + 1], (from - t[j + r]) / (t[j + degree + 1] - t[j + r]));
      }
    }
    for (std::size_t r = 1; r <= degree; ++r) {
      for (std::size_t j = degree; j >= r; --j) {
        d[j] = mix(d[j - 1], d[j], (to - from) / (t[degree + j - r + 1] - from));
      }
    }
  }
  return spans;
}

std::vector<Bezier> split_ellipse(Xy centre, Xy u, Xy v, double start, double sweep) {
  const int count = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / (pi / 4))));
  const double step = sweep / count;
  const double weight = std::cos(step / 2);
  const auto at = [&](double steps, double scale) {
    const double t = start + steps * step;
    return centre + scale * (std::cos(t) * u + std::sin(t) * v);
  };
  std::vector<Bezier> spans;
  spans.reserve(count);
  for (int k = 0; k < count; ++k) {
    spans.push_back({{at(k, 1), 1}, {at(k + 0.5, 1 / weight), weight}, {at(k + 1, 1), 1}});
  }
  return spans;
}

std::vector<Bezier> interpolate(std::vector<Xy> points, Xy start_tangent, Xy end_tangent,
                                bool is_closed) {
  if (is_closed) points.push_back(points.front());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() == 1) return {{{points[0], 1}, {points[0], 1}}};
  const std::vector<Xy> slopes = spline_slopes(points, start_tangent, end_tangent, is_closed);
  std::vector<Bezier> spans;
  spans.reserve(points.size());
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const double third = norm(points[i + 1] - points[i]) / 3;
    spans.push_back({{points[i], 1},
                     {points[i] + third * slopes[i], 1},
                     {points[i + 1] - third * slopes[i + 1], 1},
                     {points[i + 1], 1}});
  }
  return spans;
}

void append_chords(const Bezier& curve, double tolerance, std::size_t most,
                   std::vector<Xy>& corners) {
  append_halves(curve, tolerance, 0, most, corners);
}

}  // namespace oscula::detail
