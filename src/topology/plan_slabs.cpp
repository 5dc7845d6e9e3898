// Chooses the walls. Only speed depends on this file, so its estimates are plain floating point.
#include <algorithm>
#include <random>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "geometry/constructions.h"
#include "topology/Slab.h"
#include "topology/seeming_crossings.h"

namespace oscula::detail {
namespace {

/// Some number of vertices near one x.
struct Sample {
  double x;
  double weight;
};

/// The crossings of random pairs of pieces. A handful would say little and weigh much, so those are
/// dropped: where crossings are that rare, they follow the sites.
std::vector<Sample> sample_crossings(const Sweep_input& input) {
  const std::size_t n = input.pieces.size();
  const std::size_t pairs = std::min<std::size_t>(8192, n * n / 64);
  const double weight = 0.5 * static_cast<double>(n * n) / static_cast<double>(pairs + 1);
  std::minstd_rand random;  // Unseeded, so that runs repeat.
  std::vector<Sample> samples;
  for (std::size_t k = 0; k < pairs; ++k) {
    const Piece& a = input.pieces[random() % n];
    const Piece& b = input.pieces[random() % n];
    for_each_seeming_crossing(input, a, b, [&](filter::Ball_xy p) {
      samples.push_back({p.x.mid, weight});
    });
  }
  if (samples.size() < 16) samples.clear();
  return samples;
}

std::vector<Sample> sample_vertices(const Sweep_input& input) {
  std::vector<Sample> samples = sample_crossings(input);
  const Index step = input.far_right() / 1024 + 1;
  for (Index site = 1; site < input.far_right(); site += step) {
    const double x = site_x(input, site);
    if (std::abs(x) < huge) samples.push_back({x, static_cast<double>(step)});
  }
  std::sort(samples.begin(), samples.end(),
            [](const Sample& a, const Sample& b) { return a.x < b.x; });
  return samples;
}

/// About how many pieces a wall through the middle site would cut.
double sample_wall_cost(const Sweep_input& input) {
  const Index middle = input.far_right() / 2 + 1;
  const Index step = input.first_piece[middle] / 1024 + 1;
  double cost = 1;
  for (Index i = 0; i < input.first_piece[middle]; i += step) {
    if (input.pieces[i].right_site >= middle) cost += step;
  }
  return cost;
}

/// Walls at the quantiles of the samples, set off by an odd fraction so that they miss round
/// values.
std::vector<double> choose_walls(const std::vector<Sample>& samples, double share) {
  constexpr double odd_fraction = 0.381966011250105;
  std::vector<double> walls;
  double passed = 0;
  for (std::size_t i = 0; i + 1 < samples.size(); ++i) {
    passed += samples[i].weight;
    const double gap = samples[i + 1].x - samples[i].x;
    // Samples of one column differ by rounding alone.
    if (passed >= share && gap > 0x1p-44 * std::abs(samples[i].x)) {
      walls.push_back(samples[i].x + odd_fraction * gap);
      passed = std::fmod(passed, share);
    }
  }
  return walls;
}

}  // namespace

std::vector<Slab_bounds> slabs_between(const Sweep_input& input, const std::vector<double>& walls) {
  std::vector<Slab_bounds> slabs{{{}, {}, Sweep_input::far_left + 1, input.far_right(), 0}};
  for (const double x : walls) {
    const Shared_support wall = make_vertical_line(x);
    const Point_record foot = far_end(*wall.get(), -1);
    const auto last = input.sites.end() - 1;
    const auto next = std::partition_point(input.sites.begin() + 1, last, [&](const auto* site) {
      return compare_x(*site, foot) < 0;
    });
    if (next != last && compare_x(**next, foot) == 0) continue;
    const auto first_site = static_cast<Index>(next - input.sites.begin());
    slabs.back().right_wall = wall;
    slabs.back().end_site = first_site;
    slabs.push_back({wall, {}, first_site, input.far_right(), 0});
  }
  return slabs;
}

std::vector<Slab_bounds> plan_slabs(const Sweep_input& input) {
  const Timed_step step("planning slabs");
  constexpr std::size_t fewest_pieces = 64;
  constexpr double fewest_vertices_per_slab = 1000;
  constexpr double slabs_per_thread = 4;  // Evens out what the samples got wrong.
  constexpr double vertices_per_cut_piece = 4;

  std::vector<double> walls;
  auto vertices = static_cast<double>(input.sites.size());
  if (input.pieces.size() >= fewest_pieces) {
    const unsigned threads = available_threads();
    const std::vector<Sample> samples = sample_vertices(input);
    vertices = 0;
    for (const Sample& sample : samples) vertices += sample.weight;
    if (vertices > static_cast<double>(max_edges())) refuse_if_far_too_large(input);
    const double share =
        std::max({vertices / (slabs_per_thread * threads), fewest_vertices_per_slab,
                  vertices_per_cut_piece * sample_wall_cost(input)});
    if (threads > 1) walls = choose_walls(samples, share);
  }

  std::vector<Slab_bounds> slabs = slabs_between(input, walls);
  // Crossings at one point are counted once for each pair, so the guess must not be trusted far.
  const double per_slab = std::min(1.25 * vertices / static_cast<double>(slabs.size()), 1e6);
  for (Slab_bounds& slab : slabs) {
    slab.expected_vertices = std::max<std::size_t>(static_cast<std::size_t>(per_slab),
                                                   2 * (slab.end_site - slab.first_site)) +
                             8;
  }
  return slabs;
}

}  // namespace oscula::detail
