// Reads .curves, DXF, GeoJSON, WKT, WKB, CSV and .oscula files, gzipped or not, and whatever GDAL
// opens.
//
//     oscula::io::Read_options options;
//     options.weld = 0.002;
//     const oscula::io::Contents plate = oscula::io::read("plate.dxf", options);
//     for (const std::string& note : plate.notes) std::cerr << note << '\n';
//     const double area = oscula::area(plate.features);
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>
#include <oscula/io/Named_layer.h>

namespace oscula::io {

/// The label of a feature that was read from a file.
struct Record {
  std::size_t line = 0;  ///< Where it starts, from 1. In a binary file, its byte.
  /// In UTF-8. A string is its text, null is empty, and any other value is its JSON.
  std::map<std::string, std::string> properties;
};

struct Read_options {
  /// An extension, such as "wkt", that stands for the file's own. The file "-" is standard input,
  /// and needs one.
  std::string format = {};
  /// For text without a byte-order mark, by its name in iconv, such as "WINDOWS-1251".
  std::string encoding = {};
  /// Of a CSV file: '.' or ',', or 0 to go by its numbers.
  char decimal_mark = 0;

  // The next group is for DXF, but for `layers` and `weld`. The drawing's size is the longer side
  // of its bounding box, but at most 10,000 times that of its median entity.

  /// The layers to read, in any letter case; none stands for all.
  std::vector<std::string> layers = {};
  /// Ends this close together are joined. By default, a millionth of the drawing's size. Any other
  /// file is welded only if this is set, as `oscula::weld` does it, and after it is reprojected.
  std::optional<double> weld = {};
  /// How far chords may stray from a curve that is no arc. By default, the same millionth.
  std::optional<double> tolerance = {};
  /// Whether closed outlines become regions. If not, each entity is a path.
  bool makes_regions = true;
  /// Whether an outline is a hole in one around it that is on another layer.
  bool nests_across_layers = false;
  /// Whether an outline within another is a hole in it. If not, each is a region of its own.
  bool nests = true;
  /// The layout of paper space to read instead of model space; "" stands for the active one.
  std::optional<std::string> paper_space = {};

  /// The unit, such as "mm", into which a file that declares another is converted, exactly.
  std::string unit = {};
  /// The system, such as "EPSG:25832", into which a file that declares another is reprojected. This
  /// needs GDAL.
  std::string crs = {};

  // The columns of a CSV file, where their names do not tell.
  std::string x_column = {};
  std::string y_column = {};
  std::string radius_column = {};  ///< "none" keeps points as points, whatever the columns.
  std::string geometry_column = {};
};

/// What reading a DXF changed or left out.
struct Drawing_report {
  std::vector<std::string> layers;  ///< All that have geometry in model space, chosen or not.
  /// Counts by entity type.
  std::map<std::string, std::size_t> skipped;
  std::map<std::string, std::size_t> approximated;
  double tolerance = 0;

  double weld = 0;
  std::size_t moved_ends = 0;
  std::size_t joined_tees = 0;  ///< Ends through which a curve that passed them was led.
  double farthest_move = 0;     ///< Of either kind.
  std::size_t collapsed = 0;    ///< Edges that vanished because their ends were joined.

  struct Open_end {
    double x;
    double y;
    std::size_t line;
    double gap;  ///< To the nearest other open end or, for a few ends, curve. It may be infinite.
  };
  std::vector<Open_end> open_ends;  ///< Those with the smallest gap first.
  /// A weld that spans every finite gap; 0 if there is none.
  double closing_weld = 0;
};

struct Contents {
  Layer<Record> features;
  /// The same features, ready for an overlay. A .oscula file has the layers and labels that were
  /// saved. Any other has one layer named after it, which a DXF labels with its own layers' names.
  std::vector<Named_layer> layers;
  std::optional<Drawing_report> drawing;
  /// What a user should be told, one line each: guesses, approximations, and what was left out.
  std::vector<std::string> notes;
  /// What the coordinates are in, after any conversion.
  Coordinate_system system = {};
  std::string unit = {};
};

struct Table_contents {
  Feature_table table;
  /// By feature, as `Record::line`; in a file that GDAL reads, its position from 1.
  std::vector<std::size_t> lines;
  /// The layers that the file offers to `Read_options::layers`, chosen or not.
  std::vector<std::string> layer_names;
  std::optional<Drawing_report> drawing;
  std::vector<std::string> notes;
};

/// Reads features with their typed fields, ids, Z and M.
Table_contents read_table(const std::filesystem::path& file, const Read_options& options = {},
                          const Build_options& build_options = {});

Contents read(const std::filesystem::path& file, const Read_options& options = {},
              const Build_options& build_options = {});

/// The features of `read`. Each polygon is filled even-odd, and a feature's polygons are joined.
Layer<Record> read_layer(const std::filesystem::path& file);

/// The same features, each labelled with one of its properties, or "(none)" if that is null or
/// absent. \throws Error, which lists the fields, if no feature has it.
Layer<std::string> read_layer(const std::filesystem::path& file, const std::string& field);

/// One geometry in WKT, EWKT or hexadecimal WKB. Empty text is the empty set. A ring must be
/// closed. \throws Error, which names the cause.
Shape from_wkt(std::string_view text);
/// The same for the bytes of ISO or extended WKB.
Shape from_wkb(std::string_view bytes);

/// One feature for each item, with its Z and M, read on all threads.
/// \throws Error, which names the first bad item.
Geometries geometries_from_wkt(const std::vector<std::string_view>& texts,
                               const Build_options& build_options = {});
Geometries geometries_from_wkb(const std::vector<std::string_view>& items,
                               const Build_options& build_options = {});

/// Whether coordinates in one mean the same in the other; a system that is not declared equals only
/// another such. Two EPSG codes are compared without GDAL. Where GDAL is needed and not there,
/// systems that are spelled differently count as different.
bool is_same_system(const Coordinate_system& a, const Coordinate_system& b);

/// For messages: its code, or else the name in its definition.
std::string describe(const Coordinate_system& system);

}  // namespace oscula::io
