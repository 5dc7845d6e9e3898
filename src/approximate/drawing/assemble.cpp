// What a window clips is assembled on its own and then cut. The outlines that remain take part in
// the nesting around it, so a clipped pattern of holes still makes holes in a plate.
#include <map>
#include <set>

#include <oscula/booleans.h>

#include "approximate/drawing/Clipper.h"
#include "approximate/drawing/Drawing.h"
#include "approximate/drawing/outlines.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

Shape shape_of_area(const Filled_area& area, bool makes_regions) {
  std::vector<Ring> rings;
  rings.reserve(area.boundaries.size());
  for (const std::vector<Stroke>& ring : area.boundaries) rings.push_back(ring.front().curves());
  if (!makes_regions || rings[0][0].kind() == Curve::Kind::point) {
    std::vector<Curve> curves;
    for (const Ring& ring : rings) curves.insert(curves.end(), ring.begin(), ring.end());
    return Shape::path(std::move(curves));
  }
  if (area.islands == Filled_area::Islands::alternate || rings.size() == 1)
    return region_or_paths(rings);
  std::vector<Shape> insides;
  insides.reserve(rings.size());
  for (const Ring& ring : rings) insides.push_back(Shape::region({ring}));
  const bool fills_all = area.islands == Filled_area::Islands::all;
  Regular_shape filled = combine(insides, [fills_all](const std::vector<std::size_t>& around) {
    return fills_all ? !around.empty() : around.size() == 1;
  });
  if (filled.is_empty()) return Shape::path(Shape::collection(insides).curves());
  return std::move(filled);
}

/// One shape for all, if any overlap. Else, once cut, one could lie within another that it only
/// crossed, and would pass for a hole.
void merge_if_overlapping(std::vector<Placed_shape>& regions) {
  std::vector<Shape> shapes;
  std::set<std::size_t> layers;
  for (const Placed_shape& region : regions) {
    shapes.push_back(region.shape);
    layers.insert(region.layers.begin(), region.layers.end());
  }
  if (shapes.size() < 2 || covered_at_least(2, shapes).is_empty()) return;
  regions = {{join(shapes), regions[0].place, {layers.begin(), layers.end()}}};
}

class Assembler {
 public:
  Assembler(bool makes_regions, bool nests_across_layers, bool nests, const Drawing& drawing)
      : makes_regions_(makes_regions),
        nests_across_layers_(nests_across_layers),
        nests_(nests),
        drawing_(drawing),
        parts_(drawing.windows.size() + 1) {}

  Assembly run() {
    make_curves();
    for (std::size_t window = drawing_.windows.size(); window-- > 0;)
      clip(std::exchange(parts_in(window), {}), drawing_.windows[window]);

    Parts& all = parts_in(no_window);
    Assembly result = close_outlines(all.chains);
    std::vector<Placed_shape>& shapes = result.shapes;
    add_paths(std::move(all.chains), shapes);
    std::move(all.finished.begin(), all.finished.end(), std::back_inserter(shapes));
    std::stable_sort(shapes.begin(), shapes.end(),
                     [](const auto& a, const auto& b) { return a.place < b.place; });
    return result;
  }

 private:
  struct Parts {
    std::vector<Chain_of_curves> chains;
    std::vector<Placed_shape> finished;  ///< Which are neither joined nor nested.
  };

  Parts& parts_in(std::size_t window) { return parts_[window == no_window ? 0 : window + 1]; }

  static void add_paths(std::vector<Chain_of_curves> chains, std::vector<Placed_shape>& shapes) {
    for (auto& [curves, place, layers] : chains)
      shapes.push_back({Shape::path(std::move(curves)), place, std::move(layers)});
  }

  void make_curves() {
    Phase phase("making curves",
                drawing_.strokes.size() + drawing_.paths.size() + drawing_.areas.size());
    for (const Stroke& stroke : drawing_.strokes) {
      parts_in(stroke.window).chains.push_back({stroke.curves(), stroke.place, {stroke.layer}});
      phase.advance();
    }
    const auto finish = [&](const auto& source, const Shape& shape) {
      parts_in(source.window).finished.push_back({shape, source.place, {source.layer}});
      phase.advance();
    };
    for (const Stroke& path : drawing_.paths) finish(path, Shape::path(path.curves()));
    for (const Filled_area& area : drawing_.areas) {
      if (!area.boundaries.empty()) finish(area, shape_of_area(area, makes_regions_));
    }
  }

