// The overlay of arrangements, point location and Booleans, each against CGAL's own.
#include <gmock/gmock.h>

#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_overlay_2.h>
#include <CGAL/Cartesian.h>
#include <CGAL/Exact_rational.h>
#include <CGAL/General_polygon_set_2.h>
#include <CGAL/Gps_circle_segment_traits_2.h>

#include <oscula/Point_locator.h>
#include <oscula/booleans.h>
#include <oscula/build_overlay.h>

#include "support/errors.h"
#include "support/figures.h"
#include "support/kernel_curves.h"

namespace oscula::test {
namespace {

using Kernel = CGAL::Cartesian<CGAL::Exact_rational>;
using Our_traits = Arr_line_circle_traits_2<Kernel>;
using Plain = CGAL::Arrangement_2<Our_traits>;

Plain built(const Sketch& sketch) {
  const std::vector<Curve> curves = to_curves(sketch);
  Plain arrangement;
  build(arrangement, curves.begin(), curves.end());
  return arrangement;
}

/// Overlay traits that write down every call.
struct Call_log {
  static std::string name(Plain::Vertex_const_handle v) { return describe_point(v->point()); }
  static std::string name(Plain::Halfedge_const_handle h) {
    return describe_halfedge(h) + " from " + describe_halfedge(h->twin());
  }
  static std::string name(Plain::Face_const_handle f) { return describe_face(f); }

  template <class Red, class Blue>
  void create_vertex(Red red, Blue blue, Plain::Vertex_handle v) const {
    // CGAL passes either half of an edge on which a vertex lies.
    const auto unoriented = [](auto cell) {
      if constexpr (std::is_same_v<decltype(cell), Plain::Halfedge_const_handle>) {
        return std::min(name(cell), name(cell->twin()));
      } else {
        return name(cell);
      }
    };
    calls.push_back("vertex " + name(v) + " in " + unoriented(red) + " and " + unoriented(blue));
  }
  template <class Red, class Blue>
  void create_edge(Red red, Blue blue, Plain::Halfedge_handle h) const {
    calls.push_back("edge " + name(h) + " in " + name(red) + " and " + name(blue));
  }
  // CGAL reports a face before it has all its holes, so its name is taken at the end.
  void create_face(Plain::Face_const_handle red, Plain::Face_const_handle blue,
                   Plain::Face_handle f) const {
    faces.emplace_back(f, " in " + name(red) + " and " + name(blue));
  }

  std::vector<std::string> sorted() {
    for (const auto& [face, holders] : faces) calls.push_back("face " + name(face) + holders);
    std::sort(calls.begin(), calls.end());
    return calls;
  }

  mutable std::vector<std::string> calls;
  mutable std::vector<std::pair<Plain::Face_handle, std::string>> faces;
};

TEST(Build_overlay, MakesTheResultAndCallsOfCgalsOverlay) {
  for (unsigned seed = 0; seed < seeds(120); ++seed) {
    const Sketch sketch =
        without_unbounded_overlaps(random_sketch(seed, seed % 2 == 0 ? all_kinds : bounded_kinds));
    const auto middle = sketch.begin() + static_cast<std::ptrdiff_t>(sketch.size() / 2);
    const Plain red = built({sketch.begin(), middle});
    const Plain blue = built({middle, sketch.end()});
    Plain theirs;
    Plain ours = built(sketch_of("circle 7 7 7"));
    Call_log their_log;
    Call_log our_log;
    CGAL::overlay(red, blue, theirs, their_log);
    build_overlay(red, blue, ours, our_log);
    ASSERT_EQ(describe(ours), describe(theirs)) << to_text(sketch);
    ASSERT_EQ(our_log.sorted(), their_log.sorted()) << to_text(sketch);
  }
}

TEST(Build_overlay, HandlesOverlappingRaysAndRefusesToOverwriteAnOperand) {
  Plain red = built(sketch_of("ray 0 0 -1 0; ray 0 0 0 -1"));
  const Plain blue = built(sketch_of("line 0 0 1 0; ray 0 -1 0 -2"));
  Plain result;
  Call_log log;
  build_overlay(red, blue, result, log);
  EXPECT_EQ(describe(result), describe(built(sketch_of("line 0 0 1 0; ray 0 0 0 -1; point 0 -1"))));
  EXPECT_EQ(log.sorted().size(), 2U + 4U + 3U);
  EXPECT_THAT([&] { build_overlay(red, blue, red, log); }, fails_with("one of its operands"));
}

TEST(Point_locator, AgreesWithCgalsNaiveLocation) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Plain arrangement = built(random_sketch(seed, seed % 2 == 0 ? all_kinds : linear_kinds));
    const CGAL::Arr_naive_point_location<Plain> naive(arrangement);
    const Point_locator<Plain> locator(arrangement);
    const Plain other = built(random_sketch(seed + 1, all_kinds, placements()[0], 6));
    std::vector<Point> points;
    for (auto v = other.vertices_begin(); v != other.vertices_end(); ++v)
      points.push_back(v->point());
    for (int i = 0; i < 49; ++i) points.emplace_back(i % 7 - 3, i / 7 - 3);
    for (const Point& p : points) {
      const auto expected = naive.locate(p);
      std::visit(
          [&](auto cell) {
            const auto* same = detail::get_if<decltype(cell)>(expected);
            ASSERT_NE(same, nullptr) << seed << ": " << p;
            if constexpr (std::is_same_v<decltype(cell), Plain::Halfedge_const_handle>) {
              ASSERT_TRUE(*same == cell || *same == cell->twin());
            } else {
              ASSERT_TRUE(*same == cell) << seed << ": " << p;
            }
          },
          locator.locate(p));
    }
  }
}

