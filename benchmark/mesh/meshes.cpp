// Sets the sizes of Oscula's meshes beside those in Galehouse's thesis, and times the tangle cube
// against CGAL's surface mesher at a like number of triangles.
#include <cmath>

#include <oscula/mesh.h>

#include "measure.h"
#include "mesh/sides.h"

namespace oscula::bench {
namespace {

constexpr auto sphere = [](auto... x) { return (-1 + ... + (x * x)); };

/// Counts the cells, and measures the Euler characteristic.
template <std::size_t N, class Formula>
Outcome by_oscula(const Formula& formula, int half_side, const Mesh_options& options = {},
                  unsigned threads = 0) {
  const Stopwatch stopwatch(600);
  const Function f([&formula](Term x, Term y, Term z, Term w) {
    return N == 3 ? formula(x, y, z) : formula(x, y, z, w);
  });
  const Mesh<N> mesh = make_mesh<N>(f, {-half_side, half_side}, options, {threads});
  const double seconds = stopwatch.seconds();
  if (!mesh.is_certified()) throw Error("the mesh is not certified");
  return {seconds, static_cast<double>(mesh.euler_characteristic()), mesh.cells().size(), 0,
          mesh.number_of_boxes()};
}

/// The number of triangles goes with the inverse square of their size.
Outcome by_peer_with(std::size_t triangles, double limit) {
  constexpr double trial_size = 0.25;
  const auto share = [triangles](const Outcome& outcome) {
    return static_cast<double>(outcome.count) / static_cast<double>(triangles);
  };
  const Outcome outcome =
      by_surface_mesher(trial_size * std::sqrt(share(by_surface_mesher(trial_size, limit))), limit);
  if (std::abs(share(outcome) - 1) > 0.05)
    throw Error("the numbers of triangles differ by over 5%");
  return outcome;
}

}  // namespace

void add_mesh_tasks(const Task_settings& settings, Task_list& list) {
  const auto add = [&list](const std::string& name, const Mesh_options& options) {
    const auto own = [options](unsigned threads) {
      return by_oscula<3>(tangle, 4, options, threads);
    };
    const Peer peer{"make_surface_mesh",
                    [own](double limit) { return by_peer_with(own(1).count, limit); }};
    list.tasks.push_back({name, "triangles", {peer}, own, false});
  };
  add("tangle_cube", {});
  list.sizes.push_back({"size_of_sphere", 80, 152, [] { return by_oscula<3>(sphere, 2); }});
  list.sizes.push_back({"size_of_tangle_cube", 9054, 8693, [] { return by_oscula<3>(tangle, 4); }});
  list.sizes.push_back({"size_of_sphere_4d", 390, 1488, [] { return by_oscula<4>(sphere, 2); }});
  if (settings.scale < 1) return;
  add("tangle_cube_smooth", {0, true});
  add("tangle_cube_within_0.02", {0.02});
  list.sizes.push_back(
      {"size_of_tangle_tesseract", 159008, 440024, [] { return by_oscula<4>(tangle, 4); }});
}

}  // namespace oscula::bench
