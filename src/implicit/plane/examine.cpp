#include "implicit/plane/examine.h"

#include <cmath>

#include "implicit/plane/Patch.h"

namespace oscula::detail::plane {
namespace {

using Outcome = Verdict::Outcome;

bool holds_corner(const Box_tree& tree, Index node, int corner) {
  return tree.is_outer_side(node, corner % 2) && tree.is_outer_side(node, 2 + corner / 2);
}

/// One node at one precision. Each test returns false after it has filled in why the node fails.
template <class Number>
class Examination {
 public:
  Examination(const Box_tree& tree, Index node, Workspace& workspace, int bits)
      : tree_(tree),
        node_(node),
        workspace_(workspace),
        equations_(workspace.equations),
        sides_(tree.sides<Number>(node, bits)),
        patch_(box_between(sides_), bits, equations_.is_advancing()) {
    verdict_.bits = bits;
  }

  Verdict run() {
    verdict_.presences.reserve(tree_[node_].presence_count);
    active_.reserve(tree_[node_].presence_count);
    tree_.for_each_active(node_, [this](const Presence& p) { add(p.curve); });
    const auto all = [this](bool (Examination::*test)(Active&)) {
      return std::all_of(active_.begin(), active_.end(),
                         [&](Active& f) { return (this->*test)(f); });
    };
    if (all(&Examination::is_graph) && all(&Examination::is_flat) &&
        all(&Examination::fits_boundary) && are_pairs_settled()) {
      verdict_.outcome = Outcome::resolved;
    }
    return std::move(verdict_);
  }

 private:
  struct Active : Local<Number> {
    Presence presence;
  };

  void add(Index curve) {
    std::optional<Local<Number>> f = patch_.look_at(workspace_.function(curve));
    Presence presence{curve, f && !f->is_clear()};
    if (presence.is_active) {
      for (int k = 0; k < 2; ++k) presence.slope[k] = static_cast<std::int8_t>(f->slope(k));
      active_.push_back({std::move(*f), presence});
    } else if (f) {
      presence.sign = static_cast<Sign>(f->value.sure_sign());
      narrow_band(f->value);
    }
    verdict_.presences.push_back(presence);
  }

  // The band of values about zero whose level curves are all alike.

  void narrow_band(long exponent) {
    verdict_.band_exponent = std::min(verdict_.band_exponent, exponent);
  }
  void narrow_band(const Bounds<Number>& value) {
    if (equations_.is_advancing()) narrow_band(exponent_of(abs(value).low()));
  }
  void narrow_band_by_slope(const Bounds<Number>& derivative) {
    if (!equations_.is_advancing()) return;
    const Number reach = std::min({equations_.sixteenth<Number>(), width(0), width(1)});
    narrow_band(exponent_of(abs(derivative).low()) + exponent_of(reach));
  }

  Number width(int axis) const { return patch_.box()[axis].width(); }
  Number diameter() const {
    return image(Elementary::sqrt, power(exactly(width(0)), 2) + power(exactly(width(1)), 2))
        .high();
  }
  Patch<Number> side_patch(int side) const {
    Pair<Number> box = patch_.box();
    box[fixed_axis(side)] = sides_[side];
    return {std::move(box), verdict_.bits, equations_.is_advancing()};
  }

  /// Those along which the function changes by a fair share.
  Axes busy_axes(const Local<Number>& f) const {
    if (!f.has_gradient()) return both_axes;
    const Number x = largest_size(f.gradient[0]) * width(0);
    const Number y = largest_size(f.gradient[1]) * width(1);
    return y * 4 < x ? 1 : x * 4 < y ? 2 : both_axes;
  }

  bool fail(bool is_blurred, Axes wanted_cuts = both_axes) {
    verdict_.outcome = is_blurred ? Outcome::blurred : Outcome::split;
    verdict_.wanted_cuts = wanted_cuts;
    return false;
  }
  bool give_up(Outcome outcome) {
    verdict_.outcome = outcome;
    return false;
  }