using Stock = CGAL::Gps_circle_segment_traits_2<Kernel>;
using Polygon_set = CGAL::General_polygon_set_2<Stock>;

/// A disk, or a counterclockwise triangle or box with some sides bulging outward.
Sketch simple_outline(Random& random) {
  if (random.between(0, 2) == 0) return {random_figure(random, {"circle"})};
  const int x = random.between(-3, 1);
  const int y = random.between(-3, 1);
  const int size = random.between(1, 4);
  std::vector<std::array<int, 2>> corners{
      {x, y}, {x + size, y}, {x + size, y + size}, {x, y + size}};
  if (random.between(0, 1) == 0) corners.erase(corners.begin() + random.between(0, 3));
  Sketch sides;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto& to = corners[(i + 1) % corners.size()];
    sides.push_back({"segment", {corners[i][0], corners[i][1], to[0], to[1]}});
    if (random.between(0, 2) != 0) continue;
    sides.back().kind = "bulge";
    sides.back().numbers.emplace_back(1, random.between(1, 3));
  }
  return sides;
}

Polygon_set stock_set(const Sketch& outline) {
  std::vector<detail::Variant<Stock::Point_2, Stock::X_monotone_curve_2>> parts;
  for (const Stroke& side : outline)
    Stock().make_x_monotone_2_object()(bounded_curve<Stock>(side), std::back_inserter(parts));
  Stock::Polygon_2 polygon;
  for (const auto& part : parts)
    polygon.push_back(*detail::get_if<Stock::X_monotone_curve_2>(part));
  return Polygon_set(polygon);
}

/// Every edge of the set's arrangement lies between inside and outside.
Shape shape_of(const Polygon_set& set) {
  std::vector<Ring> rings;
  const auto add = [&rings](auto first) {
    Ring& ring = rings.emplace_back();
    auto h = first;
    do {
      const auto& c = h->curve();
      const Our_traits::Point_2 source(c.source().x(), c.source().y());
      const Our_traits::Point_2 target(c.target().x(), c.target().y());
      const Curve curve = c.is_linear()
                              ? Our_traits::Curve_2(c.supporting_line(), source, target)
                              : Our_traits::Curve_2(c.supporting_circle(), source, target);
      ring.push_back(c.is_directed_right() == (h->direction() == CGAL::ARR_LEFT_TO_RIGHT)
                         ? curve
                         : curve.reversed());
    } while (++h != first);
  };
  for (auto f = set.arrangement().faces_begin(); f != set.arrangement().faces_end(); ++f) {
    if (!f->contained()) continue;
    add(f->outer_ccb());
    std::for_each(f->holes_begin(), f->holes_end(), add);
  }
  return Shape::region(rings, Fill::non_zero);
}

TEST(Booleans, AgreeWithGeneralPolygonSet) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    Polygon_set theirs;
    Regular_shape ours;
    for (int step = 0; step < 5; ++step) {
      const Sketch outline = simple_outline(random);
      const Shape operand = Shape::region({to_curves(outline)});
      switch (step < 2 ? 0 : random.between(0, 3)) {
        case 0:
          theirs.join(stock_set(outline));
          ours = join(ours, operand);
          break;
        case 1:
          theirs.intersection(stock_set(outline));
          ours = intersection(ours, operand);
          break;
        case 2:
          theirs.difference(stock_set(outline));
          ours = difference(ours, operand);
          break;
        default:
          theirs.symmetric_difference(stock_set(outline));
          ours = symmetric_difference(ours, operand);
      }
      ASSERT_TRUE(equal(ours, shape_of(theirs))) << "seed " << seed << ", step " << step;
      const auto& faces = theirs.arrangement();
      ASSERT_EQ(ours.number_of_regions(),
                std::count_if(faces.faces_begin(), faces.faces_end(),
                              [](const auto& f) { return f.contained(); }));
    }
  }
}

}  // namespace
}  // namespace oscula::test
