#include <gmock/gmock.h>

#include <cfenv>
#include <deque>
#include <list>
#include <set>
#include <thread>

#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_observer.h>

#include <oscula/oscula.h>

#include "support/kernel_curves.h"
#include "support/stock.h"

namespace oscula::test {
namespace {

using Extended = CGAL::Arrangement_2<Traits, CGAL::Arr_extended_dcel<Traits, int, int, int>>;

template <class Any_arrangement>
void build_all(Any_arrangement& arrangement, const Sketch& sketch, unsigned threads = 0) {
  const std::vector<Curve> curves = to_curves(sketch);
  build(arrangement, curves.begin(), curves.end(), {threads});
}

Description describe_built(const Sketch& sketch) {
  Arrangement arrangement;
  build_all(arrangement, sketch);
  EXPECT_TRUE(arrangement.is_valid());
  return describe(arrangement);
}

void insert_one_by_one(Arrangement& arrangement, const Sketch& sketch) {
  const CGAL::Arr_naive_point_location<Arrangement> locator(arrangement);
  for (const Curve& curve : to_curves(sketch)) {
    CGAL::insert(arrangement, Traits::Curve_2(curve), locator);
  }
}

class Build_on_grid : public testing::TestWithParam<Placement> {};

TEST_P(Build_on_grid, EqualsStockCircleTraits) {
  for (unsigned seed = 0; seed < seeds(GetParam().name == "unit" ? 300 : 25); ++seed) {
    const Sketch sketch = random_sketch(seed, bounded_kinds, GetParam());
    ASSERT_EQ(describe_built(sketch), describe_by_circle_traits(sketch)) << to_text(sketch);
  }
}

TEST_P(Build_on_grid, EqualsStockLinearTraits) {
  for (unsigned seed = 0; seed < seeds(GetParam().name == "unit" ? 300 : 25); ++seed) {
    const Sketch sketch = without_unbounded_overlaps(random_sketch(seed, linear_kinds, GetParam()));
    ASSERT_EQ(describe_built(sketch), describe_by_linear_traits(sketch)) << to_text(sketch);
  }
}

TEST_P(Build_on_grid, EqualsCgalsInsertionOnOurTraits) {
  for (unsigned seed = 0; seed < seeds(GetParam().name == "unit" ? 300 : 25); ++seed) {
    const Sketch sketch = without_unbounded_overlaps(random_sketch(seed, all_kinds, GetParam()));
    Arrangement inserted;
    insert_one_by_one(inserted, sketch);
    ASSERT_EQ(describe_built(sketch), describe(inserted)) << to_text(sketch);
  }
}

INSTANTIATE_TEST_SUITE_P(Placements, Build_on_grid, testing::ValuesIn(placements()),
                         [](const auto& info) { return info.param.name; });

/// Cuts rays and lines at a square that holds all of the grid's circles.
Sketch clipped(Sketch sketch, const mpq_class& size) {
  for (auto& [kind, n] : sketch) {
    if (kind != "ray" && kind != "line") continue;
    const auto exit = [&n = n, &size](int way) {
      mpq_class step = 4 * size;
      for (const int axis : {0, 1}) {
        const mpq_class speed = way * (n[axis + 2] - n[axis]);
        if (speed != 0) step = std::min<mpq_class>(step, (sgn(speed) * size - n[axis]) / speed);
      }
      return std::array<mpq_class, 2>{n[0] + way * step * (n[2] - n[0]),
                                      n[1] + way * step * (n[3] - n[1])};
    };
    const auto from = kind == "line" ? exit(-1) : std::array<mpq_class, 2>{n[0], n[1]};
    const auto to = exit(1);
    n = {from[0], from[1], to[0], to[1]};
    kind = "segment";
  }
  return sketch;
}

TEST(Build, LinesWithCirclesEqualStockTraitsInsideAFrame) {
  const Sketch frame = sketch_of(
      "segment -9999 -9999 9999 -9999; segment 9999 -9999 9999 9999;"
      "segment 9999 9999 -9999 9999; segment -9999 9999 -9999 -9999");
  const auto bounded_faces = [](Description faces) {
    faces.erase(std::lower_bound(faces.begin(), faces.end(), "unbounded"), faces.end());
    return faces;
  };
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Sketch sketch = random_sketch(seed, all_kinds);
    sketch.insert(sketch.end(), frame.begin(), frame.end());
    ASSERT_EQ(bounded_faces(describe_built(sketch)),
              bounded_faces(describe_by_circle_traits(clipped(sketch, 9999))))
        << to_text(sketch);
  }
}

TEST(Build, PassesCgalsFullValidityCheck) {
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds);
    Arrangement arrangement;
    build_all(arrangement, sketch);
    ASSERT_TRUE(CGAL::is_valid(arrangement)) << to_text(sketch);
  }
}