  /// Whether a pole or the edge of the domain surely runs between two corners.
  bool is_torn(const Local<Number>& f) const {
    std::optional<std::pair<bool, std::uint32_t>> seen;
    for (int corner = 0; corner < 4; ++corner) {
      const auto there = f.function->enclose_value(
          Pair<Number>{sides_[corner % 2], sides_[2 + corner / 2]}, verdict_.bits);
      if (there && there->regularity == Regularity::unknown) continue;
      const std::pair branch(there.has_value(), there ? there->branch : 0);
      if (seen && *seen != branch) return true;
      seen = branch;
    }
    return false;
  }

  bool is_graph(Active& f) {
    const bool is_regular = !equations_.is_advancing() || f.regularity == Regularity::smooth;
    if (is_regular && (f.slope(0) != 0 || f.slope(1) != 0)) {
      narrow_band_by_slope(f.gradient[abs(f.gradient[0]).low() < abs(f.gradient[1]).low() ? 1 : 0]);
      return true;
    }
    if (f.regularity == Regularity::unknown) {
      if (is_torn(f)) return give_up(Outcome::hopeless);
    } else if (largest_size(f.value) <= 0) {
      return give_up(Outcome::vanishes);
    }
    verdict_.insists = true;
    verdict_.is_steep = f.regularity == Regularity::continuous;
    return fail(patch_.is_blurred(f), busy_axes(f));
  }

  /// An arc and its chord are both in the node. Better, if the gradients are within an angle
  /// φ ≤ 45° of one direction, the arc stays in a parallelogram about its chord with angles of 2φ,
  /// and so within tan φ times half the chord's length.
  bool is_flat(Active& f) {
    if (fits_strip(f)) return true;
    Number tangent = infinity;
    if (f.gradient[0].is_finite() && f.gradient[1].is_finite()) {
      tangent =
          widest_tangent<Number>({exactly(f.gradient[0].middle()), exactly(f.gradient[1].middle())},
                                 {f.gradient[0], f.gradient[1]});
    }
    const Number gap = tangent <= 1 ? product(diameter(), tangent * 0.5, Toward::up) : diameter();
    // A chord's normal is one of the gradients. A tenth of the angle is left for rounding its ends.
    const bool is_narrow = !equations_.is_advancing() ||
                           tangent <= std::tan(0.45 * equations_.options.max_angle * M_PI / 180);
    if (is_narrow && gap < widest_gap()) return true;
    return fail(patch_.is_blurred(f), busy_axes(f));
  }

  Number widest_gap() const { return product(equations_.sixteenth<Number>(), 12, Toward::down); }

  /// Or both lie in the strip where the linear part can cancel the remainder, and are graphs
  /// over the same stretch of it.
  bool fits_strip(const Active& f) const {
    if (!f.linear) return false;
    const auto along = [&f](int k) { return exactly<Number>(f.linear->slope[k]) * f.gradient[k]; };
    return widest_gap() > f.linear->remainder.width() * slack /
                                  std::hypot(f.linear->slope[0], f.linear->slope[1]) +
                              tiny &&
           !(along(0) + along(1)).has_zero();
  }

  bool meets_side_at_most_once(const Local<Number>& f, int side) {
    const int along = running_axis(side);
    if (f.slope(along) != 0) {
      narrow_band_by_slope(f.gradient[along]);
      return true;
    }
    const Patch<Number> patch = side_patch(side);
    Local<Number> there = patch.look_at_defined(*f.function);
    if (there.is_clear()) {
      narrow_band(there.value);
    } else if (there.slope(along) != 0) {
      narrow_band_by_slope(there.gradient[along]);
    } else {
      return fail(patch.is_blurred(there));
    }
    return true;
  }

  bool fits_boundary(Active& f) {
    for (int side = 0; side < 4; ++side) {
      if (tree_.is_outer_side(node_, side) && !meets_side_at_most_once(f, side)) return false;
    }
    for (int corner = 0; corner < 4; ++corner) {
      if (!holds_corner(tree_, node_, corner)) continue;
      const Corner_value& value = equations_.at_corner(f.presence.curve, corner);
      if (!value.is_near_zero) {
        narrow_band(value.exponent);
      } else if (active_.size() > 1 || f.slope(0) == 0 || f.slope(1) == 0 ||
                 !(diameter() < equations_.sixteenth<Number>())) {
        return fail(false);
      } else if (!value.is_zero && !leads_inwards(corner, f.presence)) {
        return give_up(Outcome::hopeless);
      }
    }
    return true;
  }

