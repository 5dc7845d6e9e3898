#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/Source.h"

namespace oscula::io::detail {

/// The first line that names a geometry's columns, with whichever delimiter shows them.
struct Csv_header {
  /// \throws Error if there is none near the top, or if two columns have the same meaning.
  static Csv_header find(const Source& source);

  std::size_t start = 0;
  std::size_t end = 0;  ///< Where the next row starts.
  char delimiter = ',';
  std::vector<std::string> names;
  std::string note;  ///< For the user, if a column was guessed.

  // Either `geometry`, or `x` and `y` and at most one of the other two.
  std::optional<std::size_t> geometry;
  std::optional<std::size_t> x;
  std::optional<std::size_t> y;
  std::optional<std::size_t> radius;
  std::optional<std::size_t> diameter;

  bool is_label(std::size_t column) const {
    return column != geometry && column != x && column != y && column != radius &&
           column != diameter;
  }
};

}  // namespace oscula::io::detail
