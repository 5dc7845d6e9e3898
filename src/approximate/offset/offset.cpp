#include <oscula/offset.h>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/offset/parts.h"
#include "approximate/offset/trace.h"

namespace oscula {
namespace detail::offsetting {
namespace {

/// The raw curves of one side, as far as they lie on the outline of the whole stroke.
Regular_shape one_side(const Chains& chains, Pen pen, bool is_left) {
  for (const Chain& chain : chains.all) {
    if (chain.curves.front().kind() == Curve::Kind::point) {
      throw Error("a single point has no left or right side to offset");
    }
  }
  is_left = is_left != pen.shrinks;
  pen.shrinks = false;
  pen.cap = Cap::round;
  Traced stroke =
      trace(chains, pen, is_left ? Offset_options::Side::left : Offset_options::Side::right);
  std::vector<Curve> outline = stroke.shape.curves();
  if (is_left) {
    reverse(outline);
    reverse(stroke.side_curves);
  }
  const Regular_shape paths =
      intersection(Shape::path(std::move(stroke.side_curves)), Shape::path(std::move(outline)));
  return stroke.is_exact ? paths : tidied(paths, false, pen);
}

template <class Any_shape>
Regular_shape checked_offset(const Any_shape& shape, const Rational& distance,
                             const Offset_options& options, const Build_options& build_options) {
  const Pen pen(shape, distance, options);
  const bool is_one_sided = options.side != Offset_options::Side::both;
  Regular_shape result;
  with_options(build_options, [&] {
    if (distance == 0 && !is_one_sided) {
      result = join(shape);
    } else if (distance == 0) {
      result = join(Shape::path(join(regions_of(shape)).curves()), strokes_of(shape));
    } else if (is_one_sided) {
      result = one_side(Chains(shape, true), pen, options.side == Offset_options::Side::left);
    } else {
      result = offset_of(Chains(shape, false), pen);
    }
  });
  return result;
}

}  // namespace
}  // namespace detail::offsetting

Regular_shape offset(const Shape& shape, const Rational& distance, const Offset_options& options,
                     const Build_options& build_options) {
  return detail::offsetting::checked_offset(shape, distance, options, build_options);
}

Regular_shape offset(const Regular_shape& shape, const Rational& distance,
                     const Offset_options& options, const Build_options& build_options) {
  return detail::offsetting::checked_offset(shape, distance, options, build_options);
}

double offset_epsilon(const Shape& shape, const Rational& distance, const Offset_options& options) {
  return detail::offsetting::Pen(shape, distance, options).epsilon;
}

}  // namespace oscula
