// Expands blocks, and chooses layers.
#include <set>

#include "io/dxf/stroke_of.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

bool is_approximated(const Stroke& stroke) {
  return std::any_of(stroke.stretches.begin(), stroke.stretches.end(), [](const Stretch& s) {
    return !s.spans.empty() && s.spans.front().size() > 2;
  });
}

class Placer {
 public:
  Placer(const Dxf_document& document, const Places& places, const Read_options& options)
      : document_(document),
        options_(options),
        drawing_{places, {document.layers, {}, {}}, {}},
        is_used_(document.layers.size(), false) {
    std::set<std::string> wanted;
    for (const std::string& name : options.layers) wanted.insert(lower_case(name));
    for (const std::string& name : document.layers) {
      is_chosen_.push_back(wanted.empty() || wanted.count(lower_case(name)) != 0);
    }
  }

  Dxf_drawing run(const Affine& map) {
    place_all(document_.space, map, Setting());
    Drawing_report& report = drawing_.report;
    report.skipped.insert(document_.unread.begin(), document_.unread.end());
    bool has_chosen = options_.layers.empty();
    std::vector<std::string> quoted;
    for (std::size_t layer = 0; layer < is_used_.size(); ++layer) {
      if (!is_used_[layer]) continue;
      report.layers.push_back(document_.layers[layer]);
      quoted.push_back(quote(document_.layers[layer]));
      has_chosen = has_chosen || is_chosen_[layer];
    }
    if (!has_chosen) {
      throw Error(drawing_.places.file + ": nothing is on the layer " +
                  quote(joined(options_.layers, "' or '")) + "; its layers are " +
                  (quoted.empty() ? "none" : joined(quoted, ", ")));
    }
    return std::move(drawing_);
  }

 private:
  /// What an entity takes from the inserts around it.
  struct Setting {
    std::size_t layer = 0;  ///< For what is on layer 0.
    std::size_t window = no_window;
    bool is_copy = false;
  };

  void place_all(const dxf::Block& block, const Affine& map, Setting around) {
    around.is_copy = around.is_copy || !placed_blocks_.insert(&block).second;
    for (const dxf::Entity& entity : block.entities) {
      Setting own = around;
      if (entity.layer != 0) own.layer = entity.layer;
      const auto visit = [&](const Affine& to_world) {
        std::visit([&](const auto& geometry) { place(geometry, entity, to_world, own); },
                   entity.geometry);
      };
      if (entity.frame) {
        visit(map * *entity.frame);
      } else {
        visit(map);
      }
      phase_.advance();
    }
  }

  void place(const dxf::Skipped& skipped, const dxf::Entity& entity, const Affine& /*map*/,
             Setting setting) {
    if (!is_chosen_[setting.layer]) return;
    if (!skipped.fault.empty()) throw Located_error(skipped.fault);
    ++drawing_.report.skipped[entity.type];
  }

  void place(const dxf::Polyline& polyline, const dxf::Entity& entity, const Affine& map,
             Setting setting) {
    if (!polyline.vertices.empty()) return add_stroke(polyline, entity, map, setting);
    if (is_chosen_[setting.layer]) ++drawing_.report.skipped["empty " + entity.type];
  }

  template <class Geometry>
  void place(const std::unique_ptr<Geometry>& geometry, const dxf::Entity& entity,
             const Affine& map, Setting setting) {
    add_stroke(*geometry, entity, map, setting);
  }

  void place(const std::unique_ptr<dxf::Area>& area, const dxf::Entity& entity, const Affine& map,
             Setting setting) {
    if (!admit(entity, setting)) return;
    Filled_area filled{setting.layer, entity.place, setting.window, area->islands};
    bool has_spans = false;
    for (const std::vector<dxf::Area::Edge>& boundary : area->boundaries) {
      std::vector<Stroke>& edges = filled.boundaries.emplace_back();
      for (const dxf::Area::Edge& edge : boundary) {
        edges.push_back(
            std::visit([&](const auto& e) { return make_stroke(e, entity, map, setting); }, edge));
        has_spans = has_spans || is_approximated(edges.back());
      }
    }
    if (has_spans) ++drawing_.report.approximated[entity.type];
    if (area->has_pattern) ++drawing_.patterns[entity.type];
    drawing_.drawing.areas.push_back(std::move(filled));
  }

