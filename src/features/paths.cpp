#include "features/paths.h"

#include "geometry/monotone.h"

namespace oscula::detail {
namespace {

bool are_alike(double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }

/// Whether one step ends a closed path, and the other starts it.
bool closes_path(Feature_subdivision& overlay, const Path_step& last, const Path_step& first) {
  const Sweep_curves::Origin& end = overlay.input.origins[last.curve];
  const Sweep_curves::Origin& start = overlay.input.origins[first.curve];
  const Index_range corners = start.strand->data->corners_of(start.strand->chain);
  const Index seam = overlay.s.source(first.halfedge);
  if (start.from != corners.first || end.to != corners.last - 1 ||
      seam != overlay.start_of(first.curve) || seam != overlay.end_of(last.curve) ||
      seam != overlay.s.target(last.halfedge)) {
    return false;
  }
  const Ordinates a = overlay.ordinates_at(first.curve, seam);
  const Ordinates b = overlay.ordinates_at_end(last.curve);
  return are_alike(a.z, b.z) && are_alike(a.m, b.m);
}

}  // namespace

std::vector<Path_step> path_steps(Feature_subdivision& overlay, Index_range shapes) {
  std::vector<Path_step> steps;
  if (!overlay.labels.has_strokes()) return steps;
  std::vector<Index> halfedges;
  const Strands::Strand* strand = nullptr;
  Index position = 0;
  for (Index curve = 0; curve < overlay.input.origins.size(); ++curve) {
    const Index shape = overlay.labels.shape_of(curve);
    if (shape < shapes.first || shape >= shapes.last || !overlay.labels.is_stroke(curve)) continue;
    if (std::exchange(strand, overlay.input.origins[curve].strand) !=
        overlay.input.origins[curve].strand)
      ++position;
    halfedges.clear();
    overlay.append_halfedges(curve, halfedges);
    for (const Index halfedge : halfedges) steps.push_back({curve, halfedge, position++});
  }
  return steps;
}

std::vector<Stretch_of_path> join_steps(
    Feature_subdivision& overlay, const std::vector<Path_step>& steps,
    const std::function<bool(const Path_step&, const Path_step&)>& is_cut) {
  const auto chain_of = [&](const Path_step& step) {
    const Strands::Strand& strand = *overlay.input.origins[step.curve].strand;
    return std::pair(strand.data, strand.chain);
  };
  const auto may_join = [&](const Path_step& a, const Path_step& b) {
    return !is_cut || !is_cut(a, b);
  };
  std::vector<Stretch_of_path> stretches;
  for (std::size_t i = 0; i < steps.size();) {
    const std::size_t first = stretches.size();
    stretches.push_back({steps[i]});
    for (++i; i < steps.size() && chain_of(steps[i]) == chain_of(steps[i - 1]); ++i) {
      if (steps[i].position != steps[i - 1].position + 1 || !may_join(steps[i - 1], steps[i]))
        stretches.emplace_back();
      stretches.back().push_back(steps[i]);
    }
    Stretch_of_path& start = stretches[first];
    Stretch_of_path& end = stretches.back();
    if (&start != &end && closes_path(overlay, end.back(), start.front()) &&
        may_join(end.back(), start.front())) {
      start.insert(start.begin(), end.begin(), end.end());
      stretches.pop_back();
    }
  }
  return stretches;
}

void write_path(Feature_subdivision& overlay, const Stretch_of_path& steps, Geometry_builder& out) {
  const Subdivision& s = overlay.s;
  Index to = none;
  for (auto first = steps.begin(), last = first; first != steps.end(); first = last) {
    const Index curve = first->curve;
    last = std::find_if(first, steps.end(),
                        [curve](const Path_step& step) { return step.curve != curve; });
    const Index from = s.source(first->halfedge);
    to = s.target(last[-1].halfedge);
    const Curve& whole = overlay.input.curves[curve];
    const Branch branch = overlay.branch(first->halfedge);
    if (s.points[from].get() == nullptr || s.points[to].get() == nullptr) {
      return out.add_endless(curve_between(branch, s.points[from].get(), s.points[to].get()));
    }
    if (whole.kind() == Curve::Kind::circle && from == to && from == overlay.start_of(curve)) {
      overlay.add_circle(out, from, branch, overlay.ordinates_at(curve, from));
    } else {
      overlay.add_edge(out, from, to, branch, overlay.ordinates_at(curve, from));
    }
  }
  const Index curve = steps.back().curve;
  overlay.add_vertex(out, to,
                     to == overlay.end_of(curve) ? overlay.ordinates_at_end(curve)
                                                 : overlay.ordinates_at(curve, to));
  out.end_chain(Chain_entry::Kind::path);
}

void write_point(Feature_subdivision& overlay, Index curve, Index vertex, Geometry_builder& out) {
  overlay.add_vertex(out, vertex, overlay.ordinates_at(curve, vertex));
  out.end_chain(Chain_entry::Kind::point);
}

}  // namespace oscula::detail
