// CGAL's ways to change, combine and store arrangements, on Oscula's traits.
#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>

#include <CGAL/Arr_default_overlay_traits.h>
#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_observer.h>
#include <CGAL/Arr_overlay_2.h>
#include <CGAL/Arrangement_with_history_2.h>
#include <CGAL/IO/Arr_iostream.h>
#include <CGAL/IO/Arr_with_history_iostream.h>

#include <oscula/Point_locator.h>
#include <oscula/build_overlay.h>
#include <oscula/components.h>
#include <oscula/neighbours.h>

#include "cgal/arrangements.h"
#include "support/errors.h"

namespace oscula::test {
namespace {

using Piece = Traits::X_monotone_curve_2;
using Extended = CGAL::Arrangement_2<Traits, CGAL::Arr_extended_dcel<Traits, int, int, int>>;
using History = CGAL::Arrangement_with_history_2<Traits>;
using Bounded = CGAL::Arrangement_2<Arr_bounded_line_circle_traits_2<Traits::Kernel>>;

static_assert(detail::is_buildable<Extended> && !detail::is_buildable<History>);

const std::vector<std::string> curve_kinds{"segment", "ray", "line", "circle", "circle", "arc"};

TEST(Editing, SplitsMergesAndRemovesWhileAnObserverCounts) {
  struct Counter : CGAL::Arr_observer<Extended> {
    using Halfedge = Extended::Halfedge_handle;
    void after_split_edge(Halfedge /*first*/, Halfedge /*second*/) override { ++edges; }
    void after_merge_edge(Halfedge /*merged*/) override { --edges; }
    void after_remove_edge() override { --edges; }
    void after_merge_face(Extended::Face_handle /*merged*/) override { --faces; }
    std::size_t edges = 0;
    std::size_t faces = 0;
  };
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, curve_kinds);
    auto arrangement = built<Extended>(sketch);
    const Description before = describe(arrangement);
    Counter counter;
    counter.edges = arrangement.number_of_edges();
    counter.faces = arrangement.number_of_faces();
    counter.attach(arrangement);

    const CGAL::Arr_naive_point_location<Extended> locator(arrangement);
    Arrangement finer = built(joined(sketch, random_sketch(seed + 1000, curve_kinds)));
    std::vector<Extended::Vertex_handle> cuts;
    for (const auto& v : finer.vertex_handles()) {
      const auto location = locator.locate(v->point());
      if (detail::get_if<Extended::Halfedge_const_handle>(location) == nullptr) continue;
      cuts.push_back(CGAL::insert_point(arrangement, v->point(), locator));
    }
    ASSERT_EQ(counter.edges, arrangement.number_of_edges());
    for (const auto& cut : cuts) ASSERT_TRUE(CGAL::remove_vertex(arrangement, cut));
    ASSERT_EQ(describe(arrangement), before) << to_text(sketch);

    while (!arrangement.is_empty()) CGAL::remove_edge(arrangement, arrangement.edges_begin());
    ASSERT_EQ(counter.edges, 0U);
    ASSERT_EQ(counter.faces, 1U);
  }
}

TEST(Editing, OverlayJoinsTheCurvesAndTheFaceData) {
  for (unsigned seed = 0; seed < seeds(80); ++seed) {
    const std::array sketches{random_sketch(seed, all_kinds), random_sketch(seed + 999, all_kinds)};
    std::array layers{built<Extended>(sketches[0]), built<Extended>(sketches[1])};
    for (const int i : {0, 1}) {
      int number = 0;
      for (const auto& face : layers[i].face_handles()) face->set_data(number++ << (16 * i));
    }
    Extended both;
    CGAL::Arr_face_overlay_traits<Extended, Extended, Extended, std::plus<>> add;
    CGAL::overlay(layers[0], layers[1], both, add);
    const Sketch all = joined(sketches[0], sketches[1]);
    ASSERT_EQ(describe(both), describe(built(all))) << to_text(all);
    std::array<std::set<int>, 2> seen;
    for (const auto& face : both.face_handles()) {
      seen[0].insert(face->data() & 0xffff);
      seen[1].insert(face->data() >> 16);
    }
    for (const int i : {0, 1}) ASSERT_EQ(seen[i].size(), layers[i].number_of_faces());
  }
}

