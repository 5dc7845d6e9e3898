#include <oscula/detail/cgal/build_into.h>

#include <oscula/Arrangement.h>

namespace oscula::detail {

static_assert(std::is_same_v<Usual_arrangement, Arrangement>);

template void build_into<Arrangement, std::allocator<int>>(Arrangement&, Curve_list&,
                                                           const Build_options&,
                                                           const After_build<Arrangement>&);

}  // namespace oscula::detail
