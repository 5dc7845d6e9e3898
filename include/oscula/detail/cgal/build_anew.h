// Replaces what an arrangement holds, or else leaves every record of it where it was.
#pragma once

#include <tuple>
#include <utility>
#include <vector>

#include <oscula/build.h>

namespace oscula::detail {

/// Handles follow their records into the other arrangement. No observer is told.
template <class First, class Second>
void swap_records(First& first, Second& second) {
  auto& a = dcel_base(first.topology_traits()->dcel());
  auto& b = dcel_base(second.topology_traits()->dcel());
  struct Opened : std::decay_t<decltype(a)> {
    static auto lists() {
      return std::tuple(&Opened::vertices, &Opened::halfedges, &Opened::faces, &Opened::out_ccbs,
                        &Opened::in_ccbs, &Opened::iso_verts);
    }
    static auto allocators() {
      return std::tuple(&Opened::vertex_alloc, &Opened::halfedge_alloc, &Opened::face_alloc,
                        &Opened::out_ccb_alloc, &Opened::in_ccb_alloc, &Opened::iso_vert_alloc);
    }
  };
  using std::swap;
  std::apply([&](auto... list) { ((a.*list).swap(b.*list), ...); }, Opened::lists());
  std::apply([&](auto... pool) { (swap(a.*pool, b.*pool), ...); }, Opened::allocators());
  first.topology_traits()->dcel_updated();
  second.topology_traits()->dcel_updated();
}

/// Like `build` on a cleared arrangement. The curves are built aside, and the old records are kept
/// until `finish` has returned, so that they can come back after any exception.
template <class Arrangement, class Finish>
void build_anew(Arrangement& target, const std::vector<Curve>& curves, const Build_options& options,
                const Finish& finish) {
  struct Opened : Surface_of<Arrangement> {
    static auto before_clear() { return &Opened::_notify_before_clear; }
    static auto after_clear() { return &Opened::_notify_after_clear; }
  };
  using Aside = CGAL::Arrangement_2<typename Arrangement::Geometry_traits_2,
                                    typename Arrangement::Topology_traits::Dcel>;
  Aside old;
  Aside built;
  const auto hand_over = [&](const auto&... results) {
    (target.*Opened::before_clear())();
    swap_records(target, old);
    bool has_built = false;
    try {
      (target.*Opened::after_clear())();
      Observer_pause<Arrangement> pause(target);
      swap_records(target, built);
      has_built = true;
      pause.resume();
      finish(results...);
    } catch (...) {
      Observer_pause<Arrangement> pause(target);
      if (has_built) swap_records(target, built);
      swap_records(target, old);
      pause.resume();
      throw;
    }
  };
  detail::build(built, curves.begin(), curves.end(), options, hand_over);
}

}  // namespace oscula::detail
