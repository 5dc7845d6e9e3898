// Not part of <oscula/oscula.h>, as Boost.Graph is slow to compile.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <utility>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <oscula/neighbours.h>

namespace oscula {

/// `graph[v]` is the v-th face of the arrangement. There is one edge for each pair of neighbours,
/// and `graph[e]` lists the half-edges between them that have the earlier face on their left.
template <class Arrangement>
using Dual_graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                         typename Arrangement::Face_const_handle,
                                         std::vector<typename Arrangement::Halfedge_const_handle>>;

template <class Arrangement>
Dual_graph<Arrangement> dual_graph(const Arrangement& arrangement) {
  Dual_graph<Arrangement> graph(arrangement.number_of_faces());
  std::unordered_map<const void*, std::size_t> numbers(arrangement.number_of_faces());
  for (auto face = arrangement.faces_begin(); face != arrangement.faces_end(); ++face) {
    const std::size_t number = numbers.size();
    graph[number] = face;
    numbers.emplace(&*face, number);
  }
  for (std::size_t number = 0; number < numbers.size(); ++number) {
    for (auto& [face, shared] : neighbours(graph[number])) {
      const std::size_t other = numbers.at(&*face);
      if (number < other) graph[boost::add_edge(number, other, graph).first] = std::move(shared);
    }
  }
  return graph;
}

}  // namespace oscula
