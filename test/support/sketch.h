// Seeded, degenerate input, as plain rationals from which Oscula and the oracles each make their
// own curves.
#pragma once

#include <gmpxx.h>

#include <random>
#include <string>
#include <vector>

#include <oscula/Curve.h>

namespace oscula::test {

/// One record of the `.curves` format.
struct Stroke {
  std::string kind;
  std::vector<mpq_class> numbers;
};
using Sketch = std::vector<Stroke>;

/// Maps grid coordinate i to offset + step i.
struct Placement {
  std::string name;
  mpq_class step;
  mpq_class offset;
};

/// The unit grid, and the same grid tiny, huge, and far from the origin.
const std::vector<Placement>& placements();

extern const std::vector<std::string> bounded_kinds;
extern const std::vector<std::string> linear_kinds;
extern const std::vector<std::string> all_kinds;

class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  /// Both ends included, and the same with every standard library.
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[engine_() % items.size()];
  }

 private:
  std::mt19937 engine_;
};

/// A few curves on a grid so small that tangencies, overlaps and shared points are the rule.
Sketch random_sketch(unsigned seed, const std::vector<std::string>& kinds,
                     const Placement& placement = placements()[0], int most_curves = 10);

/// The sketch less each curve that is collinear with an earlier one, if either is a ray or line.
/// CGAL's incremental insertion can fail on such overlaps, whatever the traits.
Sketch without_unbounded_overlaps(const Sketch& sketch);

/// From `.curves` records, separated by semicolons.
Sketch sketch_of(const std::string& records);
std::string to_text(const Sketch& sketch);
std::vector<Curve> to_curves(const Sketch& sketch);

/// How many seeds a property test takes: `usual`, times $OSCULA_TEST_EFFORT if that is set.
unsigned seeds(unsigned usual);

}  // namespace oscula::test
