#include <oscula/Transform.h>

#include <algorithm>
#include <unordered_map>

#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "geometry/refine.h"
#include "overlay/covers_corner.h"

namespace oscula {
namespace {

using namespace detail;

Rational_xy rational(const Point& p) {
  if (!p.is_rational()) throw Error("a transform needs rational defining points");
  return {p.exact_x().a.mpq(), p.exact_y().a.mpq()};
}

/// Maps records, each just once, so that what was shared stays shared. A point keeps its recipe
/// over the mapped supports, which keeps its numbers as small as theirs.
class Mapper {
 public:
  explicit Mapper(const std::array<Rational, 6>& matrix)
      : m_(matrix), determinant_(m_[0].mpq() * m_[4].mpq() - m_[1].mpq() * m_[3].mpq()) {}

  bool mirrors() const { return determinant_ < 0; }

  const Point_record& point(const Point_record& p) {
    Shared_point& image = points_[&p];
    if (image.get() == nullptr) image = map_point(p);
    return *image.get();
  }

  Curve curve(const Curve& c) {
    const Point_record* source = c.has_source() ? &point(Access::source(c)) : nullptr;
    const Point_record* target = c.has_target() ? &point(Access::target(c)) : nullptr;
    if (c.kind() == Curve::Kind::point)
      return Curve::point(Access::point(Shared_point::share(source)));
    const Branch own = Access::branch(c);
    const Image& image = support(*own.support);
    return curve_between({image.support.get(), image.sense * own.sense}, source, target);
  }

 private:
  /// `sense` says which way along the new support the old one's direction went.
  struct Image {
    Shared_support support;
    int sense = 1;
  };

  Rational_xy vector(const Rational_xy& v) const {
    return {m_[0].mpq() * v.x + m_[1].mpq() * v.y, m_[3].mpq() * v.x + m_[4].mpq() * v.y};
  }
  Rational_xy position(const Rational_xy& p) const {
    const Rational_xy v = vector(p);
    return {v.x + m_[2].mpq(), v.y + m_[5].mpq()};
  }
  Image line(const Rational_xy& through, const Rational_xy& direction) const {
    return {make_line(position(through), vector(direction)), sense_of(vector(direction))};
  }

  const Image& support(const Support& s) {
    Image& image = supports_[&s];
    if (image.support.get() != nullptr) return image;
    if (s.is_circle) {
      return image = {make_circle(position(exact_centre(s)),
                                  exact_squared_radius(s) * abs(determinant_)),
                      sgn(determinant_)};
    }
    // The filter wants a point near the curve, as the old one was.
    const auto usable = [](double v) { return std::isnan(v) ? 0 : v; };
    const auto [d, a, b, c] = integer_coefficients(s);
    return image = line(nearest_point(s, {usable(as_line(s).x), usable(as_line(s).y)}), {-b, a});
  }

  Shared_point map_point(const Point_record& p) {
    if (p.recipe == Recipe::rational) {
      const Rational_xy image = position(coordinates(p));
      return make_point(image.x, image.y);
    }
    // An extreme point is where the circle crosses its horizontal diameter.
    const bool is_extreme = p.recipe == Recipe::extreme;
    const Image first = support(*p.first);
    const Image second = is_extreme ? line(exact_centre(*p.first), {1, 0}) : support(*p.second);
    const int root =
        (is_extreme ? -p.root : p.root) * first.sense * second.sense * sgn(determinant_);
    const Support& a = *first.support.get();
    const Support& b = *second.support.get();
    Point_record image = a.is_circle || b.is_circle ? *crossing_with_circle(a, b, root)
                                                    : crossing_of_lines(a, b, root);
    sharpen(image);
    return make_shared(image);
  }

