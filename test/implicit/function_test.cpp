#include <gmock/gmock.h>

#include <cfenv>
#include <cmath>

#include "implicit/Evaluator.h"
#include "implicit/plane/Taylor_form.h"
#include "implicit/symbolic.h"
#include "support/Topology.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using detail::Big_float;
using detail::Evaluator;
using detail::Range;
using detail::Regularity;

TEST(Expression, FollowsTheUsualPrecedence) {
  const std::vector<std::pair<const char*, double>> values{
      {"-x^2", -9},          {"2^-x", 0.125},    {"2^x^2", 512},      {"-2^2", -4},
      {"x-y-1", 0},          {"x/y/2", 0.75},    {"x*-y", -6},        {"- -x", 3},
      {"x = y + 5", -4},     {"(-x)^3", -27},    {"x^-2*9", 1},       {"x^0", 1},
      {" 1.5e1+.5\t", 15.5}, {"abs(y-x)", 1},    {"(x+1)^1.5", 8},    {"z*w", 20},
      {"cos(pi)", -1},       {"log(exp(y))", 2}, {"atan(tan(1))", 1}, {"sqrt(x+1)+sin(0)", 2}};
  for (const auto& [text, value] : values) {
    EXPECT_NEAR(Function(text)(3, 2, 4, 5), value, 1e-12) << text;
  }
  EXPECT_EQ(Function("0.1 + 0.2 = 0.3")(0), 0);
}

