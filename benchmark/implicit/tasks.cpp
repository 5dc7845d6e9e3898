// Certified implicit curves against CGAL's algebraic traits. Both start from integer coefficients,
// and must agree on the faces and crossings in the box.
#include <algorithm>
#include <cmath>

#include "Task.h"
#include "implicit/algebraic_curves.h"

namespace oscula::bench {
namespace {

constexpr int box_radius = 10;

Outcome outcome_of(double seconds, const test::Topology& topology) {
  Outcome outcome{seconds};
  for (const auto& [pair, count] : topology.crossings) outcome.measure += count;
  for (const auto& [kind, count] : topology.faces) outcome.count += count;
  return outcome;
}

Outcome by_algebraic_traits(const std::vector<test::Coefficients>& polynomials, double limit) {
  const Measurement plane = measure_algebraic(polynomials, limit);
  return outcome_of(plane.curve_seconds + plane.seconds,
                    algebraic_topology(polynomials, box_radius));
}

Outcome by_subdivision(const std::vector<test::Coefficients>& polynomials, unsigned threads) {
  const Stopwatch stopwatch(600);
  const Implicit_arrangement result(test::to_functions(polynomials),
                                    {{-box_radius, box_radius}, {-box_radius, box_radius}}, {},
                                    {threads});
  const double seconds = stopwatch.seconds();
  if (!result.is_certified()) throw Error("the result is not certified");
  return outcome_of(seconds, test::topology_of(result));
}

}  // namespace

void add_implicit_tasks(const Task_settings& settings, Task_list& list) {
  const int count = std::max(2, static_cast<int>(std::lround(10 * settings.scale)));
  for (const int degree : {6, 10}) {
    const auto polynomials = test::random_polynomials(settings.seed, count, degree, 100);
    list.tasks.push_back(
        {"curves_of_degree_" + std::to_string(degree),
         "faces",
         {{"algebraic", [=](double limit) { return by_algebraic_traits(polynomials, limit); }}},
         [=](unsigned threads) { return by_subdivision(polynomials, threads); }});
  }
}

}  // namespace oscula::bench