TEST(Build, EqualsCgalsSweepOnOurTraits) {
  for (unsigned seed = 0; seed < seeds(200); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds);
    const std::vector<Curve> curves = to_curves(sketch);
    const std::vector<Traits::Curve_2> input(curves.begin(), curves.end());
    Arrangement swept;
    CGAL::insert(swept, input.begin(), input.end());
    ASSERT_EQ(describe_built(sketch), describe(swept)) << to_text(sketch);
  }
}

struct Counted {
  const char* records;
  std::array<std::size_t, 5> vertices_edges_faces_unbounded_components;
};

TEST(Build, HasTheCountsWorkedOutByGeometry) {
  const std::vector<Counted> cases{
      {"", {0, 0, 1, 1, 0}},
      {"point 1 1; point 1 1; segment 2 2 2 2", {2, 0, 1, 1, 2}},
      {"circle 0 0 1; circle 0 0 1", {2, 2, 2, 1, 1}},
      {"circle 0 0 1; circle 0 0 2; circle 0 0 3; point 0 0", {7, 6, 4, 1, 4}},
      {"circle 0 0 0.1; circle 0.3 0 0.2; line 0.1 0 0.1 1", {3, 6, 4, 2, 1}},
      {"circle 0 0 2; segment 0 0 0 2", {4, 4, 2, 1, 1}},
      {"line 0 0 1 0; line 0 1 1 1; line 5 1 3 1", {0, 2, 3, 3, 2}},
      {"line 0 0 0 1; line 1 0 1 1; ray 0 5 0 6", {1, 3, 3, 3, 2}},
      {"ray 0 0 1 1; ray 1 1 0 0", {2, 3, 2, 2, 1}},
      {"ray 18 92 -5 96; ray 15.6 99 15.6 114; ray 15.6 99 9.6 101", {2, 3, 2, 2, 2}},
      {"bulge 0 0 1000 0 1e-12; bulge 0 0 1000 0 -1e-12; segment 0 0 1000 0", {2, 3, 3, 1, 1}},
  };
  for (const Counted& c : cases) {
    Arrangement a;
    build_all(a, sketch_of(c.records));
    EXPECT_THAT(
        c.vertices_edges_faces_unbounded_components,
        testing::ElementsAre(a.number_of_vertices(), a.number_of_edges(), a.number_of_faces(),
                             a.number_of_unbounded_faces(), components(a).size()))
        << c.records;
  }
}

TEST(Build, AcceptsCgalsLaterEdits) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch =
        without_unbounded_overlaps(random_sketch(seed, all_kinds, placements()[0], 14));
    const auto middle = sketch.begin() + static_cast<std::ptrdiff_t>(sketch.size() * 2 / 3);
    Arrangement arrangement;
    build_all(arrangement, Sketch(sketch.begin(), middle));
    insert_one_by_one(arrangement, Sketch(middle, sketch.end()));
    ASSERT_EQ(describe(arrangement), describe_built(sketch)) << to_text(sketch);

    const Arrangement copy = arrangement;
    while (arrangement.number_of_edges() != 0) arrangement.remove_edge(arrangement.edges_begin());
    ASSERT_TRUE(arrangement.is_valid());
    ASSERT_EQ(arrangement.number_of_faces(), 1U);
    ASSERT_EQ(describe(copy), describe_built(sketch));
  }
}

TEST(Build, KeepsTheCurvesOfANonEmptyTarget) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Sketch sketch = random_sketch(seed, all_kinds, placements()[0], 6);
    const Sketch more = random_sketch(seed + 1000, all_kinds, placements()[0], 6);
    Arrangement arrangement;
    if (seed % 2 == 0) {
      build_all(arrangement, sketch);
    } else {
      sketch = without_unbounded_overlaps(sketch);
      insert_one_by_one(arrangement, sketch);
    }
    build_all(arrangement, more);
    sketch.insert(sketch.end(), more.begin(), more.end());
    ASSERT_TRUE(arrangement.is_valid()) << to_text(sketch);
    ASSERT_EQ(describe(arrangement), describe_built(sketch)) << to_text(sketch);
  }
}