  /// Returns the chains that stay open.
  std::vector<Chain_of_curves> add_all_but_open(Outlines outlines,
                                                std::vector<Placed_shape>& shapes) const {
    if (!nests_) {
      for (const auto& [curves, place, layers] : outlines.closed)
        shapes.push_back({region_or_paths({curves}), place, layers});
    } else if (!outlines.closed.empty()) {
      for (Placed_shape& region : nest(outlines.closed, drawing_.report.weld))
        shapes.push_back(std::move(region));
    }
    add_paths(std::move(outlines.paths), shapes);
    return std::move(outlines.open);
  }

  /// Layer by layer, and then across layers. Leaves the chains that stay open.
  Assembly close_outlines(std::vector<Chain_of_curves>& chains) const {
    Assembly result;
    std::map<std::size_t, std::vector<Chain_of_curves>> groups;
    bool has_mixed = false;
    for (Chain_of_curves& chain : std::exchange(chains, {})) {
      const bool is_mixed = chain.layers.size() > 1 && !nests_across_layers_;
      has_mixed = has_mixed || is_mixed;
      (is_mixed ? chains : groups[nests_across_layers_ ? 0 : chain.layers[0]])
          .push_back(std::move(chain));
    }
    for (auto& [layer, group] : groups) {
      if (makes_regions_) group = add_all_but_open(find_outlines(std::move(group)), result.shapes);
      std::move(group.begin(), group.end(), std::back_inserter(chains));
    }
    if (makes_regions_ && (groups.size() > 1 || has_mixed)) {
      Outlines outlines = find_outlines(std::move(chains));
      result.outlines_across_layers = outlines.closed.size();
      chains = add_all_but_open(std::move(outlines), result.shapes);
    }
    return result;
  }

  /// Hands a region on as its rings, to be nested again, and anything else as it is.
  void pass_on(Placed_shape placed, Parts& outer) const {
    const std::vector<Region> regions =
        nests_ ? join(placed.shape).regions() : std::vector<Region>();
    for (const Region& region : regions) {
      outer.chains.push_back({region.outer, placed.place, placed.layers});
      for (const Ring& hole : region.holes)
        outer.chains.push_back({hole, placed.place, placed.layers});
    }
    if (regions.empty()) outer.finished.push_back(std::move(placed));
  }

  void clip(Parts inner, const Window& window) {
    const Clipper clipper(window);
    Parts& outer = parts_in(window.outer);
    const auto finish = [&outer](const Shape& shape, const auto& source) {
      if (!shape.curves().empty()) outer.finished.push_back({shape, source.place, source.layers});
    };
    std::map<std::vector<std::size_t>, std::vector<Placed_shape>> cut_regions;  // By layers.
    for (Placed_shape& placed : close_outlines(inner.chains).shapes) {
      const std::optional<Regular_shape> cut = clipper.cut(placed.shape);
      if (!cut) {
        pass_on(std::move(placed), outer);
      } else if (!nests_ || cut->number_of_regions() == 0) {
        finish(*cut, placed);
      } else {
        cut_regions[nests_across_layers_ ? std::vector<std::size_t>() : placed.layers].push_back(
            {*cut, placed.place, placed.layers});
      }
    }
    for (auto& [layers, regions] : cut_regions) {
      merge_if_overlapping(regions);
      for (Placed_shape& region : regions) pass_on(std::move(region), outer);
    }
    for (Chain_of_curves& chain : inner.chains) {
      if (const std::optional<Regular_shape> cut = clipper.cut(Shape::path(chain.curves))) {
        finish(*cut, chain);
      } else {
        outer.chains.push_back(std::move(chain));
      }
    }
    for (const Placed_shape& placed : inner.finished) {
      const std::optional<Regular_shape> cut = clipper.cut(placed.shape);
      finish(cut ? *cut : placed.shape, placed);
    }
  }

  bool makes_regions_;
  bool nests_across_layers_;
  bool nests_;
  const Drawing& drawing_;
  std::vector<Parts> parts_;  ///< Those in no window, and then by window.
};

}  // namespace

Assembly assemble(const Drawing& drawing, bool makes_regions, bool nests_across_layers,
                  bool nests) {
  return Assembler(makes_regions, nests_across_layers, nests, drawing).run();
}

}  // namespace oscula::detail
