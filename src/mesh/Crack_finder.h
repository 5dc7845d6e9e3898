// A last check before a mesh is certified, which trusts nothing that was learnt of the function.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include "mesh/gather.h"
#include "support/progress.h"

namespace oscula::detail::meshing {

/// Finds where a mesh is not closed. A *facet* is a cell without one of its vertices. It must lie
/// in a wall of the domain and belong to one cell, or else to two that orient it in opposite ways.
template <std::size_t N>
class Crack_finder {
 public:
  using Cells = std::vector<std::array<std::uint32_t, N>>;

  /// `walls` has an entry for each vertex, with a bit for each wall that holds the vertex.
  Crack_finder(const Cells& cells, const std::vector<std::uint8_t>& walls)
      : cells_(cells), walls_(walls), first_(walls.size() + 1) {
    // A facet is checked at its lowest vertex, which is one of the two lowest of its cell.
    const auto for_each_entry = [&cells](const auto& visit) {
      for (std::size_t i = 0; i < cells.size(); ++i) {
        const Sorted_cell cell(cells[i]);
        visit(cell.vertices[0], i);
        visit(cell.vertices[1], i);
      }
    };
    for_each_entry([this](std::uint32_t vertex, std::size_t /*cell*/) { ++first_[vertex]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    around_.resize(first_.back());
    for_each_entry([this](std::uint32_t vertex, std::size_t i) { around_[--first_[vertex]] = i; });
  }

  /// The cells with a facet that breaks the rule; some more than once.
  std::vector<std::uint32_t> cells_at_cracks() const {
    Phase phase("looking for cracks", walls_.size());
    return gather<std::uint32_t>(walls_.size(),
                                 [&](std::size_t begin, std::size_t end, auto& found) {
                                   std::vector<Facet> facets;
                                   for (std::size_t vertex = begin; vertex < end; ++vertex) {
                                     list_facets(vertex, facets);
                                     check(facets, found);
                                   }
                                   phase.advance(end - begin);
                                 });
  }

 private:
  struct Sorted_cell {
    explicit Sorted_cell(const std::array<std::uint32_t, N>& cell) {
      for (std::size_t i = 0; i < N; ++i) {
        std::size_t rank = 0;
        for (std::size_t j = 0; j < i; ++j) rank += cell[j] <= cell[i];
        swaps += i - rank;
        for (std::size_t j = i + 1; j < N; ++j) rank += cell[j] < cell[i];
        vertices[rank] = cell[i];
      }
    }

    std::array<std::uint32_t, N> vertices{};
    std::size_t swaps = 0;  ///< Of neighbours, to sort it.
  };

  struct Facet {
    std::uint64_t higher_vertices;  ///< All but the lowest.
    std::uint32_t cell;
    bool is_reversed;
    bool is_in_wall;
  };

  void list_facets(std::uint32_t lowest, std::vector<Facet>& facets) const {
    facets.clear();
    for (std::size_t i = first_[lowest]; i < first_[lowest + 1]; ++i) {
      const Sorted_cell cell(cells_[around_[i]]);
      for (std::size_t omitted = 0; omitted < N; ++omitted) {
        const std::size_t start = omitted == 0 ? 1 : 0;
        if (cell.vertices[start] != lowest) continue;
        std::uint64_t higher = 0;
        unsigned walls = walls_[lowest];
        for (std::size_t k = start + 1; k < N; ++k) {
          if (k == omitted) continue;
          higher = higher << 32 | cell.vertices[k];
          walls &= walls_[cell.vertices[k]];
        }
        facets.push_back({higher, around_[i], (cell.swaps + omitted) % 2 == 1, walls != 0});
      }
    }
  }

  static void check(std::vector<Facet>& facets, std::vector<std::uint32_t>& cracked) {
    std::sort(facets.begin(), facets.end(),
              [](const Facet& a, const Facet& b) { return a.higher_vertices < b.higher_vertices; });
    for (auto first = facets.begin(); first != facets.end();) {
      auto last = first + 1;
      while (last != facets.end() && last->higher_vertices == first->higher_vertices) ++last;
      const bool is_sound = first->is_in_wall
                                ? last - first == 1
                                : last - first == 2 && first[0].is_reversed != first[1].is_reversed;
      for (; first != last; ++first) {
        if (!is_sound) cracked.push_back(first->cell);
      }
    }
  }

  const Cells& cells_;
  const std::vector<std::uint8_t>& walls_;
  std::vector<std::size_t> first_;     ///< By vertex, where its entries in `around_` start.
  std::vector<std::uint32_t> around_;  ///< The cells that may have a facet to check there.
};

}  // namespace oscula::detail::meshing
