#include "implicit/plane/seams.h"

#include <algorithm>

#include "implicit/plane/examine.h"

namespace oscula::detail::plane {
namespace {

bool is_resolved(const Box_tree& tree, Index node) {
  return node != none && tree[node].state == Node::State::resolved;
}

bool is_empty(const Box_tree& tree, Index node) {
  return is_resolved(tree, node) && !tree[node].has_curve;
}

/// Visits each curve that may meet the seam, with whether its function is monotone along it.
template <class Visit>
void for_each_candidate(const Box_tree& tree, const Seam& seam, const Visit& visit) {
  const int along = running_axis(seam.side);
  const bool has_both = is_resolved(tree, seam.node) && is_resolved(tree, seam.other);
  tree.for_each_active(
      is_resolved(tree, seam.node) ? seam.node : seam.other, [&](const Presence& p) {
        const Presence* twin = has_both ? tree.find_active(seam.other, p.curve) : &p;
        if (twin != nullptr) visit(p.curve, p.slope[along] != 0 || twin->slope[along] != 0);
      });
}

/// One seam at one precision. It only ever relies on signs that an enclosure shows.
template <class Number>
class Seam_solver {
 public:
  Seam_solver(const Box_tree& tree, const Seam& seam, const Precise& level, Workspace& workspace,
              int bits)
      : tree_(tree),
        seam_(seam),
        workspace_(workspace),
        bits_(bits),
        along_(running_axis(seam.side)),
        sides_(tree.sides<Number>(seam.node, bits)),
        level_(bounds_of<Number>(exactly(level))) {}

  /// Whether it took too many steps, which more precision would not cure.
  bool is_exhausted() const { return steps_ > most_steps; }

  std::optional<Seam_roots> run() {
    bool is_sure = true;
    for_each_candidate(tree_, seam_, [&](Index curve, bool is_monotone) {
      is_sure = is_sure && add_curve(curve, is_monotone);
    });
    if (!is_sure) return std::nullopt;
    std::sort(brackets_.begin(), brackets_.end(),
              [](const Bracket& a, const Bracket& b) { return a.low.at < b.low.at; });
    const Number* before = &end(0).high();
    for (const Bracket& bracket : brackets_) {
      if (!(*before < bracket.low.at && bracket.high.at < end(1).low()) || !is_tight(bracket)) {
        return std::nullopt;
      }
      before = &bracket.high.at;
    }
    result_.roots.reserve(brackets_.size());
    for (const Bracket& bracket : brackets_) add_root(bracket);
    return std::move(result_);
  }

 private:
  static constexpr int most_steps = 5000;

  struct Sample {
    Number at;     ///< For an end of the seam, the inner end of its enclosure.
    Number value;  ///< Approximate.
    Number error;
    int sign;  ///< 0 if it is not known.
  };
  /// The function has opposite signs at `low` and `high`, and one zero between them.
  struct Bracket {
    Index curve;
    Sample low;
    Sample high;
  };

  const Bounds<Number>& end(int which) const { return sides_[2 * along_ + which]; }
  Number length() const { return end(1).low() - end(0).high(); }

  Pair<Number> place(const Bounds<Number>& running) const {
    const Bounds<Number>& fixed = sides_[seam_.side];
    return along_ == 0 ? Pair<Number>{running, fixed} : Pair<Number>{fixed, running};
  }

  Sample sample(const Bounds<Number>& running, const Number& at) {
    const Bounds<Number> value =
        or_unknown(function_->enclose_value(place(running), bits_)).value - level_;
    return {at, value.is_finite() ? value.middle() : 0, value.width(), value.sure_sign()};
  }
  Sample sample(const Number& at) { return sample(exactly(at), at); }

  bool add_curve(Index curve, bool is_monotone) {
    function_ = &workspace_.function(curve);
    steps_ = 0;
    Sample first = sample(end(0), end(0).high());
    Sample last = sample(end(1), end(1).low());
    if (seam_.other == none) {
      // The function is monotone from such a corner, so its one root on the side is put there.
      const int corner = corner_on_curve(tree_, seam_.node, workspace_.equations, curve);
      if (corner >= 0 && (corner >> fixed_axis(seam_.side) & 1) == end_of(seam_.side)) {
        first.sign = last.sign = (corner >> along_ & 1) == 0 ? last.sign : first.sign;
      }
    }
    if (first.sign == 0 || last.sign == 0) return false;
    result_.first_signs.emplace_back(curve, static_cast<Sign>(first.sign));
    Bracket whole{curve, std::move(first), std::move(last)};
    if (!is_monotone) return isolate(std::move(whole));
    keep_if_crossed(std::move(whole));
    return true;
  }

  /// Bisects until the function is monotone or without zero on each part.
  bool isolate(Bracket whole) {
    for (std::vector<Bracket> parts{std::move(whole)}; !parts.empty();) {
      if (++steps_ > most_steps) return false;
      Bracket part = std::move(parts.back());
      parts.pop_back();
      const Bounds<Number> running{end(0).high() < part.low.at ? part.low.at : end(0).low(),
                                   part.high.at < end(1).low() ? part.high.at : end(1).high()};
      const Enclosure<Number> there = or_unknown(function_->enclose(place(running), bits_));
      if (!(there.value - level_).has_zero()) continue;
      if (there.regularity >= Regularity::lipschitz && !there.gradient[along_].has_zero()) {
        keep_if_crossed(std::move(part));
        continue;
      }
      const Number width = part.high.at - part.low.at;
      Sample cut = sample(part.low.at + width * 0.4873);
      if (cut.sign == 0) cut = sample(part.low.at + width * 0.6181);
      if (cut.sign == 0 || !is_inside(cut.at, part)) return false;
      parts.push_back({part.curve, part.low, cut});
      parts.push_back({part.curve, std::move(cut), std::move(part.high)});
    }
    return true;
  }

