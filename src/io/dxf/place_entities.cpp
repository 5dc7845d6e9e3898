// Expands blocks, and chooses layers.
#include <set>

#include "io/dxf/stroke_of.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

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

  Dxf_drawing run() {
    place_all(document_.model_space, Affine(), 0);
    Drawing_report& report = drawing_.report;
    if (document_.paper_space_entities != 0)
      report.skipped["in paper space"] = document_.paper_space_entities;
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
  /// What is on layer 0 within a block takes the layer of the insert.
  void place_all(const dxf::Block& block, const Affine& map, std::size_t own_layer) {
    for (const dxf::Entity& entity : block.entities) {
      const std::size_t layer = entity.layer != 0 ? entity.layer : own_layer;
      const auto visit = [&](const Affine& to_world) {
        std::visit([&](const auto& geometry) { place(geometry, entity, to_world, layer); },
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
             std::size_t layer) {
    if (!is_chosen_[layer]) return;
    if (!skipped.fault.empty()) throw Located_error(skipped.fault);
    ++drawing_.report.skipped[entity.type];
  }

  void place(const dxf::Polyline& polyline, const dxf::Entity& entity, const Affine& map,
             std::size_t layer) {
    if (!polyline.vertices.empty()) return add_stroke(polyline, entity, map, layer);
    if (is_chosen_[layer]) ++drawing_.report.skipped["empty " + entity.type];
  }

  template <class Geometry>
  void place(const std::unique_ptr<Geometry>& geometry, const dxf::Entity& entity,
             const Affine& map, std::size_t layer) {
    add_stroke(*geometry, entity, map, layer);
  }

  void place(const std::unique_ptr<dxf::Insert>& insert, const dxf::Entity& entity,
             const Affine& map, std::size_t layer) {
    const auto found = document_.blocks.find(insert->block);
    if (found == document_.blocks.end()) {
      if (!is_chosen_[layer]) return;
      drawing_.places.fail(entity.place,
                           "INSERT: the block " + quote(insert->block) + " is not defined");
    }
    const dxf::Block& block = found->second;
    if (block.is_external && is_chosen_[layer]) ++drawing_.report.skipped["external reference"];
    if (block.entities.empty()) return;
    const Affine frame = map * insert->frame;
    const auto& [sx, sy, sz] = insert->scale;
    const Xyz origin{-sx * block.base[0], -sy * block.base[1], -sz * block.base[2]};
    for (int row = 0; row < insert->counts[1]; ++row) {
      for (int column = 0; column < insert->counts[0]; ++column) {
        const Affine cell({sx, 0, 0}, {0, sy, 0}, {0, 0, sz},
                          {origin[0] + column * insert->spacing[0],
                           origin[1] + row * insert->spacing[1], origin[2]});
        place_all(block, frame * cell, layer);
      }
    }
  }

  template <class Geometry>
  void add_stroke(const Geometry& geometry, const dxf::Entity& entity, const Affine& map,
                  std::size_t layer) {
    is_used_[layer] = true;
    if (!is_chosen_[layer]) return;
    Stroke stroke =
        drawing_.places.at([&] { return entity.place; }, [&] { return stroke_of(geometry, map); });
    stroke.layer = layer;
    stroke.place = entity.place;
    const auto is_curved = [](const Stretch& s) {
      return !s.spans.empty() && s.spans.front().size() > 2;
    };
    if (std::any_of(stroke.stretches.begin(), stroke.stretches.end(), is_curved))
      ++drawing_.report.approximated[entity.type];
    drawing_.drawing.strokes.push_back(std::move(stroke));
  }

  const Dxf_document& document_;
  const Read_options& options_;
  Dxf_drawing drawing_;
  std::vector<bool> is_chosen_;  ///< By layer.
  std::vector<bool> is_used_;
  Phase phase_{"placing blocks", 0};
};

}  // namespace

Dxf_drawing place_entities(const Dxf_document& document, const Places& places,
                           const Read_options& options) {
  return Placer(document, places, options).run();
}

}  // namespace oscula::io::detail
