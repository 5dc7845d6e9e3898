#include "approximate/Point_tree.h"
#include "approximate/drawing/End_nodes.h"
#include "approximate/drawing/weld.h"

namespace oscula::detail {
namespace {

using Node = std::uint32_t;
constexpr Node no_node = ~Node{0};

/// End 2 i is where the i-th of the strokes starts, and 2 i + 1 where it stops.
struct Open_strokes {
  explicit Open_strokes(const std::vector<Stroke>& all) : nodes(list_ends(all)) {}

  std::vector<const Point*> list_ends(const std::vector<Stroke>& all) {
    std::vector<const Point*> ends;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!all[i].has_ends()) continue;
      strokes.push_back(i);
      ends.insert(ends.end(), {&all[i].from, &all[i].to()});
    }
    return ends;
  }

  std::vector<std::size_t> strokes;
  End_nodes nodes;
};

/// For each node, the one that it moves to. A leader takes all within the weld, so that a run of
/// close ends cannot draw together over a long way.
std::vector<Node> choose_leaders(const Drawing& drawing, const Open_strokes& open,
                                 const std::vector<Xy>& places) {
  const double reach = drawing.report.weld;
  const Point_tree tree(places);
  std::vector<Node> leader(places.size(), no_node);
  for (const bool computed : {false, true}) {
    for (std::size_t end = 0; end < open.nodes.of_end.size(); ++end) {
      const Node own = open.nodes.of_end[end];
      if (leader[own] != no_node ||
          drawing.strokes[open.strokes[end / 2]].has_computed_ends != computed)
        continue;
      leader[own] = own;
      tree.search([&](const Box& box) { return Point_tree::distance(places[own], box) <= reach; },
                  [&](Node near) { leader[near] = leader[near] == no_node ? own : leader[near]; });
    }
  }
  // An end left alone may still be within the weld of one that has moved away from it.
  std::vector<std::size_t> ends_at(places.size(), 0);
  for (const Node node : open.nodes.of_end) ++ends_at[leader[node]];
  for (Node own = 0; own < places.size(); ++own) {
    if (ends_at[own] != 1) continue;
    const auto near = tree.nearest(places[own], reach, [&](Node other) { return other != own; });
    if (near.distance <= reach) leader[own] = leader[near.position];
  }
  return leader;
}

/// An arc that nearly closes swings far when its ends move, unless its middle is held.
void hold_middle(Stroke& stroke, std::size_t i, double move, double reach) {
  const Stretch& stretch = stroke.stretches[i];
  const Bow bow{approximate(i == 0 ? stroke.from : stroke.stretches[i - 1].to),
                approximate(stretch.to), stretch.bulge};
  const bool may_close = 2 * move >= norm(bow.to - bow.from);
  if (std::abs(bow.bulge) <= 1 || (!may_close && std::abs(bow.bulge) * move <= reach)) return;
  const Xy middle = stretch.centre
                        ? turned_about(approximate(*stretch.centre), bow.from, bow.sweep() / 2)
                        : bow.at(0.5);
  const std::array<Stretch, 2> halves = split(stretch, {middle.x, middle.y}, 0.5);
  stroke.stretches[i] = halves[1];
  stroke.stretches.insert(stroke.stretches.begin() + i, halves[0]);
}

}  // namespace

void move_ends(Stroke& stroke, const Point& from, const Point& to, End_report& report) {
  double farthest = 0;
  for (const auto& [old_end, new_end] :
       {std::tie(std::as_const(stroke.from), from), std::tie(stroke.to(), to)}) {
    if (old_end == new_end) continue;
    ++report.moved_ends;
    farthest = std::max(farthest, norm(approximate(new_end) - approximate(old_end)));
  }
  report.farthest_move = std::max(report.farthest_move, farthest);
  if (stroke.from != from) hold_middle(stroke, 0, farthest, report.weld);
  if (stroke.to() != to) hold_middle(stroke, stroke.stretches.size() - 1, farthest, report.weld);

  std::vector<Stretch>& stretches = stroke.stretches;
  stroke.from = from;
  stretches.back().to = to;
  if (stretches.front().to == from) {
    stretches.erase(stretches.begin());
    ++report.collapsed;
  }
  if (stretches.size() > 1 && stretches[stretches.size() - 2].to == to) {
    stretches.pop_back();
    ++report.collapsed;
  }
}

std::array<Stretch, 2> split(const Stretch& stretch, const Point& through, double share) {
  const double quarter = std::atan(stretch.bulge);
  return {Stretch{through, std::tan(share * quarter), nullptr, stretch.centre},
          Stretch{stretch.to, std::tan((1 - share) * quarter), nullptr, stretch.centre}};
}

void join_ends(Drawing& drawing) {
  const Open_strokes open(drawing.strokes);
  const std::vector<Point>& points = open.nodes.points;
  std::vector<Xy> places;
  places.reserve(points.size());
  for (const Point& p : points) places.push_back(approximate(p));
  const std::vector<Node> leader = choose_leaders(drawing, open, places);
  for (std::size_t i = 0; i < open.strokes.size(); ++i) {
    move_ends(drawing.strokes[open.strokes[i]], points[leader[open.nodes.of_end[2 * i]]],
              points[leader[open.nodes.of_end[2 * i + 1]]], drawing.report);
  }
  const auto has_vanished = [](const Stroke& s) { return !s.whole && s.stretches.empty(); };
  drawing.strokes.erase(
      std::remove_if(drawing.strokes.begin(), drawing.strokes.end(), has_vanished),
      drawing.strokes.end());
}

std::vector<Loose_end> loose_ends(const Drawing& drawing) {
  const Open_strokes open(drawing.strokes);
  const auto& node_of = open.nodes.of_end;
  // A stroke and its double leave a node for the same point, with the same bulge.
  const auto way_out = [&](std::size_t end) {
    const Stroke& s = drawing.strokes[open.strokes[end / 2]];
    const std::size_t count = s.stretches.size();
    if (end % 2 == 0) return std::pair(s.stretches.front().to, s.stretches.front().bulge);
    return std::pair(count == 1 ? s.from : s.stretches[count - 2].to, -s.stretches.back().bulge);
  };
  const auto stroke_of = [&](std::size_t end) -> const Stroke& {
    return drawing.strokes[open.strokes[end / 2]];
  };
  std::vector<std::tuple<Node, std::size_t, std::size_t>> order;
  order.reserve(node_of.size());
  for (std::size_t end = 0; end < node_of.size(); ++end)
    order.emplace_back(node_of[end], stroke_of(end).layer, end);
  std::sort(order.begin(), order.end());

  std::vector<Loose_end> loose;
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    const auto [node, layer, end] = *first;
    bool is_joint = false;
    for (++last; last != order.end() && std::get<0>(*last) == node && std::get<1>(*last) == layer;
         ++last) {
      is_joint = is_joint || way_out(std::get<2>(*last)) != way_out(end);
    }
    if (is_joint) continue;
    const Stroke& s = stroke_of(end);
    const bool is_shared = (first != order.begin() && std::get<0>(first[-1]) == node) ||
                           (last != order.end() && std::get<0>(*last) == node);
    loose.push_back({open.nodes.points[node], end / 2, s.place, layer,
                     s.stretches.size() > 1 || std::abs(s.stretches[0].bulge) > 1, is_shared});
  }
  return loose;
}

}  // namespace oscula::detail
