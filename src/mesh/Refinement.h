// Normal checking: splits the regular boxes of a tree until each is in balance with its
// neighbours and its mesh passes.
#pragma once

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "mesh/Cut_sides.h"
#include "mesh/Surveyed_tree.h"
#include "mesh/distance.h"

namespace oscula::detail::meshing {

/// What the last check found in a regular leaf.
template <std::size_t N>
struct Checked_box {
  Pattern<N> pattern;
  double doubt = 0;  ///< The largest among its corners.
  std::uint32_t simplices = 0;
  bool fails_at_kink = false;
};

/// Between calls, every leaf is empty, unresolved, or regular and checked against its present
/// neighbours. Only regular leaves hold mesh, so only they need to be in balance.
template <std::size_t N>
class Refinement {
 public:
  Refinement(const Problem<N>& problem, Surveyed_tree<N> surveyed)
      : problem_(problem),
        surveyed_(std::move(surveyed)),
        checked_(tree().size()),
        mpfr_limit_(problem.mpfr_work +
                    (problem.max_boxes + 100'000) / weight_of(problem.function)) {
    // Balancing first saves checking boxes whose neighbours are about to change.
    settle(leaves(Box_state::regular), Goal::balance);
    settle(leaves(Box_state::regular), Goal::certificate);
  }

  const Box_tree<N>& tree() const { return surveyed_.tree; }
  const Checked_box<N>& operator[](Box_index index) const { return checked_[index]; }

  std::vector<Box_index> leaves(Box_state state) const {
    std::vector<Box_index> result;
    for (Box_index i = 0; i < tree().size(); ++i) {
      if (is_leaf(i, state)) result.push_back(i);
    }
    return result;
  }

  bool may_split(Box_index index) const {
    return tree()[index].level() < problem_.max_depth &&
           tree().size() + Box_tree<N>::children <= problem_.max_boxes &&
           problem_.mpfr_work <= mpfr_limit_;
  }

  /// Splits these regular leaves too, or gives up on them.
  void refine(const std::vector<Box_index>& boxes) { settle(split(boxes), Goal::certificate); }

  /// The leaves that hold mesh. Gives up on those whose guesses are not safe, and on those that
  /// would take the mesh past its size limit.
  std::vector<Box_index> choose_cut_boxes() {
    const std::vector<Box_index> regular = leaves(Box_state::regular);
    const auto unsafe =
        gather<Box_index>(regular.size(), [&](std::size_t begin, std::size_t end, auto& found) {
          Field<N> field(problem_);
          for (std::size_t i = begin; i < end; ++i) {
            if (guesses_in_empty_box(field, regular[i])) found.push_back(regular[i]);
          }
        });
    for (const Box_index index : unsafe) surveyed_.states[index] = Box_state::unresolved;

    // A mesh that cannot be certified is not worth the whole budget.
    std::size_t simplices = 0;
    for (const Box_index index : regular) simplices += checked_[index].simplices;
    const bool is_whole =
        simplices <= 8 * problem_.max_boxes && leaves(Box_state::unresolved).empty();

    std::vector<Box_index> chosen;
    simplices = 0;
    for (const Box_index index : regular) {
      if (!is_leaf(index, Box_state::regular) || checked_[index].simplices == 0) continue;
      simplices += checked_[index].simplices;
      if (is_whole || simplices <= problem_.max_boxes) {
        chosen.push_back(index);
      } else {
        surveyed_.states[index] = Box_state::unresolved;
      }
    }
    return chosen;
  }

 private:
  static constexpr double box_share = 0.5;
  enum class Goal { balance, certificate };

  bool is_leaf(Box_index index, Box_state state) const {
    return !tree().is_split(index) && surveyed_.states[index] == state;
  }

  void settle(std::vector<Box_index> pending, Goal goal) {
    Phase phase(goal == Goal::balance ? "balancing" : "checking normals", 0);
    while (!pending.empty()) {
      const std::size_t work_before = problem_.mpfr_work;
      const std::vector<Box_index> failures =
          gather<Box_index>(pending.size(), [&](std::size_t begin, std::size_t end, auto& failed) {
            Field<N> field(problem_);
            Box_cutter<N> cutter(problem_.cuttings);
            Cut_sides<N> cut_sides(field);
            for (std::size_t i = begin; i < end; ++i) {
              if (!passes(field, cutter, cut_sides, pending[i], goal)) failed.push_back(pending[i]);
            }
            phase.advance(end - begin);
          });
      // The next round is expected to cost as much for each box as this one did.
      const std::size_t new_boxes = failures.size() * Box_tree<N>::children;
      const std::size_t work_per_box = (problem_.mpfr_work - work_before) / pending.size();
      if (problem_.mpfr_work + new_boxes * work_per_box > mpfr_limit_) {
        for (const Box_index index : failures) surveyed_.states[index] = Box_state::unresolved;
        return;
      }
      pending = split(failures);
    }
  }

  /// Returns the leaves to look at next: the new ones, and those whose neighbours have changed.
  std::vector<Box_index> split(const std::vector<Box_index>& boxes) {
    const std::size_t first_new = tree().size();
    for (const Box_index index : boxes) {
      // A smaller box does not blunt a crease, so such splits get only a small share.
      const bool is_in_vain =
          checked_[index].fails_at_kink &&
          ++splits_at_kinks_ > std::max<std::size_t>(problem_.max_boxes >> (N + 5), 1024);
      if (may_split(index) && !is_in_vain) {
        surveyed_.split(index);
      } else {
        surveyed_.states[index] = Box_state::unresolved;
      }
    }
    checked_.resize(tree().size());
    std::vector<Box_index> pending =
        gather<Box_index>(boxes.size(), [&](std::size_t begin, std::size_t end, auto& found) {
          for (std::size_t i = begin; i < end; ++i) {
            if (!tree().is_split(boxes[i])) continue;
            tree().for_larger_neighbours(tree()[boxes[i]], [&](Box_index other) {
              if (surveyed_.states[other] == Box_state::regular) found.push_back(other);
            });
          }
        });
    boost::sort::pdqsort(pending.begin(), pending.end());
    pending.erase(std::unique(pending.begin(), pending.end()), pending.end());
    for (std::size_t i = first_new; i < tree().size(); ++i) pending.push_back(i);
    return pending;
  }

  /// Writes only to the leaf's own records. The sharp enclosure is the last resort before a split.
  bool passes(Field<N>& field, Box_cutter<N>& cutter, Cut_sides<N>& cut_sides, Box_index index,
              Goal goal) {
    const Grid_box<N> box = tree()[index];
    Box_state& state = surveyed_.states[index];
    Survey<N> survey{state};
    if (state == Box_state::unseen || goal == Goal::certificate) survey = field.survey(box);
    state = survey.state;
    if (state != Box_state::regular) return state == Box_state::empty;

    const std::optional<Lattice_set<N>> split_faces = split_faces_of(box, cut_sides, goal);
    if (split_faces && goal == Goal::balance) return true;
    if (split_faces) {
      checked_[index] = with_signs(field, box, *split_faces);
      if (is_certified(field, cutter, box, survey, checked_[index])) return true;
    }
    survey = field.survey(box, Sharpen::always);
    state = survey.state;
    if (state != Box_state::regular) return state == Box_state::empty;
    return split_faces && is_certified(field, cutter, box, survey, checked_[index]);
  }

  /// The faces of a leaf that its chambers must divide. Nothing if it is out of balance: if a
  /// neighbour is less than half its size.
  std::optional<Lattice_set<N>> split_faces_of(const Grid_box<N>& box, Cut_sides<N>& cut_sides,
                                               Goal goal) const {
    const Lattice<N>& lattice = Lattice<N>::get();
    Lattice_set<N> faces;
    bool is_balanced = true;
    tree().for_split_neighbours(box, [&](Lattice_point face, const Grid_box<N>& other) {
      is_balanced = is_balanced && !tree().is_split_twice(face, other);
      if (!is_balanced || goal == Goal::balance) return;
      // The neighbour has the same face on its opposite side, so its lattice is shifted. It may cut
      // sides that hold only parts of that face.
      const Lattice_set<N>& cut = cut_sides.of(other);
      const int shift = 2 * (face - Lattice<N>::centre);
      faces |= lattice[face].parts & (shift > 0 ? cut << shift : cut >> -shift);
    });
    return is_balanced ? std::optional(faces) : std::nullopt;
  }

  static Side side_in_regular_box(Field<N>& field, const Vector<N>& point) {
    const std::optional<Side> side = field.side_of(point);
    if (!side) throw Error("internal error: the function is undefined in a regular box");
    return *side;
  }

  static Checked_box<N> with_signs(Field<N>& field, const Grid_box<N>& box,
                                   const Lattice_set<N>& split_faces) {
    Checked_box<N> checked{{split_faces, {}}};
    for_corners(box, checked.pattern, [&](Lattice_point corner, const Vector<N>& point) {
      const Side side = side_in_regular_box(field, point);
      checked.pattern.inner[corner] = side.is_inner;
      checked.doubt = std::max(checked.doubt, side.doubt);
    });
    return checked;
  }

  /// Also counts the simplices.
  bool is_certified(Field<N>& field, Box_cutter<N>& cutter, const Grid_box<N>& box,
                    const Survey<N>& survey, Checked_box<N>& checked) const {
    // The vertices have yet to be placed. Some of the tolerance is kept for them.
    if (problem_.epsilon > 0 &&
        !is_within(box_share * problem_.epsilon, field, box, survey, checked.doubt)) {
      return false;
    }
    const std::vector<Oriented_simplex<N>>& simplices = cutter.cut(checked.pattern).simplices;
    checked.simplices = simplices.size();
    if (simplices.empty()) return true;
    const Normal_check<N> check(problem_.grid, box, survey.gradient);
    const bool passes = std::all_of(simplices.begin(), simplices.end(),
                                    [&check](const Oriented_simplex<N>& simplex) {
                                      return check.passes(simplex.links, simplex.normal);
                                    });
    checked.fails_at_kink = !passes && survey.has_kink;
    return passes;
  }

  /// The proof allows any side for a corner, except on an empty box: the mesh must keep off those.
  bool guesses_in_empty_box(Field<N>& field, Box_index index) const {
    if (checked_[index].doubt == 0) return false;
    bool result = false;
    for_corners(tree()[index], checked_[index].pattern, [&](Lattice_point, const Vector<N>& point) {
      if (side_in_regular_box(field, point).doubt == 0) return;
      tree().for_leaves_at(point, [&](Box_index leaf) {
        result = result || surveyed_.states[leaf] == Box_state::empty;
      });
    });
    return result;
  }

  template <class Visit>
  static void for_corners(const Grid_box<N>& box, const Pattern<N>& pattern, const Visit& visit) {
    const Lattice<N>& lattice = Lattice<N>::get();
    for (Lattice_point point = 0; point < Lattice<N>::size; ++point) {
      if (pattern.is_corner_of_chamber(lattice, point))
        visit(point, box.at(lattice[point].position));
    }
  }

  const Problem<N>& problem_;
  Surveyed_tree<N> surveyed_;
  std::vector<Checked_box<N>> checked_;
  std::size_t mpfr_limit_;  ///< For `Problem::mpfr_work`. No box is split beyond it.
  std::size_t splits_at_kinks_ = 0;
};

}  // namespace oscula::detail::meshing
