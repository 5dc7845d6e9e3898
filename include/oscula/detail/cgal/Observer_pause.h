#pragma once

#include <type_traits>
#include <utility>

#include <CGAL/Arrangement_2.h>

namespace oscula::detail {

template <class Arrangement>
using Surface_of = CGAL::Arrangement_on_surface_2<typename Arrangement::Geometry_traits_2,
                                                  typename Arrangement::Topology_traits>;

/// Detaches an arrangement's observers while it is rebuilt. Every observer knows how to attach to a
/// finished arrangement, whereas there are no single steps to tell it of.
template <class Arrangement>
class Observer_pause {
  using Surface = Surface_of<Arrangement>;
  struct Opened : Surface {
    static auto observers() { return &Opened::m_observers; }
  };

 public:
  explicit Observer_pause(Surface& arrangement)
      : arrangement_(arrangement), observers_(arrangement.*Opened::observers()) {
    for (auto* observer : observers_) observer->before_global_change();
    for (auto* observer : observers_) observer->detach();
  }

  void resume() {
    for (auto* observer : observers_) observer->attach(arrangement_);
    for (auto* observer : observers_) observer->after_global_change();
  }

 private:
  Surface& arrangement_;
  std::decay_t<decltype(std::declval<Surface&>().*Opened::observers())> observers_;
};

}  // namespace oscula::detail
