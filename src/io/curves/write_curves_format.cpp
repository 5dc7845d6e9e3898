#include "io/Output_table.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// A loop has no holes, so it goes on from each ring to the next and comes back the same way. Those
/// bridges cancel under the even-odd rule. From left to right, they do not cross each other.
void write_loop(Output_file& out, const Rounded_region& region) {
  std::vector<const Rounded_chain*> rings;
  rings.reserve(region.size());
  for (const Rounded_chain& ring : region) rings.push_back(&ring);
  std::stable_sort(rings.begin(), rings.end(), [](const auto* a, const auto* b) {
    return a->corners[0].at < b->corners[0].at;
  });
  const auto vertex = [&out](Xy at, double bulge) {
    out << "  " << pair_text(at) << " " << to_text(bulge);
  };
  out << "loop";
  for (const Rounded_chain* ring : rings) {
    for (const auto& [at, bulge] : ring->corners) vertex(at, bulge);
    if (rings.size() > 1) vertex(ring->corners[0].at, 0);
  }
  for (std::size_t i = rings.size() - 1; i > 1; --i) vertex(rings[i - 1]->corners[0].at, 0);
  out << "\n";
}

void write_records(Output_file& out, const Rounded_shape& shape) {
  for (const Rounded_region& region : shape.regions) {
    if (const auto& circle = region[0].circle; circle && region.size() == 1) {
      out << "circle " << pair_text(circle->centre) << " " << to_text(circle->radius) << "\n";
    } else {
      write_loop(out, region);
    }
  }
  for (const Rounded_chain& path : shape.paths) {
    for (std::size_t i = 0; i < path.edge_count(); ++i) {
      const auto [from, to, bulge] = path.edge(i);
      out << (bulge == 0 ? "segment " : "bulge ") << pair_text(from) << " " << pair_text(to)
          << (bulge == 0 ? "" : ' ' + to_text(bulge)) << "\n";
    }
  }
  for (const auto& [base, direction, is_ray] : shape.endless) {
    // A step as long as the coordinates are large keeps the direction to the last digits.
    const double step =
        std::ldexp(1.0, std::ilogb(std::max({std::abs(base.x), std::abs(base.y), 1.0})));
    out << (is_ray ? "ray " : "line ") << pair_text(base) << " "
        << pair_text(base + step * direction) << "\n";
  }
  for (const Xy point : shape.points) out << "point " << pair_text(point) << "\n";
}

}  // namespace

void write_curves_format(Output_file& out, const Output_table& table) {
  for (std::size_t i = 0; i < table.shapes.size(); ++i) {
    out << "# " << printable(table.rows[i].name) << "\n";
    write_records(out, table.shapes[i]);
  }
}

}  // namespace oscula::io::detail
