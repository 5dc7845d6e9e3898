// Reading and writing without CGAL's headers. The format follows the file's extension, in any case.
//
// Every function throws Error on bad input or a failed read or write, as "file:line: cause". A
// failed write leaves an existing file as it was.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Shape.h>

namespace oscula::io {

/// The label of a feature that was read from a file.
struct Record {
  std::size_t line = 0;  ///< Where it starts, from 1.
  /// In UTF-8. A string is its text, null is empty, and any other value is its JSON.
  std::map<std::string, std::string> properties;
};

/// One feature for each record of a `.curves` file, or each feature of a GeoJSON file. Rings are
/// filled even-odd.
Layer<Record> read_layer(const std::filesystem::path& file);

/// The same features, each labelled with one of its properties.
/// \throws Error, naming the feature, if one lacks it.
Layer<std::string> read_layer(const std::filesystem::path& file, const std::string& field);

/// Draws the arrangement of the curves as SVG, with true arcs and its faces in colours. Unbounded
/// faces are pale, and cut to a frame around all vertices.
void write_svg(const std::filesystem::path& file, const std::vector<Curve>& curves,
               const Build_options& options = {});

/// A layer for output. Features with equal labels count as one; an empty label shows the name
/// alone.
struct Named_layer {
  std::string name;
  Layer<std::string> features;
};

/// Writes the overlay of the layers, as far as it lies `within` a shape.
///
/// A `.csv` has a column of labels for each layer, and a row with the area and length of each
/// combination. An `.svg` has a colour for each combination, and a legend.
void write_overlay(const std::filesystem::path& file, const std::vector<Named_layer>& layers,
                   const Shape& within = Shape::plane(), const Build_options& options = {});

}  // namespace oscula::io
