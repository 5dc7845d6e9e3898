#include "io/dxf/write_entities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <functional>

#include "approximate/fill_ordinates.h"
#include "io/print.h"

namespace oscula::io::detail {
namespace {

bool changes_height(const Rounded_chain& chain) {
  return std::adjacent_find(chain.z.begin(), chain.z.end(), std::not_equal_to<>()) != chain.z.end();
}

bool needs_3d_polyline(const Rounded_chain& chain) {
  return changes_height(chain) && !chain.has_arcs();
}

/// Extended data, by which the reader makes no region of this entity.
void mark_as_path(Dxf_printer& out) {
  out.tag(1001, "OSCULA");
  out.tag(1000, "path");
}

void print_3d_polyline(Dxf_printer& out, const Rounded_chain& chain, std::string_view layer,
                       bool is_path) {
  const std::size_t own = out.open_entity("POLYLINE", "AcDb3dPolyline", layer);
  out.tag(66, "1");
  out.point(10, {0, 0});
  out.number(30, 0);
  out.tag(70, chain.is_closed ? "9" : "8");
  if (is_path) mark_as_path(out);
  for (std::size_t i = 0; i < chain.corners.size(); ++i) {
    out.open_entity("VERTEX", "AcDbVertex", layer, own);
    out.tag(100, "AcDb3dPolylineVertex");
    out.point(10, chain.corners[i].at);
    out.number(30, chain.z[i]);
    out.tag(70, "32");
  }
  out.open_entity("SEQEND", "", layer, own);
}

void print_outline(Dxf_printer& out, const Rounded_chain& chain, std::string_view layer,
                   bool is_path) {
  if (needs_3d_polyline(chain)) return print_3d_polyline(out, chain, layer, is_path);
  const bool has_height = !chain.z.empty() && !changes_height(chain);
  if (chain.circle) {
    out.open_entity("CIRCLE", "AcDbCircle", layer);
    out.point(10, chain.circle->centre);
    if (has_height) out.number(30, chain.z[0]);
    out.number(40, chain.circle->radius);
  } else {
    out.open_entity("LWPOLYLINE", "AcDbPolyline", layer);
    out.tag(90, std::to_string(chain.corners.size()));
    out.tag(70, chain.is_closed ? "1" : "0");
    if (has_height) out.number(38, chain.z[0]);
    for (const auto& [at, bulge] : chain.corners) {
      out.point(10, at);
      if (bulge != 0) out.number(42, bulge);
    }
  }
  if (is_path) mark_as_path(out);
}

}  // namespace

void Dxf_printer::start_tag(int code) {
  printed_.append(code < 10 ? 2 : code < 100 ? 1 : 0, ' ');
  printed_ += std::to_string(code);
  printed_ += '\n';
}

void Dxf_printer::tag(int code, std::string_view value) {
  start_tag(code);
  print_all(printed_, {value, "\n"});
}

void Dxf_printer::number(int code, double value) {
  start_tag(code);
  print_number(printed_, value);
  printed_ += '\n';
}

void Dxf_printer::point(int code, Xy p) {
  number(code, p.x);
  number(code + 10, p.y);
}

void Dxf_printer::handle(int code, std::size_t value) {
  std::array<char, 16> text{};
  char* const end = std::to_chars(text.begin(), text.end(), value, 16).ptr;
  std::transform(text.data(), end, text.data(),
                 [](char c) { return c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c; });
  tag(code, {text.data(), static_cast<std::size_t>(end - text.data())});
}

void Dxf_printer::open(std::string_view type, std::size_t own, std::size_t owner) {
  tag(0, type);
  handle(type == "DIMSTYLE" ? 105 : 5, own);
  handle(330, owner);
}

std::size_t Dxf_printer::open_entity(std::string_view type, std::string_view subclass,
                                     std::string_view layer, std::size_t owner) {
  const std::size_t own = next_handle();
  open(type, own, owner);
  tag(100, "AcDbEntity");
  tag(8, layer);
  if (!subclass.empty()) tag(100, subclass);
  return own;
}

std::size_t count_entities(const Rounded_shape& shape) {
  std::size_t count = shape.endless.size() + shape.points.size();
  visit_chains(shape, [&count](const Rounded_chain& chain) {
    count += needs_3d_polyline(chain) ? chain.corners.size() + 2 : 1;
  });
  return count;
}

std::size_t print_entities(Dxf_printer& out, const Rounded_shape& shape, std::string_view layer) {
  for (const Rounded_region& region : shape.regions) {
    for (const Rounded_chain& ring : region) print_outline(out, ring, layer, false);
  }
  for (const Rounded_chain& path : shape.paths) print_outline(out, path, layer, true);
  for (const auto& [base, direction, is_ray] : shape.endless) {
    out.open_entity(is_ray ? "RAY" : "XLINE", is_ray ? "AcDbRay" : "AcDbXline", layer);
    out.point(10, base);
    out.point(11, {direction.x / norm(direction), direction.y / norm(direction)});
  }
  for (std::size_t i = 0; i < shape.points.size(); ++i) {
    out.open_entity("POINT", "AcDbPoint", layer);
    out.point(10, shape.points[i]);
    if (!shape.point_z.empty()) out.number(30, shape.point_z[i]);
  }
  std::size_t flattened = 0;
  visit_chains(shape, [&flattened](const Rounded_chain& chain) {
    flattened += changes_height(chain) && chain.has_arcs() ? 1 : 0;
  });
  return flattened;
}

}  // namespace oscula::io::detail
