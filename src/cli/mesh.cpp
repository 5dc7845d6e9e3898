#include <oscula/io/write_mesh.h>

#include <algorithm>

#include "cli/files.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

constexpr std::string_view axis_names = "xyzw";

/// The low and high bound of each axis in turn.
std::vector<Rational> bounds_of(const Mesh_request& request) {
  std::vector<Rational> bounds;
  for (std::size_t start = 0; start <= request.box.size();) {
    const std::size_t end = std::min(request.box.find(',', start), request.box.size());
    bounds.push_back(Rational::parse(std::string_view(request.box).substr(start, end - start)));
    start = end + 1;
  }
  if (bounds.size() != 2 && bounds.size() != 2 * request.dimension) {
    throw Error("--box takes MIN,MAX once, or once for each axis");
  }
  while (bounds.size() < 2 * request.dimension) bounds.push_back(bounds[bounds.size() - 2]);
  for (std::size_t i = 0; i < bounds.size(); i += 2) {
    if (bounds[i].mpq() >= bounds[i + 1].mpq()) throw Error("--box needs each MIN below its MAX");
  }
  return bounds;
}

std::optional<Slice_plane> slice_of(const Mesh_request& request) {
  const std::string& text = request.slice;
  if (text.empty()) return std::nullopt;
  if (request.dimension == 2) throw Error("--slice needs three or four dimensions");
  const std::size_t axis = axis_names.find(text[0]);
  if (axis >= request.dimension || text.find('=') != 1) {
    throw Error("--slice takes one of the mesh's axes and a value, such as z=0.5");
  }
  return Slice_plane{axis, Rational::parse(std::string_view(text).substr(2))};
}

template <std::size_t N>
void add_counts(Report& report, const std::string& prefix, const Mesh<N>& mesh) {
  report.add(prefix + "vertices", mesh.vertices().size());
  report.add(prefix + "cells", mesh.cells().size());
  report.add(prefix + "components", mesh.number_of_components());
  const std::string euler = std::to_string(mesh.euler_characteristic());
  report.add(prefix + "euler", euler, euler);
  report.add(prefix + "certified", mesh.is_certified() ? "true" : "false",
             mesh.is_certified() ? "yes" : "no");
}

template <std::size_t N>
void add_unresolved_boxes(Report& report, const Mesh<N>& mesh) {
  constexpr std::size_t most_in_json = 10'000;
  constexpr std::size_t most_in_text = 5;
  const std::size_t count = mesh.unresolved().size();
  std::vector<std::string> json;
  std::string text;
  for (std::size_t k = 0; k < std::min(count, most_in_json); ++k) {
    std::vector<std::string> sides;
    for (std::size_t i = 0; i < N; ++i) {
      const auto& box = mesh.unresolved()[k];
      sides.push_back(detail::to_text(box.min[i]) + ", " + detail::to_text(box.max[i]));
    }
    json.push_back('[' + detail::joined(sides, ", ") + ']');
    if (k < most_in_text) text += "\n  [" + detail::joined(sides, "] x [") + ']';
  }
  if (count > most_in_text) text += "\n  and " + std::to_string(count - most_in_text) + " more";
  report.add("unresolved_boxes", '[' + detail::joined(json, ", ") + ']',
             count == 0 ? "none" : text);
}

template <std::size_t N>
io::Write_report write(const Request& request, const Mesh<N>& mesh) {
  if constexpr (N > 2) {
    io::write_mesh(request.output, mesh, request.writing.format);
    return {};
  } else {
    std::vector<io::Named_layer> layers{{"mesh", {{Shape(to_layer(mesh)), ""}}}};
    if (!mesh.unresolved().empty()) layers.push_back({"unresolved", {}});
    for (const auto& [min, max] : mesh.unresolved()) {
      const Shape box =
          Shape::polygon({{min[0], min[1]}, {max[0], min[1]}, {max[0], max[1]}, {min[0], max[1]}});
      layers.back().features.push_back({box, ""});
    }
    return io::write_overlay(request.output, layers, Shape::plane(), {}, request.writing);
  }
}

template <std::size_t N>
Report mesh_in(const Request& request) {
  const Function function(request.mesh.function);
  const std::vector<Rational> bounds = bounds_of(request.mesh);
  Mesh_domain<N> domain(0, 0);
  for (std::size_t i = 0; i < N; ++i) {
    domain.min[i] = bounds[2 * i];
    domain.max[i] = bounds[2 * i + 1];
  }
  Mesh_options options = request.mesh.options;
  options.certified_slice = slice_of(request.mesh);

  const auto start = std::chrono::steady_clock::now();
  const Mesh<N> mesh = make_mesh(function, domain, options);
  Report report;
  add_counts(report, "", mesh);
  report.add("boxes", mesh.number_of_boxes());
  report.add("unresolved", mesh.unresolved().size());
  add_unresolved_boxes(report, mesh);
  if (!mesh.is_certified()) {
    report.mark_uncertified();
    report.add_warning(
        "the mesh is not certified: in the unresolved boxes the surface is singular, tangent to "
        "the box or the slice, or too fine for --max-boxes or --max-depth");
  }
  const auto finish = [&](const auto& result) {
    report.add_seconds(std::chrono::steady_clock::now() - start);
    Files(request, report).write([&](const io::Write_options& /*options*/) {
      return write(request, result);
    });
    return report;
  };
  if constexpr (N > 2) {
    if (options.certified_slice) {
      const Mesh<N - 1> section = slice(mesh, *options.certified_slice);
      add_counts(report, "slice_", section);
      return finish(section);
    }
  }
  return finish(mesh);
}

}  // namespace

void Mesh_request::check(const std::string& extension) const {
  const std::vector<Rational> bounds = bounds_of(*this);
  const std::optional<Slice_plane> plane = slice_of(*this);
  if (plane && (plane->value.mpq() <= bounds[2 * plane->axis].mpq() ||
                plane->value.mpq() >= bounds[2 * plane->axis + 1].mpq())) {
    throw Error("--slice must lie strictly inside --box");
  }
  if (extension.empty()) return;
  const std::size_t written = dimension - (plane ? 1 : 0);
  const bool suits_3 = extension == ".off" || extension == ".ply" || extension == ".stl";
  const bool suits_4 = extension == ".off" || extension == ".4off";
  if (written == 2 ? suits_3 || suits_4 : written == 3 ? !suits_3 : !suits_4) {
    const std::array formats{"a plane format such as .svg", ".off, .ply or .stl", ".off or .4off"};
    throw Error("a result of " + std::to_string(written) + " dimensions is written as " +
                formats[written - 2]);
  }
}

Report mesh(const Request& request) {
  if (request.mesh.dimension == 2) return mesh_in<2>(request);
  return request.mesh.dimension == 3 ? mesh_in<3>(request) : mesh_in<4>(request);
}

}  // namespace oscula::cli
