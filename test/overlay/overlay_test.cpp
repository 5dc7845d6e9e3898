#include <gmock/gmock.h>

#include <numeric>
#include <set>
#include <thread>

#include <oscula/Overlay.h>
#include <oscula/build.h>
#include <oscula/components.h>
#include <oscula/dual_graph.h>
#include <oscula/io.h>
#include <oscula/measure.h>

#include "overlay/maps.h"
#include "support/Scratch.h"
#include "support/describe.h"
#include "support/errors.h"
#include "support/figures.h"

namespace oscula::test {
namespace {

using testing::ElementsAre;

Ids covering(const std::vector<Figure>& figures, const Point& p) {
  Ids result;
  for (std::size_t i = 0; i < figures.size(); ++i) {
    if (covers(figures[i], p.exact_x().a.mpq(), p.exact_y().a.mpq()))
      result.push_back(static_cast<int>(i));
  }
  return result;
}

Map rebuilt(const Map& map, const std::vector<std::size_t>& ids) {
  Layer<int> layer;
  for (const std::size_t id : ids) layer.push_back({map.shape(id), map.member(id).label});
  return Map({layer});
}

std::vector<Point> grid_points() {
  std::vector<Point> points;
  for (int x = -10; x <= 10; ++x) {
    for (int y = -10; y <= 10; ++y) points.emplace_back(x / 2.0, y / 2.0);
  }
  return points;
}

TEST(Overlay, FaceLabelsAgreeWithDirectPointTests) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    Random random(seed);
    const std::vector<Figure> figures = random_figures(random, figure_kinds, 7);
    const Map map({layer_of(figures)});
    for (auto f = map.arrangement().faces_begin(); f != map.arrangement().faces_end(); ++f) {
      const Map::Face_handle face = f;
      const Point inside = interior_point(face);
      ASSERT_EQ(map.locate(inside), Map::Cell(face)) << seed;
      ASSERT_EQ(labels(map.cover(face)), covering(figures, inside)) << seed;
    }
  }
}

TEST(Overlay, InteriorPointsMissAntennasAndIsolatedVertices) {
  const Shape square = Shape::polygon({{0, 0}, {4, 0}, {4, 4}, {0, 4}});
  for (const Shape& around : {square, Shape(), Shape::half_plane({4, 0}, {4, 1})}) {
    for (const Shape& obstacle :
         {Shape::point({2, 2}), Shape::point({0, 0}), Shape::polyline({{0, 2}, {3, 2}}),
          Shape::polyline({{2, -1}, {2, 3}})}) {
      const Map map({{{around, 0}, {obstacle, 1}}});
      for (auto f = map.arrangement().faces_begin(); f != map.arrangement().faces_end(); ++f) {
        EXPECT_EQ(map.locate(interior_point(f)), Map::Cell(Map::Face_handle(f)));
      }
    }
  }
}

TEST(Overlay, LabelsFeaturesThatAllShareTwoSides) {
  constexpr int count = 400;
  Layer<int> squares;
  for (int i = 1; i <= count; ++i)
    squares.push_back({Shape::polygon({{0, 0}, {i, 0}, {i, i}, {0, i}}), i});
  const Map map({squares});
  for (int i = 1; i <= count; ++i) {
    ASSERT_EQ(map.cover(map.locate({i - 0.5, 0.5})).size(), count + 1U - i);
    ASSERT_EQ(map.cover(map.locate({i - 0.5, 0})).size(), count + 1U - i);
  }
}

TEST(Overlay, VertexAndEdgeLabelsAgreeWithDirectPointTests) {
  const std::vector<Point> points = grid_points();
  std::array<unsigned, 3> kinds_of_cell{};
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    const auto figures =
        random_figures(random, {"circle", "line", "path_point", "path_segment"}, 8);
    const Map map({layer_of(figures)});
    const std::vector<Map::Cell> cells = map.locate_all(points);
    for (std::size_t i = 0; i < points.size(); ++i) {
      ASSERT_EQ(labels(map.cover(cells[i])), covering(figures, points[i]))
          << seed << ": " << points[i];
      ++kinds_of_cell[cells[i].index()];
    }
  }
  EXPECT_THAT(kinds_of_cell, testing::Each(testing::Gt(seeds(100))));
}

