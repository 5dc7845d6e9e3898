#include "mesh/Enclosures.h"

#include <algorithm>

namespace oscula::detail::meshing {
namespace {

double rounded_up(double sum) { return sum * slack + 0x1p-1000; }

double weighted_widths(const Bounds_4<double>& box, const std::array<double, 4>& weights) {
  double sum = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    // Unlike `product`, this adds no `tiny`, which would swamp the error of a small function.
    if (weights[i] > 0 && box[i].width() > 0) sum += rounded_up(weights[i] * box[i].width());
  }
  return sum;
}

/// The error is that of the gradient from its middle, times the distance of the points from their
/// mean. In each coordinate that distance is at most half the side on average.
Box_enclosure with_error(const Enclosure<double>& enclosure, const Bounds_4<double>& box) {
  Box_enclosure result{enclosure};
  if (!result.is_tame()) return result;
  std::array<double, 4> spreads;
  for (std::size_t i = 0; i < 4; ++i) spreads[i] = enclosure.gradient[i].width();
  result.interpolation_error = rounded_up(weighted_widths(box, spreads) / 4);
  return result;
}

/// Where a function is monotone along some axes, its extremes lie on two opposite faces.
/// \pre The enclosure is Lipschitz.
Range by_monotonicity(Evaluator& evaluator, const Bounds_4<double>& box,
                      const Enclosure<double>& enclosure) {
  Bounds_4<double> lowest = box;
  Bounds_4<double> highest = box;
  bool is_monotone = false;
  bool is_at_corners = true;
  for (std::size_t i = 0; i < 4; ++i) {
    const Range& slope = enclosure.gradient[i];
    if (slope.low() < 0 && slope.high() > 0) {
      is_at_corners = false;
      continue;
    }
    is_monotone = is_monotone || slope.low() != slope.high() || slope.low() != 0;
    lowest[i] = exactly(slope.low() >= 0 ? box[i].low() : box[i].high());
    highest[i] = exactly(slope.low() >= 0 ? box[i].high() : box[i].low());
  }
  if (!is_monotone) return enclosure.value;
  const auto on = [&](const Bounds_4<double>& face) {
    return is_at_corners ? or_unknown(evaluator.enclose_value(face)).value
                         : or_unknown(evaluator.enclose(face)).value;
  };
  return common(enclosure.value, {on(lowest).low(), on(highest).high()});
}

}  // namespace

bool Box_enclosure::is_tame() const {
  return regularity >= Regularity::lipschitz &&
         std::all_of(gradient.begin(), gradient.end(),
                     [](const Range& range) { return abs(range).high() < huge; });
}

std::optional<Box_enclosure> Enclosures::plain(const Bounds_4<double>& box) {
  const std::optional<Enclosure<double>> found = evaluator_.enclose(box);
  if (!found) return std::nullopt;
  return with_error(*found, box);
}

Box_enclosure Enclosures::sharp(const Bounds_4<double>& box, Box_enclosure enclosure) {
  if (!enclosure.is_tame()) return enclosure;
  if (enclosure.regularity == Regularity::smooth && !partials_.empty()) {
    for (std::size_t i = partial_evaluators_.size(); i < partials_.size(); ++i) {
      partial_evaluators_.emplace_back(partials_[i]);
    }
    // By Taylor's theorem the error is at most Σ |F_ij| w_i w_j / 8, for sides w.
    std::array<double, 4> row_sums{};
    for (std::size_t i = 0; i < partials_.size(); ++i) {
      const Box_enclosure partial{or_unknown(partial_evaluators_[i].enclose(box))};
      row_sums[i] = infinity;
      if (!partial.is_tame()) continue;
      std::array<double, 4> sizes;
      for (std::size_t j = 0; j < 4; ++j) sizes[j] = abs(partial.gradient[j]).high();
      row_sums[i] = weighted_widths(box, sizes);
      enclosure.gradient[i] =
          common(enclosure.gradient[i], by_monotonicity(partial_evaluators_[i], box, partial));
    }
    enclosure.interpolation_error =
        std::min(enclosure.interpolation_error, rounded_up(weighted_widths(box, row_sums) / 8));
  }
  enclosure.value = by_monotonicity(evaluator_, box, enclosure);
  return enclosure;
}

std::optional<Box_enclosure> Enclosures::precise(const Bounds_4<double>& box) {
  Bounds_4<Precise> exact;
  for (std::size_t i = 0; i < 4; ++i) exact[i] = to_interval(box[i]);
  const std::optional<Enclosure<Precise>> found = evaluator_.enclose(exact, precise_bits);
  if (!found) return std::nullopt;
  Enclosure<double> result{{found->regularity, to_range(found->value)}};
  for (std::size_t i = 0; i < 4; ++i) result.gradient[i] = to_range(found->gradient[i]);
  return with_error(result, box);
}

bool Enclosures::is_noisy(Bounds_4<double> box, const Box_enclosure& enclosure) {
  for (Range& range : box) range = exactly(range.middle());
  const auto centre = evaluator_.enclose_value(box);
  return centre && 8 * centre->value.width() > enclosure.value.width();
}

}  // namespace oscula::detail::meshing
