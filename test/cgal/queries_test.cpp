// CGAL's queries on Oscula's traits.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include <CGAL/Arr_batched_point_location.h>
#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_point_location/Arr_lm_grid_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_halton_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_random_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_specified_points_generator.h>
#include <CGAL/Arr_simple_point_location.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>
#include <CGAL/Arr_vertical_decomposition_2.h>
#include <CGAL/Arr_walk_along_line_point_location.h>
#include <CGAL/Envelope_diagram_1.h>
#include <CGAL/envelope_2.h>
#include <CGAL/graph_traits_Arrangement_2.h>
#include <CGAL/graph_traits_dual_arrangement_2.h>
#include <boost/graph/breadth_first_search.hpp>

#include "cgal/arrangements.h"

namespace oscula::test {
namespace {

using Point_2 = Traits::Point_2;
using Piece = Traits::X_monotone_curve_2;
using Vertex = Arrangement::Vertex_const_handle;
using Halfedge = Arrangement::Halfedge_const_handle;
using Face = Arrangement::Face_const_handle;
using Naive = CGAL::Arr_naive_point_location<Arrangement>;
using Landmarks = CGAL::Arr_landmarks_point_location<Arrangement>;

/// The vertices that remain when more curves are added: rational and irrational points at
/// vertices, on edges and in faces, and many above one another.
std::vector<Point_2> queries(const Sketch& sketch, unsigned seed,
                             const Placement& placement = placements()[0]) {
  Arrangement finer = built(joined(sketch, random_sketch(seed + 5000, all_kinds, placement)));
  std::vector<Point_2> points;
  for (const auto& v : finer.vertex_handles()) points.push_back(v->point());
  return points;
}

template <class Locator>
testing::AssertionResult agrees(const Locator& locator, const Arrangement& arrangement,
                                const std::vector<Point_2>& points) {
  const Naive naive(arrangement);
  for (const Point_2& p : points) {
    if (feature<Arrangement>(locator.locate(p)) != feature<Arrangement>(naive.locate(p))) {
      return testing::AssertionFailure() << "at " << p;
    }
  }
  return testing::AssertionSuccess();
}

template <class Locator>
void expect_naive_locations(const std::vector<std::string>& kinds, unsigned count,
                            const Placement& placement = placements()[0]) {
  for (unsigned seed = 0; seed < seeds(count); ++seed) {
    const Sketch sketch = random_sketch(seed, kinds, placement);
    const Arrangement arrangement = built(sketch);
    ASSERT_TRUE(agrees(Locator(arrangement), arrangement, queries(sketch, seed, placement)))
        << to_text(sketch);
  }
}

TEST(Location, Simple) {
  expect_naive_locations<CGAL::Arr_simple_point_location<Arrangement>>(all_kinds, 60);
}

TEST(Location, Walk) {
  expect_naive_locations<CGAL::Arr_walk_along_line_point_location<Arrangement>>(all_kinds, 60);
}

TEST(Location, Trapezoids) {
  using Trapezoids = CGAL::Arr_trapezoid_ric_point_location<Arrangement>;
  expect_naive_locations<Trapezoids>(bounded_kinds, 60);
  expect_naive_locations<Trapezoids>(all_kinds, 100);
}

TEST(Location, LandmarksAtVertices) {
  expect_naive_locations<Landmarks>(all_kinds, 200);
  expect_naive_locations<Landmarks>({"line"}, 40);
  for (const Placement& placement : placements()) {
    expect_naive_locations<Landmarks>(all_kinds, 3, placement);
  }
}

/// Some generators of CGAL 6.1 compile only for the base class.
using Surface = Arrangement::Base;
template <class Generator>
using Landmarks_by = CGAL::Arr_landmarks_point_location<Surface, Generator>;

TEST(Location, LandmarksOfOtherGenerators) {
  expect_naive_locations<Landmarks_by<CGAL::Arr_grid_landmarks_generator<Surface>>>(all_kinds, 30);
  expect_naive_locations<Landmarks_by<CGAL::Arr_halton_landmarks_generator<Surface>>>(all_kinds,
                                                                                      30);
  expect_naive_locations<Landmarks_by<CGAL::Arr_random_landmarks_generator<Surface>>>(all_kinds,
                                                                                      30);
}

TEST(Location, LandmarksWalkFromAnyStart) {
  using Generator = CGAL::Arr_landmarks_specified_points_generator<Surface>;
  for (unsigned seed = 0; seed < seeds(150); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds, placements()[0], 14);
    const Arrangement arrangement = built(sketch);
    const std::vector<Point_2> points = queries(sketch, seed);
    if (points.empty()) continue;
    Generator one_landmark(arrangement, {Random(seed).pick(points)});
    ASSERT_TRUE(agrees(Landmarks_by<Generator>(arrangement, &one_landmark), arrangement, points))
        << to_text(sketch);
  }
}

TEST(Location, LandmarksFollowChangesAndServeInsertion) {
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    const Sketch first = random_sketch(seed, bounded_kinds);
    const Sketch second = random_sketch(seed + 1000, all_kinds);
    Arrangement arrangement;
    Landmarks landmarks;
    landmarks.attach(arrangement);
    for (const auto& curve : traits_curves(first)) CGAL::insert(arrangement, curve, landmarks);
    ASSERT_EQ(describe(arrangement), describe(built(first)));
    const std::vector<Curve> more = to_curves(second);
    build(arrangement, more.begin(), more.end());
    ASSERT_TRUE(agrees(landmarks, arrangement, queries(joined(first, second), seed)));

    const Arrangement other = built(second);
    landmarks.detach();
    landmarks.attach(other);
    ASSERT_TRUE(agrees(landmarks, other, queries(second, seed)));
  }
}

