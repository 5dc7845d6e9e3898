// A whole arrangement as canonical text, for any traits. Two arrangements have the same description
// if and only if they have the same points, curves, boundary cycles, holes and faces. It compares
// no geometry, so it leans on no one's predicates.
#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include <CGAL/Arr_enums.h>
#include <CGAL/enum.h>

#include <oscula/detail/cgal/kernel_numbers.h>

namespace oscula::test {

/// One entry for each face, sorted.
using Description = std::vector<std::string>;

template <class Number>
mpq_class as_mpq(const Number& value) {
  return detail::to_rational(value).mpq();
}

/// a + b√c is a rational, or else is fixed by a and b|b|c.
template <class Number>
std::string describe_number(const Number& value) {
  const Root_number v = detail::to_root_number(value);
  const mpq_class square = v.b.mpq() * v.b.mpq() * v.c.mpq();
  const mpq_class root(sqrt(square.get_num()), sqrt(square.get_den()));
  if (root * root == square) return mpq_class(v.a.mpq() + sgn(v.b.mpq()) * root).get_str();
  return v.a.mpq().get_str() + (sgn(v.b.mpq()) > 0 ? "+r" : "-r") + square.get_str();
}

template <class Point>
std::string describe_point(const Point& p) {
  return '(' + describe_number(p.x()) + ' ' + describe_number(p.y()) + ')';
}

template <class Curve>
using Circle_of = decltype(std::declval<Curve>().supporting_circle());

/// The line, or the half of a circle, that carries an x-monotone curve.
template <class Curve>
std::string describe_support(const Curve& curve) {
  if constexpr (detail::has<Circle_of, Curve>) {
    if (curve.is_circular()) {
      const auto circle = curve.supporting_circle();
      const bool is_lower =
          (curve.orientation() == CGAL::COUNTERCLOCKWISE) == curve.is_directed_right();
      return (is_lower ? "lower" : "upper") + describe_point(circle.center()) +
             describe_number(circle.squared_radius());
    }
  }
  const auto& line = curve.supporting_line();
  const mpq_class scale = as_mpq(line.b()) != 0 ? as_mpq(line.b()) : as_mpq(line.a());
  std::ostringstream text;
  text << "line " << as_mpq(line.a()) / scale << ' ' << as_mpq(line.b()) / scale << ' '
       << as_mpq(line.c()) / scale;
  return text.str();
}

template <class Halfedge>
std::string describe_halfedge(const Halfedge& h) {
  const auto target = h->target();
  return (h->is_fictitious() ? "frame" : describe_support(h->curve())) +
         (h->direction() == CGAL::ARR_LEFT_TO_RIGHT ? " right to " : " left to ") +
         (target->is_at_open_boundary() ? "infinity" : describe_point(target->point()));
}

template <class Circulator>
std::string describe_cycle(const Circulator& first) {
  std::vector<std::string> steps;
  Circulator h = first;
  do {
    steps.push_back(describe_halfedge(h) + "; ");
  } while (++h != first);
  std::vector<std::string> least = steps;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    std::rotate(steps.begin(), steps.begin() + 1, steps.end());
    if (steps < least) least = steps;
  }
  std::string text;
  for (const std::string& step : least) text += step;
  return text;
}

template <class Face>
std::string describe_face(const Face& face) {
  std::vector<std::string> parts;
  for (auto ccb = face->outer_ccbs_begin(); ccb != face->outer_ccbs_end(); ++ccb) {
    // Bounded traits have no frame, so a bare one is left out.
    const std::string cycle = describe_cycle(*ccb);
    const bool is_bare = face->is_unbounded() && cycle.find("line") == std::string::npos;
    if (!is_bare) parts.push_back("outer " + cycle);
  }
  for (auto ccb = face->inner_ccbs_begin(); ccb != face->inner_ccbs_end(); ++ccb) {
    parts.push_back("hole " + describe_cycle(*ccb));
  }
  for (auto v = face->isolated_vertices_begin(); v != face->isolated_vertices_end(); ++v) {
    parts.push_back("point " + describe_point(v->point()));
  }
  std::sort(parts.begin(), parts.end());
  std::string text = face->is_unbounded() ? "unbounded" : "bounded";
  for (const std::string& part : parts) text += '\n' + part;
  return text;
}

template <class Arrangement>
Description describe(const Arrangement& arrangement) {
  Description faces;
  for (auto face = arrangement.faces_begin(); face != arrangement.faces_end(); ++face) {
    faces.push_back(describe_face(face));
  }
  std::sort(faces.begin(), faces.end());
  return faces;
}

}  // namespace oscula::test
