// The function as the mesher sees it: on the grid, and negated for the cutting by the positive
// hull, so that the convex, *inner* side is always where it is not positive.
#pragma once

#include <atomic>
#include <optional>

#include "mesh/Enclosures.h"
#include "mesh/gradients.h"

namespace oscula::detail::meshing {

constexpr std::size_t mpfr_work_per_box = 12;

/// What all threads share.
template <std::size_t N>
struct Problem {
  Function function;
  std::vector<Function> partials;
  Grid<N> grid;
  bool is_negated;
  double epsilon;  ///< Less the rounding of the vertices; 0 for none.
  int max_depth;
  std::size_t max_boxes;
  Cuttings<N> cuttings{};
  /// What the Fields that have ended spent in MPFR: 1 for a point, and `mpfr_work_per_box` for a
  /// box.
  mutable std::atomic<std::size_t> mpfr_work{0};
};

enum class Box_state : std::uint8_t {
  unseen,
  empty,       ///< The function has no zero in it.
  regular,     ///< The function is Lipschitz in it, and has no singularity.
  doubtful,    ///< Neither is proved.
  costly,      ///< Neither is proved, and it took MPFR to try.
  unresolved,  ///< It would have to be split, but may not be.
};

/// When to compute a sharp enclosure. One that proves a box empty or regular is never undone.
enum class Sharpen { never, if_in_doubt, always };

template <std::size_t N>
struct Survey {
  Box_state state;
  // The rest is for regular boxes.
  Gradient<N> gradient{};
  double interpolation_error = infinity;
  bool has_kink = false;
};

/// The side of a point. It depends on the point alone.
struct Side {
  bool is_inner;
  /// Positive if the side is a guess, and then a bound on the size of the function's value.
  double doubt;
};

/// Roughly where the surface meets a link.
struct Crossing {
  double share;  ///< 0 at the inner end, and 1 at the outer.
  double rise;   ///< The length of the link's component along the gradient.
};

/// One thread's access to the function. It sets that thread's arithmetic while it lives.
template <std::size_t N>
class Field {
 public:
  explicit Field(const Problem<N>& problem)
      : problem_(problem), grid_(problem.grid), enclosures_(problem.function, problem.partials) {}
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;
  ~Field() { problem_.mpfr_work += mpfr_work_; }

  Survey<N> survey(const Grid_box<N>& box, Sharpen sharpen = Sharpen::if_in_doubt) {
    // The slice's plane must lie between boxes.
    if (grid_.has_slice() && box.level() == 0) return {Box_state::doubtful};
    const Bounds_4<double> ranges = ranges_of(box, 0);
    const Blocked blocked = grid_.walls_of(box).blocked();
    const std::optional<Box_enclosure> plain = enclosures_.plain(ranges);
    if (!plain) return {Box_state::empty};
    Survey<N> result = judge(*plain, blocked);
    if (result.state == Box_state::empty) return result;
    if (sharpen == Sharpen::always ||
        (sharpen == Sharpen::if_in_doubt && result.state == Box_state::doubtful)) {
      result = judge(enclosures_.sharp(ranges, *plain), blocked);
    }
    if (result.state != Box_state::doubtful || !enclosures_.is_noisy(ranges, *plain)) return result;
    const std::optional<Box_enclosure> precise = in_mpfr(ranges);
    if (!precise) return {Box_state::empty};
    result = judge(*precise, blocked);
    if (result.state == Box_state::doubtful) result.state = Box_state::costly;
    return result;
  }

  /// The sharp gradient between two points of a regular box, unless doubles cannot bound it.
  std::optional<Gradient<N>> gradient_between(const Vector<N>& low, const Vector<N>& high) {
    Bounds_4<double> ranges;
    for (std::size_t i = 0; i < N; ++i) ranges[i] = grid_.enclose(i, low[i], high[i]);
    const Box_enclosure enclosure =
        enclosures_.sharp(ranges, or_unknown(enclosures_.plain(ranges)));
    return enclosure.is_tame() ? std::optional(gradient_of(enclosure)) : std::nullopt;
  }

  /// A lower bound on how fast the function can both rise and fall along some line, from any point
  /// within `margin` of a box, without leaving the domain. Stops improving it beyond `enough`.
  double least_slope(const Grid_box<N>& box, double margin, double enough) {
    const Bounds_4<double> ranges = ranges_of(box, margin);
    const auto slope_in = [&](const Box_enclosure& enclosure) {
      return enclosure.is_tame() ? slope_of(gradient_of(enclosure), ranges) : 0;
    };
    const Box_enclosure plain = or_unknown(enclosures_.plain(ranges));
    double slope = slope_in(plain);
    if (slope <= enough) slope = slope_in(enclosures_.sharp(ranges, plain));
    if (slope == 0 && enclosures_.is_noisy(ranges, plain)) {
      slope = slope_in(or_unknown(in_mpfr(ranges)));
    }
    return slope;
  }

  /// The same within the box itself, from the gradient there.
  double least_slope(const Grid_box<N>& box, const Gradient<N>& gradient) const {
    return slope_of(gradient, ranges_of(box, 0));
  }