TEST(Overlay, IsUnchangedByAnEditThatIsRefusedOrCancelled) {
  bool goes_on = true;
  const Layer<std::string> disks{{Shape::disk({0, 0}, 2), "a"}, {Shape::disk({1, 0}, 2), "b"}};
  Overlay<std::string> overlay(
      {disks}, {0, 10, [&goes_on](const Progress& /*progress*/) { return goes_on; }});
  const auto before = describe(overlay.arrangement());
  EXPECT_THROW(overlay.add(0, {Shape::disk({0, 1}, 2), "too many edges"}), Error);
  goes_on = false;
  EXPECT_THROW(overlay.add(0, {Shape::point({9, 9}), "cancelled"}), Cancelled);
  EXPECT_THROW(overlay.transform(Transform::scaling(2)), Cancelled);
  EXPECT_EQ(describe(overlay.arrangement()), before);
  goes_on = true;
  EXPECT_EQ(overlay.add(0, {Shape::point({9, 9}), "c"}), 2U);
  EXPECT_EQ(overlay.shape(2).curves().size(), 1U);
}

TEST(Overlay, AddsUpToTheLimitOfEdgesAndNoFurther) {
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    Layer<int> layer = layer_of(random_figures(random, figure_kinds, 5));
    const Feature<int> extra{to_shape(random_figure(random, figure_kinds)), -1};
    layer.push_back({Shape::disk({90, 90}, 1), -2});
    const std::size_t edges = Map({layer, {extra}}).arrangement().number_of_edges();
    EXPECT_EQ(Map({layer}, {0, edges}).add(1, extra), layer.size());
    if (Map({layer}).arrangement().number_of_edges() == edges) continue;
    EXPECT_THAT(
        [&] {
          Map({layer}, {0, edges - 1}).add(1, extra);
        },
        fails_with("more than"))
        << seed;
  }
}

TEST(Overlay, TakesThePointsOfCgalAndAnyKindOfLambda) {
  const Layer<int> disks{{Shape::disk({0, 0}, 2), 0}, {Shape::disk({1, 0}, 2), 1}};
  const Map map({disks});
  const Point_locator<Map::Arrangement> locator(map.arrangement());
  const Traits::Kernel::FT third = Traits::Kernel::FT(1) / 3;
  const std::vector<Traits::Kernel::Point_2> kernel_points{{3 * third + 1, 0}, {third, third}};
  const std::vector<Traits::Point_2> traits_points(kernel_points.begin(), kernel_points.end());
  const std::vector<Map::Cell> cells = map.locate_all({{2, 0}, {0.25, 0.25}});
  EXPECT_EQ(map.locate(kernel_points[0]), cells[0]);
  EXPECT_EQ(locator.locate(kernel_points[1]), cells[1]);
  EXPECT_EQ(locator.locate(traits_points[0]), cells[0]);
  EXPECT_EQ(map.locate_all(kernel_points), cells);
  EXPECT_EQ(map.locate_all(traits_points), cells);
  EXPECT_EQ(locator.locate_all(traits_points, {1}), cells);

  const std::vector<Curve> lens = intersection(shapes_of(disks)).curves();
  EXPECT_EQ(map.select([](auto& cover) { return cover.size() == 2; }).curves(), lens);
  EXPECT_EQ(map.select([](Map::Cover&& cover) mutable { return cover.size() == 2; }).curves(),
            lens);
  EXPECT_EQ(combine(shapes_of(disks), [](auto& in) { return in.size() == 2; }).curves(), lens);
  const auto by_depth = map.dissolve([](auto& cover) { return std::optional(cover.size()); });
  EXPECT_EQ(by_depth.at(2).shape.curves(), lens);
}

TEST(Overlay, GivesPartsThatOutliveTheCall) {
  const Map map({{{Shape::disk({0, 0}, 2), 7}}});
  Ids seen;
  for (auto& feature : map.layers()[0]) seen.push_back(feature.label);
  for (auto* member : map.totals().back().cover) seen.push_back(member->label);
  auto& member = Map(map).member(0);
  seen.push_back(member.label);
  EXPECT_THAT(seen, ElementsAre(7, 7, 7));
  EXPECT_EQ(map.shape(0).curves().end() - map.shape(0).curves().begin(), 1);
}

TEST(Overlay, IsSavedAndLoadedAsItIsAfterEdits) {
  const Shape lens = intersection(Shape::disk({0, 0}, 2), Shape::disk({1, 1}, 2));
  Overlay<std::string> overlay({{{lens, "lens"}, {Shape::disk({5, 0}, 1), "gone"}}, {}});
  overlay.add(1, {Shape::half_plane({0, 0}, {1, 3}), "west"});
  overlay.remove(1);
  const Scratch scratch;
  io::save_overlay(scratch.path("a.oscula"), overlay);
  const Overlay<std::string> loaded = io::load_overlay(scratch.path("a.oscula"));
  EXPECT_EQ(describe(loaded.arrangement()), describe(overlay.arrangement()));
  const auto cover = loaded.cover(loaded.locate({0, 1}));
  EXPECT_TRUE(cover.size() == 2 && cover.has(0, "lens") && cover.has(1, "west"));
}

