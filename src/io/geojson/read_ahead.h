// Reads GeoJSON on all threads, though nothing marks where in the text a feature starts.
//
// Each thread guesses a start in its own block of text, and reads a run of features from there. A
// guess may be wrong: it may lie within a string or a property. So the one reader that walks the
// text from the top takes a run only on arriving at its very first byte, and itself reads whatever
// no run covers. A run with an error is dropped, and that reader then meets the error in its turn.
#pragma once

#include <vector>

#include "io/Source.h"
#include "io/Table_builder.h"

namespace oscula::io::detail {

/// Features that follow one another in one array, or at the top of the file.
struct Feature_run {
  std::size_t start;
  std::size_t end;  ///< Just after the last feature.
  Table_builder table;
};

/// In the order of their starts.
std::vector<Feature_run> read_ahead(const Source& source);

/// What may stand between the values of a file. RFC 8142 starts each with a record separator, and
/// Ctrl-Z ends files from DOS.
constexpr std::string_view between_json_values = " \t\n\x1e\x1a";

}  // namespace oscula::io::detail
