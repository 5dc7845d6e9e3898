// Exact Boolean operations on any number of shapes or layers, in one pass.
//
//     oscula::Regular_shape ring = oscula::difference(Shape::disk({0, 0}, 2), Shape::disk({0, 0},
//     1));
//
// Regions are regularised: the result is the closure of its interior, so regions that only touch
// have an empty intersection. A part of an operand's path, or an operand's point, stays where the
// operation holds on it, with the boundary of a region counting as inside. So regions clip paths
// and points, and a region in the result absorbs those within it.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Regular_shape.h>

namespace oscula {

/// The union. With one shape or layer, that in normal form.
Regular_shape join(const Shape& shape, const Build_options& options = {});
Regular_shape join(const Shape& a, const Shape& b, const Build_options& options = {});
Regular_shape join(const std::vector<Shape>& operands, const Build_options& options = {});

Regular_shape intersection(const Shape& a, const Shape& b, const Build_options& options = {});
/// The whole plane, if there are no operands.
Regular_shape intersection(const std::vector<Shape>& operands, const Build_options& options = {});

Regular_shape difference(const Shape& a, const Shape& b, const Build_options& options = {});
/// The first operand less all the others.
Regular_shape difference(const std::vector<Shape>& operands, const Build_options& options = {});

Regular_shape symmetric_difference(const Shape& a, const Shape& b,
                                   const Build_options& options = {});
/// What an odd number of operands cover.
Regular_shape symmetric_difference(const std::vector<Shape>& operands,
                                   const Build_options& options = {});

Regular_shape complement(const Shape& shape, const Build_options& options = {});

/// What at least k operands cover. To count a layer's features, pass `shapes_of(layer)`.
Regular_shape covered_at_least(std::size_t k, const std::vector<Shape>& operands,
                               const Build_options& options = {});

/// Any other operation. `keeps` gets the ascending positions of the operands that cover some place,
/// and says whether that place belongs to the result. It is asked once for each such list, on this
/// thread.
Regular_shape combine(const std::vector<Shape>& operands,
                      const std::function<bool(const std::vector<std::size_t>&)>& keeps,
                      const Build_options& options = {});

// These take shapes as the closed sets that they are, with their paths and points.

/// Whether they have any point in common, if only on their boundaries.
bool intersects(const Shape& a, const Shape& b, const Build_options& options = {});
/// Whether every point of `inner` is in `outer`.
bool contains(const Shape& outer, const Shape& inner, const Build_options& options = {});
/// Whether they are the same set, however they were made.
bool equal(const Shape& a, const Shape& b, const Build_options& options = {});

}  // namespace oscula
