// Rows of pairs of features. A row is told by its boundary and its steps, never by its faces, so
// its cost is that of its output.
#include <tuple>

#include "features/Region_writer.h"
#include "features/paths.h"
#include "features/rows.h"
#include "support/sort.h"

namespace oscula::detail {
namespace {

class Pair_finder {
 public:
  Pair_finder(Batch& batch, Side side, Shared_borders borders)
      : batch_(batch),
        overlay_(batch.overlay),
        s_(overlay_.s),
        sets_(overlay_.labels.sets),
        firsts_(overlay_.input.shapes_of_operand[0]),
        seconds_(overlay_.input.shapes_of_operand[1]),
        side_(side),
        borders_(borders) {}

  void write_rows(Row_writer& rows) {
    for (const auto& [feature, cover] : batch_.clear)
      for_each_partner(cover,
                       [&, first = feature](Index b) { rows.add_whole(first, feature_of(b)); });
    if (firsts_.size() == 0) return;
    parts_.reserve(s_.edges.size());
    find_boundaries();
    if (overlay_.labels.has_strokes()) {
      find_paths();
      find_points();
    }
    parallel_sort(
        parts_.data(), parts_.data() + parts_.size(),
        [](const Row_part& a, const Row_part& b) {
          return a.pair != b.pair ? a.pair < b.pair : a.item < b.item;
        },
        available_threads());
    Region_writer regions(overlay_, overlay_.corners_of(seconds_));
    for (auto first = parts_.begin(), last = first; first != parts_.end(); first = last) {
      last = std::find_if(first, parts_.end(),
                          [&](const Row_part& p) { return p.pair != first->pair; });
      write_row(&*first, &*first + (last - first), regions, rows);
    }
  }

 private:
  enum class Kind : Index {
    boundary,  ///< A half-edge.
    step,      ///< One of `steps_`.
    point,     ///< One of `points_`: a point of the first shape.
    contact,   ///< Likewise, but it counts only if the row has nothing else there.
  };
  struct Row_part {
    std::uint64_t pair;  ///< Two shapes.
    std::uint64_t item;  ///< A kind and an index.
  };
  struct Point_on_curve {
    Index curve;
    Index vertex;
  };

  void add(Index a, Index b, Kind kind, std::size_t index) {
    parts_.push_back(
        {std::uint64_t{a} << 32 | b, std::uint64_t{static_cast<Index>(kind)} << 32 | index});
  }
  Index feature_of(Index shape) const { return overlay_.input.feature_of_shape[shape]; }

  template <class Visit>
  void for_each_in(Index cover, Index_range shapes, const Visit& visit) const {
    sets_.for_each_member(cover, shapes.first, shapes.last, visit);
  }
  /// The second shapes that make a row with a first one at a place with that cover.
  template <class Visit>
  void for_each_partner(Index cover, const Visit& visit) const {
    if (side_ == Side::inside) return for_each_in(cover, seconds_, visit);
    if (!sets_.contains(cover, seconds_.first)) visit(seconds_.first);
  }
  /// The same for a path or point. `interior` has the shapes that hold it off their boundaries.
  template <class Visit>
  void for_each_holder(Index cover, Index interior, const Visit& visit) const {
    bool is_given = false;
    for_each_partner(cover, [&](Index b) {
      if (borders_ == Shared_borders::go_to_all || sets_.contains(interior, b) ||
          !std::exchange(is_given, true))
        visit(b);
    });
  }

  void find_boundaries() {
    for (Index h = 0; h < 2 * s_.edges.size(); ++h) {
      const Index inside = overlay_.cover_beside(h);
      const Index outside = overlay_.cover_beside(twin(h));
      const auto add_unbroken_firsts = [&](Index b) {
        for_each_in(inside, firsts_, [&](Index a) {
          if (sets_.contains(outside, a)) add(a, b, Kind::boundary, h);
        });
      };
      overlay_.for_each_shape_bounded_by(h, [&](Index shape) {
        if (shape < firsts_.last) {
          for_each_partner(inside, [&](Index b) { add(shape, b, Kind::boundary, h); });
        } else if (side_ == Side::inside) {
          add_unbroken_firsts(shape);
        }
      });
      if (side_ == Side::outside && sets_.contains(outside, seconds_.first) &&
          !sets_.contains(inside, seconds_.first)) {
        add_unbroken_firsts(seconds_.first);
      }
    }
  }

  void find_paths() {
    steps_ = path_steps(overlay_, {0, side_ == Side::inside ? seconds_.last : firsts_.last});
    const bool may_cross =
        !steps_.empty() && overlay_.labels.shape_of(steps_.back().curve) >= firsts_.last;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const Index curve = steps_[i].curve;
      const Index h = steps_[i].halfedge;
      const Index shape = overlay_.labels.shape_of(curve);
      const Index cover = overlay_.labels.edge_cover(edge_of(h));
      if (shape >= firsts_.last) {
        for_each_in(cover, firsts_, [&](Index a) {
          if (!sets_.contains(overlay_.labels.edge_strokes(edge_of(h)), a))
            add(a, shape, Kind::step, i);
        });
        continue;
      }
      const Index interior =
          borders_ == Shared_borders::go_to_all
              ? cover
              : sets_.intersect(overlay_.cover_beside(h), overlay_.cover_beside(twin(h)));
      for_each_holder(cover, interior, [&](Index b) { add(shape, b, Kind::step, i); });
      if (!may_cross) continue;
      if (i == 0 || steps_[i - 1].position + 1 != steps_[i].position)
        find_crossings(curve, s_.source(h));
      find_crossings(curve, s_.target(h));
    }
  }

