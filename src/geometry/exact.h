// The exact formulas, each written once for all integer types. See predicates.h for their meaning.
#pragma once

#include "geometry/records.h"
#include "number/stages.h"

namespace oscula::detail::exact {

/// F = d (x² + y²) + a x + b y + c.
template <class Integer>
struct Equation {
  Integer d, a, b, c;

  /// The squared radius times 4d².
  Integer scaled_squared_radius() const { return a * a + b * b - twice(twice(c * d)); }
};

template <class Integer>
Equation<Integer> equation(const Support& s) {
  const Coefficients& z = coefficients(s);
  return {Integer(z[0]), Integer(z[1]), Integer(z[2]), Integer(z[3])};
}

/// The point ((x0 + x1 √r) / w, (y0 + y1 √r) / w), with w > 0 and r ≥ 0.
template <class Integer>
struct Root_point {
  Integer x0, x1, y0, y1, r, w;
};

/// A circle cut by the line a x + b y + c = 0 that holds its common points with another support.
template <class Integer>
struct Chord {
  Equation<Integer> circle;
  Integer a, b;
  Integer norm;          ///< a² + b²
  Integer height;        ///< The line's equation at the centre, times 2d.
  Integer discriminant;  ///< Positive for two common points, zero for one.

  /// \pre `first` is a circle.
  Chord(const Support& first, const Support& second) : circle(equation<Integer>(first)) {
    const Equation<Integer> other = equation<Integer>(second);
    if (!second.is_circle) {
      cut(other.a, other.b, other.c);
    } else if (const Integer gap = other.d - circle.d; !gap.lost() && gap.sign() == 0) {
      cut(other.a - circle.a, other.b - circle.b, other.c - circle.c);
    } else {
      cut(circle.d * other.a - other.d * circle.a, circle.d * other.b - other.d * circle.b,
          circle.d * other.c - other.d * circle.c);
    }
  }

  /// The foot of the centre on the line, moved by -root √discriminant / w along (-b, a). At a
  /// common point the line's gradient is a positive multiple of the other support's, up to a
  /// multiple of the circle's, so `root` keeps its meaning.
  Root_point<Integer> point(int root) const {
    return {-(circle.a * norm + a * height),
            root > 0 ? b : -b,
            -(circle.b * norm + b * height),
            root > 0 ? -a : a,
            discriminant,
            twice(circle.d * norm)};
  }

