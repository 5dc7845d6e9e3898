#include "geometry/predicates.h"

#include "geometry/exact.h"

namespace oscula::detail {
namespace {

using exact::Axis;

int by_identity(int answer) { return decided_by(Stage::identity, answer); }

bool is_built_on(const Point_record& p, const Support& s) {
  return p.first == &s || p.second == &s;
}

/// True proves the points equal. False proves nothing.
bool same_recipe(const Point_record& p, const Point_record& q) {
  if (&p == &q) return true;
  if (p.recipe != q.recipe) return false;
  if (p.recipe == Recipe::rational) return as_rational(p).xyw == as_rational(q).xyw;
  return (p.first == q.first && p.second == q.second && p.root == q.root) ||
         (p.first == q.second && p.second == q.first && p.root == -q.root);
}

bool share_vertical(const Point_record& p, const Point_record& q) {
  const auto shared = [&q](const Support* s) {
    return s != nullptr && s->is_vertical && is_built_on(q, *s);
  };
  return shared(p.first) || shared(p.second);
}

int height_at_infinity(const Point_record& p) { return p.recipe == Recipe::far_end ? p.root : 0; }

}  // namespace

int unfiltered::compare_x(const Point_record& p, const Point_record& q) {
  if (same_recipe(p, q) || share_vertical(p, q)) return by_identity(0);
  return decide([&](auto& judge) { return exact::compare(judge, Axis::x, p, q); });
}

int unfiltered::compare_y(const Point_record& p, const Point_record& q) {
  if (const int a = height_at_infinity(p), b = height_at_infinity(q); a != 0 || b != 0) {
    return by_identity(static_cast<int>(a > b) - static_cast<int>(a < b));
  }
  if (same_recipe(p, q)) return by_identity(0);
  return decide([&](auto& judge) { return exact::compare(judge, Axis::y, p, q); });
}

int unfiltered::compare_xy(const Point_record& p, const Point_record& q) {
  if (same_recipe(p, q)) return by_identity(0);
  const int by_x = detail::compare_x(p, q);
  return by_x != 0 ? by_x : detail::compare_y(p, q);
}

int unfiltered::side(const Point_record& p, const Support& s) {
  if (is_built_on(p, s)) return by_identity(0);
  return decide([&](auto& judge) { return exact::side(judge, p, s); });
}

int unfiltered::compare_x_to_centre(const Point_record& p, const Support& circle) {
  return decide([&](auto& judge) { return exact::gradient_sign(judge, Axis::x, p, circle); });
}

int unfiltered::compare_y_to_centre(const Point_record& p, const Support& circle) {
  if (p.recipe == Recipe::extreme && p.first == &circle) return by_identity(0);
  return decide([&](auto& judge) { return exact::gradient_sign(judge, Axis::y, p, circle); });
}

int unfiltered::turn_of_lines(const Support& first, const Support& second) {
  if (same_support(first, second)) return by_identity(0);
  return decide([&](auto& judge) { return exact::turn_of_lines(judge, first, second); });
}

int unfiltered::turn(const Point_record& p, const Support& first, const Support& second) {
  if (!first.is_circle && !second.is_circle) return unfiltered::turn_of_lines(first, second);
  if (same_support(first, second)) return by_identity(0);
  if (p.recipe == Recipe::crossing && is_built_on(p, first) && is_built_on(p, second)) {
    return by_identity(p.first == &first ? p.root : -p.root);
  }
  return decide([&](auto& judge) { return exact::turn(judge, p, first, second); });
}

int unfiltered::discriminant_sign(const Support& first, const Support& second) {
  return decide([&](auto& judge) { return exact::discriminant_sign(judge, first, second); });
}

int unfiltered::compare_radii(const Support& first, const Support& second) {
  if (same_support(first, second)) return by_identity(0);
  return decide([&](auto& judge) { return exact::compare_radii(judge, first, second); });
}

int compare_parallels(const Support& first, const Support& second) {
  if (same_support(first, second)) return by_identity(0);
  return decide([&](auto& judge) { return exact::compare_parallels(judge, first, second); });
}

int compare_at_infinity(const Support& first, const Support& second, int end) {
  const int steeper = turn_of_lines(first, second);
  return steeper != 0 ? -end * steeper : compare_parallels(first, second);
}

}  // namespace oscula::detail
