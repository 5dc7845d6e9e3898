#pragma once

#include "io/dxf/place_entities.h"

namespace oscula::io::detail {

/// What an entity draws under a map, seen from above. Its layer and place are left to the caller.
/// \throws Error if that lies beyond `largest_in_drawing`.
Stroke stroke_of(const dxf::Polyline& polyline, const Affine& map);
Stroke stroke_of(const dxf::Conic& conic, const Affine& map);
Stroke stroke_of(const dxf::Spline& spline, const Affine& map);
Stroke stroke_of(const dxf::Unbounded& line, const Affine& map);

Window window_of(const dxf::Clip& clip, const Affine& map, std::size_t outer);

/// The largest magnitude of z among the points that define it, under a map.
double height_of(const dxf::Polyline& polyline, const Affine& map);
double height_of(const dxf::Conic& conic, const Affine& map);
double height_of(const dxf::Spline& spline, const Affine& map);
double height_of(const dxf::Unbounded& line, const Affine& map);

}  // namespace oscula::io::detail
