#pragma once

#include "mesh/Field.h"

namespace oscula::detail::meshing {

/// Knows on which sides of split boxes the sign changes. No mesh reaches the other sides, so larger
/// neighbours need not follow the split there, which spares them many chambers. For one thread.
template <std::size_t N>
class Cut_sides {
 public:
  explicit Cut_sides(Field<N>& field) : field_(field) {}

  /// Those of a split box's faces that lie in a side with both signs on its lattice.
  const Lattice_set<N>& of(const Grid_box<N>& box) {
    const std::uint32_t number = boxes_.insert(box.centre);
    if (number == faces_.size()) faces_.push_back(find(box));
    return faces_[number];
  }

 private:
  Lattice_set<N> find(const Grid_box<N>& box) {
    const Lattice<N>& lattice = Lattice<N>::get();
    std::array<std::array<unsigned, 3>, N> signs{};  // As bits, by axis and coordinate.
    for (Lattice_point point = 0; point < Lattice<N>::size; ++point) {
      const Vector<N>& position = lattice[point].position;
      // The box need not be regular. No mesh comes near a point where the function is undefined.
      const std::optional<Side> side = field_.side_of(box.at(position));
      if (!side) continue;
      const unsigned sign = side->is_inner ? 1 : 2;
      for (std::size_t i = 0; i < N; ++i) signs[i][position[i]] |= sign;
    }
    Lattice_set<N> faces;
    for (std::size_t i = 0; i < N; ++i) {
      if (signs[i][0] == 3) faces |= lattice[Lattice<N>::centre - lattice_stride[i]].parts;
      if (signs[i][2] == 3) faces |= lattice[Lattice<N>::centre + lattice_stride[i]].parts;
    }
    return faces;
  }

  Field<N>& field_;
  Point_index<N> boxes_;
  std::vector<Lattice_set<N>> faces_;
};

}  // namespace oscula::detail::meshing
