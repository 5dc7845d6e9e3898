// A measure is a sum over edges. It is enclosed in doubles first, then in doubles about a point of
// the set, and then in MPFR intervals of doubling precision, until the enclosure is as narrow as
// asked. That ends, because a region that has edges has a positive area.
#include <oscula/detail/overlay/measures.h>

#include <optional>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "overlay/arithmetics.h"

namespace oscula::detail {
namespace {

template <class Number>
struct Vector {
  Number x, y;
};

template <class Position>
auto from_to(const Position& p, const Position& q) {
  return Vector<decltype(p.x)>{q.x - p.x, q.y - p.y};
}

template <class Number>
Number cross(const Vector<Number>& u, const Vector<Number>& v) {
  return u.x * v.y - u.y * v.x;
}

/// A size and, if asked for, its first moments. For regions these are twice the area, and twelve
/// times the moments about some origin.
template <class Number>
struct Moments {
  Number size;
  std::optional<Vector<Number>> first;

  Moments operator+(const Moments& b) const {
    if (!first) return {size + b.size, std::nullopt};
    return {size + b.size, Vector<Number>{first->x + b.first->x, first->y + b.first->y}};
  }
};

/// Adds in pairs, so that rounding grows with the logarithm of the count. \pre begin < end
template <class Term>
auto sum(std::size_t begin, std::size_t end, const Term& term) -> decltype(term(begin)) {
  if (end - begin == 1) return term(begin);
  const std::array<std::size_t, 3> cuts{begin, begin + (end - begin) / 2, end};
  if (end - begin < default_grain) return sum(cuts[0], cuts[1], term) + sum(cuts[1], cuts[2], term);
  std::array<std::optional<decltype(term(begin))>, 2> halves;
  for_each_index(
      2, [&](std::size_t i) { halves[i] = sum(cuts[i], cuts[i + 1], term); }, 1);
  return *halves[0] + *halves[1];
}

/// The angle of an x-monotone arc, in [0, π], by whichever half-angle formula does not cancel.
template <class Arithmetic, class Number>
Number sweep_angle(const Arithmetic& in, int sense, const Vector<Number>& radius,
                   const Vector<Number>& chord, const Number& squared_radius) {
  const Number sine = sense > 0 ? cross(radius, chord) : cross(chord, radius);
  const Number cosine = squared_radius + radius.x * chord.x + radius.y * chord.y;
  const bool is_obtuse = in.seems_negative(cosine);
  const Number half =
      in.atan(sine / (is_obtuse ? squared_radius - cosine : squared_radius + cosine));
  return is_obtuse ? in.pi() - (half + half) : half + half;
}

template <class Arithmetic>
typename Arithmetic::Number edge_length(const Arithmetic& in, const Span& span) {
  const auto left = in.position(*span.left);
  const auto chord = from_to(left, in.position(*span.right));
  const Support& s = *span.branch.support;
  if (!s.is_circle) return in.hypot(chord.x, chord.y);
  const auto squared_radius = in.squared_radius(s);
  return sqrt(squared_radius) *
         sweep_angle(in, span.branch.sense, from_to(in.centre(s), left), chord, squared_radius);
}

/// Of the signed triangle from the origin to p and q.
template <class Arithmetic, class Position>
auto triangle(const Arithmetic& in, const Position& origin, const Position& p, const Position& q,
              bool with_first) {
  using Number = typename Arithmetic::Number;
  const Vector<Number> u = from_to(origin, p);
  Moments<Number> result{cross(u, from_to(p, q)), std::nullopt};
  if (with_first) {
    const Vector<Number> v = from_to(origin, q);
    const Number weight = in.integer(2) * result.size;
    result.first = {weight * (u.x + v.x), weight * (u.y + v.y)};
  }
  return result;
}

/// Sums the triangles of the midpoints, and bounds what the true corners would change. As the
/// corners slide there, an edge sweeps at most `swept`. Plain enclosures would multiply each
/// corner's error by its distance from the origin instead, although that cancels between edges.
Moments<Ball> triangle(const Ball_arithmetic& in, const filter::Ball_xy& origin,
                       const filter::Ball_xy& p, const filter::Ball_xy& q, bool with_first) {
  const auto middle = [](const filter::Ball_xy& a) {
    return filter::Ball_xy{{a.x.mid, tiny}, {a.y.mid, tiny}};
  };
  Moments<Ball> result = triangle<Ball_arithmetic, filter::Ball_xy>(in, middle(origin), middle(p),
                                                                    middle(q), with_first);
  const double dx = p.x.radius + q.x.radius;
  const double dy = p.y.radius + q.y.radius;
  const double swept =
      dx * (std::abs(q.y.mid - p.y.mid) + dy) + dy * (std::abs(q.x.mid - p.x.mid) + dx);
  result.size = guarded(result.size.mid, result.size.radius + 2 * swept);
  if (with_first) {
    const auto widen = [swept](Ball& moment, double from, double a, double b, double error) {
      const double lever = std::max(std::abs(a - from), std::abs(b - from)) + error;
      moment = guarded(moment.mid, moment.radius + 12 * swept * lever);
    };
    widen(result.first->x, origin.x.mid, p.x.mid, q.x.mid, dx);
    widen(result.first->y, origin.y.mid, p.y.mid, q.y.mid, dy);
  }
  return result;
}

/// The triangle under the edge's chord, and the bow between chord and arc. A bow's moment about the
/// centre is chord³ / 12, toward the arc.
template <class Arithmetic, class Position>
auto edge_moments(const Arithmetic& in, const Position& origin, const Directed_span& edge,
                  bool with_first) {
  using Number = typename Arithmetic::Number;
  const Span& span = edge.span;
  const Position p = in.position(edge.is_rightward ? *span.left : *span.right);
  const Position q = in.position(edge.is_rightward ? *span.right : *span.left);
  Moments<Number> straight = triangle(in, origin, p, q, with_first);
  const Support& s = *span.branch.support;
  if (!s.is_circle) return straight;

  const int sense = edge.is_rightward ? span.branch.sense : -span.branch.sense;
  const Position centre = in.centre(s);
  const Number squared_radius = in.squared_radius(s);
  const Vector<Number> chord = from_to(p, q);
  const Number size =
      squared_radius * in.excess(sweep_angle(in, sense, from_to(centre, p), chord, squared_radius));
  Moments<Number> bow{sense > 0 ? size : -size, std::nullopt};
  if (with_first) {
    const Vector<Number> lever = from_to(origin, centre);
    const Number weight = in.integer(6) * bow.size;
    const Number square = chord.x * chord.x + chord.y * chord.y;
    bow.first = {weight * lever.x + square * chord.y, weight * lever.y - square * chord.x};
  }
  return straight + bow;
}

/// An exact point near the region.
filter::Ball_xy origin_near(const Ball_arithmetic& in, const Point_record& p) {
  if (in.origin != nullptr) return {{0, tiny}, {0, tiny}};
  return {{p.x.mid, tiny}, {p.y.mid, tiny}};
}
Interval_xy origin_near(const Interval_arithmetic& in, const Point_record& p) {
  const Interval_xy near = in.position(p);
  return enclose(Rational_xy{near.x.middle().to_rational(), near.y.middle().to_rational()},
                 in.bits);
}

/// {area} or {√area, centroid x, centroid y}.
template <class Arithmetic>
auto area_and_centroid(const Arithmetic& in, const Boundary& region, bool with_centroid) {
  const std::vector<Directed_span>& edges = region.edges;
  const auto origin = origin_near(in, *edges[edges.size() / 2].span.left);
  const auto total = sum(0, edges.size(), [&](std::size_t i) {
    return edge_moments(in, origin, edges[i], with_centroid);
  });
  std::vector<typename Arithmetic::Number> result{total.size / in.integer(2)};
  if (with_centroid) {
    const auto weight = in.integer(6) * total.size;
    result[0] = sqrt(result[0]);
    result.push_back(origin.x + total.first->x / weight);
    result.push_back(origin.y + total.first->y / weight);
  }
  return result;
}

/// {length, centroid x, centroid y}. An arc's moment about its centre is the radius times the
/// chord, turned toward the arc.
template <class Arithmetic>
auto length_and_centroid(const Arithmetic& in, const std::vector<Directed_span>& paths) {
  using Number = typename Arithmetic::Number;
  const Moments<Number> total = sum(0, paths.size(), [&](std::size_t i) -> Moments<Number> {
    const Span& span = paths[i].span;
    const Number size = edge_length(in, span);
    const auto p = in.position(*span.left);
    const auto q = in.position(*span.right);
    const Support& s = *span.branch.support;
    if (!s.is_circle) {
      const Number half = size / in.integer(2);
      return {size, Vector<Number>{half * (p.x + q.x), half * (p.y + q.y)}};
    }
    const auto centre = in.centre(s);
    const Number radius = in.integer(span.branch.sense) * sqrt(in.squared_radius(s));
    return {size, Vector<Number>{size * centre.x + radius * (q.y - p.y),
                                 size * centre.y - radius * (q.x - p.x)}};
  });
  return std::vector<Number>{total.size, total.first->x / total.size, total.first->y / total.size};
}

/// {distance from the first to the last, centroid x, centroid y} of distinct points.
template <class Arithmetic>
auto spread_and_centroid(const Arithmetic& in, const std::vector<const Point_record*>& points) {
  using Number = typename Arithmetic::Number;
  const Moments<Number> total = sum(0, points.size(), [&](std::size_t i) -> Moments<Number> {
    const auto p = in.position(*points[i]);
    return {in.integer(1), Vector<Number>{p.x, p.y}};
  });
  const auto across = from_to(in.position(*points.front()), in.position(*points.back()));
  return std::vector<Number>{points.size() > 1 ? in.hypot(across.x, across.y) : in.integer(1),
                             total.first->x / total.size, total.first->y / total.size};
}

// The first of the values is a positive size, and the rest are coordinates. Those may be zero, so
// their error is held against the size too.

bool is_narrow(const std::vector<Ball>& values, mpfr_prec_t bits) {
  const double share = std::ldexp(0.999, -static_cast<int>(bits));
  const double floor = std::abs(values[0].mid);
  return std::all_of(values.begin(), values.end(), [&](const Ball& v) {
    return v.radius < share * std::max(std::abs(v.mid), floor);
  });
}

bool is_narrow(const std::vector<Interval>& values, mpfr_prec_t bits) {
  const Big_float floor = values[0].magnitude();
  return std::all_of(values.begin(), values.end(), [&](const Interval& v) {
    Big_float allowed = v.magnitude();
    mpfr_max(allowed, allowed, floor, MPFR_RNDD);
    mpfr_div_2si(allowed, allowed, bits, MPFR_RNDD);
    return mpfr_less_p(v.width(), allowed) != 0;
  });
}

/// \pre The enclosure of `near` is finite.
template <class Measure>
std::vector<Ball> measure_about(const Measure& measure, const Point_record& near) {
  const Shared_point origin = make_point(near.x.mid, near.y.mid);
  std::vector<Ball> values = measure(Ball_arithmetic{origin.get()});
  if (values.size() == 1) return values;
  return {values[0], values[1] + origin.get()->x, values[2] + origin.get()->y};
}

/// Stores the last values of `measure(arithmetic)` in `results`. `near` is a point of the set.
template <class Measure>
void refine(const Measure& measure, const Point_record& near, mpfr_prec_t bits,
            const std::vector<mpfr_ptr>& results) {
  const auto store = [&results](const auto& values, const auto& set) {
    for (std::size_t i = 0; i < results.size(); ++i) {
      set(results[i], values[values.size() - results.size() + i]);
    }
  };
  if (bits < 53 && near.x.radius + near.y.radius < huge) {
    std::vector<Ball> values = measure(Ball_arithmetic());
    if (!is_narrow(values, bits)) values = measure_about(measure, near);
    if (is_narrow(values, bits)) {
      return store(values, [](mpfr_ptr out, Ball v) { mpfr_set_d(out, v.mid, MPFR_RNDN); });
    }
  }
  for (Interval_arithmetic in{bits + 88};; in.bits *= 2) {
    if (const std::vector<Interval> values = measure(in); is_narrow(values, bits)) {
      store(values, [](mpfr_ptr out, const Interval& v) { mpfr_set(out, v.middle(), MPFR_RNDN); });
      return;
    }
  }
}

bool is_unbounded(const std::vector<Directed_span>& edges) {
  return std::any_of(edges.begin(), edges.end(), [](const Directed_span& edge) {
    return edge.span.left == nullptr || edge.span.right == nullptr;
  });
}

}  // namespace

void measure_area(const Boundary& region, mpfr_prec_t bits, mpfr_ptr result) {
  const Timed_step step("measuring");
  if (region.is_unbounded) return mpfr_set_inf(result, 1);
  if (region.edges.empty()) return mpfr_set_zero(result, 1);
  refine([&](const auto& in) { return area_and_centroid(in, region, false); },
         *region.edges.front().span.left, bits, {result});
}

void measure_centroid(const Point_set& set, mpfr_prec_t bits, mpfr_ptr x, mpfr_ptr y) {
  if (set.region.is_unbounded || (set.region.edges.empty() && is_unbounded(set.paths))) {
    throw Error("an unbounded set has no centroid");
  }
  if (set.region.edges.empty() && set.paths.empty() && set.points.empty()) {
    throw Error("an empty set has no centroid");
  }
  const auto measure = [&set](const auto& in) {
    if (!set.region.edges.empty()) return area_and_centroid(in, set.region, true);
    return !set.paths.empty() ? length_and_centroid(in, set.paths)
                              : spread_and_centroid(in, set.points);
  };
  const std::vector<Directed_span>& edges = set.region.edges.empty() ? set.paths : set.region.edges;
  refine(measure, edges.empty() ? *set.points.front() : *edges.front().span.left, bits, {x, y});
}

void measure_length(const std::vector<Directed_span>& edges, mpfr_prec_t bits, mpfr_ptr result) {
  const Timed_step step("measuring");
  if (edges.empty()) return mpfr_set_zero(result, 1);
  if (is_unbounded(edges)) return mpfr_set_inf(result, 1);
  const auto total = [&edges](const auto& in) {
    return std::vector{
        sum(0, edges.size(), [&](std::size_t i) { return edge_length(in, edges[i].span); })};
  };
  refine(total, *edges.front().span.left, bits, {result});
}

}  // namespace oscula::detail
