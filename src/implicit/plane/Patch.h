// The tests on functions over one closed box, which may be as thin as a side of a node.
#pragma once

#include <optional>

#include "implicit/plane/Equations.h"

namespace oscula::detail::plane {

/// One function over a Patch, or its product with a factor that is positive there.
template <class Number>
struct Local : Enclosure<Number> {
  Metered_function* function = nullptr;
  std::optional<Bounds<Number>> at_probe;  ///< Filled on first use.
  std::optional<Linear_part> linear;       ///< About the probe, if the function has a Taylor form.

  /// The test C0: it is continuous, and has no zero.
  bool is_clear() const {
    return this->regularity >= Regularity::continuous && !this->value.has_zero();
  }
  bool has_gradient() const { return this->regularity >= Regularity::lipschitz; }
  /// 1 or -1 if it strictly increases or decreases along the axis, and 0 if that is not known.
  int slope(int axis) const { return has_gradient() ? this->gradient[axis].sure_sign() : 0; }
};

/// The Jacobian test. Any two points' values of (f, g) differ by a matrix in the enclosure times
/// their offset. So if it passes, (f, g) is one-to-one on the box, and an open map: the curves meet
/// at most once, and cross if they do.
template <class Number>
bool are_transversal(const Local<Number>& f, const Local<Number>& g) {
  return f.has_gradient() && g.has_gradient() &&
         !(f.gradient[0] * g.gradient[1] - f.gradient[1] * g.gradient[0]).has_zero();
}

template <class Number>
class Patch {
 public:
  /// With `is_literal`, no function is replaced by a product.
  Patch(Pair<Number> box, int bits, bool is_literal = false)
      : box_(std::move(box)), bits_(bits), is_literal_(is_literal) {
    for (int k = 0; k < 2; ++k) {
      // Off the centre, where symmetric input has its zeros.
      const Number near = box_[k].low() + box_[k].width() * (k == 0 ? 0.4963817 : 0.5071239);
      probe_[k] = exactly(std::clamp(near, box_[k].low(), box_[k].high()));
    }
  }

  const Pair<Number>& box() const { return box_; }
  /// Nothing if the function is defined nowhere on the box.
  std::optional<Local<Number>> look_at(Metered_function& f) const {
    if constexpr (std::is_same_v<Number, double>) {
      if (const Taylor_form* form = is_literal_ ? nullptr : f.use_taylor_form(box_)) {
        const auto [over, linear] =
            form->enclose_straightened(box_, {probe_[0].low(), probe_[1].low()});
        return Local<Number>{over, &f, linear.at_anchor, linear};
      }
    }
    std::optional<Enclosure<Number>> over = f.enclose(box_, bits_);
    if (!over) return std::nullopt;
    return Local<Number>{std::move(*over), &f, {}, {}};
  }
  /// For a function that is known to be defined here; see `or_unknown`.
  Local<Number> look_at_defined(Metered_function& f) const {
    Local<Number> result = or_unknown(look_at(f));
    result.function = &f;
    return result;
  }

  /// Whether the curves surely do not meet here, because some f - λ g has no zero. With λ chosen to
  /// cancel the gradients, that separates curves at a distance of about the box's size squared.
  bool are_apart(Local<Number>& f, Local<Number>& g) const {
    if (f.is_clear() || g.is_clear()) return true;
    const std::optional<Bounds<Number>> factor = cancelling_factor(f, g);
    if (!factor) return false;
    const auto start = [this](Local<Number>& h) {
      return h.linear ? at_probe(h) +
                            between<Number>(h.linear->remainder.low(), h.linear->remainder.high())
                      : at_probe(h);
    };
    const auto slope = [](const Local<Number>& h, int k) {
      return h.linear ? exactly<Number>(h.linear->slope[k]) : h.gradient[k];
    };
    Bounds<Number> range = start(f) - *factor * start(g);
    for (int k = 0; k < 2; ++k) {
      range = range + (slope(f, k) - *factor * slope(g, k)) * (box_[k] - probe_[k]);
    }
    return !range.has_zero();
  }

  // Whether rounding spoils the tests here, so that more precision helps and a smaller box does
  // not.

  bool is_blurred(Local<Number>& f) const {
    if (std::is_same_v<Number, double> && f.has_gradient()) {
      const Number size = std::max(largest_size(f.gradient[0]), largest_size(f.gradient[1]));
      if (size > 0 && std::abs(exponent_of(size)) > safe_exponent) return true;
    }
    if (f.has_gradient()) return is_vague(at_probe(f));
    const auto there = f.function->enclose_value(probe_, bits_);
    return there && (there->regularity == Regularity::unknown || is_vague(there->value));
  }
  bool is_blurred(Local<Number>& f, Local<Number>& g) const {
    if (is_blurred(f) || is_blurred(g)) return true;
    const std::optional<Bounds<Number>> factor = cancelling_factor(f, g);
    return factor && is_vague(at_probe(f) - *factor * at_probe(g));
  }

 private:
  static bool is_vague(const Bounds<Number>& a) {
    return !a.is_finite() || largest_size(a) < a.width() * 2;
  }

  const Bounds<Number>& at_probe(Local<Number>& f) const {
    if (!f.at_probe) f.at_probe = or_unknown(f.function->enclose_value(probe_, bits_)).value;
    return *f.at_probe;
  }

  /// By least squares. Any value would be sound.
  std::optional<Bounds<Number>> cancelling_factor(const Local<Number>& f,
                                                  const Local<Number>& g) const {
    if (!f.has_gradient() || !g.has_gradient()) return std::nullopt;
    Number mixed = 0;
    Number square = 0;
    for (int k = 0; k < 2; ++k) {
      if (!f.gradient[k].is_finite() || !g.gradient[k].is_finite()) return std::nullopt;
      const Number change = box_[k].width() * g.gradient[k].middle();
      mixed = mixed + change * (box_[k].width() * f.gradient[k].middle());
      square = square + change * change;
    }
    const Bounds<Number> factor = exactly<Number>(square > 0 ? mixed / square : 0);
    return factor.is_finite() ? std::optional(factor) : std::nullopt;
  }

  Pair<Number> box_;
  Pair<Number> probe_;
  int bits_;
  bool is_literal_;
};

}  // namespace oscula::detail::plane
