#include <oscula/Rational.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <ostream>
#include <string>

#include "number/enclose.h"
#include "support/text.h"

namespace oscula {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The digits over 10^places, in lowest terms. \pre Both fit a word.
void set_short(mpq_class& result, std::string_view units, std::string_view decimals, int places) {
  std::uint64_t numerator = 0;
  for (const std::string_view digits : {units, decimals}) {
    for (const char c : digits) numerator = 10 * numerator + (c - '0');
  }
  const int twos = numerator == 0 ? places : std::min(places, __builtin_ctzll(numerator));
  numerator >>= twos;
  int fives = places;
  for (; fives > 0 && numerator % 5 == 0; --fives) numerator /= 5;
  std::uint64_t denominator = std::uint64_t{1} << (places - twos);
  for (; fives > 0; --fives) denominator *= 5;
  mpq_set_ui(result.get_mpq_t(), numerator, denominator);
}

void set_long(mpq_class& result, const std::string& digits, int exponent) {
  result.get_num().set_str(digits, 10);
  mpz_ui_pow_ui(result.get_den_mpz_t(), 10, std::abs(exponent));
  if (exponent > 0) {
    result.get_num() *= result.get_den();
    result.get_den() = 1;
  }
  result.canonicalize();
}

/// Reads one decimal from left to right.
class Decimal_reader {
 public:
  Decimal_reader(std::string_view text, std::string_view whole) : rest_(text), whole_(whole) {}

  void read(mpq_class& result) {
    const bool negative = take_sign();
    refuse_non_finite();
    const std::string_view units = take_digits();
    const std::string_view decimals = take('.') ? take_digits() : std::string_view();
    if (units.empty() && decimals.empty()) fail("is not a number");
    if (units.size() + decimals.size() > Rational::max_digits) {
      fail("has more than " + std::to_string(Rational::max_digits) + " digits");
    }
    const int exponent = take_exponent() - static_cast<int>(decimals.size());
    if (!rest_.empty()) fail("is not a number");

    constexpr int word_digits = 19;
    if (units.size() + decimals.size() <= word_digits && exponent <= 0 &&
        exponent >= -word_digits) {
      set_short(result, units, decimals, -exponent);
    } else {
      set_long(result, std::string(units).append(decimals), exponent);
    }
    if (negative) mpq_neg(result.get_mpq_t(), result.get_mpq_t());
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(detail::quote(whole_) + " " + cause);
  }

  bool take(char c) {
    if (rest_.empty() || rest_.front() != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// True for a minus.
  bool take_sign() { return !take('+') && take('-'); }

  std::string_view take_digits() {
    const auto length = std::find_if_not(rest_.begin(), rest_.end(), is_digit) - rest_.begin();
    const std::string_view digits = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return digits;
  }

  int take_exponent() {
    if (!take('e') && !take('E')) return 0;
    const bool negative = take_sign();
    const std::string_view digits = take_digits();
    if (digits.empty()) fail("is not a number");
    int exponent = 0;
    for (const char c : digits) {
      exponent = 10 * exponent + (c - '0');
      if (exponent > Rational::max_exponent) {
        fail("has an exponent beyond " + std::to_string(Rational::max_exponent));
      }
    }
    return negative ? -exponent : exponent;
  }

  void refuse_non_finite() const {
    if (rest_.empty() || is_digit(rest_.front())) return;
    const std::string word = detail::lower_case(rest_);
    if (word == "nan") fail("is NaN, not a finite number");
    if (word == "inf" || word == "infinity") fail("is infinity, not a finite number");
  }

  std::string_view rest_;
  std::string_view whole_;
};

}  // namespace

Rational::Rational(double value) {
  if (std::isnan(value)) throw Error("NaN is not a finite number");
  if (std::isinf(value)) throw Error("infinity is not a finite number");
  value_ = value;
}

Rational::Rational(mpq_class value) : value_(std::move(value)) {
  if (value_.get_den() == 0) throw Error("a fraction has a zero denominator");
  if (value_.get_den() != 1) value_.canonicalize();
}

Rational Rational::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  Rational result;
  Decimal_reader(text.substr(0, slash), text).read(result.value_);
  if (slash != std::string_view::npos) {
    mpq_class divisor;
    Decimal_reader(text.substr(slash + 1), text).read(divisor);
    if (divisor == 0) throw Error(detail::quote(text) + " has a zero denominator");
    result.value_ /= divisor;
  }
  return result;
}

Rational& Rational::add(const Rational& b) {
  value_ += b.value_;
  return *this;
}

Rational& Rational::subtract(const Rational& b) {
  value_ -= b.value_;
  return *this;
}

Rational& Rational::multiply(const Rational& b) {
  value_ *= b.value_;
  return *this;
}

Rational& Rational::divide(const Rational& b) {
  if (b.value_ == 0) throw Error("a number is divided by zero");
  value_ /= b.value_;
  return *this;
}

double Rational::to_double() const { return detail::nearest_double(value_); }

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.mpq().get_str();
}

}  // namespace oscula
