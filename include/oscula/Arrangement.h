#pragma once

#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <oscula/Arr_line_circle_traits_2.h>
#include <oscula/detail/cgal/Pooled_dcel.h>

namespace oscula {

using Traits = Arr_line_circle_traits_2<CGAL::Epeck>;

/// An `Arrangement_2` whose records are pooled, which `build` fills faster than CGAL's default
/// DCEL.
using Arrangement = CGAL::Arrangement_2<Traits, detail::Pooled_dcel<Traits>>;

}  // namespace oscula