  void find_crossings(Index curve, Index vertex) {
    if (s_.points[vertex].get() == nullptr) return;
    s_.for_each_arriving(vertex, [&](Index h) {
      for_each_in(overlay_.labels.edge_strokes(edge_of(h)), seconds_, [&](Index b) {
        add(overlay_.labels.shape_of(curve), b, Kind::contact, points_.size());
        points_.push_back({curve, vertex});
      });
    });
  }

  void find_points() {
    const std::vector<Index> at_vertices = overlay_.labels.vertex_points();
    std::vector<Subdivision::Mark> marks = s_.marks;
    std::sort(marks.begin(), marks.end(),
              [](const auto& a, const auto& b) { return a.curve < b.curve; });
    for (const Subdivision::Mark& mark : marks) {
      if (!overlay_.labels.is_stroke(mark.curve)) continue;
      const Index shape = overlay_.labels.shape_of(mark.curve);
      const Index cover = overlay_.labels.vertex_cover(mark.vertex, at_vertices);
      if (shape < firsts_.last) {
        Index interior = cover;
        s_.for_each_arriving(mark.vertex, [&](Index h) {
          interior = sets_.intersect(interior, overlay_.cover_beside(h));
        });
        for_each_holder(cover, interior,
                        [&](Index b) { add(shape, b, Kind::point, points_.size()); });
      } else if (side_ == Side::inside) {
        for_each_in(cover, firsts_, [&](Index a) { add(a, shape, Kind::contact, points_.size()); });
      }
      points_.push_back({mark.curve, mark.vertex});
    }
  }

  void write_row(const Row_part* part, const Row_part* last, Region_writer& regions,
                 Row_writer& rows) {
    const auto a = static_cast<Index>(part->pair >> 32);
    const auto b = static_cast<Index>(part->pair);
    const auto is_next = [&](Kind kind) {
      return part != last && part->item >> 32 == static_cast<Index>(kind);
    };
    const auto take = [&part] { return static_cast<Index>(part++->item); };

    boundary_.clear();
    while (is_next(Kind::boundary)) boundary_.push_back(take());
    if (!boundary_.empty()) regions.write(boundary_, {a, b}, rows.out);

    if (part != last) row_at_.resize(s_.vertices.size(), none);
    const Index row = rows.out.data().size();
    std::vector<Path_step> steps;
    while (is_next(Kind::step)) {
      const Index h = steps.emplace_back(steps_[take()]).halfedge;
      row_at_[s_.source(h)] = row_at_[s_.target(h)] = row;
    }
    for (const Stretch_of_path& path : join_steps(overlay_, steps))
      write_path(overlay_, path, rows.out);
    while (part != last) {
      const bool is_own = is_next(Kind::point);
      const auto [curve, vertex] = points_[take()];
      if (std::exchange(row_at_[vertex], row) != row || is_own)
        write_point(overlay_, curve, vertex, rows.out);
    }
    rows.end_row(feature_of(a), feature_of(b));
  }

  Batch& batch_;
  Feature_subdivision& overlay_;
  const Subdivision& s_;
  Index_sets& sets_;
  Index_range firsts_;
  Index_range seconds_;
  Side side_;
  Shared_borders borders_;

  Buffer<Row_part> parts_;
  std::vector<Path_step> steps_;
  std::vector<Point_on_curve> points_;
  std::vector<Index> boundary_;
  std::vector<Index> row_at_;  ///< By vertex, the last row with a path or point there.
};

Rows find_pairs(const Geometry_data& first, const Geometry_data& second, bool is_mask, Side side,
                Shared_borders borders) {
  Strands others;
  others.add_all(second);
  return overlay_in_batches(
      first, {&others, Operand::Filling::valid, is_mask, !is_mask},
      [&](Batch& batch, Row_writer& rows) { Pair_finder(batch, side, borders).write_rows(rows); },
      borders == Shared_borders::go_to_first);
}

}  // namespace

Rows intersect_pairs(const Geometry_data& first, const Geometry_data& second,
                     Shared_borders borders) {
  return find_pairs(first, second, false, Side::inside, borders);
}

Rows cut_by_mask(const Geometry_data& layer, const Geometry_data& mask, Side side) {
  Box box;
  for (const Box& own : boxes_of(layer)) box.add(own);
  std::vector<Index> groups;
  for (const Box& own : boxes_of(mask)) groups.push_back(own.meets(box) ? 0 : none);
  return find_pairs(layer, unite_groups(mask, groups, 1), true, side, Shared_borders::go_to_all);
}

}  // namespace oscula::detail