  static bool is_inside(const Number& at, const Bracket& bracket) {
    return bracket.low.at < at && at < bracket.high.at;
  }

  void keep_if_crossed(Bracket bracket) {
    if (bracket.low.sign == bracket.high.sign) return;
    tighten(bracket);
    brackets_.push_back(std::move(bracket));
  }

  static void shrink(Bracket& bracket, const Sample& inner) {
    if (inner.sign != 0) (inner.sign == bracket.low.sign ? bracket.low : bracket.high) = inner;
  }

  /// The secant method, with bisection where it stalls, until rounding hides the sign.
  void tighten(Bracket& bracket) {
    const auto size = [](const Number& v) { return largest_size(exactly(v)); };
    Sample older = bracket.low;
    Sample newer = bracket.high;
    Number stride = infinity;
    for (int round = 0; round < 4 * bits_; ++round) {
      const Number run = (newer.at - older.at) / (newer.value - older.value);
      Number at = newer.at - newer.value * run;
      const Number grain = times_power_of_two(size(newer.at) + length(), 1 - bits_);
      const bool is_finite = exactly(at).is_finite();
      if (is_finite && (newer.sign == 0 || size(at - newer.at) < grain)) {
        const Number blur = exactly(newer.error).is_finite() ? size(newer.error * run) : 0;
        if (close_in(bracket, newer.at, grain + blur)) return;
        stride = 0;
      }
      const bool is_stalled = !is_finite || !is_inside(at, bracket) ||
                              (round % 2 == 1 && stride < size(at - newer.at) * 2);
      if (is_stalled) at = between(bracket.low.at, bracket.high.at).middle();
      if (!is_inside(at, bracket) || (!is_finite && newer.sign == 0)) return;
      if (is_stalled || round % 2 == 1) stride = size(at - newer.at);
      older = std::exchange(newer, sample(at));
      shrink(bracket, newer);
    }
  }

  /// Moves both ends to the nearest sure signs about a guess. False if the root is not near it.
  bool close_in(Bracket& bracket, const Number& guess, Number radius) {
    for (;; radius = radius * 4) {
      bool is_unsure = false;
      for (const Number& at : {guess - radius, guess + radius}) {
        if (!is_inside(at, bracket)) continue;
        const Sample probe = sample(at);
        shrink(bracket, probe);
        is_unsure = is_unsure || probe.sign == 0;
      }
      if (!is_unsure) return bracket.high.at - bracket.low.at < radius * 4;
    }
  }

  void add_root(const Bracket& bracket) {
    const auto at = short_number_in(bracket.low.at, bracket.high.at);
    result_.roots.push_back({bracket.curve, bracket.low.sign < 0, bracket.low.at, bracket.high.at,
                             at, tree_.point_on_side(seam_.node, seam_.side, at)});
  }

  /// Advancing boxes also need the direction of a short chord to survive the rounding of its ends.
  bool is_tight(const Bracket& bracket) const {
    const Equations& equations = workspace_.equations;
    const Number width = Bounds<Number>{bracket.low.at, bracket.high.at}.width();
    return width < equations.sixteenth<Number>() &&
           (!equations.is_advancing() || width < times_power_of_two(length(), -30));
  }

  const Box_tree& tree_;
  const Seam& seam_;
  Workspace& workspace_;
  int bits_;
  int along_;
  std::array<Bounds<Number>, 4> sides_;
  Bounds<Number> level_;
  Metered_function* function_ = nullptr;
  int steps_ = 0;
  std::vector<Bracket> brackets_;
  Seam_roots result_;
};

}  // namespace

std::vector<Seam> list_seams(const Box_tree& tree) {
  const std::vector<Index> leaves = tree.leaves();
  std::vector<Seam> seams;
  seams.reserve(2 * leaves.size());
  for (const Index node : leaves) {
    for (int side = 0; side < 4; ++side) {
      const Index other = tree.neighbour(node, side);
      const bool is_own =
          other == none || (tree[other].state != Node::State::split &&
                            (tree[other].level < tree[node].level || end_of(side) == 1));
      if (is_own && (is_resolved(tree, node) || is_resolved(tree, other)) &&
          !(is_empty(tree, node) && is_empty(tree, other))) {
        seams.push_back({node, other, side});
      }
    }
  }
  return seams;
}

bool may_have_roots(const Box_tree& tree, const Seam& seam) {
  bool result = false;
  for_each_candidate(tree, seam,
                     [&result](Index /*curve*/, bool /*is_monotone*/) { result = true; });
  return result;
}

std::optional<Seam_roots> solve_seam(const Box_tree& tree, const Seam& seam, const Precise& level,
                                     Workspace& workspace) {
  for (int bits = tree.least_bits(seam.node);; bits = more_bits(bits)) {
    bool is_last = bits >= std::max(most_bits, 2 * tree[seam.node].bits);
    std::optional<Seam_roots> result = at_precision(bits, [&](auto zero) {
      Seam_solver<decltype(zero)> solver(tree, seam, level, workspace, bits);
      std::optional<Seam_roots> found = solver.run();
      is_last = is_last || solver.is_exhausted();
      return found;
    });
    if (result || is_last) return result;
  }
}

}  // namespace oscula::detail::plane
