// The three integer types of the exact stages. They share one interface: construction from an
// Integer_view, `+ - *`, `sign()` and `view()`. The two of fixed width never wrap around: a result
// that does not fit is `lost()`, and so is everything computed from it.
#pragma once

#include <gmpxx.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "number/Packed_integers.h"

namespace oscula::detail {

static_assert(GMP_NUMB_BITS == 64, "Oscula needs GMP with 64-bit limbs");

/// One machine word: enough for grids and short decimals.
class Word_integer {
 public:
  Word_integer() = default;
  explicit Word_integer(Integer_view z) {
    if (z.size == 0) return;
    lost_ = std::abs(z.size) > 1 || z.limbs[0] > INT64_MAX;
    if (!lost_) value_ = z.size * static_cast<std::int64_t>(z.limbs[0]);
  }

  bool lost() const { return lost_; }
  int sign() const { return static_cast<int>(value_ > 0) - static_cast<int>(value_ < 0); }

  friend Word_integer operator+(Word_integer a, Word_integer b) {
    a.note(__builtin_add_overflow(a.value_, b.value_, &a.value_), b);
    return a;
  }
  friend Word_integer operator-(Word_integer a, Word_integer b) {
    a.note(__builtin_sub_overflow(a.value_, b.value_, &a.value_), b);
    return a;
  }
  friend Word_integer operator*(Word_integer a, Word_integer b) {
    a.note(__builtin_mul_overflow(a.value_, b.value_, &a.value_), b);
    return a;
  }
  friend Word_integer operator-(Word_integer a) { return Word_integer() - a; }

 private:
  void note(bool overflow, Word_integer other) { lost_ |= overflow | other.lost_; }

  std::int64_t value_ = 0;
  bool lost_ = false;
};

/// Up to 2048 bits on the stack, which holds the comparison of two unrelated crossings of circles
/// given in doubles of like size.
class Stack_integer {
 public:
  static constexpr int capacity = 32;

  Stack_integer() {}  // NOLINT(modernize-use-equals-default): `Stack_integer()` must not zero-fill.
  explicit Stack_integer(Integer_view z) : lost_(std::abs(z.size) > capacity) {
    if (!lost_) assign(z);
  }
  Stack_integer(const Stack_integer& other) : lost_(other.lost_) { assign(other.view()); }
  Stack_integer& operator=(const Stack_integer& other) {
    if (this == &other) return *this;
    lost_ = other.lost_;
    assign(other.view());
    return *this;
  }
  ~Stack_integer() = default;

  bool lost() const { return lost_; }
  int sign() const { return static_cast<int>(size_ > 0) - static_cast<int>(size_ < 0); }
  Integer_view view() const { return {limbs_, size_}; }

  friend Stack_integer operator+(const Stack_integer& a, const Stack_integer& b) {
    return sum(a.view(), b.view(), a.lost_ || b.lost_);
  }
  friend Stack_integer operator-(const Stack_integer& a, const Stack_integer& b) {
    return sum(a.view(), {b.limbs_, -b.size_}, a.lost_ || b.lost_);
  }
  friend Stack_integer operator*(const Stack_integer& a, const Stack_integer& b) {
    return product(a.view(), b.view(), a.lost_ || b.lost_);
  }
  friend Stack_integer operator-(Stack_integer a) {
    a.size_ = -a.size_;
    return a;
  }

 private:
  static Stack_integer sum(Integer_view a, Integer_view b, bool lost);
  static Stack_integer product(Integer_view a, Integer_view b, bool lost);

  void assign(Integer_view z) {
    size_ = z.size;
    for (int i = 0; i < std::abs(z.size); ++i) limbs_[i] = z.limbs[i];
  }
  /// Drops leading zeros from the first `length` limbs, and sets the sign.
  void finish(int length, bool negative) {
    while (length > 0 && limbs_[length - 1] == 0) --length;
    size_ = negative ? -length : length;
  }

  int size_ = 0;
  bool lost_ = false;
  mp_limb_t limbs_[capacity];
};

/// Any size, from GMP.
class Heap_integer {
 public:
  Heap_integer() = default;
  explicit Heap_integer(Integer_view z) { mpz_set(value_.get_mpz_t(), Borrowed_mpz(z)); }
  explicit Heap_integer(mpz_class value) : value_(std::move(value)) {}

  static bool lost() { return false; }
  int sign() const { return sgn(value_); }
  Integer_view view() const { return view_of(value_); }
  const mpz_class& mpz() const { return value_; }

  friend Heap_integer operator+(const Heap_integer& a, const Heap_integer& b) {
    return Heap_integer(a.value_ + b.value_);
  }
  friend Heap_integer operator-(const Heap_integer& a, const Heap_integer& b) {
    return Heap_integer(a.value_ - b.value_);
  }
  friend Heap_integer operator*(const Heap_integer& a, const Heap_integer& b) {
    return Heap_integer(a.value_ * b.value_);
  }
  friend Heap_integer operator-(const Heap_integer& a) { return Heap_integer(-a.value_); }

 private:
  mpz_class value_;
};

template <class Integer>
Integer twice(const Integer& z) {
  return z + z;
}

}  // namespace oscula::detail