TEST(Overlay, SelectionsEqualTheBooleansAndTotalsTheirMeasures) {
  for (unsigned seed = 0; seed < seeds(100); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Layer<int> a = layer_of(random_figures(random, figure_kinds, 4));
    const Layer<int> b = layer_of(random_figures(random, bounded_region_kinds, 3));
    const Map map({a, b});
    const auto in_both = [](const Map::Cover& c) { return c.has(0) && c.has(1); };
    ASSERT_TRUE(equal(map.select(in_both), intersection(a, b)));
    ASSERT_TRUE(equal(map.select([](const auto& c) { return c.has(0) == c.has(1); }),
                      combine({a, b}, [](const auto& covering) { return covering.size() != 1; })));
    ASSERT_TRUE(equal(map.select([](const auto& c) { return c.count(1) >= 2; }),
                      covered_at_least(2, shapes_of(b))));
    double sum = 0;
    for (const Map::Total& total : map.totals()) sum += in_both(total.cover) ? total.area : 0;
    ASSERT_NEAR(sum, area(intersection(a, b)), 4 * measure_error * sum);
  }
}

TEST(Overlay, DissolvesByLabel) {
  const Layer<int> fields{{Shape::polygon({{0, 0}, {1, 0}, {1, 1}, {0, 1}}), 7},
                          {Shape::polygon({{1, 0}, {2, 0}, {2, 1}, {1, 1}}), 7},
                          {Shape::disk({9, 0}, 1), 3}};
  const Layer<int> through_overlay = Map({fields}).dissolve([](const Map::Cover& cover) {
    return cover.empty() ? std::nullopt : std::optional(cover.labels(0).front());
  });
  for (const Layer<int>& layer : {dissolve(fields), through_overlay}) {
    ASSERT_EQ(layer.size(), 2U);
    EXPECT_THAT((std::array{layer[0].label, layer[1].label}), ElementsAre(3, 7));
    EXPECT_EQ(layer[1].shape.curves(), Shape::polygon({{0, 0}, {2, 0}, {2, 1}, {0, 1}}).curves());
  }
}

TEST(Overlay, AddingAndRemovingEqualARebuild) {
  for (unsigned seed = 0; seed < seeds(36); ++seed) {
    Random random(seed);
    const auto next_shape = [&] {
      // Small shapes all over give holes within holes; complements cover the frame's corner.
      const Shape shape = random_shape(
          random,
          seed % 3 == 0 ? figure_kinds
                        : std::vector<std::string>{"circle", "loop", "path_point", "path_segment"},
          1);
      const Transform place =
          Transform::translation(random.between(-2, 2), random.between(-2, 2)) *
          Transform::scaling(random.pick(std::vector{0.125, 0.25, 1.0, 1.0, 2.0}));
      return random.between(0, 15) == 0 ? complement(shape) : place(shape);
    };
    Map map({{{next_shape(), -1}, {next_shape(), -2}}});
    std::vector<std::size_t> ids{0, 1};
    for (int step = 0; step < 14; ++step) {
      if (ids.empty() || random.between(0, 13) >= step / 2 + 1) {
        ids.push_back(map.add(0, {next_shape(), step}));
      } else {
        const auto id = ids.begin() + random.between(0, static_cast<int>(ids.size()) - 1);
        map.remove(*id);
        ids.erase(id);
      }
      ASSERT_EQ(describe_with_labels(map), describe_with_labels(rebuilt(map, ids)))
          << "seed " << seed << ", step " << step;
    }
  }
}

TEST(Overlay, SurvivesManyEditsAndLeavesUntouchedCellsInPlace) {
  Map map({{{Shape::disk({0, 0}, 1), -1}, {Shape::disk({50, 0}, 5), -2}}});
  const Description before = describe_with_labels(map);
  const Map::Cell far_face = map.locate({0, 0});
  for (int step = 0; step < 300; ++step)
    map.remove(map.add(1, {Shape::disk({45 + step % 9, 1}, 3), step}));
  EXPECT_EQ(describe_with_labels(map), before);
  EXPECT_EQ(map.locate({0, 0}), far_face);
  EXPECT_THAT([&] { map.remove(5); }, fails_with("no feature 5"));
}

