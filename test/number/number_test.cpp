#include <gmock/gmock.h>

#include <cfenv>
#include <cfloat>
#include <cmath>

#include <oscula/Rational.h>

#include "geometry/records.h"
#include "number/Interval.h"
#include "number/enclose.h"
#include "number/stages.h"
#include "support/errors.h"
#include "support/sketch.h"

namespace oscula::test {
namespace {

using namespace detail;

TEST(Rational, ReadsDecimalsAndFractionsExactly) {
  const std::vector<std::pair<const char*, mpq_class>> cases{
      {"0.1", {1, 10}}, {"-2.5e-3", {-1, 400}}, {"1/3", {1, 3}}, {"+.5", {1, 2}},
      {"5.", 5},        {"1E+2", 100},          {"-0", 0},       {"010", 10},
      {"1/-0.5", -2},   {"12.5e1", 125}};
  for (const auto& [text, value] : cases) EXPECT_EQ(Rational::parse(text).mpq(), value) << text;
}

TEST(Rational, TakesWideNumbersExactly) {
  const mpq_class one = 1;
  const __int128_t large = (__int128_t{1} << 100) + 1;
  EXPECT_EQ(Rational(large), (one << 100) + 1);
  EXPECT_EQ(Rational(-large), -(one << 100) - 1);
  EXPECT_EQ(Rational(~__uint128_t{0}), (one << 128) - 1);
  EXPECT_EQ(Rational(-(__int128_t{1} << 126) * 2), -(one << 127));
  EXPECT_EQ(Rational(1 + LDBL_EPSILON), 1 + (one >> (LDBL_MANT_DIG - 1)));
  EXPECT_EQ(Rational(-LDBL_MAX), ((one >> LDBL_MANT_DIG) - 1) << LDBL_MAX_EXP);
  EXPECT_EQ(Rational(LDBL_TRUE_MIN), one >> (LDBL_MANT_DIG - LDBL_MIN_EXP));
  EXPECT_EQ(Rational(0.0L), 0);
  EXPECT_THAT([] { return Rational(HUGE_VALL); }, fails_with("infinity"));
  EXPECT_THAT([] { return Rational(std::nanl("")); }, fails_with("NaN"));
}

TEST(Rational, ComputesAndComparesWithOtherNumbers) {
  const Rational tenth = Rational::parse("0.1");
  const mpq_class third(1, 3);
  EXPECT_EQ((3 * tenth + 1) / 2, Rational::parse("13/20"));
  EXPECT_EQ(third * third - tenth, Rational::parse("1/90"));
  EXPECT_EQ(0.5 / -tenth, -5);
  EXPECT_EQ(abs(-tenth), +tenth);
  EXPECT_TRUE(tenth < 0.1 && 0.1 > tenth && tenth <= tenth && tenth >= tenth && third > tenth);
  EXPECT_FALSE(tenth < tenth || tenth > tenth || 1 <= tenth || mpz_class(0) >= tenth);
  Rational sum = tenth;
  sum += sum;
  sum *= 10U;
  sum -= third;
  sum /= 5.0F;
  EXPECT_EQ(sum, third);
  EXPECT_THAT([&] { sum /= 0; }, fails_with("divided by zero"));
  EXPECT_EQ(sum, third);
}

namespace own_operators {
int operator+(const Rational& /*a*/, const Rational& /*b*/) { return 7; }

TEST(Rational, LeavesAloneTheOperatorsOfOthers) {
  EXPECT_EQ(Rational(1) + Rational(1), 7);
  static_assert(!std::is_same_v<decltype(mpq_class() * 2), Rational>);
}
}  // namespace own_operators

TEST(Rational, TakesDoublesAndIntegersExactly) {
  EXPECT_EQ(Rational(0.1).mpq(), mpq_class("3602879701896397/36028797018963968"));
  EXPECT_EQ(Rational(UINT64_MAX).mpq(), mpq_class("18446744073709551615"));
  EXPECT_EQ(Rational(mpq_class(2, -4)), Rational(-0.5));
  EXPECT_EQ(Rational::parse("0.1").to_double(), 0.1);
}

TEST(Rational, NamesWhatIsWrong) {
  for (const char* text : {"", "-", ".", "1e", "1.2.3", "0x10", "1 2", "1/", "1/2/3", "--1"}) {
    EXPECT_THAT([&] { Rational::parse(text); }, fails_with("is not a number")) << text;
  }
  EXPECT_THAT([] { Rational::parse("-NaN"); }, fails_with("NaN"));
  EXPECT_THAT([] { Rational::parse("Inf"); }, fails_with("infinity"));
  EXPECT_THAT([] { Rational::parse("1/0.0"); }, fails_with("zero denominator"));
  EXPECT_THAT([] { Rational::parse("1e99999999999999"); }, fails_with("exponent"));
  EXPECT_THAT([] { Rational::parse(std::string(6000, '1')); }, fails_with("digits"));
  EXPECT_THAT([] { return Rational(std::nan("")); }, fails_with("NaN"));
  EXPECT_THAT([] { return Rational(-infinity); }, fails_with("infinity"));
}

/// Up to 64 bits, often with many factors of 2 and 5, or next to a power of two.
std::uint64_t random_word(Random& random) {
  std::uint64_t word = 1;
  const int kind = random.between(0, 2);
  for (int i = random.between(0, 63); i > 0; --i) {
    if (kind == 0 && word < UINT64_MAX / 5) word *= random.pick(std::vector{2, 5});
    if (kind != 0) word = 2 * word + (kind == 1 || i < 12 ? random.between(0, 1) : 0);
  }
  return word;
}

TEST(Short_numbers, GiveWhatGmpAndMpfrGive) {
  Random random(1);
  const auto fraction = [&random] {
    const mpz_class numerator = mpz_class(random_word(random)) * random.between(-1, 1);
    return Rational(mpq_class(numerator, random_word(random)));
  };
  // The same line through a far point is made in GMP.
  const mpz_class wide = mpz_class(1) << 200;
  for (unsigned i = 0; i < seeds(3000); ++i) {
    const std::string digits = std::to_string(random_word(random));
    const std::string exponent = "e-" + std::to_string(random.between(0, 20));
    const std::string padded = digits + ".00000000000000000000";
    ASSERT_EQ(Rational::parse(digits + exponent), Rational::parse(padded + exponent));

    const Rational_xy p{fraction().mpq(), fraction().mpq()};
    Big_float nearest(53);
    const bool is_exact = mpfr_set_q(nearest, p.x.get_mpq_t(), MPFR_RNDN) == 0;
    ASSERT_EQ(enclose(p.x).mid, nearest.to_double()) << p.x;
    ASSERT_EQ(enclose(p.x).radius == 0, is_exact) << p.x;
    const Rational_xy stored = coordinates(*make_point(p.x, p.y).get());
    ASSERT_TRUE(stored.x == p.x && stored.y == p.y);

    const Rational_xy along{fraction().mpq() - p.x, fraction().mpq() - p.y};
    if (along.x == 0 && along.y == 0) continue;
    ASSERT_EQ(integer_coefficients(*make_line(p, along).get()),
              integer_coefficients(*make_line(p, {along.x * wide, along.y * wide}).get()));
  }
}

bool holds(Ball ball, const mpq_class& value) {
  return (lower(ball) == -infinity || lower(ball) < value) &&
         (upper(ball) == infinity || value < upper(ball));
}

/// A number and a ball around it, of any size from subnormal to nearly overflowing.
struct Enclosed {
  Ball ball;
  mpq_class value;
};

Enclosed random_enclosed(Random& random) {
  const int exponent =
      random.between(0, 3) == 0 ? random.between(-1070, 970) : random.between(-3, 3);
  const mpq_class value =
      mpq_class(std::ldexp(1.0, exponent)) * random.between(-9, 9) / random.between(1, 9);
  return {rounded(filter_value(enclose(value))), value};
}

TEST(Ball, EnclosesChainsOfOperationsInEveryRoundingMode) {
  Random random(1);
  unsigned decided = 0;
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    for (unsigned trial = 0; trial < seeds(5000); ++trial) {
      Enclosed a = random_enclosed(random);
      for (int step = 0; step < 6; ++step) {
        const Enclosed b = random_enclosed(random);
        std::fesetround(mode);
        switch (random.between(0, b.value != 0 ? 4 : 3)) {
          case 0: a = {a.ball + b.ball, a.value + b.value}; break;
          case 1: a = {a.ball - b.ball, a.value - b.value}; break;
          case 2: a = {a.ball * b.ball, a.value * b.value}; break;
          case 3: a = {sqrt(a.ball * a.ball), abs(a.value)}; break;
          default: a = {a.ball / b.ball, a.value / b.value};
        }
        const bool is_enclosed = holds(a.ball, a.value);
        const Maybe_sign filtered = sign(a.ball);
        std::fesetround(FE_TONEAREST);
        ASSERT_TRUE(is_enclosed) << a.ball.mid << " +- " << a.ball.radius;
        ASSERT_TRUE(!is_sure(filtered) || value(filtered) == sgn(a.value));
        decided += is_sure(filtered) ? 1 : 0;
      }
    }
  }
  EXPECT_GT(decided, seeds(60000)) << "a filter that is never sure would pass the rest";
}

/// Limbs of all zeros or all ones make carries and cancellations likely.
mpz_class random_integer(Random& random, int most_limbs) {
  mpz_class z = 0;
  for (int i = random.between(0, 2 * most_limbs); i > 0; --i) {
    z = (z << 32) + std::array<unsigned, 4>{0, 1, ~0U, 0x9e3779b9U}[random.between(0, 3)];
  }
  return random.between(0, 1) == 0 ? z : -z;
}

template <class Integer>
void check_against_gmp(int most_limbs) {
  Random random(2);
  unsigned kept = 0;
  unsigned lost = 0;
  for (unsigned trial = 0; trial < seeds(20000); ++trial) {
    const std::array z{random_integer(random, most_limbs), random_integer(random, most_limbs),
                       random_integer(random, most_limbs)};
    const mpz_class expected = z[0] * z[1] - (-z[2] + z[0]);
    const Integer a(view_of(z[0]));
    const Integer result = a * Integer(view_of(z[1])) - (-Integer(view_of(z[2])) + a);
    const Integer error = result - Integer(view_of(expected));
    ++(error.lost() ? lost : kept);
    ASSERT_TRUE(result.lost() || result.sign() == sgn(expected));
    ASSERT_TRUE(error.lost() || error.sign() == 0);
  }
  EXPECT_GT(kept, seeds(1000));
  EXPECT_GT(lost, seeds(1000));
}

TEST(Integers, WordsAreRightOrLost) { check_against_gmp<Word_integer>(1); }
TEST(Integers, StackIntegersAreRightOrLost) {
  check_against_gmp<Stack_integer>(Stack_integer::capacity + 1);
}

TEST(Judge, SignsOfRootSumsAgreeWithPerfectSquares) {
  Random random(4);
  Judge<Heap_integer> judge;
  const auto big = [](int v) { return Heap_integer(mpz_class(v)); };
  for (int trial = 0; trial < 20000; ++trial) {
    std::array<int, 5> v{};
    for (int& i : v) i = random.between(-4, 4);
    const int sum = v[0] + v[1] * std::abs(v[2]) + v[3] * std::abs(v[4]);
    ASSERT_EQ(judge.sign(big(v[0]), big(v[1]), big(v[2] * v[2]), big(v[3]), big(v[4] * v[4])),
              sgn(mpz_class(sum)));
  }
}

TEST(Approximate, SurvivesCancellation) {
  const mpz_class big = mpz_class(1) << 3000;
  const auto near = approximate(Heap_integer(-big), Heap_integer(mpz_class(1)),
                                Heap_integer(big * big + 2 * big), Heap_integer(mpz_class(3)));
  EXPECT_NEAR(near.value_or(0), 1.0 / 3, 4 * ulp);  // √(n² + 2n) - n is 1 less a hair.
}

}  // namespace
}  // namespace oscula::test
