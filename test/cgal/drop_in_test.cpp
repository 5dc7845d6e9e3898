// The traits beside the stock ones: the same code on both, and conversions between them.
#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Arr_linear_traits_2.h>
#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Exact_rational.h>

#include <oscula/convert.h>

#include "cgal/arrangements.h"
#include "support/errors.h"
#include "support/kernel_curves.h"

namespace oscula::test {
namespace {

// The other tests use the lazy kernel.
using Kernel = CGAL::Cartesian<CGAL::Exact_rational>;
using Stock = CGAL::Arr_circle_segment_traits_2<Kernel>;
using Ours = Arr_line_circle_traits_2<Kernel>;
using Linear = CGAL::Arr_linear_traits_2<Kernel>;
using Piece = Ours::X_monotone_curve_2;

static_assert(std::is_same_v<Ours::CoordNT, Stock::CoordNT>);
static_assert(std::is_same_v<Ours::Rational_point_2, Stock::Rational_point_2>);
static_assert(std::is_same_v<Ours::Rational_segment_2, Stock::Rational_segment_2>);
static_assert(std::is_same_v<Ours::Rational_circle_2, Stock::Rational_circle_2>);

const std::vector<std::string> curve_kinds{"segment", "circle", "arc", "bulge"};

template <class Any_curve>
std::string describe_piece(const Any_curve& c) {
  return describe_support(c) + describe_point(c.source()) + describe_point(c.target());
}

/// Calls the functors and accessors on two curves, and logs every result.
template <class T>
class Transcript {
  using Any_piece = typename T::X_monotone_curve_2;
  using Any_point = typename T::Point_2;

 public:
  Transcript(const Stroke& first, const Stroke& second) {
    const std::vector<Any_piece> others = curve(second);
    for (const Any_piece& a : curve(first)) {
      for (const Any_piece& b : others) pair(a, b);
    }
  }
  std::string text() const { return log_.str(); }

 private:
  std::vector<Any_piece> curve(const Stroke& stroke) {
    const typename T::Curve_2 c = bounded_curve<T>(stroke);
    log_ << "\ncurve " << c << c.is_linear() << c.is_circular() << c.is_full() << c.orientation();
    if (std::array<Any_point, 2> turns; c.is_circular()) {
      const unsigned count = c.vertical_tangency_points(turns.data());
      for (unsigned i = 0; i < count; ++i) log_ << describe_point(turns[i]);
    }
    std::vector<Any_piece> pieces = pieces_of<T>(c);
    for (const Any_piece& p : pieces) {
      log_ << "\npiece " << describe_piece(p) << describe_point(p.left()) << p.orientation()
           << t_.is_vertical_2_object()(p) << t_.compare_endpoints_xy_2_object()(p)
           << describe_piece(t_.construct_opposite_2_object()(p));
    }
    return pieces;
  }

  void pair(const Any_piece& a, const Any_piece& b) {
    log_ << "\npair " << t_.equal_2_object()(a, b) << a.has_same_supporting_curve(b);
    for (const Any_point& p : {b.left(), b.right()}) {
      log_ << t_.compare_x_2_object()(p, a.left()) << t_.compare_xy_2_object()(p, a.right());
      if (a.is_in_x_range(p)) log_ << t_.compare_y_at_x_2_object()(p, a);
    }
    using Meeting = std::pair<Any_point, typename T::Multiplicity>;
    std::vector<detail::Variant<Meeting, Any_piece>> common;
    t_.intersect_2_object()(a, b, std::back_inserter(common));
    for (const auto& part : common) {
      if (const auto* overlap = detail::get_if<Any_piece>(part)) {
        log_ << "\noverlap " << describe_point(overlap->left()) << describe_point(overlap->right());
      } else {
        const auto& [p, multiplicity] = *detail::get_if<Meeting>(part);
        log_ << "\nmeeting " << describe_point(p);
        if (p != a.left() && p != a.right() && p != b.left() && p != b.right()) {
          log_ << multiplicity << t_.compare_y_at_x_left_2_object()(a, b, p)
               << t_.compare_y_at_x_right_2_object()(a, b, p);
          cut(a, p);
        }
      }
    }
  }