TEST(Location, Batched) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds);
    const Arrangement arrangement = built(sketch);
    const std::vector<Point_2> points = queries(sketch, seed);
    std::vector<std::pair<Point_2, Naive::result_type>> found;
    CGAL::locate(arrangement, points.begin(), points.end(), std::back_inserter(found));
    ASSERT_EQ(found.size(), points.size());
    for (const auto& [p, location] : found) {
      ASSERT_EQ(feature<Arrangement>(location), feature<Arrangement>(Naive(arrangement).locate(p)))
          << to_text(sketch) << "at " << p;
    }
  }
}

TEST(Zone, HoldsWhatTheCurveMeets) {
  for (unsigned seed = 0; seed < seeds(80); ++seed) {
    const Sketch sketch = without_unbounded_overlaps(random_sketch(seed, all_kinds));
    Arrangement arrangement = built(Sketch(sketch.begin(), sketch.end() - 1));
    for (const Piece& piece : pieces_of<Traits>(traits_curves(sketch).back())) {
      using Met = detail::Variant<Arrangement::Vertex_handle, Arrangement::Halfedge_handle,
                                  Arrangement::Face_handle>;
      std::vector<Met> zone;
      CGAL::zone(arrangement, piece, std::back_inserter(zone), Naive(arrangement));
      std::set<const void*> vertices;
      for (const Met& met : zone) {
        if (const auto* v = detail::get_if<Arrangement::Vertex_handle>(met)) vertices.insert(&**v);
      }
      std::set<const void*> expected;
      for (const auto& v : arrangement.vertex_handles()) {
        if (piece.is_in_x_range(v->point()) && piece.point_position(v->point()) == CGAL::EQUAL) {
          expected.insert(&*v);
        }
      }
      for (const Met& met : zone) {
        const auto* h = detail::get_if<Arrangement::Halfedge_handle>(met);
        if (h == nullptr) continue;
        const auto common = detail::spans::intersect((*h)->curve().span(), piece.span());
        ASSERT_TRUE(common.overlaps || common.count > 0) << to_text(sketch);
      }
      ASSERT_EQ(vertices, expected) << to_text(sketch);
    }
  }
}

TEST(Zone, OfALineThroughTwoDisks) {
  Arrangement arrangement = built(sketch_of("circle 0 0 2; circle 9 0 2; circle 5 9 1"));
  std::vector<CGAL::Object> zone;
  CGAL::zone(arrangement, Piece(Curve::line({0, 1}, {1, 1})), std::back_inserter(zone),
             Naive(arrangement));
  std::string kinds;
  for (const CGAL::Object& met : zone) {
    const auto* face = CGAL::object_cast<Arrangement::Face_handle>(&met);
    kinds += face == nullptr ? "|" : (*face)->is_unbounded() ? "out" : "in";
  }
  EXPECT_EQ(kinds, "out|in|out|in|out");
}

/// Whether the edge is on the vertical line through p, beyond p in the direction `way`.
bool is_beyond(const Piece& edge, const Point_2& p, CGAL::Comparison_result way) {
  return edge.is_in_x_range(p) && edge.point_position(p) == CGAL::opposite(way);
}

