// Writes GeoJSON, WKT, WKB, CSV, DXF, SVG, .curves and .oscula files, gzipped if their name ends in
// .gz, and the formats of GDAL. See docs/writing.md.
//
// Only .oscula is exact. The others round to doubles, and keep polygons valid as they do so.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>
#include <oscula/io/Named_layer.h>

namespace oscula::io {

struct Write_options {
  /// How far chords may stray from an arc, in a format without arcs. By default, 1e-5 of the
  /// result's size.
  std::optional<double> tolerance = {};
  /// Whether a CSV table gets a WKT column.
  bool has_geometry = false;
  /// An extension, such as "wkt", that stands for the file's own. The file "-" is standard output,
  /// and needs one.
  std::string format = {};
  /// Coordinates are written as multiples of this, with valid polygons and matching neighbours.
  std::optional<Rational> grid = {};
  /// The layer to write in a file that has several, such as a GeoPackage. By default, the file's
  /// name.
  std::string layer = {};
  /// What the coordinates are in, unless a table declares that itself.
  Coordinate_system system = {};
  std::string unit = {};
};

/// Where the file differs from the exact result by more than the last digit.
struct Write_report {
  std::size_t flattened_arcs = 0;
  double tolerance = 0;
  std::size_t lost_slivers = 0;  ///< Regions, holes and paths too small to survive rounding.
  std::size_t mended = 0;        ///< Features whose outlines rounding made touch or cross.
  bool is_cut = false;           ///< Whether something unbounded was cut to a frame.
  /// The same for a user, one line each.
  std::vector<std::string> notes;
};

namespace detail {
Write_report write_regular_shape(const std::filesystem::path& file, const Regular_shape& shape,
                                 const std::string& name, const Build_options& options,
                                 const Write_options& write_options);
}  // namespace detail

/// Writes one feature for each row, in order, with its fields. Features may overlap.
Write_report write_table(const std::filesystem::path& file, const Feature_table& table,
                         const Build_options& options = {},
                         const Write_options& write_options = {});

/// Writes the overlay of the layers, as far as it lies `within` a shape: one feature, row or colour
/// for each combination of labels. A .oscula file holds the layers themselves.
Write_report write_overlay(const std::filesystem::path& file,
                           const std::vector<Named_layer>& layers,
                           const Shape& within = Shape::plane(), const Build_options& options = {},
                           const Write_options& write_options = {});

/// Writes one shape or layer in normal form, under a name.
Write_report write_shape(const std::filesystem::path& file, const Shape& shape,
                         const std::string& name, const Build_options& options = {},
                         const Write_options& write_options = {});

/// The same for a result of a Boolean, which need not be overlaid again.
template <class Result, std::enable_if_t<std::is_same_v<Result, Regular_shape>, int> = 0>
Write_report write_shape(const std::filesystem::path& file, const Result& shape,
                         const std::string& name, const Build_options& options = {},
                         const Write_options& write_options = {}) {
  return detail::write_regular_shape(file, shape, name, options, write_options);
}

/// Writes the arrangement of the curves. WKT, GeoJSON and CSV get its bounded faces and whatever
/// bounds none; DXF, .curves and .oscula get its edges and points.
Write_report write_arrangement(const std::filesystem::path& file, const std::vector<Curve>& curves,
                               const Build_options& options = {},
                               const Write_options& write_options = {});

/// Draws the arrangement of the curves as SVG, with true arcs and its faces in colours. Unbounded
/// faces are pale, and cut to a frame around all vertices.
void write_svg(const std::filesystem::path& file, const std::vector<Curve>& curves,
               const Build_options& options = {});

// One geometry in memory, rounded as for a file. Of the options, `grid` counts, and `tolerance`,
// which replaces arcs by chords if it is set. Each throws Error for anything unbounded.

/// The shape's normal form.
std::string to_wkt(const Shape& shape, const Write_options& options = {},
                   Write_report* report = nullptr);
/// The bytes of little-endian ISO WKB.
std::string to_wkb(const Shape& shape, const Write_options& options = {},
                   Write_report* report = nullptr);
/// One for each feature, with its Z and M.
std::vector<std::string> to_wkt(const Geometries& geometries, const Write_options& options = {},
                                Write_report* report = nullptr);
std::vector<std::string> to_wkb(const Geometries& geometries, const Write_options& options = {},
                                Write_report* report = nullptr);

}  // namespace oscula::io