/// Expects each edge to list exactly the curves that it lies on.
void expect_origins(const History& history) {
  std::vector<Traits::Curve_2> curves;
  std::vector<const Traits::Curve_2*> addresses;
  for (auto c = history.curves_begin(); c != history.curves_end(); ++c) {
    curves.push_back(*c);
    addresses.push_back(&*c);
  }
  for (auto e = history.edges_begin(); e != history.edges_end(); ++e) {
    std::vector<int> listed;
    for (auto c = history.originating_curves_begin(e); c != history.originating_curves_end(e);
         ++c) {
      listed.push_back(
          static_cast<int>(std::find(addresses.begin(), addresses.end(), &*c) - addresses.begin()));
    }
    ASSERT_THAT(listed, testing::UnorderedElementsAreArray(curves_along(e->curve(), curves)));
  }
}

TEST(History, KnowsTheOriginsOfEdgesAndRemovesCurves) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = without_unbounded_overlaps(random_sketch(seed, curve_kinds));
    SCOPED_TRACE(to_text(sketch));
    History history;
    const CGAL::Arr_landmarks_point_location<History> locator(history);
    std::vector<History::Curve_handle> handles;
    for (const auto& curve : traits_curves(sketch)) {
      handles.push_back(CGAL::insert(history, curve, locator));
    }
    ASSERT_EQ(describe(history), describe(built(sketch)));
    expect_origins(history);
    for (const auto& handle : handles) {
      CGAL::remove_curve(history, handle);
      expect_origins(history);
    }
    ASSERT_EQ(history.number_of_edges(), 0U);
  }
}

/// The arrangement under History is one on consolidated curve-data traits, so this adds little to
/// compile.
TEST(Curve_data, FollowsEdgesThroughTheSweep) {
  using Tagged = History::Base_arrangement_2;
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds);
    std::vector<Traits::Curve_2> curves = traits_curves(sketch);
    std::vector<Tagged::Geometry_traits_2::Curve_2> tagged;
    tagged.reserve(curves.size());
    for (Traits::Curve_2& curve : curves) tagged.emplace_back(curve, &curve);
    Tagged arrangement;
    CGAL::insert(arrangement, tagged.begin(), tagged.end());
    ASSERT_EQ(describe(arrangement), describe(built(sketch))) << to_text(sketch);
    for (const auto& e : arrangement.edge_handles()) {
      std::vector<int> tags;
      for (const auto* tag : e->curve().data()) tags.push_back(static_cast<int>(tag - &curves[0]));
      ASSERT_THAT(tags, testing::UnorderedElementsAreArray(curves_along(e->curve(), curves)))
          << to_text(sketch);
    }
  }
}

TEST(Bounded_traits, BuildWithoutAFrame) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch first = random_sketch(seed, bounded_kinds);
    const Sketch second = random_sketch(seed + 1000, bounded_kinds);
    auto arrangement = built<Bounded>(first);
    const std::vector<Curve> more = to_curves(second);
    build(arrangement, more.begin(), more.end());
    ASSERT_TRUE(arrangement.is_valid());
    ASSERT_FALSE(arrangement.unbounded_face()->has_outer_ccb());
    ASSERT_EQ(describe(arrangement), describe(built(joined(first, second))));

    const CGAL::Arr_naive_point_location<Bounded> naive(arrangement);
    const CGAL::Arr_landmarks_point_location<Bounded> landmarks(arrangement);
    Arrangement finer = built(joined(first, random_sketch(seed + 2000, all_kinds)));
    for (const auto& v : finer.vertex_handles()) {
      ASSERT_EQ(feature<Bounded>(landmarks.locate(v->point())),
                feature<Bounded>(naive.locate(v->point())));
    }
  }
}

TEST(Bounded_traits, ServeOsculasQueriesAndOverlay) {
  const auto red = built<Bounded>(sketch_of("circle 0 0 2; point 9 9"));
  const auto blue = built<Bounded>(sketch_of("circle 1 0 2"));
  Bounded both;
  build_overlay(red, blue, both, CGAL::Arr_default_overlay_traits<Bounded>());
  EXPECT_EQ(describe(both),
            describe(built<Bounded>(sketch_of("circle 0 0 2; point 9 9; circle 1 0 2"))));
  EXPECT_EQ(components(both).size(), 2U);
  const auto outside =
      std::get<Bounded::Face_const_handle>(Point_locator<Bounded>(both).locate({0, 5}));
  EXPECT_TRUE(outside->is_unbounded());
  EXPECT_EQ(neighbours(outside).size(), 2U);
}

