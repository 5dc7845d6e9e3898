#pragma once

#include <vector>

#include "features/Strands.h"

namespace oscula::detail {

/// A raster of the cells that some strands may pass through. The rest falls into clearings:
/// connected sets of cells, in each of which the strands cover all places alike.
class Edge_grid {
 public:
  /// `count` is about how many boxes will be asked for, all of them within `area`.
  Edge_grid(const Strands& strands, const Box& area, std::size_t count);

  /// The clearing that holds the box, or `none` if a strand may meet it.
  Index clearing_of(const Box& box) const;
  Index clearing_count() const { return clearing_count_; }

 private:
  /// The first and last columns and rows.
  struct Cells {
    int left;
    int bottom;
    int right;
    int top;
  };
  Cells cells_of(const Box& box) const;
  void mark(const Cells& cells);
  void mark_segment(double x, double y, double u, double v, double error, int depth);
  void find_clearings();

  Box area_;
  int side_ = 1;
  double x_scale_ = 0;
  double y_scale_ = 0;
  std::vector<Index> run_of_cell_;      ///< Row by row; `none` where it is marked.
  std::vector<Index> clearing_of_run_;  ///< A run is the cells of a row between two marked ones.
  std::vector<Index> marked_before_;    ///< By cell corner: the marked cells to its left and below.
  Index clearing_count_ = 0;
};

}  // namespace oscula::detail