TEST(Build, KeepsHandlesAndDataInAnExtendedDcel) {
  Extended arrangement;
  arrangement.unbounded_face()->set_data(1);
  build_all(arrangement, sketch_of("circle 0 0 2"));
  EXPECT_EQ(arrangement.unbounded_face()->data(), 1);

  const auto vertex = arrangement.vertices_begin();
  const Extended::Halfedge_handle halfedge = (*arrangement.unbounded_face()->holes_begin())->twin();
  const auto disk = halfedge->face();
  vertex->set_data(2);
  halfedge->set_data(3);
  disk->set_data(4);
  const Traits::Point_2 point = vertex->point();
  const std::string support = describe_support(halfedge->curve());

  const Sketch more = sketch_of("segment 1 -5 1 5; circle 9 9 1");
  build_all(arrangement, more);
  EXPECT_EQ(describe(arrangement),
            describe_built(sketch_of("circle 0 0 2; segment 1 -5 1 5; circle 9 9 1")));
  EXPECT_THAT((std::array{arrangement.unbounded_face()->data(), vertex->data(), halfedge->data(),
                          disk->data()}),
              testing::ElementsAre(1, 2, 3, 4));
  EXPECT_EQ(vertex->point(), point);
  EXPECT_EQ(describe_support(halfedge->curve()), support);
  EXPECT_EQ(halfedge->face(), disk);
}

TEST(Build, TellsObserversOfOneGlobalChange) {
  struct Log : CGAL::Arr_observer<Arrangement> {
    void before_global_change() override { text += "before "; }
    void after_attach() override { text += std::to_string(arrangement()->number_of_faces()) + ' '; }
    void after_global_change() override { text += "after"; }
    std::string text;
  } log;
  Arrangement arrangement;
  log.attach(arrangement);
  build_all(arrangement, sketch_of("circle 0 0 1; circle 1 0 1"));
  EXPECT_EQ(log.text, "1 before 4 after");
  log.detach();
}

TEST(Build, ReportsTheCurvesOnWhichEachEdgeLies) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds, placements()[0], 14);
    const std::vector<Curve> curves = to_curves(sketch);
    const auto lies_on = [&](const Traits::X_monotone_curve_2& edge, const Curve& curve) {
      const auto split = detail::spans::make_monotone(curve);
      return std::any_of(
          split.parts.begin(), split.parts.begin() + split.count, [&](const auto& part) {
            return detail::spans::intersect(Traits::X_monotone_curve_2(part).span(), edge.span())
                .overlaps;
          });
    };
    Arrangement arrangement;
    build_all(arrangement, sketch_of("segment -1 0 1 0"));
    std::set<const void*> reported;
    build_with_origins(arrangement, curves.begin(), curves.end(),
                       [&](auto edge, const auto& origins) {
                         std::vector<std::size_t> expected;
                         for (std::size_t i = 0; i < curves.size(); ++i) {
                           if (lies_on(edge->curve(), curves[i])) expected.push_back(i);
                         }
                         EXPECT_EQ(origins, expected) << to_text(sketch);
                         EXPECT_EQ(edge->direction(), CGAL::ARR_LEFT_TO_RIGHT);
                         reported.insert(&*edge);
                       });
    ASSERT_EQ(reported.size(), arrangement.number_of_edges());
  }
}

TEST(Build, TakesKernelObjectsPointsAndXMonotoneCurves) {
  const std::list<CGAL::Epeck::Circle_2> circles{{{0, 0}, 4}};
  const std::vector<CGAL::Epeck::Ray_2> rays{
      {CGAL::Epeck::Point_2(0, 0), CGAL::Epeck::Point_2(1, 1)}};
  const std::vector<CGAL::Epeck::Line_2> lines{{0, 1, -1}};
  const std::vector<CGAL::Epeck::Point_2> points{{0, -1}};
  const std::vector<Traits::X_monotone_curve_2> pieces{
      {CGAL::Epeck::Point_2(5, 5), CGAL::Epeck::Point_2(6, 0)}};
  Arrangement arrangement;
  build(arrangement, circles.begin(), circles.end());
  build(arrangement, rays.begin(), rays.end());
  build(arrangement, lines.begin(), lines.end());
  build(arrangement, points.begin(), points.end());
  build(arrangement, pieces.begin(), pieces.end());
  EXPECT_EQ(describe(arrangement),
            describe_built(
                sketch_of("circle 0 0 2; ray 0 0 1 1; line 0 1 1 1; point 0 -1; segment 5 5 6 0")));
}

TEST(Build, DoesNotDependOnTheRoundingMode) {
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds, placements()[seed % placements().size()]);
    const Description expected = describe_built(sketch);
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
      Arrangement arrangement;
      std::fesetround(mode);
      build_all(arrangement, sketch);
      const int mode_after = std::fegetround();
      std::fesetround(FE_TONEAREST);
      ASSERT_EQ(mode_after, mode);
      ASSERT_EQ(describe(arrangement), expected) << to_text(sketch);
    }
  }
}

/// Enough for several slabs, and for the DCEL to be filled in several ranges.
std::vector<Curve> many_curves() {
  Random random(1);
  std::vector<Curve> curves;
  for (int i = 0; i < 300; ++i) {
    const Point p(random.between(0, 60), random.between(0, 60));
    curves.push_back(i % 8 != 0 ? Curve::circle(p, random.between(10, 40))
                                : Curve::line(p, {random.between(61, 99), random.between(0, 60)}));
  }
  return curves;
}

