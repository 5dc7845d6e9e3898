#include "support/sketch.h"

#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <sstream>

namespace oscula::test {
namespace {

mpq_class exactly(const std::string& text) { return Rational::parse(text).mpq(); }

/// Whether the grid coordinates make a valid record of that kind.
bool is_valid(const std::string& kind, const std::vector<int>& v) {
  if (kind == "arc") return (v[2] - v[0]) * (v[5] - v[1]) != (v[3] - v[1]) * (v[4] - v[0]);
  return v.size() == 2 || v[0] != v[2] || v[1] != v[3];
}

Stroke random_stroke(Random& random, const std::string& kind, int size,
                     const Placement& placement) {
  static const std::vector<mpq_class> bulges{1, -1, {1, 2}, {-1, 2}, {1, 3}, 2, -3};
  std::vector<int> grid(kind == "point" || kind == "circle" ? 2 : 4);
  if (kind == "arc") grid.resize(6);
  do {
    for (int& i : grid) i = random.between(-size, size);
  } while (!is_valid(kind, grid));

  Stroke stroke{kind, {}};
  for (const int i : grid) stroke.numbers.emplace_back(placement.offset + placement.step * i);
  if (kind == "circle") stroke.numbers.emplace_back(placement.step * random.between(1, size + 1));
  if (kind == "bulge") stroke.numbers.push_back(random.pick(bulges));
  return stroke;
}

}  // namespace

const std::vector<std::string> bounded_kinds{"point",  "segment", "segment", "circle",
                                             "circle", "arc",     "bulge"};
const std::vector<std::string> linear_kinds{"point", "segment", "segment", "ray", "ray", "line"};
const std::vector<std::string> all_kinds{"point",  "segment", "ray", "line",
                                         "circle", "circle",  "arc", "bulge"};

const std::vector<Placement>& placements() {
  static const std::vector<Placement> all{{"unit", 1, 0},
                                          {"tiny", exactly("1e-150"), 0},
                                          {"huge", exactly("1e150"), 0},
                                          {"map", exactly("0.001"), exactly("5432109.876")},
                                          {"far", exactly("1/3"), exactly("1e30")},
                                          {"beyond_doubles", exactly("1e400"), exactly("1e-400")}};
  return all;
}

Sketch random_sketch(unsigned seed, const std::vector<std::string>& kinds,
                     const Placement& placement, int most_curves) {
  Random random(seed);
  const int size = random.between(1, 4);
  Sketch sketch;
  for (int count = random.between(1, most_curves); count > 0; --count) {
    const bool repeats = !sketch.empty() && random.between(0, 11) == 0;
    sketch.push_back(repeats ? random.pick(sketch)
                             : random_stroke(random, random.pick(kinds), size, placement));
  }
  return sketch;
}

Sketch without_unbounded_overlaps(const Sketch& sketch) {
  Sketch kept;
  std::map<std::array<mpq_class, 3>, bool> has_unbounded;
  for (const Stroke& stroke : sketch) {
    const std::vector<mpq_class>& n = stroke.numbers;
    const bool is_unbounded = stroke.kind == "line" || stroke.kind == "ray";
    if (is_unbounded || stroke.kind == "segment") {
      const mpq_class scale = n[2] != n[0] ? n[2] - n[0] : n[3] - n[1];
      const mpq_class dx = (n[2] - n[0]) / scale;
      const mpq_class dy = (n[3] - n[1]) / scale;
      const auto [line, is_new] =
          has_unbounded.insert({{dx, dy, dx * n[1] - dy * n[0]}, is_unbounded});
      if (!is_new && (is_unbounded || line->second)) continue;
    }
    kept.push_back(stroke);
  }
  return kept;
}

Sketch sketch_of(const std::string& records) {
  Sketch sketch;
  std::istringstream all(records);
  for (std::string record; std::getline(all, record, ';');) {
    std::istringstream words(record);
    words >> sketch.emplace_back().kind;
    for (std::string word; words >> word;) sketch.back().numbers.push_back(exactly(word));
  }
  return sketch;
}

std::string to_text(const Sketch& sketch) {
  std::string text;
  for (const Stroke& stroke : sketch) {
    text += stroke.kind;
    for (const mpq_class& number : stroke.numbers) text += ' ' + number.get_str();
    text += '\n';
  }
  return text;
}

std::vector<Curve> to_curves(const Sketch& sketch) {
  std::vector<Curve> curves;
  for (const auto& [kind, n] : sketch) {
    const auto at = [&n = n](std::size_t i) { return Point(n[i], n[i + 1]); };
    if (kind == "point") curves.push_back(Curve::point(at(0)));
    if (kind == "segment") curves.push_back(Curve::segment(at(0), at(2)));
    if (kind == "ray") curves.push_back(Curve::ray(at(0), at(2)));
    if (kind == "line") curves.push_back(Curve::line(at(0), at(2)));
    if (kind == "circle") curves.push_back(Curve::circle(at(0), n[2]));
    if (kind == "arc") curves.push_back(Curve::arc(at(0), at(2), at(4)));
    if (kind == "bulge") curves.push_back(Curve::bulge(at(0), at(2), n[4]));
  }
  if (curves.size() != sketch.size()) throw Error("a sketch has an unknown record");
  return curves;
}

unsigned seeds(unsigned usual) {
  const char* effort = std::getenv("OSCULA_TEST_EFFORT");
  return effort != nullptr ? static_cast<unsigned>(std::ceil(usual * std::stod(effort))) : usual;
}

}  // namespace oscula::test
