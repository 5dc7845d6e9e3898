// A plane sweep over one slab. It visits the vertices in (x, y) order, and at each one splits the
// pieces through it, merges those that overlap, and orders the edges around it.
//
// Invariant: the status holds the strands just right of the last vertex, and for each pair of
// neighbours the queue holds their `next_crossing`, in the slot of the lower one.
#include <algorithm>

#include "topology/Crossing_queue.h"
#include "topology/Slab_writer.h"
#include "topology/Status.h"
#include "topology/entering_pieces.h"
#include "topology/next_crossing.h"
#include "topology/turn_order.h"

namespace oscula::detail {
namespace {

using Node = Status::Node;

class Sweep {
 public:
  Sweep(const Sweep_input& input, const Slab_bounds& bounds, Edge_count& count, Slab& slab,
        Subdivision& result)
      : input_(input),
        bounds_(bounds),
        result_(result),
        writer_(slab, bounds.expected_vertices, count),
        arrival_(bounds.end_site - bounds.first_site, nullptr) {
    queue_.reserve(status_.slot_count());
    left_.reserve(first_capacity);
    right_.reserve(first_capacity);
  }

  void run() {
    enter();
    for (Index site = bounds_.first_site; site < bounds_.end_site; ++site) {
      prefetch_after(site);
      cross_until(input_.sites[site]);
      visit_site(site);
    }
    leave();
    writer_.count_edges();
  }

 private:
  /// A piece on the right of the current vertex, and the edge on which it came, if any.
  struct Departure {
    Branch rightward;
    Index piece;
    Index edge_before;
  };

  Departure departure(Index piece) const { return {input_.pieces[piece].rightward(), piece, none}; }

  /// Calls `visit(carrier, first, last)` for each run of overlapping departures. The carrier is the
  /// piece that reaches farthest, and of those the first; the rest need no strand of their own.
  template <class Visit>
  void for_each_bundle(const Visit& visit) const {
    const auto precedence = [this](Index piece) {
      return std::pair(~input_.pieces[piece].right_site, piece);
    };
    for (auto first = right_.begin(); first != right_.end();) {
      Index carrier = first->piece;
      auto last = first + 1;
      for (; last != right_.end() && coincide(first->rightward, last->rightward); ++last) {
        if (precedence(last->piece) < precedence(carrier)) carrier = last->piece;
      }
      visit(carrier, first, last);
      first = last;
    }
  }

  /// Starts one edge for a run of departures.
  template <class Iterator>
  Strand start_edge(Index carrier, Iterator first, Iterator last) {
    const Index edge = writer_.add_edge(carrier);
    if (last - first > 1) writer_.note_overlap();
    for (; first != last; ++first) {
      if (first->edge_before != none) {
        writer_.set_continuation(first->edge_before, edge);
      } else {
        result_.first_edge[first->piece] = edge;
      }
    }
    return strand(carrier, edge);
  }

  Strand strand(Index piece, Index edge) const {
    return {input_.pieces[piece].rightward(), input_.pieces[piece].right_site, piece, edge};
  }

  void place(Node* node, const Strand& strand) {
    node->strand = strand;
    note_arrival(node);
  }

  void note_arrival(Node* node) {
    if (node->strand.right_site < bounds_.end_site)
      arrival_[node->strand.right_site - bounds_.first_site] = node;
  }

  Node* insert_below(Node* above) {
    Node* node = status_.insert_below(above);
    queue_.reserve(status_.slot_count());
    return node;
  }

  void erase(Node* node) {
    queue_.cancel(node->slot);
    status_.erase(node);
  }

  /// Restores the invariant for `lower` and the node above it. Most of the time goes here,
  /// and a filter that is not inlined passes its balls through memory.
  [[gnu::flatten]] void reschedule(const Node* lower, const Point_record* now, bool meet_now) {
    if (lower->is_frame()) return;
    if (!lower->above->is_frame()) {
      if (const auto p =
              next_crossing(lower->strand, lower->above->strand, now, meet_now, input_)) {
        queue_.schedule(lower->slot, *p);
        return;
      }
    }
    queue_.cancel(lower->slot);
  }

  void enter() {
    for (const Index piece : entering_pieces(input_, bounds_)) right_.push_back(departure(piece));
    std::optional<Point_record> wall;
    if (bounds_.left_wall.get() != nullptr) {
      wall = far_end(*bounds_.left_wall.get(), -1);
      enter_through_wall();
    } else {
      enter_from_frame();
    }
    for (Node* node = status_.bottom(); node != status_.top(); node = node->above) {
      reschedule(node, wall ? &*wall : nullptr, false);
    }
  }

