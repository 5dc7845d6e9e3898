// A hatch has its own groups before and after its boundaries, and they reuse the same codes. Each
// boundary starts at group 92, and each of its edges at group 72.
#include <algorithm>

#include "io/dxf/read_geometry.h"

namespace oscula::io::detail {
namespace {

bool belongs_to_boundary(const Dxf_tag& tag) {
  const auto is_within = [&tag](int first, int last) {
    return tag.code >= first && tag.code <= last;
  };
  return is_within(10, 40) || tag.code == 42 || is_within(50, 51) || is_within(72, 74) ||
         is_within(92, 97) || tag.code == 330;
}

/// Sets the angles of an arc or elliptic edge, counterclockwise. Returns false if they are equal.
bool read_edge_angles(const Dxf_record& edge, dxf::Conic& conic) {
  const mpq_class start = edge.number(50, 0);
  const mpq_class end = edge.number(51, 360);
  // A clockwise edge measures its angles clockwise too.
  conic.start = edge.integer(73, 1) != 0 ? start : mpq_class(-end);
  // A whole turn that was converted from radians may be over by its last digit.
  const bool is_whole = abs(abs(end - start) - 360) < 1e-9;
  conic.sweep = is_whole ? 360 : sweep_between(start, end);
  return start != end;
}

/// Unlike an ELLIPSE, an edge gives the true angles of its ends and not their parameters.
void angles_to_parameters(dxf::Conic& conic, double ratio) {
  if (conic.sweep == 360 || ratio == 1 || ratio == 0) return;
  const auto shift = [ratio](const mpq_class& degrees) {
    const auto [c, s] = approximate(on_unit_circle(degrees));
    return mpq_class(std::atan2((1 - ratio) * s * c, ratio * c * c + s * s) * (180 / pi));
  };
  const mpq_class at_start = shift(conic.start);
  const mpq_class sweep = conic.sweep + shift(conic.start + conic.sweep) - at_start;
  conic.start += at_start;
  if (sweep > 0 && sweep < 360) conic.sweep = sweep;
}

void add_hatch_edge(const Dxf_record& edge, dxf::Entity& entity,
                    std::vector<dxf::Area::Edge>& edges) {
  switch (const int kind = edge.integer(72, 0)) {
    case 1: edges.emplace_back(dxf::Polyline{{{edge.point(10), 0}, {edge.point(11), 0}}}); break;
    case 2: {
      dxf::Conic arc = read_circle(edge, entity);
      if (read_edge_angles(edge, arc)) edges.emplace_back(std::move(arc));
      break;
    }
    case 3: {
      const Xyz major = edge.point(11);
      const mpq_class ratio = abs(edge.number(40));
      dxf::Conic arc{edge.point(10), major, {-ratio * major[1], ratio * major[0], 0}, 0, 360};
      if (!read_edge_angles(edge, arc)) break;
      angles_to_parameters(arc, ratio.get_d());
      edges.emplace_back(std::move(arc));
      break;
    }
    case 4: edges.emplace_back(read_spline(edge, {94, 42, 96}, edge.integer(74, 0) != 0)); break;
    default: throw Error("the type of an edge must be from 1 to 4, not " + std::to_string(kind));
  }
}

std::vector<dxf::Area::Edge> read_boundary(const Dxf_record& boundary, dxf::Entity& entity) {
  constexpr int polyline = 2;
  std::vector<dxf::Area::Edge> edges;
  if ((boundary.integer(92, 0) & polyline) != 0) {
    dxf::Polyline ring{boundary.all_vertices(10, true), true};
    boundary.check_count(93, ring.vertices.size(), "vertices in a boundary");
    if (!ring.vertices.empty()) edges.emplace_back(std::move(ring));
    return edges;
  }
  const std::vector<Dxf_record> parts = boundary.parts_from(72);
  boundary.check_count(93, parts.size(), "edges in a boundary");
  for (const Dxf_record& edge : parts) add_hatch_edge(edge, entity, edges);
  return edges;
}

}  // namespace

void read_hatch(const Dxf_record& r, dxf::Entity& entity) {
  const auto first =
      std::find_if(r.tags.begin(), r.tags.end(), [](const Dxf_tag& tag) { return tag.code == 92; });
  const auto last = std::find_if_not(first, r.tags.end(), belongs_to_boundary);
  const Dxf_record head = r.part(0, first - r.tags.begin());
  const Dxf_record tail = r.part(last - r.tags.begin(), r.tags.size());
  const std::vector<Dxf_record> boundaries =
      r.part(head.tags.size(), last - r.tags.begin()).parts_from(92);
  head.check_count(91, boundaries.size(), "boundaries");

  dxf::Area area;
  constexpr int external_or_outermost = 1 | 16;
  bool has_inner_islands = false;
  for (const Dxf_record& boundary : boundaries) {
    std::vector<dxf::Area::Edge> edges = read_boundary(boundary, entity);
    if (!edges.empty()) area.boundaries.push_back(std::move(edges));
    has_inner_islands = has_inner_islands || (boundary.integer(92, 0) & external_or_outermost) == 0;
  }
  if (area.boundaries.empty()) {
    entity.type.insert(0, "empty ");
    return;
  }
  // "Outermost" is the default style of some writers, which then flag all that they mean to keep.
  const int style = tail.integer(75, 0);
  if (style == 1 && has_inner_islands) area.islands = Filled_area::Islands::outermost_only;
  if (style == 2) area.islands = Filled_area::Islands::all;
  const bool is_hatch = r.type == "HATCH";
  area.has_pattern = is_hatch && head.integer(70, 1) == 0;

  Xyz offset = is_hatch ? Xyz{} : tail.point(11, {});
  offset[2] = head.number(30, 0);
  if (offset != Xyz{}) entity.frame = std::make_shared<Affine>(Affine::translation(offset));
  entity.geometry = std::make_unique<dxf::Area>(std::move(area));
}

}  // namespace oscula::io::detail
