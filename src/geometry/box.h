#pragma once

#include <oscula/Box.h>
#include <oscula/detail/geometry/records.h>

#include "number/ball.h"

namespace oscula::detail {

constexpr Box everywhere{-infinity, -infinity, infinity, infinity};

/// Boxes that surely hold the point or the span.
Box enclosing_box(const Point_record& p);
Box enclosing_box(const Span& span);

/// Whether an arc passes over the top or under the bottom of its circle.
bool passes_apex(const Span& span);

}  // namespace oscula::detail