  bool are_pairs_settled() {
    if (active_.size() > 1024) return fail(false);  // The budget cannot stop this loop.
    for (auto f = active_.begin(); f != active_.end(); ++f) {
      for (auto g = f + 1; g != active_.end(); ++g) {
        workspace_.work += std::is_same_v<Number, double> ? 4 : 400;
        if (!patch_.are_apart(*f, *g) && !settle_close_pair(*f, *g)) return false;
      }
    }
    return true;
  }

  static bool look_parallel(const Local<Number>& f, const Local<Number>& g) {
    const auto middle = [](const Local<Number>& h, int k) {
      return h.gradient[k].is_finite() ? exactly(h.gradient[k].middle()) : Bounds<Number>();
    };
    return largest_size(middle(f, 0) * middle(g, 1) - middle(f, 1) * middle(g, 0)) * 64 <
           largest_size(middle(f, 0) * middle(g, 0) + middle(f, 1) * middle(g, 1));
  }

  bool settle_close_pair(Active& f, Active& g) {
    const Function* partner = nullptr;
    if (!are_transversal<Number>(f, g) && look_parallel(f, g)) {
      partner = equations_.partner(f.presence.curve, g.presence.curve);
    }
    if (partner == nullptr) return isolates_crossing(f, g, g, Contact::once);
    Local<Number> h = patch_.look_at_defined(workspace_.function(*partner));
    if (largest_size(h.value) <= 0) return give_up(Outcome::hopeless);  // They are the same curve.
    return patch_.are_apart(f, h) || isolates_crossing(f, g, h, Contact::once_by_partner);
  }

  /// `h` is g, or has the same zeros on f = 0.
  bool isolates_crossing(Active& f, Active& g, Local<Number>& h, Contact contact) {
    if (active_.size() > 2 || !are_transversal<Number>(f, h)) {
      return fail(patch_.is_blurred(f, h), busy_axes(f) | busy_axes(g));
    }
    for (int side = 0; side < 4; ++side) {
      if (!tree_.is_outer_side(node_, side)) continue;
      const Patch<Number> patch = side_patch(side);
      Local<Number> f_there = patch.look_at_defined(*f.function);
      Local<Number> h_there = patch.look_at_defined(*h.function);
      if (!patch.are_apart(f_there, h_there)) return fail(patch.is_blurred(f_there, h_there));
    }
    // A graph that leaves through a side can come back only through that side.
    for (int side = 0; side < 4; ++side) {
      verdict_.blames_grid = !meets_side_at_most_once(f, side) || !meets_side_at_most_once(g, side);
      if (verdict_.blames_grid) return false;
    }
    verdict_.contact = contact;
    return true;
  }

  const Box_tree& tree_;
  Index node_;
  Workspace& workspace_;
  const Equations& equations_;
  std::array<Bounds<Number>, 4> sides_;
  Patch<Number> patch_;
  std::vector<Active> active_;
  Verdict verdict_;
};

}  // namespace

Verdict examine(const Box_tree& tree, Index node, Workspace& workspace) {
  for (int bits = std::max(tree.least_bits(node), fewer_bits(tree[node].bits));;
       bits = more_bits(bits)) {
    Verdict verdict = at_precision(bits, [&](auto zero) {
      return Examination<decltype(zero)>(tree, node, workspace, bits).run();
    });
    if (verdict.outcome != Outcome::blurred) return verdict;
    if (bits >= most_bits) {
      verdict.outcome = Outcome::hopeless;
      return verdict;
    }
  }
}

int corner_on_curve(const Box_tree& tree, Index node, const Equations& equations, Index curve) {
  for (int corner = 0; corner < 4; ++corner) {
    if (holds_corner(tree, node, corner) && equations.at_corner(curve, corner).is_near_zero) {
      return corner;
    }
  }
  return -1;
}

}  // namespace oscula::detail::plane
