#include <oscula/booleans.h>

#include <optional>

#include <oscula/detail/support/parallel.h>

#include "overlay/Labelled_subdivision.h"
#include "overlay/outline.h"

namespace oscula {
namespace {

using namespace detail;
using Operands = std::vector<const Shape*>;
/// Whether a place belongs to the result, given the set of operands that cover it.
using Rule = std::function<bool(const Index_sets&, Index)>;

Labelled_subdivision label(const Operands& operands, const Build_options& options) {
  std::optional<Labelled_subdivision> result;
  with_options(options, [&] { result.emplace(operands); });
  return std::move(*result);
}

/// Asks a rule once for each set of operands.
class Verdicts {
 public:
  Verdicts(const Index_sets& sets, const Rule& rule) : sets_(sets), rule_(rule) {}

  bool operator()(Index set) {
    if (set >= verdicts_.size()) verdicts_.resize(sets_.size());
    if (!verdicts_[set]) verdicts_[set] = rule_(sets_, set);
    return *verdicts_[set];
  }

 private:
  const Index_sets& sets_;
  const Rule& rule_;
  Buffer<std::optional<bool>> verdicts_;
};

void choose_strokes(Labelled_subdivision& overlay, Verdicts& keeps, Selection& selection) {
  const Subdivision& s = overlay.s;
  std::vector<bool> is_held(s.edges.size());  // By a chosen face, or by being chosen.
  for (Index edge = 0; edge < s.edges.size(); ++edge) {
    is_held[edge] = selection.has_face(s.face_of(leftward(edge))) ||
                    selection.has_face(s.face_of(rightward(edge)));
    if (!is_held[edge] && overlay.edge_strokes(edge) != Index_sets::empty &&
        keeps(overlay.edge_cover(edge))) {
      is_held[edge] = true;
      selection.halfedges.push_back(overlay.along_stroke(edge));
    }
  }
  const std::vector<Index> points = overlay.vertex_points();
  for (Index vertex = 0; vertex < points.size(); ++vertex) {
    if (points[vertex] == Index_sets::empty) continue;
    bool held = s.vertices[vertex].degree == 0 && selection.has_face(s.face_around(vertex));
    s.for_each_arriving(vertex, [&](Index h) { held = held || is_held[edge_of(h)]; });
    if (!held && keeps(overlay.vertex_cover(vertex, points))) selection.vertices.push_back(vertex);
  }
}

Regular_shape evaluate(const Operands& operands, const Rule& rule, const Build_options& options) {
  Labelled_subdivision overlay = label(operands, options);
  Verdicts keeps(overlay.sets, rule);
  Selection selection(overlay.s);
  for (Index face = 1; face < overlay.s.faces.size(); ++face) {
    if (keeps(overlay.face_cover[face])) selection.choose_face(face);
  }
  if (overlay.has_strokes()) choose_strokes(overlay, keeps, selection);
  return outline(overlay.s, selection);
}

/// Whether the rule holds at any point of the plane.
bool holds_anywhere(const Operands& operands, const Rule& rule, const Build_options& options) {
  Labelled_subdivision overlay = label(operands, options);
  const Subdivision& s = overlay.s;
  Verdicts holds(overlay.sets, rule);
  for (Index face = 1; face < s.faces.size(); ++face) {
    if (holds(overlay.face_cover[face])) return true;
  }
  for (Index edge = 0; edge < s.edges.size(); ++edge) {
    if (!s.edges[edge].is_frame() && holds(overlay.edge_cover(edge))) return true;
  }
  const std::vector<Index> points = overlay.vertex_points();
  for (Index vertex = 0; vertex < s.vertices.size(); ++vertex) {
    if (s.points[vertex].get() != nullptr && holds(overlay.vertex_cover(vertex, points)))
      return true;
  }
  return false;
}

Rule at_least(std::size_t k) {
  return [k](const Index_sets& sets, Index set) { return sets.count(set) >= k; };
}
bool is_odd(const Index_sets& sets, Index set) { return sets.count(set) % 2 != 0; }
bool is_first_alone(const Index_sets& sets, Index set) {
  return sets.count(set) == 1 && sets.contains(set, 0);
}

}  // namespace

Regular_shape join(const Shape& shape, const Build_options& options) {
  return evaluate({&shape}, at_least(1), options);
}
Regular_shape join(const Shape& a, const Shape& b, const Build_options& options) {
  return evaluate({&a, &b}, at_least(1), options);
}
Regular_shape join(const std::vector<Shape>& operands, const Build_options& options) {
  return join(Shape::collection(operands), options);  // As one operand, it needs no sets of them.
}

Regular_shape intersection(const Shape& a, const Shape& b, const Build_options& options) {
  return evaluate({&a, &b}, at_least(2), options);
}
Regular_shape intersection(const std::vector<Shape>& operands, const Build_options& options) {
  return covered_at_least(operands.size(), operands, options);
}

Regular_shape difference(const Shape& a, const Shape& b, const Build_options& options) {
  return evaluate({&a, &b}, is_first_alone, options);
}
Regular_shape difference(const std::vector<Shape>& operands, const Build_options& options) {
  return evaluate(list_of(operands), is_first_alone, options);
}

Regular_shape symmetric_difference(const Shape& a, const Shape& b, const Build_options& options) {
  return evaluate({&a, &b}, is_odd, options);
}
Regular_shape symmetric_difference(const std::vector<Shape>& operands,
                                   const Build_options& options) {
  return evaluate(list_of(operands), is_odd, options);
}

Regular_shape complement(const Shape& shape, const Build_options& options) {
  return evaluate({&shape}, std::not_fn(at_least(1)), options);
}

Regular_shape covered_at_least(std::size_t k, const std::vector<Shape>& operands,
                               const Build_options& options) {
  return evaluate(list_of(operands), at_least(k), options);
}

Regular_shape combine(const std::vector<Shape>& operands,
                      const std::function<bool(const std::vector<std::size_t>&)>& keeps,
                      const Build_options& options) {
  const auto rule = [&keeps](const Index_sets& sets, Index set) {
    const std::vector<Index> members = sets.members(set);
    return keeps({members.begin(), members.end()});
  };
  return evaluate(list_of(operands), rule, options);
}

bool intersects(const Shape& a, const Shape& b, const Build_options& options) {
  return holds_anywhere({&a, &b}, at_least(2), options);
}

bool contains(const Shape& outer, const Shape& inner, const Build_options& options) {
  return !holds_anywhere({&inner, &outer}, is_first_alone, options);
}

bool equal(const Shape& a, const Shape& b, const Build_options& options) {
  return !holds_anywhere({&a, &b}, is_odd, options);
}

}  // namespace oscula
