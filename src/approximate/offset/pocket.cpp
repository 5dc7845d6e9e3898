#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/measure.h>
#include <oscula/offset.h>

#include "approximate/offset/parts.h"
#include "approximate/offset/trace.h"
#include "overlay/Labelled_subdivision.h"
#include "support/progress.h"

namespace oscula {
namespace detail::offsetting {
namespace {

/// The contours of one step, in the list of all.
struct Step {
  std::size_t begin;
  std::size_t end;
};

/// Gives each inner contour the outer one that holds a point of it.
void find_parents(std::vector<Contour>& contours, Step inner, Step outer) {
  if (outer.end - outer.begin == 1) {
    for (std::size_t i = inner.begin; i < inner.end; ++i) contours[i].parent = outer.begin;
    return;
  }
  std::vector<Shape> shapes;
  for (std::size_t i = outer.begin; i < outer.end; ++i)
    shapes.push_back(contours[i].region.shape());
  const std::size_t first_point = shapes.size();
  for (std::size_t i = inner.begin; i < inner.end; ++i) {
    shapes.push_back(Shape::point(interior_point(contours[i].region)));
  }
  Labelled_subdivision overlay(list_of(shapes));
  const std::vector<Index> points = overlay.vertex_points();
  for (const Subdivision::Mark& mark : overlay.s.marks) {
    const Index lowest = overlay.sets.members(overlay.vertex_cover(mark.vertex, points)).front();
    if (lowest >= first_point) continue;
    contours[inner.begin + overlay.shape_of(mark.curve) - first_point].parent =
        outer.begin + lowest;
  }
}

[[noreturn]] void refuse_as_too_large() {
  throw Error("the contours of the pocket have more than " + std::to_string(max_edges()) +
              " edges, which is the limit; take a larger step, or fewer");
}

/// \throws Error unless stepping inward comes to an end within the size limit.
void require_end(const Regular_shape& regions, const Chains& chains, double first, double step) {
  if (step > 0 || chains.is_unbounded) {
    throw Error("a pocket that grows, or that is unbounded, never ends; give a number of steps");
  }
  // Each step takes off about the perimeter times its distance.
  if (!regions.is_empty() && (area(regions) / perimeter(regions) + first) / -step > max_edges()) {
    refuse_as_too_large();
  }
}

std::vector<Contour> contours_of(const Shape& shape, const mpq_class& step,
                                 const Pocket_options& options) {
  const mpq_class first = options.first ? options.first->mpq() : step;
  offset_epsilon(shape, step, options.offset);  // Checks the arguments before any long work.
  const Regular_shape regions = join(regions_of(shape));
  Chains chains(regions, false);
  for (Chain& path : Chains(strokes_of(shape), false).all) chains.all.push_back(std::move(path));
  if (options.steps == 0) require_end(regions, chains, first.get_d(), step.get_d());

  std::vector<Contour> contours;
  std::vector<Step> steps;
  std::size_t edges = 0;
  const auto is_done = [&] {
    const bool is_gone = !steps.empty() && steps.back().begin == steps.back().end &&
                         (sgn(step) < 0 || chains.all.empty());
    return is_gone || (options.steps != 0 && steps.size() == options.steps);
  };
  while (!is_done()) {
    // A step past the end must not decide anything, so that any number of threads gives the same.
    std::size_t count = available_threads();
    if (options.steps != 0) count = std::min(count, options.steps - steps.size());
    std::vector<Regular_shape> batch(count);
    const auto take_step = [&](std::size_t i) {
      const mpq_class distance = first + step * (steps.size() + i);
      batch[i] = distance == 0 ? regions : offset_of(chains, Pen(shape, distance, options.offset));
    };
    for_each_index(count, take_step, 1);
    for (std::size_t i = 0; i < count && !is_done(); ++i) {
      edges += std::max<std::size_t>(batch[i].curves().size(), 1);
      if (edges > max_edges()) refuse_as_too_large();
      const std::size_t begin = contours.size();
      for (Region& region : batch[i].regions()) {
        contours.push_back({std::move(region), steps.size() + 1, {}});
      }
      steps.push_back({begin, contours.size()});
    }
  }
  const auto link = [&](std::size_t i) {
    const std::size_t inward = sgn(step) < 0 ? 1 : 0;
    find_parents(contours, steps[i + inward], steps[i + 1 - inward]);
  };
  for_each_index(steps.size() - 1, link, 1);
  return contours;
}

}  // namespace
}  // namespace detail::offsetting

std::vector<Contour> pocket(const Shape& shape, const Rational& step, const Pocket_options& options,
                            const Build_options& build_options) {
  if (step == 0) throw Error("the step of a pocket must not be zero");
  if (options.offset.side != Offset_options::Side::both) {
    throw Error("the contours of a pocket are regions, so they cannot be one-sided");
  }
  std::vector<Contour> contours;
  detail::with_options(build_options, [&] {
    contours = detail::offsetting::contours_of(shape, step.mpq(), options);
  });
  return contours;
}

}  // namespace oscula
