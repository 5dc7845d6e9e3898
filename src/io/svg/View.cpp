#include "io/svg/View.h"

#include <algorithm>

#include "geometry/box.h"
#include "number/enclose.h"

namespace oscula::io::detail {
namespace {

using namespace oscula::detail;

Interval_xy apex_of(Branch rightward, mpfr_prec_t bits) {
  Interval_xy p = enclose(exact_centre(*rightward.support), bits);
  const Interval radius = sqrt(Interval(exact_squared_radius(*rightward.support), bits));
  p.y = rightward.sense > 0 ? p.y - radius : p.y + radius;
  return p;
}

class Bounds {
 public:
  void add(const Interval_xy& p) {
    if (count_++ == 0) sides_ = {p.x.low(), p.y.low(), p.x.high(), p.y.high(), p.x.width()};
    mpfr_min(sides_[0], sides_[0], p.x.low(), MPFR_RNDD);
    mpfr_min(sides_[1], sides_[1], p.y.low(), MPFR_RNDD);
    mpfr_max(sides_[2], sides_[2], p.x.high(), MPFR_RNDU);
    mpfr_max(sides_[3], sides_[3], p.y.high(), MPFR_RNDU);
    mpfr_max(sides_[4], sides_[4], p.x.width(), MPFR_RNDU);
    mpfr_max(sides_[4], sides_[4], p.y.width(), MPFR_RNDU);
  }

  std::size_t count() const { return count_; }
  Rational_xy low() const { return {side(0), side(1)}; }
  Rational_xy high() const { return {side(2), side(3)}; }
  /// The width of the widest enclosure.
  mpq_class blur() const { return side(4); }

 private:
  mpq_class side(std::size_t i) const { return count_ == 0 ? 0 : sides_[i].to_rational(); }

  std::size_t count_ = 0;
  std::vector<Big_float> sides_;
};

Bounds bounds_of(const Subdivision& s, mpfr_prec_t bits) {
  Bounds bounds;
  for (const Shared_point& p : s.points) {
    if (p.get() != nullptr) bounds.add(enclose(*p.get(), bits));
  }
  const Rational_xy near = bounds.low();
  for (Index e = 0; e < s.edges.size(); ++e) {
    if (s.edges[e].is_frame()) continue;
    const Span span = s.span(e);
    if (passes_apex(span)) bounds.add(apex_of(span.branch, bits));
    if (span.left == nullptr && span.right == nullptr) {
      bounds.add(enclose(nearest_point(*span.branch.support, near), bits));
    }
  }
  return bounds;
}

}  // namespace

View::View(const Subdivision& subdivision) {
  mpq_class extent;
  for (;; bits_ *= 2) {
    const Bounds bounds = bounds_of(subdivision, bits_);
    low_ = bounds.low();
    high_ = bounds.high();
    extent = std::max<mpq_class>(high_.x - low_.x, high_.y - low_.y);
    if (bounds.count() < 2) extent = 20;
    if ((bounds.blur() << 48) < extent) break;
  }
  // Unbounded edges get room to show where they go.
  const bool has_unbounded_edges =
      std::count_if(subdivision.edges.begin(), subdivision.edges.end(),
                    [](const Subdivision::Edge& e) { return e.is_frame(); }) > 4;
  const mpq_class margin = extent / (has_unbounded_edges ? 8 : 32);
  low_ = {low_.x - margin, low_.y - margin};
  high_ = {high_.x + margin, high_.y + margin};
  scale_ = longer_side_in_pixels / std::max<mpq_class>(high_.x - low_.x, high_.y - low_.y);
  size_ = {nearest_double(scale_ * (high_.x - low_.x)),
           nearest_double(scale_ * (high_.y - low_.y))};
}

Shape View::frame() const {
  return Shape::polygon(
      {{low_.x, low_.y}, {high_.x, low_.y}, {high_.x, high_.y}, {low_.x, high_.y}});
}

Pixel View::pixel(const Interval_xy& p) const {
  const Interval scale(scale_, bits_);
  return {((p.x - Interval(low_.x, bits_)) * scale).middle().to_double(),
          ((Interval(high_.y, bits_) - p.y) * scale).middle().to_double()};
}

Pixel View::operator()(const Point_record& p) const { return pixel(enclose(p, 2 * bits_)); }

Pixel View::apex(Branch rightward) const { return pixel(apex_of(rightward, bits_)); }

double View::radius(const Support& circle) const {
  return std::sqrt(nearest_double(exact_squared_radius(circle) * scale_ * scale_));
}

}  // namespace oscula::io::detail
