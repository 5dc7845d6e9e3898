#include <oscula/implicit/Implicit_arrangement.h>

#include <oscula/booleans.h>

#include "implicit/plane/grow_tree.h"
#include "implicit/plane/label_faces.h"
#include "implicit/plane/root_box.h"
#include "implicit/plane/tracers.h"

namespace oscula {
namespace detail::plane {

struct Result {
  Result(const std::vector<Function>& functions, const Rational_box& box,
         const Implicit_options& options)
      : equations(functions, box, options) {}

  Equations equations;
  Layer<Signs> faces;
  Layer<std::size_t> curves;
  std::vector<Implicit_arrangement::Crossing> crossings;
  std::vector<bool> uses_partner;  ///< By crossing.
  std::vector<Rational_box> unresolved;
  std::vector<Rational_box> boxes;
};

namespace {

constexpr int most_grids = 3;

/// A value so near zero that its level curve is isotopic to the curve and close to it. No curve is
/// made to take that value at a corner, so an enclosure will show the sign there. The proof needs
/// the whole box to be resolved.
Precise level_in_band(const Grown_tree& grown, int grid) {
  const long exponent = std::min(grown.band_exponent, long{safe_exponent});
  return times_power_of_two(Precise(0.70710678118654757 - 0.0625 * grid), exponent - 16);
}

/// Returns whether the whole node is unresolved, and otherwise lists the largest parts that are.
bool list_unresolved(const Box_tree& tree, Index node, std::vector<Rational_box>& boxes) {
  if (tree[node].state != Node::State::split) return tree[node].state == Node::State::unresolved;
  std::vector<Index> lost;
  for (Index i = 0; i < tree.child_count(node); ++i) {
    const Index child = tree[node].first_child + i;
    if (list_unresolved(tree, child, boxes)) lost.push_back(child);
  }
  if (lost.size() == tree.child_count(node)) return true;
  for (const Index child : lost) boxes.push_back(publish(tree.exact(child)));
  return false;
}

void fill(Result& result, const Skeleton& skeleton, Drawing drawing) {
  const std::size_t count = result.equations.functions.size();
  result.faces = label_faces(skeleton, drawing, count);
  std::vector<std::vector<Curve>> paths(count);
  for (auto& [shape, curve] : drawing.strokes) paths[curve].push_back(std::move(shape));
  for (std::size_t i = 0; i < count; ++i)
    result.curves.push_back({Shape::path(std::move(paths[i])), i});
  for (auto& [published, uses_partner] : drawing.crossings) {
    result.crossings.push_back(std::move(published));
    result.uses_partner.push_back(uses_partner);
  }
  const Box_tree& tree = skeleton.tree();
  if (list_unresolved(tree, 0, result.unresolved)) result.unresolved = {publish(tree.exact(0))};
  if (!result.equations.options.keeps_boxes) return;
  for (const Index node : tree.leaves()) result.boxes.push_back(publish(tree.exact(node)));
}

/// False if another grid should be tried, because a curve may meet this one in a degenerate way.
bool trace_on_grid(Result& result, int grid) {
  const Equations& equations = result.equations;
  const std::size_t allowance = equations.options.max_boxes;
  Grown_tree grown = grow_tree(equations, equations.is_advancing() ? most_grids + grid : grid);
  const bool is_last = grid + 1 == most_grids;
  const bool leaves_zero = equations.is_advancing() && grown.is_complete && !is_last;

  Budget budget(equations, 2 * allowance + 10'000);
  Skeleton skeleton(grown.tree, equations, leaves_zero ? level_in_band(grown, grid) : 0, budget);
  Drawing drawing = equations.is_advancing() ? advance_boxes(skeleton, equations)
                                             : connect_ports(skeleton, budget);

  if (leaves_zero && skeleton.has_withdrawn()) return false;
  const bool can_afford_more = grown.cost + budget.spent() < allowance / 2;
  if ((grown.blames_grid || skeleton.has_withdrawn()) && !is_last && can_afford_more) return false;
  fill(result, skeleton, std::move(drawing));
  return true;
}

}  // namespace
}  // namespace detail::plane

Shape Rational_box::shape() const {
  return Shape::polygon({{x.low, y.low}, {x.high, y.low}, {x.high, y.high}, {x.low, y.high}});
}

Implicit_arrangement::Implicit_arrangement(const std::vector<Function>& functions,
                                           const Rational_box& box, const Implicit_options& options,
                                           const Build_options& build) {
  detail::with_options(build, [&] {
    const detail::Default_arithmetic arithmetic;
    auto result = std::make_shared<detail::plane::Result>(functions, box, options);
    for (int grid = 0; !detail::plane::trace_on_grid(*result, grid);) ++grid;
    result_ = std::move(result);
  });
}

const std::vector<Rational_box>& Implicit_arrangement::unresolved() const {
  return result_->unresolved;
}
const Layer<Signs>& Implicit_arrangement::faces() const { return result_->faces; }
const Layer<std::size_t>& Implicit_arrangement::curves() const { return result_->curves; }
const std::vector<Implicit_arrangement::Crossing>& Implicit_arrangement::crossings() const {
  return result_->crossings;
}
const std::vector<Rational_box>& Implicit_arrangement::boxes() const { return result_->boxes; }

Rational_box Implicit_arrangement::refine(std::size_t crossing, const Rational& width) const {
  using namespace detail::plane;
  if (crossing >= crossings().size())
    throw Error("there is no crossing " + std::to_string(crossing));
  if (width.mpq() <= 0) throw Error("a crossing can be refined only to a positive width");
  const detail::Default_arithmetic arithmetic;
  const Crossing& known = crossings()[crossing];
  const Equations& equations = result_->equations;
  Workspace workspace(equations);
  const Function& second = result_->uses_partner[crossing]
                               ? *equations.partner(known.first, known.second)
                               : equations.functions[known.second];
  const Exact_box box = to_exact(known.box);
  std::optional<Exact_box> found;
  if (bits_for(box, width.mpq()) <= 1 << 16) {
    found = shrink_root_box(workspace.function(known.first), workspace.function(second), box,
                            width.mpq());
  }
  if (!found) throw Error("that crossing cannot be refined to so small a width");
  return publish(*found);
}

Regular_shape Implicit_arrangement::select(const std::function<bool(const Signs&)>& keeps,
                                           const Build_options& options) const {
  std::vector<Shape> kept;
  for (const auto& [shape, signs] : faces()) {
    if (keeps(signs)) kept.push_back(shape);
  }
  return join(kept, options);
}

std::vector<Layer<std::string>> Implicit_arrangement::layers() const {
  std::vector<Layer<std::string>> result(3);
  for (const auto& [shape, signs] : faces()) {
    std::string label;
    for (const Sign sign : signs) label += "-?+"[static_cast<int>(sign) + 1];
    result[0].push_back({shape, std::move(label)});
  }
  for (const auto& [shape, position] : curves())
    result[1].push_back({shape, std::to_string(position)});
  for (const Rational_box& box : unresolved()) result[2].push_back({box.shape(), ""});
  return result;
}

}  // namespace oscula