TEST(Bounded_traits, RefuseRaysAndLines) {
  EXPECT_THAT([] { built<Bounded>(sketch_of("ray 0 0 1 1")); }, fails_with("only bounded"));
  EXPECT_THAT([] { pieces_of<Bounded::Traits_2>(Curve::line(1, 0, 0)); },
              fails_with("only bounded"));
}

template <class Value>
std::string text_of(const Value& value) {
  std::ostringstream out;
  out << value;
  return out.str();
}

template <class Any_arrangement>
void expect_round_trip(const Any_arrangement& written, Any_arrangement& read) {
  std::stringstream stream;
  stream << written;
  ASSERT_FALSE(detail::is_exact(stream));
  ASSERT_TRUE(stream >> read);
  ASSERT_TRUE(read.is_valid());
  ASSERT_EQ(describe(read), describe(written));
}

TEST(Streams, KeepArrangementsExactly) {
  Arrangement read;
  for (unsigned seed = 0; seed < seeds(90); ++seed) {
    const Sketch sketch = random_sketch(seed, all_kinds, placements()[seed % placements().size()]);
    SCOPED_TRACE(to_text(sketch));
    const Arrangement written = built(sketch);
    expect_round_trip(written, read);
    ASSERT_EQ(text_of(read), text_of(written));
  }
  expect_round_trip(Arrangement(), read);
  Bounded bounded;
  expect_round_trip(built<Bounded>(sketch_of("circle 0 0 2; segment 0 0 3 3; point 1 0")), bounded);
}

// Saved files must open in every later release, so this one is never written anew.
TEST(Streams, OpenAFileSavedByTheFirstRelease) {
  std::ifstream in(OSCULA_TEST_DIR "/cgal/saved_by_0.1.txt");
  Arrangement read;
  in >> read;
  EXPECT_EQ(describe(read), describe(built<Arrangement>(sketch_of(
                                "circle 0 0 2; line 0 1 1 1; ray 1 0 1 -1; point 1/3 0"))));
}

TEST(Streams, KeepTheDataOfAnExtendedDcel) {
  auto written = built<Extended>(sketch_of("circle 0 0 2; line 0 1 1 1; ray 1 -9 1 0; point 0 0"));
  const auto visit_data = [](Extended& arrangement, const auto& visit) {
    for (const auto& v : arrangement.vertex_handles()) visit(v->data());
    for (const auto& h : arrangement.halfedge_handles()) visit(h->data());
    for (const auto& f : arrangement.face_handles()) visit(f->data());
  };
  int count = 0;
  visit_data(written, [&count](int& data) { data = ++count; });
  std::stringstream stream;
  CGAL::Arr_extended_dcel_text_formatter<Extended> formatter;
  CGAL::IO::write(written, stream, formatter);
  Extended read;
  CGAL::IO::read(read, stream, formatter);
  EXPECT_EQ(describe(read), describe(written));
  int expected = 0;
  visit_data(read, [&expected](int data) { EXPECT_EQ(data, ++expected); });
  EXPECT_EQ(expected, count);
}

TEST(Streams, KeepTheHistory) {
  History read;
  for (unsigned seed = 0; seed < seeds(30); ++seed) {
    const std::vector<Traits::Curve_2> curves = traits_curves(random_sketch(seed, all_kinds));
    History written;
    CGAL::insert(written, curves.begin(), curves.end());
    expect_round_trip(written, read);
    ASSERT_TRUE(std::equal(curves.begin(), curves.end(), read.curves_begin(), read.curves_end()));
    expect_origins(read);
  }
}

TEST(Streams, ReadSeveralArrangementsInARow) {
  const std::array written{built(sketch_of("circle 0 0 1")), built(sketch_of("line 0 0 1 1"))};
  std::stringstream stream;
  stream << written[0] << written[1];
  for (const Arrangement& expected : written) {
    Arrangement read;
    ASSERT_TRUE(stream >> read);
    EXPECT_EQ(describe(read), describe(expected));
  }
}

