// The topology of a simplicial mesh, by methods that share nothing with the mesher.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <oscula/mesh.h>

namespace oscula::test {

class Complex {
 public:
  template <std::size_t N>
  explicit Complex(const Mesh<N>& mesh) : size_(N), vertices_(mesh.vertices().size()) {
    for (const auto& cell : mesh.cells()) cells_.insert(cells_.end(), cell.begin(), cell.end());
  }

  /// Empty if it is a consistently oriented manifold, perhaps with a boundary.
  std::string defect() const;
  /// The vertices of each face that lies in only one cell.
  std::vector<std::vector<std::uint32_t>> boundary() const;
  /// Modulo 2, from dimension 0 up to that of the cells.
  std::vector<int> betti_numbers() const;

 private:
  Complex(std::size_t size, std::size_t vertices) : size_(size), vertices_(vertices) {}

  std::size_t size_;  ///< Of a cell.
  std::size_t vertices_;
  std::vector<std::uint32_t> cells_;
};

}  // namespace oscula::test
