#include "features/scaled.h"

#include "features/Geometry_builder.h"

namespace oscula::detail {
namespace {

Point scaled_point(const Point& p, const mpq_class& factor) {
  const auto scale = [&factor](const Root_number& v) {
    return Root_number{mpq_class(v.a.mpq() * factor), mpq_class(v.b.mpq() * factor), v.c};
  };
  return {scale(p.exact_x()), scale(p.exact_y())};
}

/// The whole line or circle of a curve, in its direction.
Curve scaled_support(const Curve& curve, const mpq_class& factor) {
  if (curve.is_linear()) {
    const auto [a, b, c] = curve.line_coefficients();
    return Curve::line(a, b, mpq_class(c.mpq() * factor));
  }
  const Rational squared_radius = curve.squared_radius();
  const Curve circle = Curve::circle_with_squared_radius(
      scaled_point(curve.centre(), factor), mpq_class(squared_radius.mpq() * factor * factor));
  return curve.is_clockwise() ? circle.reversed() : circle;
}

Curve scaled_curve(const Curve& curve, const mpq_class& factor) {
  if (curve.kind() == Curve::Kind::point) return Curve::point(scaled_point(curve.source(), factor));
  if (curve.kind() == Curve::Kind::ray) {
    if (!curve.has_source()) return scaled_curve(curve.reversed(), factor).reversed();
    const auto [a, b, c] = curve.line_coefficients();
    const Point source = scaled_point(curve.source(), factor);
    return Curve::ray(source, {source.exact_x().a + b, source.exact_y().a - a});
  }
  Curve whole = scaled_support(curve, factor);
  if (!curve.has_source()) return whole;
  return whole.trimmed(scaled_point(curve.source(), factor), scaled_point(curve.target(), factor));
}

void add_scaled_chain(const Geometry_data& data, Index chain, const mpq_class& factor,
                      Geometry_builder& builder) {
  const Chain_entry::Kind kind = data.chains[chain].kind;
  for (const Index corner : data.corners_of(chain)) {
    const Corner& c = data.corners[corner];
    const Curve curve = scaled_curve(
        c.is_plain() ? Curve::point(data.point(corner)) : data.curves[c.curve], factor);
    if (kind == Chain_entry::Kind::endless) return builder.add_endless(curve);
    Ordinates ordinates = ordinates_of(data, corner);
    ordinates.z =
        std::isnan(ordinates.z) ? ordinates.z : Rational(ordinates.z * factor).to_double();
    builder.add_curve(curve, ordinates);
  }
  builder.end_chain(kind);
}

}  // namespace

Geometries scaled(const Geometries& geometries, const mpq_class& factor) {
  const Geometry_data& data = data_of(geometries);
  Geometry_data result = build_features(data.size(), 64, [&](Geometry_builder& builder, Index i) {
    for (const Index chain : data.chains_of(i)) add_scaled_chain(data, chain, factor, builder);
  });
  result.is_valid = data.is_valid;
  return as_geometries(std::move(result));
}

}  // namespace oscula::detail