  void cut(const Any_piece& whole, const Any_point& p) {
    Any_piece left;
    Any_piece right;
    t_.split_2_object()(whole, p, left, right);
    log_ << describe_piece(left) << describe_piece(right)
         << describe_piece(t_.trim_2_object()(whole, whole.source(), p))
         << t_.are_mergeable_2_object()(right, left);
    t_.merge_2_object()(right, left, right);
    log_ << describe_piece(right);
  }

  T t_;
  std::ostringstream log_;
};

TEST(Drop_in, FunctorsAndAccessorsAnswerAsStock) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, curve_kinds, placements()[0], 7);
    for (const Stroke& a : sketch) {
      for (const Stroke& b : sketch) {
        ASSERT_EQ(Transcript<Ours>(a, b).text(), Transcript<Stock>(a, b).text()) << to_text({a, b});
      }
    }
  }
}

template <class T>
std::vector<typename T::Curve_2> one_of_each_constructor() {
  using Number = typename T::NT;
  const typename T::Rational_point_2 origin(0, 0);
  const typename T::Rational_segment_2 diagonal(origin, {1, 1});
  const typename T::Rational_circle_2 circle(origin, 4, CGAL::CLOCKWISE);
  const typename T::CoordNT root_two(Number(0), Number(1), Number(2));
  const typename T::Point_2 p(root_two, root_two);
  const typename T::Point_2 q(-root_two, -root_two);
  return {diagonal,
          {diagonal.target(), origin},
          {diagonal.supporting_line(), q, p},
          circle,
          {origin, Number(3), CGAL::CLOCKWISE},
          {circle, p, q},
          {origin, Number(2), CGAL::COUNTERCLOCKWISE, p, q},
          {origin, diagonal.target(), typename T::Rational_point_2(2, 0)},
          {origin, diagonal.target(), typename T::Rational_point_2(2, 2)}};
}

template <class T>
std::string printed_curves() {
  std::ostringstream out;
  for (const auto& curve : one_of_each_constructor<T>()) {
    out << curve << '\n';
    for (const auto& piece : pieces_of<T>(curve)) out << piece << ' ' << piece.left() << '\n';
  }
  return out.str();
}

TEST(Drop_in, EveryConstructorPrintsAsStock) {
  EXPECT_EQ(printed_curves<Ours>(), printed_curves<Stock>());
}

TEST(Drop_in, MakesXMonotoneCurvesIntoObjects) {
  std::vector<CGAL::Object> objects;
  for (const Curve& curve : {Curve::circle({0, 0}, 1), Curve::point({1, 2})}) {
    Ours().make_x_monotone_2_object()(curve, std::back_inserter(objects));
  }
  ASSERT_EQ(objects.size(), 3U);
  EXPECT_EQ(CGAL::object_cast<Piece>(objects[1]).target(), Point(-1, 0));
  EXPECT_EQ(CGAL::object_cast<Ours::Point_2>(objects[2]), Point(1, 2));
}

TEST(Drop_in, ConstructsSegmentsOnRationalLinesOnly) {
  const auto segment = Ours().construct_x_monotone_curve_2_object();
  const Ours::Point_2 p(Root_number{1, 1, 2}, Root_number{0, 2, 2});
  EXPECT_EQ(segment({1, 0}, p).curve(), Curve::line({1, 0}, {2, 2}).trimmed({1, 0}, p));
  EXPECT_EQ(Ours().construct_curve_2_object()({3, 0}, {1, 1}), Curve::segment({3, 0}, {1, 1}));
  EXPECT_THAT([&] { segment(p, {0, 0}); }, fails_with("no line with rational coefficients"));
}

using Polyline = std::vector<Ours::Approximate_point_2>;