  void enter_through_wall() {
    status_.bottom()->strand.edge = writer_.add_entering_edge(none);
    for_each_bundle([this](Index carrier, auto /*first*/, auto /*last*/) {
      place(insert_below(status_.top()), strand(carrier, writer_.add_entering_edge(carrier)));
    });
    status_.top()->strand.edge = writer_.add_entering_edge(none);
  }

  /// Climbs the left side of the frame.
  void enter_from_frame() {
    writer_.open_frame_vertex(-1, -1);
    status_.bottom()->strand.edge = writer_.add_edge(none);
    Index side = writer_.add_edge(none);
    writer_.close_vertex({});
    for_each_bundle([&](Index carrier, auto first, auto last) {
      writer_.open_frame_vertex(-1, 0);
      place(insert_below(status_.top()), start_edge(carrier, first, last));
      writer_.close_vertex({std::exchange(side, writer_.add_edge(none))});
    });
    writer_.open_frame_vertex(-1, 1);
    status_.top()->strand.edge = writer_.add_edge(none);
    writer_.close_vertex({side});
  }

  void leave() {
    if (bounds_.right_wall.get() == nullptr) {
      cross_until(nullptr);
      leave_by_frame();
      return;
    }
    const Point_record wall = far_end(*bounds_.right_wall.get(), -1);
    cross_until(&wall);
    for (const Node* node = status_.bottom(); node != nullptr; node = node->above) {
      writer_.add_leaving_edge(node->strand.edge);
    }
  }

  /// Climbs the right side of the frame.
  void leave_by_frame() {
    writer_.open_frame_vertex(1, -1);
    Index side = writer_.add_edge(none);
    writer_.close_vertex({status_.bottom()->strand.edge});
    for (const Node* node = status_.bottom()->above; node != status_.top(); node = node->above) {
      writer_.open_frame_vertex(1, 0);
      writer_.close_vertex({std::exchange(side, writer_.add_edge(none)), node->strand.edge});
    }
    writer_.open_frame_vertex(1, 1);
    writer_.close_vertex({side, status_.top()->strand.edge});
  }

  void cross_until(const Point_record* limit) {
    while (queue_.pop_before(limit, slots_)) {
      if (slots_.size() == 1) {
        visit_crossing_of_two(status_.at_slot(slots_.front()));
      } else {
        visit_crossing_of_many();
      }
    }
  }

  /// The common case of `visit_vertex`. The recipe gives the order: the two swap unless they touch.
  void visit_crossing_of_two(Node* lower) {
    Node* upper = lower->above;
    const Point_record point = queue_.point(lower->slot);
    const std::array<Index, 2> left{lower->strand.edge, upper->strand.edge};
    if (point.root != 0) std::swap(lower->strand, upper->strand);

    writer_.open_vertex(point);
    for (Node* node : {lower, upper}) {
      const Index edge = writer_.add_edge(node->strand.piece);
      writer_.set_continuation(std::exchange(node->strand.edge, edge), edge);
      note_arrival(node);
    }
    writer_.close_vertex(left);
    reschedule(lower->below, &point, false);
    reschedule(lower, &point, true);
    reschedule(upper, &point, false);
  }

  /// The strands through the point are neighbours, and every pair of them has reported it.
  void visit_crossing_of_many() {
    for (const Index slot : slots_) status_.at_slot(slot)->is_marked = true;
    Node* lowest = status_.at_slot(slots_.front());
    while (lowest->below->is_marked) lowest = lowest->below;
    Node* highest = lowest;
    while (std::exchange(highest->is_marked, false)) highest = highest->above;
    const Point_record point = queue_.point(lowest->slot);
    visit_vertex(point, lowest->below, highest->above, none);
  }

  void visit_site(Index site) {
    const Point_record& point = *input_.sites[site];
    if (point.recipe == Recipe::far_end) {
      result_.vertex_of_site[site] = point.root < 0 ? visit_bottom(site) : visit_top(point);
      return;
    }
    const auto passes = [&](const Node* node) {
      return !node->is_frame() && (node->strand.right_site == site ||
                                   compare_y_at_x(point, node->strand.rightward) == 0);
    };
    // A strand that ends here spares the search. The hint is stale if a longer piece took over.
    Node* above = arrival_[site - bounds_.first_site];
    Node* below = nullptr;
    if (above != nullptr && above->strand.right_site == site) {
      for (below = above->below; passes(below);) below = below->below;
    } else {
      above = status_.first_not_below(point);
      below = above->below;
    }
    while (passes(above)) above = above->above;
    result_.vertex_of_site[site] = visit_vertex(point, below, above, site);
  }

