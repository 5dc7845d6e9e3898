// Newton's method guesses the crossing, and the Moore-Kioustelidis test proves that an enlarged box
// about the guess holds it. Where that fails, as it does on a kink, the box is cut up, and the
// parts in which the curves are apart are dropped.
#include "implicit/plane/root_box.h"

#include <vector>

#include "implicit/plane/Patch.h"

namespace oscula::detail::plane {
namespace {

mpq_class side_length(const Exact_box& box, int axis) { return box[axis][1] - box[axis][0]; }

bool fits(const Exact_box& box, const mpq_class& width) {
  return side_length(box, 0) <= width && side_length(box, 1) <= width;
}

template <class Number>
Pair<Number> outer_bounds(const Exact_box& box, int bits) {
  const auto along = [&](int k) {
    return hull(bounds_of<Number>(box[k][0], bits), bounds_of<Number>(box[k][1], bits));
  };
  return {along(0), along(1)};
}

struct Guess {
  std::optional<Exact_box> box;  ///< Proved to hold a zero.
  bool wants_precision = false;
};

template <class Number>
class Newton {
 public:
  Newton(Metered_function& f, Metered_function& g, const Exact_box& box, int bits)
      : functions_{&f, &g}, limits_(outer_bounds<Number>(box, bits)), bits_(bits) {}

  Guess from(const Exact_box& start) {
    const Pair<Number> first = outer_bounds<Number>(start, bits_);
    point_ = {exactly(first[0].middle()), exactly(first[1].middle())};
    for (int round = 0; round < 40; ++round) {
      if (!linearise()) return {std::nullopt, true};
      bool has_settled = true;
      for (int k = 0; k < 2; ++k) {
        const Number grain =
            times_power_of_two(largest_size(point_[k]) + limits_[k].width(), 1 - bits_);
        radius_[k] = largest_size(step_[k]) + grain;
        has_settled = has_settled && abs(step_[k]).low() < grain;
      }
      if (has_settled) return prove();
      for (int k = 0; k < 2; ++k) {
        const Number next = point_[k].low() - step_[k].middle();
        point_[k] = exactly(std::clamp(next, limits_[k].low(), limits_[k].high()));
      }
    }
    return {};
  }

 private:
  using Both = std::array<Enclosure<Number>, 2>;

  Both enclose(const Pair<Number>& box) const {
    return {or_unknown(functions_[0]->enclose(box, bits_)),
            or_unknown(functions_[1]->enclose(box, bits_))};
  }
  static bool have_gradients(const Both& both) {
    return std::all_of(both.begin(), both.end(), [](const Enclosure<Number>& e) {
      return e.regularity >= Regularity::lipschitz && e.gradient[0].is_finite() &&
             e.gradient[1].is_finite();
    });
  }

  /// Sets `inverse_` to a regular matrix near the inverse Jacobian at the point, and `step_` to
  /// enclose its product with (f, g) there.
  bool linearise() {
    const Both there = enclose(point_);
    if (!have_gradients(there)) return false;
    const auto entry = [&there](int i, int k) { return there[i].gradient[k].middle(); };
    const Number determinant = entry(0, 0) * entry(1, 1) - entry(0, 1) * entry(1, 0);
    inverse_ = {{{exactly(entry(1, 1) / determinant), exactly(-entry(0, 1) / determinant)},
                 {exactly(-entry(1, 0) / determinant), exactly(entry(0, 0) / determinant)}}};
    for (int i = 0; i < 2; ++i) {
      if (!inverse_[i][0].is_finite() || !inverse_[i][1].is_finite()) return false;
      step_[i] = inverse_[i][0] * there[0].value + inverse_[i][1] * there[1].value;
    }
    return step_[0].is_finite() && step_[1].is_finite() &&
           !(inverse_[0][0] * inverse_[1][1] - inverse_[0][1] * inverse_[1][0]).has_zero();
  }

