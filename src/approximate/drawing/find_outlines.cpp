// Chains are the edges of a graph, whose biconnected blocks are found. A block of one edge is a
// bridge and stays open, a cycle is an outline, and any other block is a mesh.
#include <map>
#include <set>

#include "approximate/drawing/End_nodes.h"
#include "approximate/drawing/outlines.h"
#include "overlay/outline.h"

namespace oscula::detail {
namespace {

std::vector<Curve> reversed(std::vector<Curve> curves) {
  std::reverse(curves.begin(), curves.end());
  for (Curve& curve : curves) curve = curve.reversed();
  return curves;
}

/// Chain i has the ends 2 i and 2 i + 1.
class Chain_graph {
 public:
  Chain_graph(std::vector<Chain_of_curves> chains, Outlines& result)
      : chains_(std::move(chains)), result_(result) {
    std::vector<const Point*> ends;
    for (const Chain_of_curves& chain : chains_)
      ends.insert(ends.end(), {&chain.curves.front().source(), &chain.curves.back().target()});
    End_nodes nodes(ends);
    node_of_ = std::move(nodes.of_end);
    ends_at_.resize(nodes.points.size());
    link_distinct_chains();
  }

  /// Hopcroft and Tarjan's search, with a stack of its own as chains may be very long.
  void split_into_blocks() {
    struct Visit {
      Index node;
      Index arrival;  ///< The end by which it was reached.
      std::size_t next;
      std::size_t first_edge;  ///< Where `edges` holds that arrival.
    };
    std::vector<Index> depth(ends_at_.size(), none);
    std::vector<Index> low(ends_at_.size());
    std::vector<Index> edges;
    std::vector<Visit> path;
    for (Index root = 0; root < depth.size(); ++root) {
      if (depth[root] != none) continue;
      depth[root] = low[root] = 0;
      for (path.push_back({root, none, 0, 0}); !path.empty();) {
        const Visit at = path.back();
        if (at.next == ends_at_[at.node].size()) {
          path.pop_back();
          if (path.empty()) continue;
          const Index parent = path.back().node;
          low[parent] = std::min(low[parent], low[at.node]);
          if (low[at.node] < depth[parent]) continue;
          add_block({edges.begin() + at.first_edge, edges.end()});
          edges.resize(at.first_edge);
          continue;
        }
        const Index end = ends_at_[at.node][path.back().next++];
        const Index far = node_of_[end ^ 1];
        if (depth[far] == none) {
          depth[far] = low[far] = depth[at.node] + 1;
          path.push_back({far, end ^ 1, 0, edges.size()});
          edges.push_back(end);
        } else if (end != at.arrival && depth[far] < depth[at.node]) {
          low[at.node] = std::min(low[at.node], depth[far]);
          edges.push_back(end);
        }
      }
    }
  }

 private:
  void link_distinct_chains() {
    constexpr std::size_t most_compared = 16;  // More doubles than that only make a mesh.
    std::map<std::pair<Index, Index>, std::vector<Index>> between;
    for (Index i = 0; i < chains_.size(); ++i) {
      const Index from = node_of_[2 * i];
      const Index to = node_of_[2 * i + 1];
      std::vector<Index>& parallel = between[std::minmax(from, to)];
      const auto is_same = [&](Index other) {
        return chains_[other].curves ==
               (node_of_[2 * other] == from ? chains_[i].curves : reversed(chains_[i].curves));
      };
      if (const auto twin = std::find_if(parallel.begin(), parallel.end(), is_same);
          twin != parallel.end()) {
        if (chains_[*twin].layers != chains_[i].layers)
          result_.paths.push_back(std::move(chains_[i]));
        continue;
      }
      if (parallel.size() < most_compared) parallel.push_back(i);
      ends_at_[from].push_back(2 * i);
      ends_at_[to].push_back(2 * i + 1);
    }
  }

  /// The search lists the edges of a cycle in order, each by the end at which it starts.
  void add_block(const std::vector<Index>& ends) {
    if (ends.size() == 1) return result_.open.push_back(std::move(chains_[ends[0] / 2]));
    Chain_of_curves all{{}, SIZE_MAX, {}};
    std::set<std::size_t> layers;
    std::set<Index> nodes;
    for (const Index end : ends) {
      Chain_of_curves& chain = chains_[end / 2];
      if (end % 2 != 0) chain.curves = reversed(std::move(chain.curves));
      all.curves.insert(all.curves.end(), chain.curves.begin(), chain.curves.end());
      all.place = std::min(all.place, chain.place);
      layers.insert(chain.layers.begin(), chain.layers.end());
      nodes.insert(node_of_[end]);
    }
    all.layers.assign(layers.begin(), layers.end());
    if (nodes.size() == ends.size()) return result_.closed.push_back(std::move(all));
    add_mesh(all);
  }

  void add_mesh(const Chain_of_curves& mesh) {
    const Subdivision s = subdivide(list_of(mesh.curves));
    Selection inside(s);
    for (Index face = 1; face < s.faces.size(); ++face) {
      if (!s.faces[face].is_unbounded) inside.choose_face(face);
    }
    Selection inner_edges(s);
    for (Index e = 0; e < s.edges.size(); ++e) {
      if (!s.edges[e].is_frame() &&
          inside.has_face(s.face_of(leftward(e))) == inside.has_face(s.face_of(rightward(e)))) {
        inner_edges.halfedges.push_back(rightward(e));
      }
    }
    for (Region& region : outline(s, inside).regions())
      result_.closed.push_back({std::move(region.outer), mesh.place, mesh.layers});
    for (auto& path : outline(s, inner_edges).paths())
      result_.paths.push_back({std::move(path), mesh.place, mesh.layers});
  }

  std::vector<Chain_of_curves> chains_;
  Outlines& result_;
  Buffer<Index> node_of_;                    ///< By end.
  std::vector<std::vector<Index>> ends_at_;  ///< By node.
};

}  // namespace

Outlines find_outlines(std::vector<Chain_of_curves> chains) {
  Outlines result;
  std::vector<Chain_of_curves> loose;
  for (Chain_of_curves& chain : chains) {
    const Curve& first = chain.curves.front();
    if (first.is_unbounded() || first.kind() == Curve::Kind::point) {
      result.paths.push_back(std::move(chain));
    } else {
      const bool is_closed =
          first.kind() == Curve::Kind::circle || first.source() == chain.curves.back().target();
      (is_closed ? result.closed : loose).push_back(std::move(chain));
    }
  }
  Chain_graph(std::move(loose), result).split_into_blocks();
  return result;
}

}  // namespace oscula::detail
