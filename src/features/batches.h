// Overlays one layer with another in batches of nearby features, each in a sweep of its own. That
// keeps the records small and all threads busy, and features of one layer that overlap heavily end
// up in different batches, so that their crossings are never found.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "features/Feature_subdivision.h"

namespace oscula::detail {

/// Geometries, each with the features that it comes from.
struct Rows {
  struct Row {
    Index first;   ///< The feature of the first layer.
    Index second;  ///< That of the second, or whatever else orders the rows of one feature.
    const Geometry_data* data;
    Index feature;  ///< In `data`.
  };
  std::vector<Row> list;
  std::vector<std::shared_ptr<const Geometry_data>> owned;

  void append(Rows other);
  /// The rows' geometries, in their order. \pre Their polygons are valid.
  Geometries gather() const;
};

/// Collects the rows of one batch.
class Row_writer {
 public:
  explicit Row_writer(const Geometry_data& layer) : layer_(layer) {}

  Geometry_builder out;
  /// Ends a row with the chains that `out` has been given, unless there are none.
  void end_row(Index first, Index second);
  /// A row with all of a feature of the first layer.
  void add_whole(Index first, Index second) {
    rows_.list.push_back({first, second, &layer_, first});
  }
  Rows take();

 private:
  const Geometry_data& layer_;
  Rows rows_;
};

/// One batch. Operand 0 of the overlay has the features that the second layer's curves may meet,
/// and operand 1 that layer, as far as it is near.
struct Batch {
  Feature_subdivision& overlay;
  /// A feature that none of those curves meets, and the cover of the overlay at one of its points.
  struct Clear_feature {
    Index feature;
    Index cover;
  };
  std::vector<Clear_feature> clear;
};

/// Runs `write_rows` on batches that hold each feature of `first` once, or, if the features of the
/// second layer are shapes of their own, each pair once. The rows come in order.
/// With `strokes_see_all`, a feature with paths or points meets all of the second layer in one
/// batch. \pre Both have valid polygons. \throws Too_many_edges if the rows are past the size
/// limit.
Rows overlay_in_batches(const Geometry_data& first, Operand second,
                        const std::function<void(Batch&, Row_writer&)>& write_rows,
                        bool strokes_see_all = false);

/// Runs `work` on a sweep of that many corners, and returns false if the crossings among them are
/// so many that it is better to divide them. With `must_finish`, only the size limit stops it.
bool try_sweep(std::size_t corners, bool must_finish, const std::function<void()>& work);

/// Reorders the features, so that the boxes of the first half lie to one side.
void halve_by_place(Index* first, Index* last, const std::vector<Box>& boxes);

struct Feature_kinds {
  bool has_rings = false;
  bool has_paths = false;
  bool has_points = false;

  bool has_strokes() const { return has_paths || has_points; }
};
Feature_kinds kinds_in(const Geometry_data& data, Index feature);

std::vector<Box> boxes_of(const Geometry_data& data);

}  // namespace oscula::detail
