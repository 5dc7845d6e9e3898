#include "features/Edge_grid.h"

#include "number/ball.h"
#include "support/Partition.h"

namespace oscula::detail {

Edge_grid::Edge_grid(const Strands& strands, const Box& area, std::size_t count) : area_(area) {
  const double width = area.x_max - area.x_min;
  const double height = area.y_max - area.y_min;
  // An area that doubles cannot divide is one cell.
  if (strands.corner_count() != 0 && width > tiny && height > tiny && width < huge &&
      height < huge) {
    side_ = std::clamp(static_cast<int>(4 * std::sqrt(static_cast<double>(count))), 1, 1024);
    x_scale_ = side_ / width;
    y_scale_ = side_ / height;
  }
  run_of_cell_.assign(static_cast<std::size_t>(side_) * side_, 0);
  for (const Strands::Strand& strand : strands.list()) {
    strands.for_each_edge(strand, [&](Index from, Index to) {
      const Corner& p = strand.data->corners[from];
      const Corner& q = strand.data->corners[to];
      const double size = std::max({std::abs(p.x), std::abs(p.y), std::abs(q.x), std::abs(q.y)});
      if (size < huge &&
          (p.is_plain() || strand.data->curves[p.curve].kind() == Curve::Kind::segment)) {
        constexpr int most_halvings = 24;
        // Each halving adds a rounding to that of the corners.
        mark_segment(p.x, p.y, q.x, q.y, 2 * (most_halvings + 2) * ulp * size + tiny,
                     most_halvings);
      } else if (const Box box = box_of_strand_edge(*strand.data, from, to); box.meets(area_)) {
        mark(cells_of(box));
      }
    });
  }
  find_clearings();
}

/// Boxes that meet share a cell, as the column and row never fall with x and y.
Edge_grid::Cells Edge_grid::cells_of(const Box& box) const {
  if (side_ == 1) return {0, 0, 0, 0};
  const auto cell = [this](double offset, double scale) {
    return static_cast<int>(std::clamp(offset * scale, 0.0, side_ - 1.0));
  };
  return {cell(box.x_min - area_.x_min, x_scale_), cell(box.y_min - area_.y_min, y_scale_),
          cell(box.x_max - area_.x_min, x_scale_), cell(box.y_max - area_.y_min, y_scale_)};
}

void Edge_grid::mark(const Cells& cells) {
  for (int row = cells.bottom; row <= cells.top; ++row)
    std::fill_n(&run_of_cell_[row * side_ + cells.left], cells.right - cells.left + 1, none);
}

void Edge_grid::mark_segment(double x, double y, double u, double v, double error, int depth) {
  const Box box{std::min(x, u) - error, std::min(y, v) - error, std::max(x, u) + error,
                std::max(y, v) + error};
  if (!box.meets(area_)) return;
  const Cells cells = cells_of(box);
  if (depth == 0 || cells.right - cells.left < 2 || cells.top - cells.bottom < 2 ||
      std::min(std::abs(u - x), std::abs(v - y)) < error) {
    return mark(cells);
  }
  mark_segment(x, y, (x + u) / 2, (y + v) / 2, error, depth - 1);
  mark_segment((x + u) / 2, (y + v) / 2, u, v, error, depth - 1);
}

void Edge_grid::find_clearings() {
  const std::size_t side = side_;
  marked_before_.assign((side + 1) * (side + 1), 0);
  Index runs = 0;
  for (std::size_t row = 0; row < side; ++row) {
    Index marked = 0;
    for (std::size_t column = 0; column < side; ++column) {
      Index* const cell = &run_of_cell_[row * side + column];
      if (*cell == none) {
        ++marked;
      } else {
        *cell = column > 0 && cell[-1] != none ? cell[-1] : runs++;
      }
      marked_before_[(row + 1) * (side + 1) + column + 1] =
          marked_before_[row * (side + 1) + column + 1] + marked;
    }
  }
  Partition joined(runs);
  for (std::size_t i = side; i < run_of_cell_.size(); ++i) {
    const Index here = run_of_cell_[i];
    const Index below = run_of_cell_[i - side];
    const bool is_known =
        i > side && here == run_of_cell_[i - 1] && below == run_of_cell_[i - side - 1];
    if (here != none && below != none && !is_known) joined.unite(here, below);
  }
  clearing_of_run_.resize(runs);
  for (Index run = 0; run < runs; ++run) {
    const Index leader = joined.leader(run);
    clearing_of_run_[run] = leader == run ? clearing_count_++ : clearing_of_run_[leader];
  }
}

Index Edge_grid::clearing_of(const Box& box) const {
  const auto [left, bottom, right, top] = cells_of(box);
  const auto before = [this](int column, int row) {
    return marked_before_[row * (side_ + 1) + column];
  };
  const Index marked = before(right + 1, top + 1) - before(left, top + 1) -
                       before(right + 1, bottom) + before(left, bottom);
  return marked == 0 ? clearing_of_run_[run_of_cell_[bottom * side_ + left]] : none;
}

}  // namespace oscula::detail
