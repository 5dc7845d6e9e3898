#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/Source.h"

namespace oscula::io::detail {

/// The first line that names a geometry's columns, with whichever delimiter shows them.
struct Csv_header {
  /// \throws Error if there is none near the top, or if two columns have the same meaning.
  static Csv_header find(const Source& source, const Read_options& options);

  std::size_t start = 0;
  std::size_t end = 0;  ///< Where the next row starts.
  char delimiter = ',';
  std::vector<std::string> names;
  // For the user: that the columns of x and y were guessed, that the size was, and that a column
  // may be a size though it was not taken for one. The last two matter only where there are points.
  std::string position_note;
  std::string size_note;
  std::string unused_size_note;

  // Either `geometry`, or `x` and `y`; and at most one of the other two.
  std::optional<std::size_t> geometry;
  std::optional<std::size_t> x;
  std::optional<std::size_t> y;
  std::optional<std::size_t> radius;
  std::optional<std::size_t> diameter;

  std::optional<std::size_t> size() const { return radius ? radius : diameter; }
  /// Beside a geometry, a size is a label too, since it says nothing of rows that are no points.
  bool is_label(std::size_t column) const {
    return geometry ? column != geometry : column != x && column != y && column != size();
  }
};

}  // namespace oscula::io::detail
