#include <oscula/io/write_mesh.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "io/Output_file.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io {
namespace {

using oscula::detail::to_text;

/// Writes `format(item, bytes)` for each item, in large blocks.
template <class Item, class Format>
void write_each(detail::Output_file& out, const std::vector<Item>& items, const Format& format) {
  constexpr std::size_t block = 4096;
  oscula::detail::Phase phase("writing", items.size());
  std::string bytes;
  for (std::size_t begin = 0; begin < items.size(); begin += block) {
    const std::size_t end = std::min(items.size(), begin + block);
    bytes.clear();
    for (std::size_t i = begin; i < end; ++i) format(items[i], bytes);
    out << bytes;
    phase.advance(end - begin);
  }
}

/// Appends a number of four or eight bytes, the least significant first.
template <class Number>
void append_binary(std::string& bytes, Number number) {
  std::conditional_t<sizeof number == 4, std::uint32_t, std::uint64_t> bits = 0;
  std::memcpy(&bits, &number, sizeof number);
  for (std::size_t i = 0; i < sizeof number; ++i) bytes += static_cast<char>(bits >> 8 * i);
}

template <std::size_t N>
const char* verdict(const Mesh<N>& mesh) {
  return mesh.is_certified() ? "Oscula mesh, certified" : "Oscula mesh, not certified";
}

template <std::size_t N>
void write_comments(detail::Output_file& out, const Mesh<N>& mesh, const std::string& marker) {
  out << marker << verdict(mesh) << "\n";
  write_each(out, mesh.unresolved(), [&marker](const auto& box, std::string& text) {
    text += marker + "unresolved";
    for (std::size_t i = 0; i < N; ++i)
      text += ' ' + to_text(box.min[i]) + ' ' + to_text(box.max[i]);
    text += '\n';
  });
}

/// The comments come last, where even a reader that knows none has finished.
template <std::size_t N>
void write_off(detail::Output_file& out, const Mesh<N>& mesh) {
  out << (N == 4 ? "4OFF\n" : "OFF\n") << std::to_string(mesh.vertices().size()) << " "
      << std::to_string(mesh.cells().size()) << " 0\n";
  write_each(out, mesh.vertices(), [](const auto& vertex, std::string& text) {
    for (std::size_t i = 0; i < N; ++i) (text += to_text(vertex[i])) += i + 1 < N ? ' ' : '\n';
  });
  write_each(out, mesh.cells(), [](const auto& cell, std::string& text) {
    text += std::to_string(N);
    for (const std::uint32_t vertex : cell) (text += ' ') += std::to_string(vertex);
    text += '\n';
  });
  write_comments(out, mesh, "# ");
}

void write_ply(detail::Output_file& out, const Mesh<3>& mesh) {
  out << "ply\nformat binary_little_endian 1.0\n";
  write_comments(out, mesh, "comment ");
  out << "element vertex " << std::to_string(mesh.vertices().size())
      << "\nproperty double x\nproperty double y\nproperty double z\n"
      << "element face " << std::to_string(mesh.cells().size())
      << "\nproperty list uchar uint vertex_indices\nend_header\n";
  write_each(out, mesh.vertices(), [](const auto& vertex, std::string& bytes) {
    for (const double coordinate : vertex) append_binary(bytes, coordinate);
  });
  write_each(out, mesh.cells(), [](const auto& cell, std::string& bytes) {
    bytes += '\3';
    for (const std::uint32_t vertex : cell) append_binary(bytes, vertex);
  });
}

using Single_vertex = std::array<float, 3>;

/// An STL file joins triangles by equal coordinates, so merged vertices would change the topology.
std::vector<Single_vertex> in_single_precision(const Mesh<3>& mesh, const std::string& name) {
  const auto refuse = [&name](const std::string& cause) {
    throw Error(name + ": STL's single precision " + cause + "; write .ply or .off");
  };
  std::vector<Single_vertex> vertices(mesh.vertices().size());
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    for (std::size_t i = 0; i < 3; ++i) {
      const double coordinate = mesh.vertices()[v][i];
      if (std::abs(coordinate) > std::numeric_limits<float>::max()) refuse("cannot hold a vertex");
      vertices[v][i] = static_cast<float>(coordinate);
    }
  }
  std::vector<Single_vertex> sorted = vertices;
  std::sort(sorted.begin(), sorted.end());
  if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
    refuse("would merge two vertices");
  }
  return vertices;
}

std::array<double, 3> unit_normal(const Mesh<3>& mesh, const Mesh<3>::Cell& cell) {
  const auto side = [&](std::size_t corner, std::size_t axis) {
    return mesh.vertices()[cell[corner]][axis % 3] - mesh.vertices()[cell[0]][axis % 3];
  };
  std::array<double, 3> normal;
  for (std::size_t i = 0; i < 3; ++i) {
    normal[i] = side(1, i + 1) * side(2, i + 2) - side(1, i + 2) * side(2, i + 1);
  }
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  for (double& coordinate : normal) coordinate = length > 0 ? coordinate / length : 0;
  return normal;
}

void write_stl(detail::Output_file& out, const Mesh<3>& mesh, const std::string& name) {
  const std::vector<Single_vertex> vertices = in_single_precision(mesh, name);
  // Rounding to single precision is no part of the certificate.
  std::string header = mesh.is_certified() ? "Oscula mesh, rounded" : verdict(mesh);
  header.resize(80, ' ');
  append_binary(header, static_cast<std::uint32_t>(mesh.cells().size()));
  out << header;
  write_each(out, mesh.cells(), [&](const auto& cell, std::string& bytes) {
    for (const double value : unit_normal(mesh, cell))
      append_binary(bytes, static_cast<float>(value));
    for (const std::uint32_t vertex : cell) {
      for (const float coordinate : vertices[vertex]) append_binary(bytes, coordinate);
    }
    bytes.append(2, '\0');
  });
}

}  // namespace

void write_mesh(const std::filesystem::path& file, const Mesh<3>& mesh, const std::string& format) {
  const detail::Destination destination(file, format);
  const std::string name = oscula::detail::printable(destination.name());
  const std::string& extension = destination.extension;
  if (extension != ".off" && extension != ".ply" && extension != ".stl") {
    throw Error(name + ": a mesh of three dimensions is written as .off, .ply or .stl");
  }
  detail::Output_file out(destination);
  if (extension == ".off") write_off(out, mesh);
  if (extension == ".ply") write_ply(out, mesh);
  if (extension == ".stl") write_stl(out, mesh, name);
  out.commit();
}

void write_mesh(const std::filesystem::path& file, const Mesh<4>& mesh, const std::string& format) {
  const detail::Destination destination(file, format);
  const std::string& extension = destination.extension;
  if (extension != ".off" && extension != ".4off") {
    throw Error(oscula::detail::printable(destination.name()) +
                ": a mesh of four dimensions is written as .off or .4off");
  }
  detail::Output_file out(destination);
  write_off(out, mesh);
  out.commit();
}

void write_mesh(const std::filesystem::path& file, const Mesh<3>& mesh) {
  write_mesh(file, mesh, "");
}
void write_mesh(const std::filesystem::path& file, const Mesh<4>& mesh) {
  write_mesh(file, mesh, "");
}

}  // namespace oscula::io
