#include "io/Output_table.h"
#include "io/print.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

void print_record(std::string& out, std::string_view word, std::initializer_list<double> numbers) {
  out += word;
  for (const double number : numbers) print_number(out += ' ', number);
  out += '\n';
}

/// A loop has no holes, so it goes on from each ring to the next and comes back the same way. Those
/// bridges cancel under the even-odd rule. From left to right, they do not cross each other.
void print_loop(std::string& out, const Rounded_region& region) {
  std::vector<const Rounded_chain*> rings;
  rings.reserve(region.size());
  for (const Rounded_chain& ring : region) rings.push_back(&ring);
  std::stable_sort(rings.begin(), rings.end(), [](const auto* a, const auto* b) {
    return a->corners[0].at < b->corners[0].at;
  });
  const auto vertex = [&out](Xy at, double bulge) {
    print_pair(out += "  ", at);
    print_number(out += ' ', bulge);
  };
  out += "loop";
  for (const Rounded_chain* ring : rings) {
    for (const auto& [at, bulge] : ring->corners) vertex(at, bulge);
    if (rings.size() > 1) vertex(ring->corners[0].at, 0);
  }
  for (std::size_t i = rings.size() - 1; i > 1; --i) vertex(rings[i - 1]->corners[0].at, 0);
  out += '\n';
}

void print_records(std::string& out, const Rounded_shape& shape) {
  for (const Rounded_region& region : shape.regions) {
    if (const auto& circle = region[0].circle; circle && region.size() == 1) {
      print_record(out, "circle", {circle->centre.x, circle->centre.y, circle->radius});
    } else {
      print_loop(out, region);
    }
  }
  for (const Rounded_chain& path : shape.paths) {
    for (std::size_t i = 0; i < path.edge_count(); ++i) {
      const auto [from, to, bulge] = path.edge(i);
      if (bulge == 0) {
        print_record(out, "segment", {from.x, from.y, to.x, to.y});
      } else {
        print_record(out, "bulge", {from.x, from.y, to.x, to.y, bulge});
      }
    }
  }
  for (const auto& [base, direction, is_ray] : shape.endless) {
    // A step as long as the coordinates are large keeps the direction to the last digits.
    const double step =
        std::ldexp(1.0, std::ilogb(std::max({std::abs(base.x), std::abs(base.y), 1.0})));
    const Xy through = base + step * direction;
    print_record(out, is_ray ? "ray" : "line", {base.x, base.y, through.x, through.y});
  }
  for (const Xy point : shape.points) print_record(out, "point", {point.x, point.y});
}

}  // namespace

void write_curves_format(Output_file& out, Output_table& table) {
  table.print_rows(out, [&table](std::string& text, std::size_t row) {
    print_all(text, {"# ",
                     table.names ? printable(table.names->text(row))
                                 : "feature " + std::to_string(row + 1),
                     "\n"});
    print_records(text, table.shapes[row]);
  });
}

}  // namespace oscula::io::detail
