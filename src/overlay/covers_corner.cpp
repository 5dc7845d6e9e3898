#include "overlay/covers_corner.h"

#include <algorithm>
#include <functional>

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

bool covers_corner(const Curve* first, const Curve* last, bool otherwise) {
  if (std::none_of(first, last, std::mem_fn(&Curve::is_unbounded))) return otherwise;
  Curve_list curves;
  for (; first != last; ++first) curves.push_back(first);
  const Subdivision s = subdivide(curves);
  Index h = s.cycles[s.faces[1].outer_cycle].first;
  while (s.edges[edge_of(h)].is_frame()) h = s.next(h);
  return is_rightward(h) == (s.pieces[s.edges[edge_of(h)].piece].heading > 0);
}

}  // namespace oscula::detail
