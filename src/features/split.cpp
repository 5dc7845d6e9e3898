#include "features/Region_writer.h"
#include "features/paths.h"
#include "features/rows.h"

namespace oscula::detail {
namespace {

class Splitter {
 public:
  Splitter(Feature_subdivision& overlay, Row_writer& rows)
      : overlay_(overlay),
        s_(overlay.s),
        rows_(rows),
        shapes_(overlay.input.shapes_of_operand[0]),
        blades_(overlay.input.shapes_of_operand[1].first),
        regions_(overlay, overlay.corners_of({blades_, blades_ + 1})),
        at_vertices_(overlay.labels.vertex_points()),
        first_cycle_(s_.faces.size(), none),
        next_cycle_(s_.cycles.size()),
        part_of_face_(s_.faces.size(), none) {
    for (Index cycle = 0; cycle < s_.cycles.size(); ++cycle)
      next_cycle_[cycle] = std::exchange(first_cycle_[s_.cycles[cycle].face], cycle);
  }

  void run() {
    std::vector<Parts> all(shapes_.size());
    for (Index h = 0; h < 2 * s_.edges.size(); ++h)
      overlay_.for_each_shape_bounded_by(
          h, [&](Index shape) { all[shape].faces.push_back(s_.face_of(h)); });
    for (const Path_step& step : path_steps(overlay_, shapes_))
      all[overlay_.labels.shape_of(step.curve)].steps.push_back(step);
    for (Index curve = 0; curve < overlay_.input.origins.size(); ++curve) {
      const Index shape = overlay_.labels.shape_of(curve);
      if (shape != blades_ && overlay_.input.curves[curve].kind() == Curve::Kind::point)
        all[shape].points.push_back(curve);
    }
    for (const Index shape : shapes_) split(shape, std::move(all[shape]));
  }

 private:
  struct Parts {
    std::vector<Index> faces;  ///< At least one of each region.
    std::vector<Path_step> steps;
    std::vector<Index> points;  ///< Their curves.
  };

  bool is_blade(Index halfedge) const {
    return overlay_.labels.sets.contains(overlay_.labels.edge_strokes(edge_of(halfedge)), blades_);
  }

  /// A path that runs along a blade is cut where it joins it and leaves it.
  bool cuts(const Path_step& before, const Path_step& after) const {
    const Index vertex = s_.target(before.halfedge);
    bool is_met = false;
    s_.for_each_arriving(vertex, [&](Index h) { is_met = is_met || is_blade(h); });
    return (is_met && !(is_blade(before.halfedge) && is_blade(after.halfedge))) ||
           overlay_.labels.sets.contains(at_vertices_[vertex], blades_);
  }

  /// The boundary of the shape's faces that can be reached from one without crossing a blade. The
  /// faces behind those blades join `seeds`.
  std::vector<Index> flood(Index shape, Index start, std::vector<Index>& seeds) {
    const Index part = part_count_++;
    std::vector<Index> boundary;
    std::vector<Index> along_blades;
    part_of_face_[start] = part;
    for (std::vector<Index> open{start}; !open.empty();) {
      const Index face = open.back();
      open.pop_back();
      for (Index cycle = first_cycle_[face]; cycle != none; cycle = next_cycle_[cycle]) {
        Index h = s_.cycles[cycle].first;
        do {
          const Index beyond = s_.face_of(twin(h));
          if (!overlay_.labels.sets.contains(overlay_.labels.face_cover[beyond], shape)) {
            boundary.push_back(h);
          } else if (is_blade(h)) {
            along_blades.push_back(h);
          } else if (std::exchange(part_of_face_[beyond], part) != part) {
            open.push_back(beyond);
          }
          h = s_.next(h);
        } while (h != s_.cycles[cycle].first);
      }
    }
    for (const Index h : along_blades) {
      if (part_of_face_[s_.face_of(twin(h))] == part) continue;
      boundary.push_back(h);
      seeds.push_back(s_.face_of(twin(h)));
    }
    std::sort(boundary.begin(), boundary.end());
    return boundary;
  }

  void split(Index shape, Parts parts) {
    const Index feature = overlay_.input.feature_of_shape[shape];
    const Index first_part = part_count_;
    const std::size_t seeds = parts.faces.size();
    std::vector<std::vector<Index>> boundaries;
    for (std::size_t i = 0; i < parts.faces.size(); ++i) {
      const Index part = part_of_face_[parts.faces[i]];
      if (part == none || part < first_part)
        boundaries.push_back(flood(shape, parts.faces[i], parts.faces));
    }
    bool is_cut = parts.faces.size() > seeds;
    const std::vector<Stretch_of_path> paths =
        join_steps(overlay_, parts.steps, [&](const Path_step& before, const Path_step& after) {
          const bool is_cut_here = cuts(before, after);
          is_cut = is_cut || is_cut_here;
          return is_cut_here;
        });
    if (!is_cut) return rows_.add_whole(feature, 0);

    Index count = 0;
    for (const std::vector<Index>& boundary : boundaries) {
      regions_.write(boundary, {shape}, rows_.out);
      rows_.end_row(feature, count++);
    }
    for (const Stretch_of_path& path : paths) {
      write_path(overlay_, path, rows_.out);
      rows_.end_row(feature, count++);
    }
    for (const Index curve : parts.points) {
      write_point(overlay_, curve, overlay_.start_of(curve), rows_.out);
      rows_.end_row(feature, count++);
    }
  }

  Feature_subdivision& overlay_;
  const Subdivision& s_;
  Row_writer& rows_;
  Index_range shapes_;
  Index blades_;
  Region_writer regions_;
  std::vector<Index> at_vertices_;
  std::vector<Index> first_cycle_;  ///< By face.
  std::vector<Index> next_cycle_;
  std::vector<Index> part_of_face_;  ///< Parts are numbered on from shape to shape.
  Index part_count_ = 0;
};

}  // namespace

Rows split_features(const Geometry_data& layer, const Geometry_data& blades) {
  Strands others;
  others.add_all(blades);
  Rows rows = overlay_in_batches(layer, {&others, Operand::Filling::none, true, false},
                                 [](Batch& batch, Row_writer& out) {
                                   for (const Batch::Clear_feature& clear : batch.clear)
                                     out.add_whole(clear.feature, 0);
                                   Splitter(batch.overlay, out).run();
                                 });
  const auto swept = static_cast<std::ptrdiff_t>(rows.list.size());
  for (Index feature = 0; feature < layer.size(); ++feature) {
    if (layer.chains_of(feature).size() == 0) rows.list.push_back({feature, 0, &layer, feature});
  }
  std::inplace_merge(rows.list.begin(), rows.list.begin() + swept, rows.list.end(),
                     [](const Rows::Row& a, const Rows::Row& b) { return a.first < b.first; });
  return rows;
}

}  // namespace oscula::detail
