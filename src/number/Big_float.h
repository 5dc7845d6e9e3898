// MPFR numbers: plain storage, and a type to compute with.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <utility>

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

enum class Toward { down, up };

constexpr mpfr_rnd_t mpfr_mode(Toward toward) {
  return toward == Toward::down ? MPFR_RNDD : MPFR_RNDU;
}

/// A Big_float with the manners of a double. A result has the precision of its widest operand.
class Precise : public Big_float {
 public:
  using Operation = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

  Precise(double value = 0) : Big_float(53) { mpfr_set_d(*this, value, MPFR_RNDN); }
  explicit Precise(Big_float value) : Big_float(std::move(value)) {}

  mpfr_prec_t bits() const { return mpfr_get_prec(*this); }
  Precise rounded_to(mpfr_prec_t bits, Toward toward) const;
  static Precise result_of(Operation operation, const Precise& a, const Precise& b,
                           mpfr_rnd_t rounding);

  friend Precise operator-(Precise a) {
    mpfr_neg(a, a, MPFR_RNDN);
    return a;
  }
  // Rounded to nearest: for guesses, not for bounds.
  friend Precise operator+(const Precise& a, const Precise& b) {
    return result_of(mpfr_add, a, b, MPFR_RNDN);
  }
  friend Precise operator-(const Precise& a, const Precise& b) {
    return result_of(mpfr_sub, a, b, MPFR_RNDN);
  }
  friend Precise operator*(const Precise& a, const Precise& b) {
    return result_of(mpfr_mul, a, b, MPFR_RNDN);
  }
  friend Precise operator/(const Precise& a, const Precise& b) {
    return result_of(mpfr_div, a, b, MPFR_RNDN);
  }
  /// Zero times infinity is zero, as an infinite end of an interval stands for a finite number.
  friend Precise product(const Precise& a, const Precise& b, Toward toward) {
    return a.times(b, toward);
  }

  // Any comparison left out here would compile as one of pointers.
  friend bool operator<(const Precise& a, const Precise& b) { return mpfr_less_p(a, b) != 0; }
  friend bool operator>(const Precise& a, const Precise& b) { return b < a; }
  friend bool operator<=(const Precise& a, const Precise& b) { return !(b < a); }
  friend bool operator>=(const Precise& a, const Precise& b) { return !(a < b); }
  friend bool operator==(const Precise& a, const Precise& b) = delete;
  friend bool operator!=(const Precise& a, const Precise& b) = delete;
  friend bool operator<(const Precise& a, double b) { return mpfr_cmp_d(a, b) < 0; }
  friend bool operator>(const Precise& a, double b) { return mpfr_cmp_d(a, b) > 0; }
  friend bool operator<=(const Precise& a, double b) { return !(a > b); }
  friend bool operator>=(const Precise& a, double b) { return !(a < b); }
  friend bool operator==(const Precise& a, double b) = delete;
  friend bool operator!=(const Precise& a, double b) = delete;

 private:
  Precise times(const Precise& other, Toward toward) const;
};

}  // namespace oscula::detail
