#include <algorithm>
#include <iterator>

#include "implicit/plane/root_box.h"
#include "implicit/plane/tracers.h"

namespace oscula::detail::plane {
namespace {

bool precedes_counterclockwise(const Port& a, const Port& b) {
  constexpr std::array rank_of_side{3, 1, 0, 2};
  if (a.side != b.side) return rank_of_side[a.side] < rank_of_side[b.side];
  return runs_counterclockwise(a.side) ? a.root->at < b.root->at : b.root->at < a.root->at;
}

/// Two arcs that meet at most once, and cross if they do, meet just if their ends alternate.
bool alternate(std::vector<Port> ports) {
  if (ports.size() != 4) return false;
  std::sort(ports.begin(), ports.end(), precedes_counterclockwise);
  return ports[0].curve == ports[2].curve;
}

std::optional<Drawing> draw_crossing(const Box_tree& tree, Index node,
                                     const std::vector<Port>& ports, Workspace& workspace) {
  const Equations& equations = workspace.equations;
  const Index first = ports[0].curve;
  const Index second = ports[2].curve;
  const bool uses_partner = tree[node].contact == Contact::once_by_partner;
  const std::optional<Exact_box> box =
      shrink_root_box(workspace.function(first),
                      uses_partner ? workspace.function(*equations.partner(first, second))
                                   : workspace.function(second),
                      tree.exact(node), equations.sixteenth() / 2);
  if (!box) return std::nullopt;
  const auto inside = [](const std::array<mpq_class, 2>& ends) {
    const mpq_class margin = (ends[1] - ends[0]) / 8;
    return short_number_in(ends[0] + margin, ends[1] - margin);
  };
  const Point vertex(inside((*box)[0]), inside((*box)[1]));
  Drawing drawing;
  drawing.crossings.push_back({{first, second, publish(*box), vertex}, uses_partner});
  drawing.add(first, *ports[0].vertex, vertex, *ports[1].vertex);
  drawing.add(second, *ports[2].vertex, vertex, *ports[3].vertex);
  return drawing;
}

std::optional<Drawing> draw_leaf(const Skeleton& skeleton, Index node, Workspace& workspace) {
  const std::vector<Port> ports = skeleton.ports(node);
  if (skeleton.tree()[node].contact != Contact::apart && alternate(ports)) {
    return draw_crossing(skeleton.tree(), node, ports, workspace);
  }
  Drawing drawing;
  for (std::size_t i = 0; i < ports.size(); i += 2) {
    drawing.add(ports[i].curve, *ports[i].vertex,
                skeleton.bend(node, ports, ports[i], ports[i + 1]), *ports[i + 1].vertex);
  }
  if (const std::optional<Port> corner = skeleton.touched_corner(node)) {
    drawing.strokes.push_back({Curve::point(*corner->vertex), corner->curve});
  }
  return drawing;
}

template <class T>
void append(std::vector<T>& all, std::vector<T>& more) {
  std::move(more.begin(), more.end(), std::back_inserter(all));
}

}  // namespace

Drawing connect_ports(Skeleton& skeleton, Budget& budget) {
  const std::vector<Index> leaves = skeleton.visited_leaves();
  Drawing all;
  all.strokes.reserve(2 * leaves.size());
  Phase phase("connecting curves", leaves.size());
  const std::size_t done = budget.run(
      phase, leaves.size(), [&](std::size_t i) { return skeleton.tree()[leaves[i]].cost; },
      [&](std::size_t i, Workspace& workspace) {
        return draw_leaf(skeleton, leaves[i], workspace);
      },
      [&](std::size_t i, std::optional<Drawing> drawing, std::size_t /*cost*/) {
        if (!drawing) return skeleton.withdraw(leaves[i]);
        append(all.strokes, drawing->strokes);
        append(all.crossings, drawing->crossings);
      });
  for (std::size_t i = done; i < leaves.size(); ++i) skeleton.withdraw(leaves[i]);
  return all;
}

}  // namespace oscula::detail::plane