/// Reads the text, and returns the error. Either way the arrangement must be fit for use.
std::string error_in(const std::string& text) {
  std::istringstream in(text);
  Arrangement arrangement = built(sketch_of("point 7 7"));
  try {
    in >> arrangement;
  } catch (const Error& error) {
    EXPECT_TRUE(in.fail() && arrangement.is_empty() && arrangement.is_valid());
    return error.what();
  }
  EXPECT_EQ(describe(arrangement).size(), arrangement.number_of_faces());
  return "";
}

TEST(Streams, NameWhatIsWrongWithMalformedText) {
  const std::string good = text_of(built(sketch_of("circle 0 0 2; line 0 1 1 1")));
  const auto changed = [&good](const std::string& from, const std::string& to) {
    return error_in(std::string(good).replace(good.find(from), from.size(), to));
  };
  using testing::ContainsRegex;
  EXPECT_EQ(error_in(good), "");
  EXPECT_THAT(error_in(""), ContainsRegex("the header: an item is missing"));
  EXPECT_THAT(changed("vertices\n", "vertices\n99999999999"), ContainsRegex("in vertex"));
  EXPECT_THAT(changed("sqrt(", "sqrt(-"), ContainsRegex("vertex [0-9]+: .*negative"));
  EXPECT_THAT(changed("arc", "spline"), ContainsRegex("edge [0-9]+: .*'spline'"));
  EXPECT_THAT(changed("arc 0 0 4", "arc 0 0 5"), ContainsRegex("not on the circle"));
  EXPECT_THAT(changed("1 -2 0\n", "1 -3 0\n"), ContainsRegex("does not end at its vertices"));
  EXPECT_THAT(changed("BEGIN EDGES\n", "BEGIN EDGES\n77"), ContainsRegex("out of range"));
  EXPECT_THAT(error_in(text_of(built<Bounded>(sketch_of("circle 0 0 1")))),
              ContainsRegex("does not suit these traits"));
}

TEST(Streams, SurviveTruncationAndTypos) {
  const std::string good = text_of(built(sketch_of("circle 0 0 2; ray 0 1 1 1; point 0 0")));
  for (std::size_t size = 0; size < good.find_last_of("0123456789"); ++size) {
    ASSERT_NE(error_in(good.substr(0, size)), "") << size;
  }
  for (std::size_t i = 0; i < good.size(); ++i) {
    if (good[i] < '0' || good[i] > '9') continue;
    for (const char typo : {'0', '1', '4', 'x'}) error_in(std::string(good).replace(i, 1, 1, typo));
  }
}

TEST(Exact_text, HasOneWordForEachCoordinate) {
  const Traits::Point_2 p(Root_number{0.5, -1, 2}, Rational::parse("-1/3"));
  std::ostringstream out;
  out << p << ", " << exact_text << p << ", " << Piece(Curve::ray({0, 1}, {1, 1}).reversed())
      << ", " << approximate_text << p;
  EXPECT_EQ(out.str(),
            "-0.914214 -0.333333, 1/2-sqrt(2) -1/3, ray_to 0 -1 1 0 1, -0.914214 -0.333333");

  std::istringstream in("1/2-sqrt(2) -1/3  5e-1-sqrt(2.0) -1/3");
  int count = 0;
  for (Traits::Point_2 read; in >> read; ++count) EXPECT_EQ(read, p);
  EXPECT_EQ(count, 2);
}

TEST(Exact_text, TakesNumbersOfAnyLength) {
  const Traits::Point_2 p(mpq_class(mpq_class(1, 3) >> 40000), 0);
  std::stringstream stream;
  stream << exact_text << p;
  Traits::Point_2 read;
  stream >> read;
  EXPECT_EQ(read, p);
}

TEST(Exact_text, RefusesMalformedCurves) {
  for (const char* text : {"point 1", "point 1/0 0", "point sqrt(2) 0", "point 1+sqrt(2 0",
                           "point 0+sqrt(2) 0+sqrt(3)", "line 0 0 1", "ray_from 0 1 0 5 5",
                           "circle 0 0 1 left", "segment: 0 0 -> 1 1", "circle 0 0 1 ccw"}) {
    std::istringstream in(text);
    Piece piece;
    EXPECT_THROW(in >> piece, Error) << text;
  }
}

}  // namespace
}  // namespace oscula::test
