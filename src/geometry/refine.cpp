#include "geometry/refine.h"

#include "geometry/exact.h"

namespace oscula::detail {

Interval_xy enclose(const Point_record& point, mpfr_prec_t bits) {
  const exact::Root_point<Heap_integer> p = exact::evaluate<Heap_integer>(point);
  const auto near = [bits](const Heap_integer& z) { return Interval(z.mpz(), bits); };
  const Interval w = near(p.w);
  if (p.r.sign() == 0) return {near(p.x0) / w, near(p.y0) / w};
  const Interval root = sqrt(near(p.r));
  return {(near(p.x0) + near(p.x1) * root) / w, (near(p.y0) + near(p.y1) * root) / w};
}

Interval_xy enclose(const Rational_xy& p, mpfr_prec_t bits) { return {{p.x, bits}, {p.y, bits}}; }

}  // namespace oscula::detail
