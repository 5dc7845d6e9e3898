#include "io/dxf/read_geometry.h"

#include <algorithm>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

dxf::Polyline light_polyline(const Dxf_record& r) {
  dxf::Polyline polyline{r.all_vertices(10, true), (r.integer(70, 0) & 1) != 0};
  r.check_count(90, polyline.vertices.size(), "vertices");
  const mpq_class elevation = r.number(38, 0);
  for (auto& vertex : polyline.vertices) vertex.position[2] = elevation;
  return polyline;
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

dxf::Insert insert(const Dxf_record& r) {
  Xyz scale{r.number(41, 1), r.number(42, 1), r.number(43, 1)};
  // Scales that differ only by rounding are meant to keep arcs.
  if (abs(abs(scale[0]) - abs(scale[1])) * 1e12 <= abs(scale[0]))
    scale[1] = sgn(scale[1]) * abs(scale[0]);
  dxf::Insert result{{},
                     Affine::translation(r.point(10, {})) * Affine::rotation(r.number(50, 0)),
                     std::move(scale),
                     {std::max(1, r.integer(70, 1)), std::max(1, r.integer(71, 1))},
                     {r.number(44, 0), r.number(45, 0)},
                     r.extension};
  for (std::size_t i = 0; i < 2; ++i) {
    if (result.spacing[i] == 0) result.counts[i] = 1;
  }
  return result;
}

/// The third corner stands for a missing fourth. A SOLID and a TRACE list theirs in a zigzag.
dxf::Area quadrilateral(const Dxf_record& r) {
  const Xyz third = r.point(12);
  dxf::Polyline ring{
      {{r.point(10), 0}, {r.point(11), 0}, {third, 0}, {r.find(13) ? r.point(13) : third, 0}},
      true};
  if (r.type != "3DFACE") std::swap(ring.vertices[2], ring.vertices[3]);
  dxf::Area area;
  area.boundaries.emplace_back().emplace_back(std::move(ring));
  return area;
}

/// Equal angles draw nothing, though angles a whole turn apart draw all of it.
bool has_no_sweep(const Dxf_record& r) {
  if (r.type == "ARC") return r.number(50) == r.number(51);
  return r.type == "ELLIPSE" && r.number(41, 0) == r.number(42, 2 * pi);
}

bool is_marked_as_path(const Dxf_record& r) {
  bool is_ours = false;
  for (const Dxf_tag& tag : r.tags) {
    if (tag.code == 1001) is_ours = lower_case(tag.text) == "oscula";
    if (is_ours && tag.code == 1000 && tag.text == "path") return true;
  }
  return false;
}

}  // namespace

mpq_class sweep_between(const mpq_class& start, const mpq_class& end) {
  const mpq_class turns = (end - start) / 360;
  mpz_class above;
  mpz_cdiv_q(above.get_mpz_t(), turns.get_num_mpz_t(), turns.get_den_mpz_t());
  return 360 * (turns - above + 1);
}

dxf::Conic read_circle(const Dxf_record& r, dxf::Entity& entity) {
  const mpq_class radius = r.number(40);
  if (radius < 0) entity.has_negative_radius = true;
  return {r.point(10), {abs(radius), 0, 0}, {0, abs(radius), 0}, 0, 360};
}

dxf::Spline read_spline(const Dxf_record& r, Spline_groups groups, bool is_closed) {
  dxf::Spline s{r.integer(groups.degree, 3),
                is_closed,
                r.all_numbers(40),
                r.all_numbers(groups.weights),
                r.all_points(10),
                r.all_points(11),
                r.point(12, {}),
                r.point(13, {})};
  if (s.control_points.empty()) {
    if (s.fit_points.size() < 2) throw Error("it has neither control points nor two fit points");
    return s;
  }
  r.check_count(groups.control_point_count, s.control_points.size(), "control points");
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

void read_geometry(const Dxf_record& r, dxf::Entity& entity) {
  const std::string& type = r.type;
  if (has_no_sweep(r)) {
    entity.type += " with equal angles";
    return;
  }
  entity.is_path = is_marked_as_path(r);
  bool has_own_frame = true;
  if (type == "LWPOLYLINE") {
    entity.geometry = light_polyline(r);
  } else if (type == "CIRCLE" || type == "ARC") {
    dxf::Conic conic = read_circle(r, entity);
    if (type == "ARC") {
      conic.start = r.number(50);
      conic.sweep = sweep_between(conic.start, r.number(51));
    }
    entity.geometry = std::make_unique<dxf::Conic>(std::move(conic));
  } else if (type == "HATCH" || type == "MPOLYGON") {
    read_hatch(r, entity);
  } else if (type == "SOLID" || type == "TRACE" || type == "3DFACE") {
    entity.geometry = std::make_unique<dxf::Area>(quadrilateral(r));
    has_own_frame = type != "3DFACE";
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
    if (type == "SPLINE") {
      entity.geometry =
          std::make_unique<dxf::Spline>(read_spline(r, {71, 41, 73}, (r.integer(70, 0) & 3) != 0));
    }
    if (type == "XLINE" || type == "RAY") {
      if (r.point(11) == Xyz{}) throw Error("the direction is zero");
      entity.geometry =
          std::make_unique<dxf::Unbounded>(dxf::Unbounded{r.point(10), r.point(11), type == "RAY"});
    }
  }
  if (has_own_frame && (r.find(210) != nullptr || r.find(230) != nullptr)) {
    const Xyz normal = r.point(210, {0, 0, 1});
    if (normal == Xyz{0, 0, 1}) return;
    entity.frame = std::make_shared<Affine>(Affine::of_extrusion(normal) *
                                            (entity.frame ? *entity.frame : Affine()));
  }
}

}  // namespace oscula::io::detail