/// The records in their order, which is stricter than a description.
std::vector<double> listing(const Arrangement& arrangement) {
  std::vector<double> values;
  for (auto h = arrangement.halfedges_begin(); h != arrangement.halfedges_end(); ++h) {
    for (const auto& v : {h->target(), h->next()->target(), h->face()->outer_ccb()->target()}) {
      values.push_back(v->is_at_open_boundary() ? 0 : v->point().approximate_x());
    }
    values.push_back(h->curve().is_directed_right() ? 1 : 0);
  }
  return values;
}

TEST(Build, GivesTheSameRecordsOnAnyThreadsAndFromSharedCurves) {
  const std::vector<Curve> curves = many_curves();
  std::array<Arrangement, 3> arrangements;
  std::vector<std::thread> builders;
  for (unsigned i = 0; i < arrangements.size(); ++i) {
    builders.emplace_back([&, i] { build(arrangements[i], curves.begin(), curves.end(), {i}); });
  }
  for (std::thread& builder : builders) builder.join();
  ASSERT_GT(arrangements[0].number_of_edges(), 70000U);
  EXPECT_TRUE(arrangements[0].is_valid());
  EXPECT_TRUE(listing(arrangements[0]) == listing(arrangements[1]));
  EXPECT_TRUE(listing(arrangements[0]) == listing(arrangements[2]));
}

TEST(Build, PointsOutliveTheirArrangementAndCurves) {
  Point crossing;
  {
    Arrangement arrangement;
    build_all(arrangement, sketch_of("circle 0 0 1; segment 0 0 1 1"));
    crossing = std::next(arrangement.vertices_begin(), 2)->point();
  }
  const Root_number half_root_two{0, 0.5, 2};
  EXPECT_EQ(crossing, Point(half_root_two, half_root_two));
}

TEST(Build, ItsPointsAndCurvesLeaveInAnyOrderAndOthersTakeTheirPlace) {
  const Sketch sketch = sketch_of("circle 0 0 2; circle 1 0 2; segment -3 1 4 1");
  Arrangement arrangement;
  build_all(arrangement, sketch);
  const Description whole = describe(arrangement);
  while (arrangement.number_of_edges() != 0) {
    arrangement.remove_edge(
        std::next(arrangement.edges_begin(), static_cast<int>(arrangement.number_of_edges() / 2)));
    Arrangement copy(arrangement);
    build_all(copy, sketch);
    ASSERT_EQ(describe(copy), whole);
  }
  insert_one_by_one(arrangement, sketch);
  EXPECT_EQ(describe(arrangement), whole);
}

TEST(Build, ItsPointsSuitTheStandardContainersDespiteTheirOwnAllocator) {
  using Point_2 = Traits::Point_2;
  std::vector<Point_2> points;
  points.reserve(5);
  for (int i = 0; i < 5; ++i) points.emplace_back(i, 1);
  const std::deque<Point_2> deque(points.begin(), points.end(), points.get_allocator());
  const std::list<Point_2> list(deque.begin(), deque.end(), std::allocator<int>());
  points.assign(1, list.back());
  points.shrink_to_fit();
  EXPECT_EQ(*std::allocate_shared<Point_2>(points.get_allocator(), points[0]), Point_2(4, 1));
  EXPECT_TRUE(points.get_allocator() == deque.get_allocator());
  EXPECT_THROW(points.reserve(SIZE_MAX / 2), std::length_error);
}

TEST(Successor, AgreesWithCgalsOrderAroundEveryVertex) {
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    Arrangement arrangement;
    insert_one_by_one(arrangement, without_unbounded_overlaps(
                                       random_sketch(seed, all_kinds, placements()[0], 14)));
    for (const auto& vertex : arrangement.vertex_handles()) {
      if (vertex->is_isolated()) continue;
      std::vector<Arrangement::Halfedge_handle> fan;  // CGAL goes around clockwise.
      auto arriving = vertex->incident_halfedges();
      for (std::size_t i = 0; i < vertex->degree(); ++i) fan.push_back((arriving--)->twin());
      std::vector<Arrangement::Halfedge_handle> sorted = fan;
      std::sort(sorted.begin(), sorted.end());
      for (const auto& leaving : fan) {
        ASSERT_EQ(*successor(leaving->twin(), sorted.begin(), sorted.end()),
                  leaving->twin()->next());
      }
      sort_fan(sorted.begin(), sorted.end());
      std::rotate(fan.begin(), std::find(fan.begin(), fan.end(), sorted.front()), fan.end());
      ASSERT_EQ(fan, sorted) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace oscula::test
