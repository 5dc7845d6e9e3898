#pragma once

#include <gmpxx.h>
#include <mpfr.h>

namespace oscula::detail {

/// An MPFR number that frees itself.
class Big_float {
 public:
  explicit Big_float(mpfr_prec_t bits) { mpfr_init2(value_, bits); }
  Big_float(const Big_float& other) : Big_float(mpfr_get_prec(other)) {
    mpfr_set(value_, other, MPFR_RNDN);
  }
  Big_float(Big_float&& other) noexcept {
    *value_ = *other.value_;
    other.owns_ = false;
  }
  Big_float& operator=(Big_float other) noexcept {
    std::swap(*value_, *other.value_);
    std::swap(owns_, other.owns_);
    return *this;
  }
  ~Big_float() {
    if (owns_) mpfr_clear(value_);
  }

  operator mpfr_ptr() { return value_; }
  operator mpfr_srcptr() const { return value_; }

  double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  /// \pre It is finite.
  mpq_class to_rational() const;

 private:
  mpfr_t value_;
  bool owns_ = true;
};

/// A closed interval of MPFR numbers, rounded outward. A result has the precision of its first
/// operand. What cannot be bounded becomes the whole line.
class Interval {
 public:
  using Function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

  Interval(const mpq_class& value, mpfr_prec_t bits);
  Interval(const mpz_class& value, mpfr_prec_t bits);
  static Interval pi(mpfr_prec_t bits);

  const Big_float& low() const { return low_; }
  const Big_float& high() const { return high_; }
  mpfr_prec_t bits() const { return mpfr_get_prec(low_); }
  Big_float middle() const;
  Big_float width() const;
  /// The smallest absolute value in it.
  Big_float magnitude() const;
  bool is_below(const Interval& other) const { return mpfr_less_p(high_, other.low_) != 0; }

  friend Interval operator-(const Interval& a);
  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator-(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);
  friend Interval operator/(const Interval& a, const Interval& b);
  /// \pre The enclosed number is not negative.
  friend Interval sqrt(Interval a);
  /// The image under a non-decreasing function that rounds as it is told.
  Interval increasing(Function f) const;

 private:
  explicit Interval(mpfr_prec_t bits) : low_(bits), high_(bits) {}
  bool is_bounded() const { return mpfr_number_p(low_) != 0 && mpfr_number_p(high_) != 0; }
  using Operation = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  static Interval over_corners(const Interval& a, const Interval& b, Operation operation);
  static Interval whole_line(mpfr_prec_t bits);

  Big_float low_;
  Big_float high_;
};

}  // namespace oscula::detail
