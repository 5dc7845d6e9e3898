// Counts what blocks would expand to, without expanding them.
#include "io/dxf/place_entities.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Block_checker {
 public:
  Block_checker(const Dxf_document& document, const Places& places)
      : document_(document), places_(places) {}

  void check_model_space() {
    double added = 0;
    for (const dxf::Entity& entity : document_.model_space.entities) {
      if (!std::holds_alternative<std::unique_ptr<dxf::Insert>>(entity.geometry)) continue;
      added += expansion_of(entity, 0).curves;
      if (added > most_expanded) {
        places_.fail(entity.place, "blocks expand to more than " + std::to_string(most_expanded) +
                                       " curves, which is the limit");
      }
    }
  }

 private:
  struct Expansion {
    double curves;  ///< Each insert and skipped entity counts as one, as it takes time too.
    std::size_t depth;
  };
  static constexpr std::size_t most_nested = 64;

  Expansion expansion_of(const dxf::Entity& entity, std::size_t depth) {
    if (const auto* polyline = std::get_if<dxf::Polyline>(&entity.geometry)) {
      return {std::max(1.0, static_cast<double>(polyline->vertices.size()) - 1), 0};
    }
    if (const auto* spline = std::get_if<std::unique_ptr<dxf::Spline>>(&entity.geometry)) {
      return {static_cast<double>((*spline)->control_points.size() + (*spline)->fit_points.size()),
              0};
    }
    const auto* insert = std::get_if<std::unique_ptr<dxf::Insert>>(&entity.geometry);
    if (insert == nullptr) return {1, 0};

    const auto refuse_depth = [&] {
      places_.fail(entity.place, "blocks nest more than " + std::to_string(most_nested) +
                                     " deep, which is the limit");
    };
    if (depth >= most_nested) refuse_depth();
    const Expansion inner = expansion_of_block((*insert)->block, entity.place, depth + 1);
    if (depth + inner.depth >= most_nested) refuse_depth();
    return {std::max(1.0, inner.curves) * (*insert)->counts[0] * (*insert)->counts[1] + 1,
            inner.depth + 1};
  }

  Expansion expansion_of_block(const std::string& key, std::size_t place, std::size_t depth) {
    const auto block = document_.blocks.find(key);
    if (block == document_.blocks.end()) return {0, 0};
    const auto [entry, is_new] = known_.try_emplace(&block->second);
    std::optional<Expansion>& known = entry->second;
    if (known) return *known;
    if (!is_new)
      places_.fail(place, "INSERT: the block " + quote(block->second.name) + " inserts itself");
    Expansion sum{0, 0};
    for (const dxf::Entity& entity : block->second.entities) {
      const Expansion own = expansion_of(entity, depth);
      sum = {sum.curves + own.curves, std::max(sum.depth, own.depth)};
    }
    known = sum;
    return sum;
  }

  const Dxf_document& document_;
  const Places& places_;
  std::map<const dxf::Block*, std::optional<Expansion>>
      known_;  ///< Empty while it is being counted.
};

}  // namespace

void check_blocks(const Dxf_document& document, const Places& places) {
  Block_checker(document, places).check_model_space();
}

}  // namespace oscula::io::detail