  /// Nothing outside the function's domain.
  std::optional<Range> value_at(const Vector<N>& point) {
    Evaluator& evaluator = enclosures_.evaluator();
    Bounds_4<double> ranges;
    for (std::size_t i = 0; i < N; ++i) ranges[i] = grid_.enclose(i, point[i], point[i]);
    const auto rough = evaluator.enclose_value(ranges);
    if (!rough) return std::nullopt;
    if (!rough->value.has_zero()) return with_sign(rough->value);
    Bounds_4<Precise> exact;
    for (std::size_t i = 0; i < N; ++i) {
      exact[i] = Interval(grid_.exact_coordinate(i, point[i]), precise_bits);
    }
    ++mpfr_work_;
    const auto fine = evaluator.enclose_value(exact, precise_bits);
    if (!fine) return std::nullopt;
    return with_sign(to_range(fine->value));
  }

  /// No precision can prove a sine to be zero, so a value that stays in doubt counts as zero. A
  /// point outside the function's domain has no side.
  std::optional<Side> side_of(const Vector<N>& point) {
    if (recent_.empty()) recent_.resize(recent_points, {Vector<N>{-1}, std::nullopt});
    auto& [known, side] = recent_[hash_of(point) % recent_points];
    if (!same(known, point)) {
      const std::optional<Range> value = value_at(point);
      known = point;
      side.reset();
      if (value) {
        const bool is_inner = value->low() <= 0;
        side = {is_inner, is_inner && value->high() > 0 ? abs(*value).high() : 0};
      }
    }
    return side;
  }

  /// By Newton's method, or else bisection. No proof rests on the result.
  Crossing crossing_between(const Vector<N>& inner, const Vector<N>& outer) {
    std::array<double, N> start;
    std::array<double, N> step;
    for (std::size_t i = 0; i < N; ++i) {
      start[i] = grid_.coordinate(i, inner[i]);
      step[i] = grid_.coordinate(i, outer[i]) - start[i];
    }
    constexpr double tolerance = 0.5 / link_steps<N>;
    Range bracket{0, 1};
    double share = 0.5;
    for (int round = 1;; ++round) {
      std::array<double, 4> point{};
      for (std::size_t i = 0; i < N; ++i) point[i] = start[i] + share * step[i];
      const auto [value, g] = enclosures_.evaluator().estimate(point);
      double slope = 0;
      for (std::size_t i = 0; i < N; ++i) slope += g[i] * step[i];
      const bool is_outer = (value > 0) != problem_.is_negated;
      bracket = is_outer ? Range{bracket.low(), share} : Range{share, bracket.high()};
      const double next = share - value / slope;
      const bool is_inside = next > bracket.low() - tolerance && next < bracket.high() + tolerance;
      if (round == 24 || (is_inside && std::abs(next - share) < tolerance)) {
        const double rise = std::abs(slope) / std::hypot(std::hypot(g[0], g[1]), g[2], g[3]);
        return {share, std::isfinite(rise) ? rise : 0};
      }
      share = is_inside ? std::clamp(next, bracket.low(), bracket.high()) : bracket.middle();
    }
  }

 private:
  /// Siblings are handled together, and share most of their corners.
  static constexpr std::size_t recent_points = 512;

  /// Holds a neighbourhood of the box, so that a kink on its boundary counts.
  Bounds_4<double> ranges_of(const Grid_box<N>& box, double margin) const {
    Bounds_4<double> ranges;
    for (std::size_t i = 0; i < N; ++i) {
      ranges[i] = grid_.enclose(i, box.low(i), box.high(i), margin);
    }
    return ranges;
  }

  std::optional<Box_enclosure> in_mpfr(const Bounds_4<double>& ranges) {
    mpfr_work_ += mpfr_work_per_box;
    return enclosures_.precise(ranges);
  }

  Range with_sign(const Range& range) const { return problem_.is_negated ? -range : range; }

  Gradient<N> gradient_of(const Box_enclosure& enclosure) const {
    Gradient<N> gradient;
    for (std::size_t i = 0; i < N; ++i) gradient[i] = with_sign(enclosure.gradient[i]);
    return gradient;
  }

  double slope_of(const Gradient<N>& gradient, const Bounds_4<double>& ranges) const {
    Blocked blocked;
    for (std::size_t i = 0; i < N; ++i) {
      blocked.up |= grid_.blocked(i, ranges[i]).up;
      blocked.down |= grid_.blocked(i, ranges[i]).down;
    }
    return std::min(least_length(modified(gradient, blocked)),
                    least_length(modified(gradient, blocked.reversed())));
  }

  Survey<N> judge(const Box_enclosure& enclosure, Blocked blocked) const {
    if (!enclosure.value.has_zero()) return {Box_state::empty};
    const Gradient<N> gradient = gradient_of(enclosure);
    if (!enclosure.is_tame() || !has_no_singularity(gradient, blocked))
      return {Box_state::doubtful};
    return {Box_state::regular, gradient, enclosure.interpolation_error,
            enclosure.regularity != Regularity::smooth};
  }

  Default_arithmetic arithmetic_;
  const Problem<N>& problem_;
  const Grid<N>& grid_;
  Enclosures enclosures_;
  std::vector<std::pair<Vector<N>, std::optional<Side>>> recent_;
  std::size_t mpfr_work_ = 0;
};

}  // namespace oscula::detail::meshing