TEST(Vertical_decomposition, AgreesWithRayShooting) {
  using Cell = detail::Variant<Vertex, Halfedge, Face>;
  using Entry = std::pair<Vertex, std::pair<detail::Optional<Cell>, detail::Optional<Cell>>>;
  int edges_seen = 0;
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds);
    const Arrangement arrangement = built(sketch);
    const CGAL::Arr_simple_point_location<Arrangement> shooter(arrangement);
    std::vector<Entry> entries;
    CGAL::decompose(arrangement, std::back_inserter(entries));
    ASSERT_EQ(entries.size(), arrangement.number_of_vertices());
    for (const auto& [vertex, cells] : entries) {
      for (const auto way : {CGAL::SMALLER, CGAL::LARGER}) {
        const auto& cell = way == CGAL::SMALLER ? cells.first : cells.second;
        const Halfedge* edge = cell ? detail::get_if<Halfedge>(*cell) : nullptr;
        if (edge == nullptr || (*edge)->is_fictitious() || (*edge)->curve().is_vertical()) continue;
        const Point_2& p = vertex->point();
        ASSERT_TRUE(is_beyond((*edge)->curve(), p, way)) << to_text(sketch);
        ASSERT_EQ(feature<Arrangement>(*cell),
                  feature<Arrangement>(way == CGAL::LARGER ? shooter.ray_shoot_up(p)
                                                           : shooter.ray_shoot_down(p)))
            << to_text(sketch) << "from " << p;
        ++edges_seen;
      }
    }
  }
  EXPECT_GT(edges_seen, static_cast<int>(seeds(500)));
}

/// Checks the envelope above or below each vertex of the curves' arrangement and of a finer one.
void expect_envelope(const Sketch& sketch, unsigned seed, CGAL::Comparison_result outward) {
  std::vector<Piece> pieces;
  for (const auto& curve : traits_curves(sketch)) {
    for (const Piece& piece : pieces_of<Traits>(curve)) pieces.push_back(piece);
  }
  CGAL::Envelope_diagram_1<Traits> diagram;
  if (outward == CGAL::SMALLER) {
    CGAL::lower_envelope_x_monotone_2(pieces.begin(), pieces.end(), diagram);
  } else {
    CGAL::upper_envelope_x_monotone_2(pieces.begin(), pieces.end(), diagram);
  }
  const auto compare_x = Traits().compare_x_2_object();
  for (const Point_2& p : queries(sketch, seed)) {
    auto edge = diagram.leftmost();
    while (edge != diagram.rightmost() && compare_x(edge->right()->point(), p) == CGAL::SMALLER) {
      edge = edge->right()->right();
    }
    if (edge != diagram.rightmost() && compare_x(edge->right()->point(), p) == CGAL::EQUAL)
      continue;
    for (const Piece& piece : pieces) {
      if (!piece.is_in_x_range(p)) continue;
      ASSERT_FALSE(edge->is_empty()) << to_text(sketch);
      ASSERT_TRUE(edge->curve().is_in_x_range(p)) << to_text(sketch);
      ASSERT_GE(piece.point_position(p) * outward, edge->curve().point_position(p) * outward)
          << to_text(sketch) << "at " << p;
    }
  }
}

TEST(Envelope, OfBoundedCurves) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    expect_envelope(random_sketch(seed, bounded_kinds), seed, CGAL::SMALLER);
    expect_envelope(random_sketch(seed, bounded_kinds), seed, CGAL::LARGER);
  }
}

/// CGAL's envelopes take no vertical ray or line, and no overlap with a ray or line, on any traits.
TEST(Envelope, OfRaysAndLinesToo) {
  const auto is_endless_vertical = [](const Stroke& s) {
    return (s.kind == "ray" || s.kind == "line") && s.numbers[0] == s.numbers[2];
  };
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Sketch sketch = without_unbounded_overlaps(random_sketch(seed, all_kinds));
    sketch.erase(std::remove_if(sketch.begin(), sketch.end(), is_endless_vertical), sketch.end());
    expect_envelope(sketch, seed, CGAL::SMALLER);
    expect_envelope(sketch, seed, CGAL::LARGER);
  }
}

/// How many nodes lie at each number of steps from the start.
template <class Graph, class Node>
std::vector<int> layers(const Graph& graph, Node start) {
  std::map<Node, boost::default_color_type> colours;
  std::map<Node, std::size_t> steps;
  boost::queue<Node> queue;
  boost::breadth_first_visit(graph, start, queue,
                             boost::make_bfs_visitor(boost::record_distances(
                                 boost::make_assoc_property_map(steps), boost::on_tree_edge())),
                             boost::make_assoc_property_map(colours));
  std::vector<int> counts;
  for (const auto& [node, count] : steps) {
    counts.resize(std::max(counts.size(), count + 1));
    ++counts[count];
  }
  return counts;
}

TEST(Boost_graph, SearchesThePrimalAndTheDual) {
  Arrangement arrangement = built(sketch_of("circle 0 0 2; circle 2 0 2; circle 1 0 0.5"));
  const auto location = Naive(arrangement).locate({-2, 0});
  const Vertex leftmost = *detail::get_if<Vertex>(location);
  EXPECT_THAT(layers(arrangement, arrangement.non_const_handle(leftmost)),
              testing::ElementsAre(1, 2, 3));
  EXPECT_THAT(layers(CGAL::Dual<Arrangement>(arrangement), arrangement.unbounded_face()),
              testing::ElementsAre(1, 2, 1, 1));
}

}  // namespace
}  // namespace oscula::test
