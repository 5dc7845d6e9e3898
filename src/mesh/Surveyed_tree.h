// Isolates the singularities: splits the domain until each box is empty or regular.
#pragma once

#include "implicit/Tape.h"
#include "mesh/Field.h"
#include "mesh/gather.h"
#include "support/progress.h"

namespace oscula::detail::meshing {

template <std::size_t N>
struct Surveyed_tree {
  Box_tree<N> tree;
  std::vector<Box_state> states{Box_state::unseen};  ///< Those of split boxes mean nothing.

  Box_index split(Box_index index) {
    const Box_index first = tree.split(index);
    states.resize(tree.size(), Box_state::unseen);
    return first;
  }
};

/// How many times an evaluation counts against a budget.
inline std::size_t weight_of(const Function& f) {
  return 1 + Tracer::tape_of(f)->steps.size() / 200;
}

inline bool is_in_doubt(Box_state state) {
  return state == Box_state::doubtful || state == Box_state::costly;
}

/// Gives up on the boxes in doubt, at a coarser level. The search ends with most of the budget
/// spent around a singularity, where a mesh would be huge and of no use.
template <std::size_t N>
Surveyed_tree<N> pruned(const Surveyed_tree<N>& surveyed, std::size_t max_boxes) {
  const Box_tree<N>& tree = surveyed.tree;
  std::vector<bool> has_failed(tree.size());
  std::array<std::size_t, deepest_level + 1> failures{};
  for (std::size_t i = tree.size(); i-- > 0;) {
    if (!tree.is_split(i) && is_in_doubt(surveyed.states[i])) has_failed[i] = true;
    if (!has_failed[i]) continue;
    ++failures[tree[i].level()];
    if (i != 0) has_failed[tree.parent(i)] = true;
  }
  constexpr int finest_failure = 16;
  int last_level = 0;
  for (std::size_t boxes = 0; last_level < finest_failure; ++last_level) {
    boxes += failures[last_level] * tree.children;
    if (boxes > std::max<std::size_t>(max_boxes >> (2 * N + 1), 4096)) break;
  }

  Surveyed_tree<N> result;
  std::vector<Box_index> old_index{0};
  for (Box_index i = 0; i < result.tree.size(); ++i) {
    const Box_index old = old_index[i];
    if (has_failed[old] && (!tree.is_split(old) || tree[old].level() == last_level)) {
      result.states[i] = Box_state::unresolved;
    } else if (!tree.is_split(old)) {
      result.states[i] = surveyed.states[old];
    } else {
      result.split(i);
      const Box_index first = tree.containing(tree[old].child(0));
      for (unsigned which = 0; which < tree.children; ++which) old_index.push_back(first + which);
    }
  }
  return result;
}

/// Works level by level, and stops at the first that the budget cannot pay for. A box counts
/// several times if the function is long or needs MPFR. Every leaf of the result is empty, regular
/// or unresolved.
template <std::size_t N>
Surveyed_tree<N> isolate_singularities(const Problem<N>& problem) {
  constexpr std::size_t cost_of_mpfr = 32;
  const std::size_t cost_of_split = Box_tree<N>::children * weight_of(problem.function);
  Phase phase("isolating singularities", 0);
  Surveyed_tree<N> surveyed;
  std::size_t first = 0;
  std::size_t cost = 1;
  for (int level = 0;; ++level) {
    // Most of the time spent on a singular curve or sheet goes into the last levels.
    const bool is_large = cost > problem.max_boxes / 8;
    const Sharpen sharpen = is_large ? Sharpen::never : Sharpen::if_in_doubt;
    const std::vector<Box_index> in_doubt = gather<Box_index>(
        surveyed.tree.size() - first, [&](std::size_t begin, std::size_t end, auto& found) {
          Field<N> field(problem);
          for (std::size_t i = first + begin; i < first + end; ++i) {
            surveyed.states[i] = field.survey(surveyed.tree[i], sharpen).state;
            if (is_in_doubt(surveyed.states[i])) found.push_back(i);
          }
          phase.advance(end - begin);
        });
    if (in_doubt.empty()) return surveyed;
    for (const Box_index index : in_doubt) {
      const bool is_costly = surveyed.states[index] == Box_state::costly;
      cost += cost_of_split * (is_costly ? cost_of_mpfr : 1);
    }
    if (level == problem.max_depth || cost > problem.max_boxes) {
      return pruned(surveyed, problem.max_boxes);
    }
    first = surveyed.tree.size();
    for (const Box_index index : in_doubt) surveyed.split(index);
  }
}

}  // namespace oscula::detail::meshing