  void place(const std::unique_ptr<dxf::Insert>& insert, const dxf::Entity& entity,
             const Affine& map, Setting setting) {
    const bool is_chosen = is_chosen_[setting.layer];
    const auto found = document_.blocks.find(insert->block);
    if (found == document_.blocks.end()) {
      if (!is_chosen) return;
      drawing_.places.fail(entity.place,
                           "INSERT: the block " + quote(insert->block) + " is not defined");
    }
    const dxf::Block& block = found->second;
    if (block.is_external && is_chosen) ++drawing_.report.skipped["external reference"];
    if (block.entities.empty()) return;
    const dxf::Clip* clip = clip_of(*insert);
    const Affine frame = map * insert->frame;
    const auto& [sx, sy, sz] = insert->scale;
    const Xyz origin{-sx * block.base[0], -sy * block.base[1], -sz * block.base[2]};
    for (int row = 0; row < insert->counts[1]; ++row) {
      for (int column = 0; column < insert->counts[0]; ++column) {
        const Affine cell = frame * Affine({sx, 0, 0}, {0, sy, 0}, {0, 0, sz},
                                           {origin[0] + column * insert->spacing[0],
                                            origin[1] + row * insert->spacing[1], origin[2]});
        Setting inner = setting;
        if (clip != nullptr) {
          inner.window = drawing_.drawing.windows.size();
          drawing_.drawing.windows.push_back(
              drawing_.places.at([&] { return entity.place; },
                                 [&] { return window_of(*clip, cell, setting.window); }));
        }
        place_all(block, cell, inner);
      }
    }
  }

  /// Null unless it has one that is enabled.
  const dxf::Clip* clip_of(const dxf::Insert& insert) {
    const auto found = document_.clips.find(insert.extension);
    if (found == document_.clips.end()) return nullptr;
    const dxf::Clip& clip = found->second;
    if (!clip.fault.empty()) throw Located_error(clip.fault);
    if (!clip.is_enabled) {
      ++drawing_.disabled_clips;
      return nullptr;
    }
    if (clip.has_depth) ++drawing_.clips_with_depth;
    return &clip;
  }

  /// Records an entity that has geometry, and says whether its layer is chosen.
  bool admit(const dxf::Entity& entity, Setting setting) {
    is_used_[setting.layer] = true;
    if (!is_chosen_[setting.layer]) return false;
    if (entity.has_negative_radius) ++drawing_.negative_radii[entity.type];
    return true;
  }

  template <class Geometry>
  Stroke make_stroke(const Geometry& geometry, const dxf::Entity& entity, const Affine& map,
                     Setting setting) {
    Stroke stroke =
        drawing_.places.at([&] { return entity.place; }, [&] { return stroke_of(geometry, map); });
    stroke.layer = setting.layer;
    stroke.place = entity.place;
    stroke.window = setting.window;
    stroke.is_copy = setting.is_copy;
    // Each span is at least one chord, so too many are refused before they fill the memory.
    for (const Stretch& s : stroke.stretches) copied_spans_ += setting.is_copy ? s.spans.size() : 0;
    if (copied_spans_ > most_copied()) refuse_copies(drawing_.places, entity.place);
    drawing_.height = std::max(drawing_.height, height_of(geometry, map));
    return stroke;
  }

  template <class Geometry>
  void add_stroke(const Geometry& geometry, const dxf::Entity& entity, const Affine& map,
                  Setting setting) {
    if (!admit(entity, setting)) return;
    Stroke stroke = make_stroke(geometry, entity, map, setting);
    if (is_approximated(stroke)) ++drawing_.report.approximated[entity.type];
    (entity.is_path ? drawing_.drawing.paths : drawing_.drawing.strokes)
        .push_back(std::move(stroke));
  }

  const Dxf_document& document_;
  const Read_options& options_;
  Dxf_drawing drawing_;
  std::vector<bool> is_chosen_;  ///< By layer.
  std::vector<bool> is_used_;
  std::set<const dxf::Block*> placed_blocks_;
  std::size_t copied_spans_ = 0;
  Phase phase_{"placing blocks", 0};
};

}  // namespace

Dxf_drawing place_entities(const Dxf_document& document, const Places& places,
                           const Read_options& options, const Affine& map) {
  return Placer(document, places, options).run(map);
}

}  // namespace oscula::io::detail
