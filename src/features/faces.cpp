#include "features/Region_writer.h"
#include "features/rows.h"

namespace oscula::detail {

Geometry_data faces_of(const std::vector<const Geometry_data*>& layers) {
  Strands strands;
  for (const Geometry_data* layer : layers) strands.add_all(*layer);
  Feature_subdivision overlay({{&strands, Operand::Filling::none, true}});
  std::vector<Index> groups(overlay.s.faces.size(), none);
  Index count = 0;
  for (Index face = 1; face < groups.size(); ++face) {
    if (!overlay.s.faces[face].is_unbounded) groups[face] = count++;
  }
  return write_face_groups(overlay, groups, count, false);
}

}  // namespace oscula::detail