  void add_departures(Index site) {
    for (Index piece = input_.first_piece[site]; piece < input_.first_piece[site + 1]; ++piece) {
      right_.push_back(departure(piece));
    }
  }

  /// The strands strictly between `below` and `above` are those that reach the point.
  Index visit_vertex(const Point_record& point, Node* below, Node* above, Index site) {
    left_.clear();
    right_.clear();
    for (const Node* node = below->above; node != above; node = node->above) {
      const Strand& strand = node->strand;
      left_.push_back(strand.edge);
      if (strand.right_site != site)
        right_.push_back({strand.rightward, strand.piece, strand.edge});
    }
    std::reverse(right_.begin(), right_.end());  // Unless they touch, this is their new order.
    if (site != none) add_departures(site);
    const auto is_below = [&point](const Departure& a, const Departure& b) {
      return compare_right_of(point, a.rightward, b.rightward) < 0;
    };
    if (right_.size() == 2) {
      if (is_below(right_[1], right_[0])) std::swap(right_[0], right_[1]);
    } else if (!std::is_sorted(right_.begin(), right_.end(), is_below)) {
      std::sort(right_.begin(), right_.end(), is_below);
    }

    const Index vertex = writer_.open_vertex(point);
    Node* filled = below;
    for_each_bundle([&](Index carrier, auto first, auto last) {
      filled = filled->above != above ? filled->above : insert_below(above);
      place(filled, start_edge(carrier, first, last));
    });
    while (filled->above != above) erase(filled->above);
    writer_.close_vertex(left_);
    if (left_.empty()) writer_.add_landing(below->strand.edge);

    for (const Node* node = below; node != above; node = node->above) {
      reschedule(node, &point, node != below && node != filled);
    }
    return vertex;
  }

  /// Vertical pieces rise from the bottom of the frame. They all overlap.
  Index visit_bottom(Index site) {
    Node* bottom = status_.bottom();
    const Index vertex = writer_.open_frame_vertex(0, -1);
    const Index frame_edge = std::exchange(bottom->strand.edge, writer_.add_edge(none));
    right_.clear();
    add_departures(site);
    for_each_bundle([&](Index carrier, auto first, auto last) {
      place(insert_below(bottom->above), start_edge(carrier, first, last));
    });
    writer_.close_vertex({frame_edge});
    reschedule(bottom->above, input_.sites[site], false);
    return vertex;
  }

  /// A vertical piece has crossed everything above it, and reaches the top of the frame.
  Index visit_top(const Point_record& point) {
    Node* top = status_.top();
    const Index vertex = writer_.open_frame_vertex(0, 1);
    const Index frame_edge = std::exchange(top->strand.edge, writer_.add_edge(none));
    writer_.close_vertex({top->below->strand.edge, frame_edge});
    erase(top->below);
    reschedule(top->below, &point, false);
    return vertex;
  }

  /// Records lie in input order, which the sweep does not follow.
  void prefetch_after(Index site) const {
    constexpr Index look_ahead = 4;
    if (bounds_.end_site - site <= look_ahead) return;
    const Index first = input_.first_piece[site + look_ahead];
    const Index last = std::min(input_.first_piece[site + look_ahead + 1], first + 4);
    __builtin_prefetch(input_.sites[site + look_ahead]);
    for (Index i = first; i < last; ++i) {
      __builtin_prefetch(input_.pieces[i].support);
      __builtin_prefetch(reinterpret_cast<const char*>(input_.pieces[i].support) +
                         sizeof(Line_support));
      __builtin_prefetch(input_.sites[input_.pieces[i].right_site]);
    }
  }

  const Sweep_input& input_;
  const Slab_bounds& bounds_;
  Subdivision& result_;
  Slab_writer writer_;
  Status status_;
  Crossing_queue queue_;
  Buffer<Node*> arrival_;  ///< By site of this slab: where a strand that ends there was put.
  Buffer<Index> slots_;
  Buffer<Index> left_;
  Buffer<Departure> right_;
};

}  // namespace

Slab sweep_slab(const Sweep_input& input, const Slab_bounds& bounds, Edge_count& count,
                Subdivision& result) {
  Slab slab;
  Sweep(input, bounds, count, slab, result).run();
  return slab;
}

}  // namespace oscula::detail