  const std::array<Rational, 6>& m_;
  mpq_class determinant_;
  std::unordered_map<const Point_record*, Shared_point> points_;
  std::unordered_map<const Support*, Image> supports_;
};

/// A rational whose arctangent is within `slack` of half the angle, which is in (-90°, 90°).
mpq_class half_angle_tangent(const mpq_class& degrees, const mpq_class& slack) {
  const auto near = [&degrees](const mpq_class& offset) {
    return [&degrees, offset](mpfr_prec_t bits) {
      const Interval half = Interval::pi(bits) * Interval(mpq_class(degrees / 360), bits);
      return half.increasing(mpfr_tan) + Interval(offset, bits);
    };
  };
  return simple_between(near(-slack), near(slack));
}

}  // namespace

Transform Transform::about(const Point& centre, const mpq_class& a, const mpq_class& b,
                           const mpq_class& d, const mpq_class& e) {
  const auto [x, y] = rational(centre);
  return Transform({a, b, x - a * x - b * y, d, e, y - d * x - e * y});
}

Transform Transform::translation(const Rational& dx, const Rational& dy) {
  return Transform({1, 0, dx, 0, 1, dy});
}

Transform Transform::scaling(const Rational& factor, const Point& centre) {
  if (factor == 0) throw Error("a scaling needs a factor other than zero");
  return about(centre, factor.mpq(), 0, 0, factor.mpq());
}

Transform Transform::mirror(const Point& p, const Point& q) {
  if (p == q) throw Error("a mirror needs two different points, but these are equal");
  const mpq_class dx = rational(q).x - rational(p).x;
  const mpq_class dy = rational(q).y - rational(p).y;
  const mpq_class cosine = (dx * dx - dy * dy) / (dx * dx + dy * dy);
  const mpq_class sine = 2 * dx * dy / (dx * dx + dy * dy);
  return about(p, cosine, sine, sine, -cosine);
}

Transform Transform::rotation(const Rational& degrees, const Point& centre,
                              const Rational& max_error_degrees) {
  if (sgn(max_error_degrees.mpq()) <= 0) throw Error("a rotation needs a positive error bound");
  const mpz_class quarters(degrees.mpq() / 90);
  const mpq_class rest = degrees.mpq() - 90 * quarters;
  // The angle 2 atan t moves by at most 2 radians, which is under 115 degrees, for each unit of t.
  const mpq_class t = rest == 0 ? 0 : half_angle_tangent(rest, max_error_degrees.mpq() / 115);
  mpq_class cosine = (1 - t * t) / (1 + t * t);
  mpq_class sine = 2 * t / (1 + t * t);
  for (unsigned long k = mpz_fdiv_ui(quarters.get_mpz_t(), 4); k > 0; --k) {
    std::swap(cosine, sine);
    cosine = -cosine;
  }
  return about(centre, cosine, -sine, sine, cosine);
}

Transform Transform::operator*(const Transform& first) const {
  std::array<Rational, 6> product;
  for (const std::size_t row : {0, 3}) {
    for (std::size_t column = 0; column < 3; ++column) {
      product[row + column] = matrix_[row].mpq() * first.matrix_[column].mpq() +
                              matrix_[row + 1].mpq() * first.matrix_[3 + column].mpq() +
                              (column == 2 ? matrix_[row + 2].mpq() : 0);
    }
  }
  return Transform(product);
}

Transform Transform::inverse() const {
  const auto& [a, b, c, d, e, f] = matrix_;
  const mpq_class k = 1 / (a.mpq() * e.mpq() - b.mpq() * d.mpq());
  return about({}, k * e.mpq(), -k * b.mpq(), -k * d.mpq(), k * a.mpq()) *
         translation(-c.mpq(), -f.mpq());
}

Point Transform::operator()(const Point& point) const {
  return Access::point(Shared_point::share(&Mapper(matrix_).point(Access::record(point))));
}

Curve Transform::operator()(const Curve& curve) const { return Mapper(matrix_).curve(curve); }

Shape Transform::operator()(const Shape& shape) const {
  Mapper mapper(matrix_);
  Shape_data data = Shape_access::data(shape);
  for (Curve& curve : data.curves) curve = mapper.curve(curve);
  Curve* first = data.curves.data();
  for (Shape_part& part : data.parts) {
    Curve* last = data.curves.data() + part.end;
    if (part.role != Shape_part::Role::stroke) {
      if (mapper.mirrors()) {  // Keeps every winding number as it was.
        std::reverse(first, last);
        std::transform(first, last, first, [](const Curve& c) { return c.reversed(); });
      }
      part.covers_corner = covers_corner(first, last, part.covers_corner);
    }
    first = last;
  }
  return Shape_access::shape(std::move(data));
}

}  // namespace oscula