TEST(Overlay, HolesMoveIntoManyNewFacesWhoseBoxesOverlap) {
  Layer<int> islands;
  for (int i = 0; i < 144; ++i) {
    const Point place(4 * (i % 12) + 2, 4 * (i / 12));
    islands.push_back({i % 5 == 0 ? Shape::point(place) : Shape::disk(place, 0.5), i});
  }
  std::vector<Shape> strips;
  for (int x = -48; x < 48; x += 8)
    strips.push_back(Shape::polygon({{x - 4, -4}, {x, -4}, {x + 52, 48}, {x + 48, 48}}));
  Map map({islands});
  std::vector<std::size_t> ids(islands.size());
  std::iota(ids.begin(), ids.end(), 0);
  ids.push_back(map.add(0, {Shape::collection(strips), -1}));
  EXPECT_EQ(describe_with_labels(map), describe_with_labels(rebuilt(map, ids)));
}

TEST(Overlay, IsEditedAmongEdgesWhoseBoxesAllOverlap) {
  Layer<int> hatch;
  for (int i = 0; i < 60; ++i) hatch.push_back({Shape::polyline({{i, 0}, {i + 60, 60}}), i});
  Map map({hatch});
  const Description before = describe_with_labels(map);
  for (const int radius : {9, 12}) {
    map.remove(map.add(1, {Shape::disk({60, 30}, radius), -1}));
    EXPECT_EQ(describe_with_labels(map), before);
  }
}

TEST(Overlay, MergedFacesBecomeOneWithAllTheirLabels) {
  for (unsigned seed = 0; seed < seeds(80); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Figure> figures = random_figures(random, figure_kinds, 5);
    Map map({layer_of(figures)});
    const Map::Arrangement& a = map.arrangement();
    const Map::Face_handle chosen =
        std::next(a.faces_begin(), random.between(0, static_cast<int>(a.number_of_faces()) - 1));
    std::vector<Map::Face_handle> faces{chosen};
    for (const auto& neighbour : neighbours(chosen)) faces.push_back(neighbour.face);
    std::set<int> expected;
    for (const Map::Face_handle& face : faces) {
      for (const int label : labels(map.cover(face))) expected.insert(label);
    }
    const std::size_t face_count = a.number_of_faces();
    const Point inside = interior_point(chosen);

    map.merge_faces(faces);
    ASSERT_LE(a.number_of_faces(), face_count - (faces.size() - 1));
    const Map::Cell merged = map.locate(inside);
    ASSERT_EQ(labels(map.cover(merged)), Ids(expected.begin(), expected.end()));
    std::vector<std::size_t> ids(figures.size());
    std::iota(ids.begin(), ids.end(), 0);
    ASSERT_EQ(describe_with_labels(map), describe_with_labels(rebuilt(map, ids)));
  }
}

TEST(Overlay, MergingGrowsTheFeaturesAndCutsThePaths) {
  Map map({{{Shape::disk({0, 0}, 2), 0},
            {Shape::disk({2, 0}, 2), 1},
            {Shape::polyline({{-1, -3}, {-1, 3}}), 2}}});
  const auto face_at = [&map](const Point& p) { return std::get<Map::Face_handle>(map.locate(p)); };
  map.merge_faces({face_at({-1.5, 0}), face_at({-0.5, 0}), face_at({1, 0})});
  EXPECT_EQ(map.arrangement().number_of_faces(), 3U);
  EXPECT_TRUE(equal(map.shape(1), join(Shape::disk({0, 0}, 2), Shape::disk({2, 0}, 2))));
  EXPECT_NEAR(length(map.shape(2)), 6 - 2 * std::sqrt(3.0), 1e-12);
}

TEST(Overlay, IsTransformedAndCopiedWithItsLabels) {
  Map map({{{Shape::disk({3, 0}, 1), 5}}, {{Shape::half_plane({3, 0}, {3, 1}), 6}}});
  const Map copy = map;
  const Map::Arrangement* before = &map.arrangement();
  map.transform(Transform::rotation(90));
  EXPECT_EQ(&map.arrangement(), before);
  EXPECT_THAT(labels(map.cover(map.locate({0, 2.5}))), ElementsAre(5, 6));
  EXPECT_THAT(labels(map.cover(map.locate({0, 3.5}))), ElementsAre(5));
  EXPECT_THAT(labels(copy.cover(copy.locate({3.5, 0}))), ElementsAre(5));
  EXPECT_EQ(Map().arrangement().number_of_faces(), 1U);
}

