// What the groups of each entity type mean.
#include <algorithm>

#include "io/dxf/Dxf_record.h"

namespace oscula::io::detail {
namespace {

/// Into (0, 360].
mpq_class sweep_between(const mpq_class& start, const mpq_class& end) {
  const mpq_class turns = (end - start) / 360;
  mpz_class above;
  mpz_cdiv_q(above.get_mpz_t(), turns.get_num_mpz_t(), turns.get_den_mpz_t());
  return 360 * (turns - above + 1);
}

dxf::Polyline light_polyline(const Dxf_record& r) {
  dxf::Polyline polyline{r.all_vertices(10, true), (r.integer(70, 0) & 1) != 0};
  r.check_count(90, polyline.vertices.size(), "vertices");
  const mpq_class elevation = r.number(38, 0);
  for (auto& vertex : polyline.vertices) vertex.position[2] = elevation;
  return polyline;
}

dxf::Conic circle_or_arc(const Dxf_record& r) {
  const mpq_class radius = r.number(40);
  if (radius < 0) throw Error("the radius is negative");
  dxf::Conic conic{r.point(10), {radius, 0, 0}, {0, radius, 0}, 0, 360};
  if (r.type == "ARC") {
    conic.start = r.number(50);
    conic.sweep = sweep_between(conic.start, r.number(51));
  }
  return conic;
}

dxf::Conic ellipse(const Dxf_record& r) {
  const Xyz major = r.point(11);
  const mpq_class ratio = r.number(40);
  const Xyz normal = Affine::of_extrusion(r.point(210, {0, 0, 1})).vector({0, 0, 1});
  Xyz minor = cross(normal, major);
  for (mpq_class& part : minor) part *= ratio;
  // Parameters are radians, so a quarter or whole turn is written only to so many digits.
  const auto degrees = [](const mpq_class& radians) {
    const double value = radians.get_d() * (180 / pi);
    const double quarters = std::round(value / 90);
    return mpq_class(std::abs(value - 90 * quarters) < 1e-4 ? 90 * quarters : value);
  };
  const mpq_class start = r.number(41, 0);
  const mpq_class end = r.number(42, 2 * pi);
  const bool is_whole = std::abs(std::abs(mpq_class(end - start).get_d()) - 2 * pi) < 1e-6;
  const bool is_short = start != end && degrees(start) == degrees(end);
  return {r.point(10), major, minor, degrees(start),
          is_whole   ? 360
          : is_short ? sweep_between(0, (end - start) * (180 / pi))
                     : sweep_between(degrees(start), degrees(end))};
}

void check_nurbs(const dxf::Spline& s) {
  constexpr int highest_degree = 32;
  const std::size_t points = s.control_points.size();
  if (s.degree < 1 || s.degree > highest_degree) {
    throw Error("the degree must be from 1 to " + std::to_string(highest_degree));
  }
  if (points <= static_cast<std::size_t>(s.degree) || s.knots.size() != points + s.degree + 1) {
    throw Error(std::to_string(points) + " control points and " + std::to_string(s.knots.size()) +
                " knots do not fit the degree " + std::to_string(s.degree));
  }
  if (!std::is_sorted(s.knots.begin(), s.knots.end()) || s.knots[s.degree] == s.knots[points]) {
    throw Error("the knots must rise");
  }
  const auto is_usable = [](double w) { return w >= 1e-50 && w <= 1e50; };
  if (s.weights.size() != points || !std::all_of(s.weights.begin(), s.weights.end(), is_usable)) {
    throw Error("each control point needs a weight between 1e-50 and 1e50, or none may have one");
  }
}

dxf::Spline spline(const Dxf_record& r) {
  const auto points = [&r](int code) {
    std::vector<Xyz> result;
    for (auto& vertex : r.all_vertices(code, false)) result.push_back(std::move(vertex.position));
    return result;
  };
  dxf::Spline s{r.integer(71, 3),  (r.integer(70, 0) & 3) != 0,
                r.all_numbers(40), r.all_numbers(41),
                points(10),        points(11),
                r.point(12, {}),   r.point(13, {})};
  if (s.control_points.empty()) {
    if (s.fit_points.size() < 2) throw Error("it has neither control points nor two fit points");
    return s;
  }
  r.check_count(73, s.control_points.size(), "control points");
  if (s.weights.empty()) s.weights.assign(s.control_points.size(), 1);
  // Without knots, it is uniform and reaches its first and last control points.
  if (s.knots.empty() && s.degree > 0 &&
      static_cast<std::size_t>(s.degree) < s.control_points.size()) {
    const auto count = static_cast<int>(s.control_points.size());
    for (int i = 0; i <= count + s.degree; ++i) s.knots.push_back(std::clamp(i, s.degree, count));
  }
  check_nurbs(s);
  return s;
}

dxf::Insert insert(const Dxf_record& r) {
  Xyz scale{r.number(41, 1), r.number(42, 1), r.number(43, 1)};
  // Scales that differ only by rounding are meant to keep arcs.
  if (abs(abs(scale[0]) - abs(scale[1])) * 1e12 <= abs(scale[0]))
    scale[1] = sgn(scale[1]) * abs(scale[0]);
  dxf::Insert result{{},
                     Affine::translation(r.point(10, {})) * Affine::rotation(r.number(50, 0)),
                     std::move(scale),
                     {std::max(1, r.integer(70, 1)), std::max(1, r.integer(71, 1))},
                     {r.number(44, 0), r.number(45, 0)}};
  for (std::size_t i = 0; i < 2; ++i) {
    if (result.spacing[i] == 0) result.counts[i] = 1;
  }
  return result;
}

}  // namespace

void read_geometry(const Dxf_record& r, dxf::Entity& entity) {
  const std::string& type = r.type;
  bool has_own_frame = true;
  if (type == "LWPOLYLINE") {
    entity.geometry = light_polyline(r);
  } else if (type == "CIRCLE" || type == "ARC") {
    entity.geometry = std::make_unique<dxf::Conic>(circle_or_arc(r));
  } else if (type == "INSERT") {
    entity.geometry = std::make_unique<dxf::Insert>(insert(r));
  } else if (type == "POLYLINE") {
    constexpr int in_space = 8;
    constexpr int meshes = 16 | 64;
    const int flags = r.integer(70, 0);
    if ((flags & meshes) != 0) {
      entity.type = "POLYLINE mesh";
      return;
    }
    entity.geometry = dxf::Polyline{{}, (flags & 1) != 0};
    has_own_frame = (flags & in_space) == 0;
  } else {
    has_own_frame = false;
    if (type == "LINE") entity.geometry = dxf::Polyline{{{r.point(10), 0}, {r.point(11), 0}}};
    if (type == "POINT") entity.geometry = dxf::Polyline{{{r.point(10), 0}}};
    if (type == "ELLIPSE") entity.geometry = std::make_unique<dxf::Conic>(ellipse(r));
    if (type == "SPLINE") entity.geometry = std::make_unique<dxf::Spline>(spline(r));
    if (type == "XLINE" || type == "RAY") {
      if (r.point(11) == Xyz{}) throw Error("the direction is zero");
      entity.geometry =
          std::make_unique<dxf::Unbounded>(dxf::Unbounded{r.point(10), r.point(11), type == "RAY"});
    }
  }
  if (has_own_frame && (r.find(210) != nullptr || r.find(230) != nullptr)) {
    const Xyz normal = r.point(210, {0, 0, 1});
    if (normal != Xyz{0, 0, 1})
      entity.frame = std::make_shared<Affine>(Affine::of_extrusion(normal));
  }
}

}  // namespace oscula::io::detail
