// Counts what blocks would expand to, without expanding them.
#include "io/dxf/place_entities.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// How many curves an entity counts as. Each insert and skipped entity takes time too.
struct Curve_count {
  double operator()(const dxf::Skipped& /*skipped*/) const { return 1; }
  double operator()(const dxf::Unbounded& /*line*/) const { return 1; }
  double operator()(const dxf::Insert& /*insert*/) const { return 1; }
  /// The ends of an arc are long rational numbers.
  double operator()(const dxf::Conic& conic) const { return conic.sweep == 360 ? 1 : 4; }
  double operator()(const dxf::Polyline& polyline) const {
    return std::max(1.0,
                    static_cast<double>(polyline.vertices.size()) - (polyline.is_closed ? 0 : 1));
  }
  double operator()(const dxf::Spline& spline) const {
    return static_cast<double>(spline.control_points.size() + spline.fit_points.size());
  }
  double operator()(const dxf::Area& area) const {
    double sum = 0;
    for (const auto& boundary : area.boundaries) {
      for (const dxf::Area::Edge& edge : boundary) sum += std::visit(*this, edge);
    }
    return sum;
  }
  template <class Geometry>
  double operator()(const std::unique_ptr<Geometry>& geometry) const {
    return (*this)(*geometry);
  }
};

/// By how many bits an insert lengthens the coordinates of its block.
std::size_t bits_added(const dxf::Insert& insert) {
  const auto& [x, y, z] = insert.scale;
  return insert.frame.bits() +
         Affine({x, 0, 0}, {0, y, 0}, {0, 0, z}, {insert.spacing[0], insert.spacing[1], 0}).bits();
}

class Block_checker {
 public:
  Block_checker(const Dxf_document& document, const Places& places)
      : document_(document), places_(places) {}

  void check_space() {
    // Nested rotations make long numbers. A curve counts once for each so many bits.
    constexpr double bits_per_curve = 256;
    double copied = 0;
    for (const dxf::Entity& entity : document_.space.entities) {
      if (!std::holds_alternative<std::unique_ptr<dxf::Insert>>(entity.geometry)) continue;
      const double listed_before = listed_;
      const Expansion expansion = expansion_of(entity, 0);
      copied += (expansion.curves - 1 - (listed_ - listed_before)) *
                std::max(1.0, static_cast<double>(expansion.bits) / bits_per_curve);
      if (copied > static_cast<double>(most_copied())) refuse_copies(places_, entity.place);
    }
  }

 private:
  struct Expansion {
    double curves;
    std::size_t depth;
    std::size_t bits;
  };
  static constexpr std::size_t most_nested = 64;

  Expansion expansion_of(const dxf::Entity& entity, std::size_t depth) {
    const auto* insert = std::get_if<std::unique_ptr<dxf::Insert>>(&entity.geometry);
    if (insert == nullptr) return {std::visit(Curve_count(), entity.geometry), 0, 0};

    const auto refuse_depth = [&] {
      places_.fail(entity.place, "blocks nest more than " + std::to_string(most_nested) +
                                     " deep, which is the limit");
    };
    if (depth >= most_nested) refuse_depth();
    const Expansion inner = expansion_of_block((*insert)->block, entity.place, depth + 1);
    if (depth + inner.depth >= most_nested) refuse_depth();
    double cell = std::max(1.0, inner.curves);
    if (const auto clip = document_.clips.find((*insert)->extension); clip != document_.clips.end())
      cell += static_cast<double>(clip->second.corners.size());
    return {cell * (*insert)->counts[0] * (*insert)->counts[1] + 1, inner.depth + 1,
            inner.bits + bits_added(**insert) + (entity.frame ? entity.frame->bits() : 0)};
  }

  Expansion expansion_of_block(const std::string& key, std::size_t place, std::size_t depth) {
    const auto block = document_.blocks.find(key);
    if (block == document_.blocks.end()) return {0, 0, 0};
    const auto [entry, is_new] = known_.try_emplace(&block->second);
    std::optional<Expansion>& known = entry->second;
    if (known) return *known;
    if (!is_new)
      places_.fail(place, "INSERT: the block " + quote(block->second.name) + " inserts itself");
    Expansion sum{0, 0, 0};
    for (const dxf::Entity& entity : block->second.entities) {
      const Expansion own = expansion_of(entity, depth);
      sum = {sum.curves + own.curves, std::max(sum.depth, own.depth), std::max(sum.bits, own.bits)};
      listed_ += std::visit(Curve_count(), entity.geometry);
    }
    known = sum;
    return sum;
  }

  const Dxf_document& document_;
  const Places& places_;
  std::map<const dxf::Block*, std::optional<Expansion>>
      known_;          ///< Empty while it is being counted.
  double listed_ = 0;  ///< The curves of those blocks as the file lists them, which are no copies.
};

}  // namespace

void refuse_copies(const Places& places, std::size_t place) {
  places.fail(place,
              "blocks expand to more than " + std::to_string(most_copied()) +
                  " curves, which is the limit; --max-edges raises it to a hundredth of its value");
}

void check_blocks(const Dxf_document& document, const Places& places) {
  Block_checker(document, places).check_space();
}

}  // namespace oscula::io::detail