 private:
  void cut(const Integer& line_a, const Integer& line_b, const Integer& line_c) {
    a = line_a;
    b = line_b;
    norm = a * a + b * b;
    height = twice(circle.d * line_c) - a * circle.a - b * circle.b;
    discriminant = circle.scaled_squared_radius() * norm - height * height;
  }
};

template <class Integer>
Root_point<Integer> crossing(const Support& first, const Support& second, int root) {
  if (first.is_circle) return Chord<Integer>(first, second).point(root);
  if (second.is_circle) return Chord<Integer>(second, first).point(-root);
  // Cramer's rule. The determinant has the sign `root`, so swapping the lines makes it positive.
  const Equation<Integer> f = equation<Integer>(root > 0 ? first : second);
  const Equation<Integer> g = equation<Integer>(root > 0 ? second : first);
  return {f.b * g.c - f.c * g.b, {}, f.c * g.a - f.a * g.c, {}, {}, f.a * g.b - f.b * g.a};
}

/// For a `far_end`, only x has a meaning.
template <class Integer>
Root_point<Integer> evaluate(const Point_record& p) {
  if (p.recipe == Recipe::rational) {
    const auto& xyw = as_rational(p).xyw;
    return {Integer(xyw[0]), {}, Integer(xyw[1]), {}, {}, Integer(xyw[2])};
  }
  if (p.recipe == Recipe::crossing) return crossing<Integer>(*p.first, *p.second, p.root);
  const Equation<Integer> f = equation<Integer>(*p.first);
  if (p.recipe == Recipe::far_end) return {-f.c, {}, {}, {}, {}, f.a};
  constexpr mp_limb_t one = 1;
  return {-f.a, Integer(Integer_view{&one, p.root}), -f.b,
          {},   f.scaled_squared_radius(),           twice(f.d)};
}

enum class Axis { x, y };

template <class Integer>
int compare(Judge<Integer>& judge, Axis axis, const Point_record& first,
            const Point_record& second) {
  const Root_point<Integer> p = evaluate<Integer>(first);
  const Root_point<Integer> q = evaluate<Integer>(second);
  if (axis == Axis::x) {
    return judge.sign(p.x0 * q.w - q.x0 * p.w, p.x1 * q.w, p.r, -(q.x1 * p.w), q.r);
  }
  return judge.sign(p.y0 * q.w - q.y0 * p.w, p.y1 * q.w, p.r, -(q.y1 * p.w), q.r);
}

/// The sign of a x + b y + c at p.
template <class Integer>
int linear_sign(Judge<Integer>& judge, const Root_point<Integer>& p, const Integer& a,
                const Integer& b, const Integer& c) {
  return judge.sign(a * p.x0 + b * p.y0 + c * p.w, a * p.x1 + b * p.y1, p.r);
}

template <class Integer>
int side(Judge<Integer>& judge, const Point_record& point, const Support& support) {
  const Root_point<Integer> p = evaluate<Integer>(point);
  const Equation<Integer> f = equation<Integer>(support);
  if (!support.is_circle) return -linear_sign(judge, p, f.a, f.b, f.c);
  const Integer square0 = p.x0 * p.x0 + p.y0 * p.y0 + (p.x1 * p.x1 + p.y1 * p.y1) * p.r;
  const Integer square1 = twice(p.x0 * p.x1 + p.y0 * p.y1);
  return -judge.sign(f.d * square0 + p.w * (f.a * p.x0 + f.b * p.y0 + f.c * p.w),
                     f.d * square1 + p.w * (f.a * p.x1 + f.b * p.y1), p.r);
}

/// One component of the gradient of F: (2 d x + a, 2 d y + b).
template <class Integer>
int gradient_sign(Judge<Integer>& judge, Axis axis, const Point_record& point,
                  const Support& support) {
  const Root_point<Integer> p = evaluate<Integer>(point);
  const Equation<Integer> f = equation<Integer>(support);
  return axis == Axis::x ? linear_sign(judge, p, twice(f.d), Integer(), f.a)
                         : linear_sign(judge, p, Integer(), twice(f.d), f.b);
}

template <class Integer>
int turn_of_lines(Judge<Integer>& judge, const Support& first, const Support& second) {
  const Equation<Integer> f = equation<Integer>(first);
  const Equation<Integer> g = equation<Integer>(second);
  return judge.sign(f.a * g.b - f.b * g.a);
}

/// Tangents are gradients turned a quarter, and the cross product of two gradients is linear in p.
template <class Integer>
int turn(Judge<Integer>& judge, const Point_record& point, const Support& first,
         const Support& second) {
  const Equation<Integer> f = equation<Integer>(first);
  const Equation<Integer> g = equation<Integer>(second);
  return linear_sign(judge, evaluate<Integer>(point), twice(f.d * g.b - g.d * f.b),
                     twice(f.a * g.d - g.a * f.d), f.a * g.b - f.b * g.a);
}

template <class Integer>
int discriminant_sign(Judge<Integer>& judge, const Support& first, const Support& second) {
  return judge.sign(
      (first.is_circle ? Chord<Integer>(first, second) : Chord<Integer>(second, first))
          .discriminant);
}

template <class Integer>
int compare_radii(Judge<Integer>& judge, const Support& first, const Support& second) {
  const Equation<Integer> f = equation<Integer>(first);
  const Equation<Integer> g = equation<Integer>(second);
  return judge.sign(f.scaled_squared_radius() * g.d * g.d - g.scaled_squared_radius() * f.d * f.d);
}

/// Compares -c / b, where b < 0, or for vertical lines -c / a, where a > 0.
template <class Integer>
int compare_parallels(Judge<Integer>& judge, const Support& first, const Support& second) {
  const Equation<Integer> f = equation<Integer>(first);
  const Equation<Integer> g = equation<Integer>(second);
  return judge.sign(first.is_vertical ? g.c * f.a - f.c * g.a : g.c * f.b - f.c * g.b);
}

}  // namespace oscula::detail::exact