TEST(Expression, NamesThePositionAndCauseOfAnError) {
  const std::vector<std::pair<std::string, std::string>> errors{
      {"", "position 1: expected a number, a name or '(', but found the end"},
      {"x + * y", "position 5: expected a number, a name or '(', but found '* y'"},
      {"2x", "position 2: expected an operator, but found 'x'"},
      {"sin x", "position 5: expected '('"},
      {"(x + 1", "position 7: expected an operator or ')'"},
      {"x + 1)", "position 6: ')' closes nothing"},
      {"x = y = 1", "position 7: a second '='"},
      {"x + xy", "position 5: unknown name 'xy'"},
      {"x + 1.2.3", "position 5: '1.2.3' is not a number"},
      {"1e99999", "position 1: '1e99999' has an exponent beyond"},
      {"x / (1 - 1)", "position 3: division by zero"},
      {"0^-1", "position 2: division by zero"},
      {"x^9^9^9", "an exponent beyond"},
      {std::string("x\0y", 3), "position 2: expected an operator"},
      {std::string(100'000, '('), "position 201: nested more than 200 deep"},
      {std::string(100'000, '-'), "nested more than"},
      {std::string(2'000'000, ' '), "is longer than"}};
  for (const auto& error : errors) {
    EXPECT_THAT([&error] { return Function(error.first); }, fails_with(error.second));
  }
}

TEST(Function, TracesACallableOnceAndSharesItsSubexpressions) {
  int calls = 0;
  const Function f([&calls](auto x, auto y) {
    ++calls;
    for (int i = 0; i < 100; ++i) x = (x + x) / 2;  // 2^100 steps, as a tree.
    return x * y + Rational::parse("1/4");
  });
  EXPECT_EQ(f(3, 2), 6.25);
  EXPECT_EQ(calls, 1);
  EXPECT_EQ(f.dimension(), 2);
  EXPECT_EQ(Function([](auto /*x*/, auto /*y*/, auto z) { return sin(z); }).dimension(), 3);
  EXPECT_EQ(Function([](auto /*x*/) { return 7; }).dimension(), 0);
}

TEST(Function, RefusesATermOutsideItsOwnTrace) {
  std::optional<Term> kept;
  const Function first([&kept](Term x) { return kept.emplace(x); });
  EXPECT_THAT([&] { return *kept + *kept; }, fails_with("outside the making"));
  EXPECT_THAT([&] { return Function([&](Term x) { return x + *kept; }); },
              fails_with("in another"));
}

TEST(Intervals, HaveTheRoundedExtremesOfTheirCornersForAllSigns) {
  using detail::Interval;
  std::vector<Range> ranges;
  for (const double low : {-7, -3, 0, 5}) {
    for (const double high : {-3, 0, 5, 11}) {
      if (low <= high) ranges.emplace_back(low, high);
    }
  }
  for (const Range& a : ranges) {
    for (const Range& b : ranges) {
      const auto check = [&](const auto& operation) {
        const auto at = [&](double x, double y) -> mpq_class {
          return operation(mpq_class(x), mpq_class(y));
        };
        const auto [least, most] = std::minmax({at(a.low(), b.low()), at(a.low(), b.high()),
                                                at(a.high(), b.low()), at(a.high(), b.high())});
        const Interval fine = operation(to_interval(a), to_interval(b));
        EXPECT_EQ(fine.low().to_rational(), Interval(least, 53).low().to_rational());
        EXPECT_EQ(fine.high().to_rational(), Interval(most, 53).high().to_rational());
        const Range rough = operation(a, b);
        EXPECT_TRUE(rough.low() <= least && most <= rough.high());
        EXPECT_LT(rough.width(), fine.width().to_double() + 1e-12);
      };
      check(std::plus());
      check(std::minus());
      check(std::multiplies());
      if (!b.has_zero()) check(std::divides());
      EXPECT_EQ((to_interval(a) / to_interval(b)).is_finite(), !b.has_zero());
    }
  }
}

TEST(Enclosure, TellsHowRegularTheFunctionIs) {
  const std::vector<std::pair<const char*, Regularity>> cases{
      {"0*sqrt(x)", Regularity::unknown},    {"x/x", Regularity::unknown},
      {"tan(2*x)", Regularity::unknown},     {"log(x + 1)", Regularity::unknown},
      {"sqrt(x^2)", Regularity::continuous}, {"(x + 1)^0.3", Regularity::continuous},
      {"abs(x)", Regularity::lipschitz},     {"tan(x) + abs(x + 2)", Regularity::smooth},
      {"1/(x*x + 1e-9)", Regularity::smooth}};
  for (const auto& [text, regularity] : cases) {
    const auto over = Evaluator(Function(text)).enclose({{{-1, 1}}});
    ASSERT_TRUE(over.has_value()) << text;
    EXPECT_EQ(over->regularity, regularity) << text;
    EXPECT_EQ(over->gradient[0].is_finite(), regularity >= Regularity::lipschitz) << text;
  }
}

TEST(Enclosure, DoesNotExistOutsideTheDomainWhateverWasEvaluatedBefore) {
  for (const char* text :
       {"sqrt(x - 2) + 1", "log(x) + 1", "atan(1/x)", "(x - 1)^0.3", "x^-0.5", "exp(log(x))"}) {
    SCOPED_TRACE(text);
    Evaluator evaluator{Function(text)};
    EXPECT_TRUE(evaluator.enclose_value({{{3, 3}}}).has_value());
    EXPECT_FALSE(evaluator.enclose_value({{{0, 0}}}).has_value());
    EXPECT_FALSE(evaluator.enclose({{{0, 0}}}).has_value());
    EXPECT_FALSE(evaluator.enclose_value({}, 128).has_value());
    EXPECT_FALSE(evaluator.enclose({}, 128).has_value());
    EXPECT_FALSE(std::isfinite(Function(text)(0)));
  }
}

TEST(Enclosure, IsQuadraticallyTightWhereAVariableRepeats) {
  EXPECT_LT(or_unknown(Evaluator(Function("x*(1 - x)")).enclose({{{0.499, 0.501}}})).value.width(),
            5e-6);
}

/// A random expression as text, with its value by MPFR alone at a few points.
struct Sampled {
  std::string text;
  std::vector<Big_float> values;
  bool is_vast = false;  ///< Some step is too large for the oracle to stay accurate.
};
using Points = std::vector<std::array<Big_float, 2>>;

Sampled random_expression(Random& random, const Points& points, int depth) {
  using Unary = std::pair<std::string, detail::Interval::Function>;
  using Binary = std::pair<std::string, int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t)>;
  static const std::vector<Unary> unary{{"sqrt", mpfr_sqrt}, {"exp", mpfr_exp}, {"log", mpfr_log},
                                        {"sin", mpfr_sin},   {"cos", mpfr_cos}, {"tan", mpfr_tan},
                                        {"atan", mpfr_atan}, {"abs", mpfr_abs}, {"-", mpfr_neg}};
  static const std::vector<Binary> binary{
      {"+", mpfr_add}, {"-", mpfr_sub}, {"*", mpfr_mul}, {"/", mpfr_div}};
  if (depth == 0) {
    const int variable = random.between(0, 1);
    Sampled leaf{variable == 0 ? "x" : "y", {}};
    for (const auto& point : points) leaf.values.push_back(point[variable]);
    return leaf;
  }
  Sampled a = random_expression(random, points, depth - 1);
  if (const int kind = random.between(0, 4); kind < 2) {
    const auto& [name, f] = random.pick(unary);
    for (Big_float& v : a.values) f(v, v, MPFR_RNDN);
    a.text = name + '(' + a.text + ')';
  } else if (kind < 4) {
    const auto& [name, f] = random.pick(binary);
    const Sampled b = random_expression(random, points, random.between(0, depth - 1));
    for (std::size_t i = 0; i < points.size(); ++i)
      f(a.values[i], a.values[i], b.values[i], MPFR_RNDN);
    a.is_vast |= b.is_vast;
    a.text = '(' + a.text + ')' + name + '(' + b.text + ')';
  } else {
    const std::string text = random.pick<std::string>({"2", "3", "7", "-2", "1.5", "0.1", "-0.3"});
    Big_float exponent(400);
    mpfr_set_str(exponent, text.c_str(), 10, MPFR_RNDN);
    for (Big_float& v : a.values) mpfr_pow(v, v, exponent, MPFR_RNDN);
    a.text = '(' + a.text + ")^" + text;
  }
  for (const Big_float& v : a.values) a.is_vast |= mpfr_regular_p(v) != 0 && mpfr_get_exp(v) > 25;
  return a;
}

/// Up to the oracle's own error.
bool encloses(const detail::Interval& range, const Big_float& value) {
  const detail::Precise exact(value);
  const detail::Precise error = (std::max(exact, -exact) + detail::Precise(1)) * 0x1p-200;
  return mpfr_number_p(value) != 0 && range.low() < exact + error && exact - error < range.high();
}
bool encloses(const Range& range, const Big_float& value) {
  return encloses(detail::to_interval(range), value);
}

TEST(Enclosure, HoldsTheValuesAndDifferenceQuotientsOfMpfrInEveryRoundingMode) {
  unsigned with_gradient = 0;
  for (unsigned seed = 0; seed < seeds(1000); ++seed) {
    Random random(seed);
    std::array<Range, 2> box;
    for (Range& side : box) {
      const double low = random.between(-8, 16) / 4.0;
      side = {low, low + std::ldexp(random.between(1, 7), -random.pick<int>({0, 3, 8, 40}))};
    }
    Points points(3, {Big_float(400), Big_float(400)});  // A corner, and the next along each axis.
    for (int i = 0; i < 3; ++i) {
      for (int k = 0; k < 2; ++k) {
        mpfr_set_d(points[i][k], i == k + 1 ? box[k].high() : box[k].low(), MPFR_RNDN);
      }
    }
    const Sampled f = random_expression(random, points, 3);
    SCOPED_TRACE(std::to_string(seed) + ": " + f.text);
    Evaluator evaluator{Function(f.text)};
    const auto usual = or_unknown(evaluator.enclose({box[0], box[1]}));
    std::fesetround(random.pick<int>({FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}));
    const auto directed = or_unknown(evaluator.enclose({box[0], box[1]}));
    EXPECT_NE(std::fegetround(), FE_TONEAREST);
    std::fesetround(FE_TONEAREST);
    EXPECT_TRUE(directed.value.low() == usual.value.low() &&
                directed.value.high() == usual.value.high());

    const auto check = [&](const auto& over) {
      if (f.is_vast || over.regularity < Regularity::continuous) return;
      for (const Big_float& value : f.values) EXPECT_TRUE(encloses(over.value, value));
      for (int k = 0; k < 2 && over.regularity >= Regularity::lipschitz; ++k) {
        Big_float quotient(400);
        mpfr_sub(quotient, f.values[k + 1], f.values[0], MPFR_RNDN);
        mpfr_div_d(quotient, quotient, box[k].high() - box[k].low(), MPFR_RNDN);
        EXPECT_TRUE(encloses(over.gradient[k], quotient));
      }
    };
    check(usual);
    check(or_unknown(
        evaluator.enclose({detail::to_interval(box[0]), detail::to_interval(box[1])}, 100)));
    with_gradient += !f.is_vast && usual.regularity >= Regularity::lipschitz ? 1 : 0;
  }
  EXPECT_GT(with_gradient, seeds(1000) / 3);
}

TEST(Taylor_form, HoldsTheExactValuesAndSigns) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    Random random(seed);
    const Function f = to_functions(random_polynomials(seed, 1, random.between(2, 8), 100))[0];
    const auto form = detail::plane::Taylor_form::of(f);
    ASSERT_TRUE(form.has_value());
    const double x = random.between(-300, 300) / 97.0;
    const double y = random.between(-300, 300) / 89.0;
    const double width = std::ldexp(1, -random.pick<int>({1, 4, 7, 30, 50}));
    const detail::plane::Pair<double> box{{{x, x + width}, {y, y + width}}};
    const auto over = form->enclose(box);
    const auto straightened = form->enclose_straightened(box, {x, y}).first;
    for (const double u : {x, x + width / 3, x + width}) {
      for (const double v : {y, y + width / 3, y + width}) {
        const mpq_class value = detail::exact_value(f, {u, v, 0, 0}).value_or(0);
        for (const Range& range : {over.value, form->enclose_value({{{u, u}, {v, v}}}).value}) {
          EXPECT_TRUE(range.low() <= value && value <= range.high()) << seed;
        }
        EXPECT_NE(straightened.value.sure_sign(), -sgn(value)) << seed;
      }
    }
    const mpq_class rise = detail::exact_value(f, {box[0].high(), y, 0, 0}).value_or(0) -
                           detail::exact_value(f, {x, y, 0, 0}).value_or(0);
    const mpq_class slope = rise / (mpq_class(box[0].high()) - x);
    EXPECT_TRUE(over.gradient[0].low() <= slope && slope <= over.gradient[0].high()) << seed;
  }
}

TEST(Taylor_form, BoundsItsRemainderBesideTheCurve) {
  unsigned sure = 0;
  for (unsigned seed = 0; seed < seeds(40); ++seed) {
    Random random(seed);
    std::vector<Coefficients> polynomials = random_polynomials(seed, 1, random.between(2, 5), 9);
    const double x = random.between(-2, 2);
    const double y = random.between(-2, 2);
    const auto value_at = [](const Function& f, double u, double v) {
      return detail::exact_value(f, {u, v, 0, 0}).value_or(0);
    };
    polynomials[0][0][0] -=
        value_at(to_functions(polynomials)[0], x, y).get_d();  // Through (x, y).
    const Function f = to_functions(polynomials)[0];
    const double r = random.pick<double>({0.3, 0.05, 0.01});
    const auto [at_anchor, slope, remainder] =
        detail::plane::Taylor_form::of(f)
            .value()
            .enclose_straightened({{{x - r, x + r}, {y - r, y + r}}}, {x, y})
            .second;
    const double size = std::hypot(slope[0], slope[1]);
    // Along the tangent, and just beyond the remainder on either side of it.
    for (const double along : {-1.4, -1.0, -0.5, 0.5, 1.0, 1.4}) {
      for (const double level : {-remainder.low(), -remainder.high()}) {
        const int side = level == -remainder.low() ? 1 : -1;
        const double across = (level + side * (1e-9 + at_anchor.width())) / size;
        const double u = (across * slope[0] - along * r * slope[1]) / size;
        const double v = (across * slope[1] + along * r * slope[0]) / size;
        if (!(std::abs(u) < r && std::abs(v) < r)) continue;
        ++sure;
        EXPECT_EQ(sgn(value_at(f, x + u, y + v)), side) << seed;
      }
    }
  }
  EXPECT_GT(sure, seeds(40) * 2);
}

}  // namespace
}  // namespace oscula::test