TEST(Approximate, PolylinesStayWithinTheError) {
  const auto approximate = Ours().approximate_2_object();
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    for (const Curve& curve : to_curves(random_sketch(seed, {"circle", "arc", "bulge"}))) {
      const Ours::Approximate_point_2 centre = approximate(curve.centre());
      const double radius = std::sqrt(curve.squared_radius().to_double());
      const auto depth = [&](const auto& p) {
        return radius - std::sqrt(CGAL::squared_distance(p, centre));
      };
      for (const Piece& piece : pieces_of<Ours>(curve)) {
        constexpr double error = 1e-3;
        Polyline corners;
        approximate(piece, error, std::back_inserter(corners), false);
        ASSERT_EQ(corners.front(), approximate(piece.right()));
        ASSERT_EQ(corners.back(), approximate(piece.left()));
        for (std::size_t i = 1; i < corners.size(); ++i) {
          const auto middle = CGAL::midpoint(corners[i - 1], corners[i]);
          ASSERT_NEAR(depth(corners[i]), 0, 1e-12);
          ASSERT_THAT(depth(middle), testing::AllOf(testing::Le(error), testing::Gt(error / 5)));
          ASSERT_EQ(middle.y() < centre.y(), piece.span().branch.sense > 0);
        }
      }
    }
  }
}

TEST(Approximate, KeepsTheHeightOfANearlyFlatArc) {
  Polyline corners;
  const Piece flat(Curve::bulge({0, 0}, {2, 0}, 1e-30));
  Ours().approximate_2_object()(flat, 0.3e-30, std::back_inserter(corners));
  ASSERT_EQ(corners.size(), 3U);
  EXPECT_NEAR(corners[1].y(), -1e-30, 1e-44);
}

TEST(Approximate, CutsRaysAndLinesToABox) {
  const auto approximate = Ours().approximate_2_object();
  const auto in_box = [&approximate](const Curve& curve) {
    Polyline corners;
    approximate(Piece(curve), 1, std::back_inserter(corners), CGAL::Bbox_2(0, 0, 4, 2));
    return corners;
  };
  EXPECT_EQ(in_box(Curve::line({1, 0}, {2, 1})), (Polyline{{1, 0}, {3, 2}}));
  EXPECT_EQ(in_box(Curve::ray({1, 1}, {0, 1})), (Polyline{{0, 1}, {1, 1}}));
  EXPECT_EQ(in_box(Curve::line({4, 9}, {4, 1})), (Polyline{{4, 0}, {4, 2}}));
  for (const Curve& outside : {Curve::line(1, 0, 1), Curve::line(1, 0, -5), Curve::line(0, 1, 1),
                               Curve::line(0, 1, -3), Curve::ray({5, 1}, {6, 1})}) {
    EXPECT_EQ(in_box(outside), Polyline()) << outside;
  }
  Polyline corners;
  const auto out = std::back_inserter(corners);
  EXPECT_THAT([&] { approximate(Piece(Curve::line(1, 1, 1)), 1, out); }, fails_with("box"));
  EXPECT_THAT(
      [&] {
        approximate(Piece(Curve::bulge({0, 0}, {1, 0}, 1)), 0, out);
      },
      fails_with("positive error"));
}

TEST(Convert, CurvesGoBothWays) {
  const auto ours = one_of_each_constructor<Ours>();
  const auto stock = one_of_each_constructor<Stock>();
  for (std::size_t i = 0; i < ours.size(); ++i) {
    EXPECT_EQ(convert<Traits::Curve_2>(stock[i]), ours[i]);
    const auto our_pieces = pieces_of<Ours>(ours[i]);
    const auto stock_pieces = pieces_of<Stock>(convert<Stock::Curve_2>(ours[i]));
    ASSERT_EQ(our_pieces.size(), stock_pieces.size());
    for (std::size_t k = 0; k < our_pieces.size(); ++k) {
      const std::string expected = describe_piece(our_pieces[k]);
      EXPECT_EQ(describe_piece(stock_pieces[k]), expected);
      EXPECT_EQ(describe_piece(convert<Piece>(stock_pieces[k])), expected);
      EXPECT_EQ(describe_piece(convert<Stock::X_monotone_curve_2>(our_pieces[k])), expected);
      EXPECT_EQ(convert<Point>(convert<Stock::Point_2>(our_pieces[k].left())),
                our_pieces[k].left());
    }
  }
  const Curve dot = Curve::point({1, 2});
  EXPECT_EQ(convert<Curve>(convert<Stock::Curve_2>(dot)), dot);
}

