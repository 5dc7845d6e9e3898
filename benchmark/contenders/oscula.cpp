// Oscula's builder and traits, through the public interface alone.

#include <oscula/oscula.h>

#include "Contender.h"

namespace oscula::bench {
namespace {

Curve make_curve(const Input::Shape& shape, const std::vector<Point>& points) {
  const auto circle = [&] {
    const Point& centre = points[shape.centre];
    return shape.radius ? Curve::circle(centre, *shape.radius)
                        : Curve::circle_with_squared_radius(centre, shape.squared_radius);
  };
  switch (shape.kind) {
    case Curve::Kind::segment: return Curve::segment(points[shape.source], points[shape.target]);
    case Curve::Kind::ray: return Curve::ray(points[shape.source], points[shape.target]);
    case Curve::Kind::line: return Curve::line(shape.line[0], shape.line[1], shape.line[2]);
    case Curve::Kind::circle: return circle();
    case Curve::Kind::arc: return circle().trimmed(points[shape.source], points[shape.target]);
    case Curve::Kind::point: break;
  }
  return Curve::point(points[shape.source]);
}

std::vector<Curve> make_curves(const Input& input) {
  const auto points = input.points_as<Point>([](const Rational& value) -> auto& { return value; });
  std::vector<Curve> curves;
  curves.reserve(input.shapes.size());
  for (const Input::Shape& shape : input.shapes) curves.push_back(make_curve(shape, points));
  return curves;
}

template <unsigned threads>
Measurement run(const Input& input, double limit_seconds) {
  Build_options options;
  options.threads = threads;
  Arrangement arrangement;
  const auto make = [&] { return make_curves(input); };
  const auto fill = [&](const std::vector<Curve>& curves) {
    build(arrangement, curves.begin(), curves.end(), options);
  };
  return measure(arrangement, limit_seconds, make, fill);
}

/// With CGAL's default DCEL, so that only the traits differ from a peer.
Measurement run_cgals_sweep(const Input& input, double limit_seconds) {
  CGAL::Arrangement_2<Traits> arrangement;
  const auto make = [&] {
    const std::vector<Curve> curves = make_curves(input);
    return std::vector<Traits::Curve_2>(curves.begin(), curves.end());
  };
  const auto fill = [&](const std::vector<Traits::Curve_2>& curves) {
    CGAL::insert(arrangement, curves.begin(), curves.end());
  };
  return measure(arrangement, limit_seconds, make, fill);
}

}  // namespace

Contender oscula_under_cgals_sweep() { return {"oscula_traits", Kinds::all(), run_cgals_sweep}; }
Contender oscula_on_one_thread() { return {"oscula_one_thread", Kinds::all(), run<1>}; }
Contender oscula_on_all_threads() { return {"oscula_all_threads", Kinds::all(), run<0>}; }

}  // namespace oscula::bench