TEST(Point_locator, SweepsWhereBoxesOverlapWithTheSameAnswers) {
  std::vector<Curve> curves =
      to_curves(sketch_of("point 0 0; ray 900 0 900 1; line -900 0 -900 1; segment 1 1 2 2"));
  for (int r = 5; r <= 600; ++r) curves.push_back(Curve::circle({0, 0}, r));
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  std::vector<Point> points = grid_points();
  for (int x = -1000; x <= 1000; x += 5)
    points.insert(points.end(), {{x, 0}, {x, x * 0.75}, {x, 800}});

  const Point_locator<Arrangement> locator(arrangement);
  const auto all = locator.locate_all(points);
  std::array<bool, 2> agrees{true, true};
  const auto check_half = [&](std::size_t half) {
    for (std::size_t i = half; i < points.size(); i += 2)
      agrees[half] = agrees[half] && locator.locate(points[i]) == all[i];
  };
  std::thread other(check_half, 1);
  check_half(0);
  other.join();
  EXPECT_THAT(agrees, ElementsAre(true, true));
}

TEST(Point_locator, GoesByColumnsWithTheSameAnswers) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Placement& placement = placements()[seed % placements().size()];
    const std::vector<Curve> curves = to_curves(random_sketch(seed, all_kinds, placement));
    Arrangement arrangement;
    build(arrangement, curves.begin(), curves.end());
    // Grid points in no order, some of them twice or far away, and the vertices themselves.
    Random random(seed);
    const auto coordinate = [&] {
      const int reach = random.between(0, 99) == 0 ? 100000 : 14;
      return Rational(placement.offset + placement.step * random.between(-reach, reach) / 2);
    };
    std::vector<Point> points;
    points.reserve(400);
    for (int i = 0; i < 400; ++i)
      points.push_back({seed % 7 == 0 ? Rational(placement.offset) : coordinate(), coordinate()});
    for (const auto& vertex : arrangement.vertex_handles()) points.push_back(vertex->point());

    const Point_locator<Arrangement> locator(arrangement);
    const auto all = locator.locate_all(points);
    for (std::size_t i = 0; i < points.size(); ++i) {
      ASSERT_TRUE(all[i] == locator.locate(points[i])) << seed << ": " << points[i];
    }
  }
}

TEST(Queries, FindNeighboursTheDualGraphAndComponents) {
  const std::vector<Curve> curves =
      to_curves(sketch_of("circle 0 0 9; segment 0 -9 0 9; circle 4 0 1; segment 4 0 4 1; point -4 "
                          "0; line 0 20 1 20; ray 0 20 0 21; line 0 -20 1 -20"));
  Arrangement arrangement;
  build(arrangement, curves.begin(), curves.end());
  const Point_locator<Arrangement> locator(arrangement);
  const auto face_at = [&](const Point& p) {
    return std::get<Arrangement::Face_const_handle>(locator.locate(p));
  };

  std::vector<std::pair<Arrangement::Face_const_handle, std::size_t>> found;
  for (const auto& [face, shared] : neighbours(face_at({1, 0})))
    found.emplace_back(face, shared.size());
  EXPECT_THAT(found, testing::UnorderedElementsAre(std::pair(face_at({-1, 0}), 1),
                                                   std::pair(face_at({10, 0}), 2),
                                                   std::pair(face_at({4.5, 0}), 3)));
  EXPECT_NEAR(area(face_at({1, 0})), 39.5 * M_PI, 1e-9);
  EXPECT_NEAR(perimeter(face_at({4.5, 0})), 2 * M_PI, 1e-12);
  EXPECT_EQ(area(face_at({10, 0})), HUGE_VAL);

  const Dual_graph<Arrangement> graph = dual_graph(arrangement);
  EXPECT_THAT((std::array{num_vertices(graph), num_edges(graph)}), ElementsAre(7, 8));
  for (const auto& e : boost::make_iterator_range(edges(graph)))
    EXPECT_EQ(graph[e].front()->twin()->face(), graph[target(e, graph)]);

  std::vector<std::pair<Arrangement::Face_const_handle, std::size_t>> pieces;
  for (const auto& component : components(arrangement))
    pieces.emplace_back(component.holder, component.outline.size());
  const Arrangement::Face_const_handle no_holder;
  EXPECT_THAT(pieces,
              testing::UnorderedElementsAre(
                  std::pair(no_holder, 6), std::pair(no_holder, 2), std::pair(face_at({10, 0}), 4),
                  std::pair(face_at({1, 0}), 3), std::pair(face_at({-1, 0}), 0)));
}

}  // namespace
}  // namespace oscula::test
