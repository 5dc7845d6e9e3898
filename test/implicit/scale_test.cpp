// Tiny and huge factors change neither the answer nor the work.
#include <gtest/gtest.h>

#include "implicit/Evaluator.h"
#include "implicit/exponents.h"
#include "implicit/rescale.h"
#include "implicit/systems.h"

namespace oscula::test {
namespace {

using detail::Evaluator;
using detail::Interval;

TEST(Rescaling, MultipliesByOnePowerOfTwoAndKeepsTheDomain) {
  constexpr mpfr_prec_t bits = 400;
  for (const char* text :
       {"1e-200*(x^2 - 2)", "1e400*x - 3e400*x^2", "-abs(1e-300*x) + 1e-301", "(1e-15*x)^21",
        "sqrt(3e-401*x) - 1e-200", "(7e250*x)^1.7", "(1e-90*x)^0.3", "(1e-200*x)/(1e150*(x + 1))",
        "log(1e-300*x) + 690", "exp(-900)*sin(x)", "pi^300*x", "atan(1e-50*x)*1e-200",
        "exp(1e-80*x)", "(1e-200*x)^-3", "1e300*x + 1e-300*x^2"}) {
    SCOPED_TRACE(text);
    const Function f(text);
    Evaluator given(f);
    Evaluator scaled(detail::rescaled(f));
    std::optional<long> exponent;
    for (const double x : {0.7, 1.9, 0.0, -1.3}) {
      const auto a = given.enclose_value({Interval(mpq_class(x), bits)}, bits);
      const auto b = scaled.enclose_value({Interval(mpq_class(x), bits)}, bits);
      ASSERT_EQ(a.has_value(), b.has_value()) << x;
      if (!a || !b || a->value.has_zero()) continue;
      const Interval ratio = a->value / b->value;
      if (!exponent) exponent = detail::exponent_of(ratio.high());
      const Interval error =
          ratio - Interval(detail::times_power_of_two(mpq_class(1), *exponent), bits);
      EXPECT_TRUE(error.has_zero()) << x;
      EXPECT_LT(detail::exponent_of(error.width()), *exponent - 300) << x;
    }
    EXPECT_TRUE(exponent.has_value());
  }
}

TEST(Rescaling, LeavesASumWhoseTermsShareNoFactor) {
  const Function f("(x - 1000)^60 + y^60 - 1");
  EXPECT_EQ(detail::rescaled(f)(1000, 0), -1);
}

TEST(Implicit, TracesScaledEquationsWithinTheBudgetOfPlainOnes) {
  Implicit_options options;
  options.max_boxes = 3000;
  for (const std::string factor : {"1", "1e-200", "1e200", "1e-5000", "1e5000", "exp(-700)"}) {
    const std::vector functions{Function(factor + "*(x^2 + y^2 - 1)"),
                                Function("(y - sin(3*x))/" + factor)};
    const Implicit_arrangement result(functions, {{-2, 2}, {-2, 2}}, options);
    EXPECT_TRUE(result.is_certified()) << factor;
    EXPECT_EQ(result.crossings().size(), 6U) << factor;
    EXPECT_EQ(result.faces().size(), 8U) << factor;
  }
}

}  // namespace
}  // namespace oscula::test