TEST(Convert, TakesTheSegmentAndLinearTraits) {
  const Kernel::Point_2 p(3, 1);
  const Kernel::Point_2 q(-1, 2);
  EXPECT_EQ(convert<Kernel::Point_2>(convert<Point>(p)), p);
  using Segment = CGAL::Arr_segment_traits_2<Kernel>::Curve_2;
  EXPECT_EQ(convert<Curve>(Segment(p, q)), Curve::segment({3, 1}, {-1, 2}));
  EXPECT_EQ(convert<Curve>(Linear::Curve_2(p, q)), Curve::segment({3, 1}, {-1, 2}));
  EXPECT_EQ(convert<Curve>(Linear::Curve_2(Kernel::Ray_2(p, q))), Curve::ray({3, 1}, {-1, 2}));
  const Linear::Curve_2 line(Kernel::Line_2(p, q));
  EXPECT_EQ(convert<Curve>(line), Curve::line({3, 1}, {-1, 2}));
  Linear::Curve_2 left;
  Linear::Curve_2 right;
  Linear().split_2_object()(line, p, left, right);
  EXPECT_EQ(convert<Curve>(right), Curve::ray({3, 1}, {7, 0}).reversed());
}

TEST(Convert, RefusesWhatTheTargetCannotHold) {
  EXPECT_THAT([] { convert<Stock::Curve_2>(Curve::line(1, 1, 1)); }, fails_with("only bounded"));
  EXPECT_THAT(
      [] {
        convert<Stock::X_monotone_curve_2>(Curve::circle({0, 0}, 1));
      },
      fails_with("x-monotone"));
  EXPECT_THAT(
      [] {
        convert<Kernel::Point_2>(Point(Root_number{0, 1, 2}, Root_number{}));
      },
      fails_with("irrational"));
}

TEST(Convert, ArrangementsGoBothWays) {
  CGAL::Arrangement_2<Stock> stock;
  Arrangement back;
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const Sketch sketch = random_sketch(seed, bounded_kinds, placements()[seed % 5]);
    const Arrangement ours = built(sketch);
    convert(ours, stock);
    ASSERT_TRUE(stock.is_valid());
    ASSERT_EQ(describe(stock), describe(ours)) << to_text(sketch);
    convert(stock, back);
    ASSERT_EQ(describe(back), describe(ours)) << to_text(sketch);
  }
  const Description before = describe(stock);
  EXPECT_THAT([&] { convert(built(sketch_of("line 0 0 1 1")), stock); },
              fails_with("only bounded"));
  EXPECT_EQ(describe(stock), before);
}

TEST(Convert, TakesAnArrangementOfLines) {
  CGAL::Arrangement_2<Linear> linear;
  const CGAL::Arr_naive_point_location<CGAL::Arrangement_2<Linear>> locator(linear);
  const Kernel::Point_2 p(1, 2);
  for (const Linear::Curve_2& curve :
       {Linear::Curve_2(Kernel::Line_2(1, 0, 0)), Linear::Curve_2(Kernel::Line_2(1, -3, 1)),
        Linear::Curve_2(Kernel::Ray_2(p, Kernel::Point_2(0, 0))), Linear::Curve_2(p, {5, -5})}) {
    CGAL::insert(linear, curve, locator);
  }
  Arrangement ours;
  convert(linear, ours);
  EXPECT_EQ(describe(ours), describe(linear));
}

}  // namespace
}  // namespace oscula::test
