// Mesh files. Link `Oscula::io`. The format follows the file's extension, in any case.
//
// Both functions throw Error if they cannot write, and then leave an existing file as it was. A
// mesh of the plane is written as a layer: see `to_layer` and `write_overlay`.
#pragma once

#include <filesystem>
#include <string>

#include <oscula/mesh.h>

namespace oscula::io {

/// `.off`, `.ply` or `.stl`. STL has only single precision, and is refused if that would merge two
/// vertices.
void write_mesh(const std::filesystem::path& file, const Mesh<3>& mesh);

/// `.off` or `.4off`, both in the 4OFF format.
void write_mesh(const std::filesystem::path& file, const Mesh<4>& mesh);

// The same with a format, such as "ply", that stands for the file's extension. The file "-" is
// standard output.
void write_mesh(const std::filesystem::path& file, const Mesh<3>& mesh, const std::string& format);
void write_mesh(const std::filesystem::path& file, const Mesh<4>& mesh, const std::string& format);

}  // namespace oscula::io
