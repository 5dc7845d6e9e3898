#pragma once

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace oscula::detail {

/// A borrowed integer in GMP's layout: the sign of `size` is the sign of the number.
struct Integer_view {
  const mp_limb_t* limbs;
  int size;
};

inline Integer_view view_of(const mpz_class& z) {
  return {mpz_limbs_read(z.get_mpz_t()), sgn(z) * static_cast<int>(mpz_size(z.get_mpz_t()))};
}

/// An Integer_view as a read-only argument for GMP.
class Borrowed_mpz {
 public:
  explicit Borrowed_mpz(Integer_view z) {
    static constexpr mp_limb_t zero = 0;  // GMP may read one limb even of a zero.
    mpz_roinit_n(value_, z.size != 0 ? z.limbs : &zero, z.size);
  }
  operator mpz_srcptr() const { return value_; }

 private:
  mpz_t value_;
};

/// N integers in one piece of memory. The limbs follow this header, so it must be the last member
/// of a record that was allocated with `extra_bytes` to spare.
template <std::size_t N>
class alignas(mp_limb_t) Packed_integers {
 public:
  using Values = std::array<Integer_view, N>;

  static std::size_t extra_bytes(const Values& values) {
    std::size_t limbs = 0;
    for (const Integer_view z : values) limbs += std::abs(z.size);
    return limbs * sizeof(mp_limb_t);
  }

  void store(const Values& values) {
    auto* out = reinterpret_cast<mp_limb_t*>(this + 1);
    for (std::size_t i = 0; i < N; ++i) {
      const Integer_view z = values[i];
      sizes_[i] = z.size;
      for (int k = 0; k < std::abs(z.size); ++k) *out++ = z.limbs[k];
    }
  }

  Integer_view operator[](std::size_t i) const { return {limbs() + offset(i), sizes_[i]}; }

  friend bool operator==(const Packed_integers& a, const Packed_integers& b) {
    return a.sizes_ == b.sizes_ &&
           std::memcmp(a.limbs(), b.limbs(), a.offset(N) * sizeof(mp_limb_t)) == 0;
  }

 private:
  const mp_limb_t* limbs() const { return reinterpret_cast<const mp_limb_t*>(this + 1); }
  std::size_t offset(std::size_t i) const {
    std::size_t sum = 0;
    for (std::size_t k = 0; k < i; ++k) sum += std::abs(sizes_[k]);
    return sum;
  }

  std::array<std::int32_t, N> sizes_;
};

}  // namespace oscula::detail
