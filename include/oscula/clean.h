// Overlaps, gaps and slivers between features that should have fitted together.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>

namespace oscula {

struct Clean_report {
  std::size_t overlaps = 0;  ///< Faces that several features covered.
  double overlap_area = 0;
  std::size_t gaps = 0;  ///< That were filled.
  double gap_area = 0;
  std::size_t emptied = 0;  ///< Features that lost all their area.
  /// The same for people; empty if nothing changed.
  std::vector<std::string> notes = {};
};

/// The same rows, with valid polygons that do not overlap. No corner moves.
///
/// Each overlap goes to that one of its features with which it shares the longest border. Each
/// enclosed gap in which no disk of diameter `min_width` has room to move goes likewise to one of
/// its neighbours. Paths and points stay as they are. \throws Error if the width is negative.
Feature_table clean(const Feature_table& table, const Rational& min_width = 0,
                    Clean_report* report = nullptr, const Build_options& options = {});

/// Regions and holes that are probably noise: on average narrower than a thousandth of their
/// length, and than 1e-4 of the size of all.
struct Slivers {
  std::size_t count = 0;
  double widest = 0;  ///< An estimate: twice the largest average width.
};
Slivers find_slivers(const Geometries& geometries);
Slivers find_slivers(const Regular_shape& shape);

}  // namespace oscula