  Guess prove() const {
    Pair<Number> box;
    Pair<Number> offsets;
    const Number slack = times_power_of_two(std::min(radius_[0], radius_[1]), -1);
    for (int k = 0; k < 2; ++k) {
      const Number reach = radius_[k] * 4 + slack;
      box[k] = point_[k] + Bounds<Number>{-reach, reach};
      if (!box[k].is_finite()) return {std::nullopt, true};
      offsets[k] = box[k] - point_[k];
    }
    const Both over = enclose(box);
    if (!have_gradients(over)) return {std::nullopt, true};
    // By Miranda's theorem, G = inverse_ (f, g) has a zero if each G_i is negative on the low side
    // along axis i, and positive on the high one. The mean value form bounds it there.
    for (int i = 0; i < 2; ++i) {
      const auto derivative = [&](int k) {
        return inverse_[i][0] * over[0].gradient[k] + inverse_[i][1] * over[1].gradient[k];
      };
      const Bounds<Number> across = step_[i] + derivative(1 - i) * offsets[1 - i];
      const auto sign_at = [&](const Number& side) {
        return (across + derivative(i) * (exactly(side) - point_[i])).sure_sign();
      };
      if (sign_at(box[i].low()) >= 0 || sign_at(box[i].high()) <= 0) {
        return {std::nullopt,
                std::min(over[0].regularity, over[1].regularity) == Regularity::smooth};
      }
    }
    return {Exact_box{{{to_rational(box[0].low()), to_rational(box[0].high())},
                       {to_rational(box[1].low()), to_rational(box[1].high())}}},
            true};
  }

  std::array<Metered_function*, 2> functions_;
  Pair<Number> limits_;
  int bits_;
  Pair<Number> point_;
  std::array<Pair<Number>, 2> inverse_;
  Pair<Number> step_;
  std::array<Number, 2> radius_{};
};

bool contains(const Exact_box& outer, const Exact_box& inner) {
  return outer[0][0] <= inner[0][0] && inner[0][1] <= outer[0][1] && outer[1][0] <= inner[1][0] &&
         inner[1][1] <= outer[1][1];
}

std::optional<Exact_box> by_newton(Metered_function& f, Metered_function& g, const Exact_box& box,
                                   const Exact_box& start, const mpq_class& width) {
  const int least = bits_for(box, width);
  for (int bits = least; bits <= 2 * (least + most_bits); bits = more_bits(bits)) {
    const Guess guess = at_precision(
        bits, [&](auto zero) { return Newton<decltype(zero)>(f, g, box, bits).from(start); });
    if (guess.box && contains(box, *guess.box) && fits(*guess.box, width)) return guess.box;
    if (!guess.wants_precision) break;
  }
  return std::nullopt;
}

bool may_hold_root(Metered_function& f, Metered_function& g, const Exact_box& box, int bits) {
  return at_precision(bits, [&](auto zero) {
    const Patch<decltype(zero)> patch(outer_bounds<decltype(zero)>(box, bits), bits);
    auto first = patch.look_at_defined(f);
    auto second = patch.look_at_defined(g);
    return !patch.are_apart(first, second);
  });
}

/// The quarters of the parts, less those without a common zero.
std::vector<Exact_box> sift(Metered_function& f, Metered_function& g,
                            const std::vector<Exact_box>& parts, int least_bits) {
  std::vector<Exact_box> kept;
  for (const Exact_box& part : parts) {
    const int bits = std::max(least_bits, bits_for(part, side_length(part, 0)));
    for (int quarter = 0; quarter < 4; ++quarter) {
      Exact_box smaller = part;
      for (int k = 0; k < 2; ++k) smaller[k][quarter >> k & 1] = (part[k][0] + part[k][1]) / 2;
      if (may_hold_root(f, g, smaller, bits)) kept.push_back(std::move(smaller));
    }
  }
  return kept;
}

}  // namespace

int bits_for(const Exact_box& box, const mpq_class& width) {
  int bits = double_bits;
  for (int k = 0; k < 2; ++k) {
    bits = std::max(bits, bits_for(std::max(exponent_of(box[k][0]), exponent_of(box[k][1])),
                                   exponent_of(std::min(width, side_length(box, k)))));
  }
  return bits;
}

std::optional<Exact_box> shrink_root_box(Metered_function& f, Metered_function& g,
                                         const Exact_box& box, const mpq_class& width) {
  std::vector<Exact_box> parts{box};
  int bits = double_bits;
  for (int round = 0; !parts.empty() && parts.size() <= 1024; ++round) {
    if (round < 6) {
      if (auto found = by_newton(f, g, box, parts[parts.size() / 2], width)) return found;
    }
    Exact_box all = parts.front();
    for (const Exact_box& part : parts) {
      for (int k = 0; k < 2; ++k) {
        all[k] = {std::min(all[k][0], part[k][0]), std::max(all[k][1], part[k][1])};
      }
    }
    if (fits(all, width)) return all;
    if (parts.size() > 32 && bits < most_bits) bits = more_bits(bits);
    parts = sift(f, g, parts, bits);
  }
  return std::nullopt;
}

}  // namespace oscula::detail::plane
