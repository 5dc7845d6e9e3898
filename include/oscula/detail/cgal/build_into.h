#pragma once

#include <functional>
#include <memory>

#include <oscula/detail/cgal/Pooled_dcel.h>
#include <oscula/detail/cgal/Target.h>

namespace CGAL {
class Epeck;
}

namespace oscula {

template <class Kernel, bool Filter>
class Arr_line_circle_traits_2;

namespace detail {

template <class Arrangement>
using After_build = std::function<void(const Subdivision&, const Dcel_filler<Arrangement>&)>;

/// Adds the curves to the arrangement. `Allocator` only keeps a program with a `CGAL_ALLOCATOR` of
/// its own away from the compiled instance below.
template <class Arrangement, class Allocator = CGAL_ALLOCATOR(int)>
void build_into(Arrangement& arrangement, Curve_list& curves, const Build_options& options,
                const After_build<Arrangement>& finish) {
  Target<Arrangement> target(arrangement, curves);
  Subdivision subdivision;
  with_options(options, [&] { subdivision = subdivide(curves); });
  target.replace(subdivision, options.threads, finish);
}

using Usual_traits = Arr_line_circle_traits_2<CGAL::Epeck, true>;
using Usual_arrangement = CGAL::Arrangement_2<Usual_traits, Pooled_dcel<Usual_traits>>;

/// The library holds this for `oscula::Arrangement`, which spares users its compile time and keeps
/// it fast in their debug builds.
extern template void build_into<Usual_arrangement, std::allocator<int>>(
    Usual_arrangement&, Curve_list&, const Build_options&, const After_build<Usual_arrangement>&);

}  // namespace detail
}  // namespace oscula
