#include "number/integers.h"

#include "number/Double_word.h"

namespace oscula::detail {

Stack_integer Stack_integer::sum(Integer_view a, Integer_view b, bool lost) {
  Stack_integer result;
  if (std::abs(a.size) < std::abs(b.size)) std::swap(a, b);
  const int m = std::abs(a.size);
  const int n = std::abs(b.size);
  if (lost || m >= capacity) {
    result.lost_ = true;
  } else if (n == 0) {
    result.assign(a);
  } else if ((a.size < 0) == (b.size < 0)) {
    result.limbs_[m] = mpn_add(result.limbs_, a.limbs, m, b.limbs, n);
    result.finish(m + 1, a.size < 0);
  } else {
    if (m == n && mpn_cmp(a.limbs, b.limbs, m) < 0) std::swap(a, b);
    mpn_sub(result.limbs_, a.limbs, m, b.limbs, n);
    result.finish(m, a.size < 0);
  }
  return result;
}

Stack_integer Stack_integer::product(Integer_view a, Integer_view b, bool lost) {
  Stack_integer result;
  if (std::abs(a.size) < std::abs(b.size)) std::swap(a, b);
  const int m = std::abs(a.size);
  const int n = std::abs(b.size);
  if (lost || m + n > capacity) {
    result.lost_ = true;
  } else if (n != 0) {
    if (m == 1) {
      const auto wide = static_cast<Uint128>(a.limbs[0]) * b.limbs[0];
      result.limbs_[0] = static_cast<mp_limb_t>(wide);
      result.limbs_[1] = static_cast<mp_limb_t>(wide >> 64);
    } else {
      mpn_mul(result.limbs_, a.limbs, m, b.limbs, n);
    }
    result.finish(m + n, (a.size < 0) != (b.size < 0));
  }
  return result;
}

}  // namespace oscula::detail
