#pragma once

#include <deque>

#include <boost/intrusive/set.hpp>

#include <oscula/detail/topology/Subdivision.h>

#include "geometry/predicates.h"

namespace oscula::detail {

/// What the sweep line meets at one place: an unfinished edge, and the piece that carries it.
struct Strand {
  Branch rightward;
  Index right_site;
  Index piece;
  Index edge;
};

/// The strands on the sweep line, from bottom to top, between two nodes for the frame.
///
/// Strands trade nodes when they cross, so the search tree changes only where pieces begin and end.
class Status {
 public:
  struct Node {
    Strand strand;
    Node* below;
    Node* above;
    Index slot;  ///< A small number, unique among the nodes in use.
    bool is_marked;
    boost::intrusive::set_member_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>,
                                      boost::intrusive::optimize_size<true>>
        hook;

    bool is_frame() const { return strand.piece == none; }
  };

  Status() {
    by_slot_.reserve(first_capacity);
    bottom_ = make_node();
    top_ = make_node();
    bottom_->above = top_;
    top_->below = bottom_;
  }

  Node* bottom() const { return bottom_; }
  Node* top() const { return top_; }
  Node* at_slot(Index slot) const { return by_slot_[slot]; }
  std::size_t slot_count() const { return by_slot_.size(); }

  /// A new node, whose strand the caller sets.
  Node* insert_below(Node* above) {
    Node* node = make_node();
    node->below = above->below;
    node->above = above;
    node->below->above = above->below = node;
    if (above == top_) {
      tree_.push_back(*node);
    } else {
      tree_.insert_before(tree_.iterator_to(*above), *node);
    }
    return node;
  }

  void erase(Node* node) {
    node->below->above = node->above;
    node->above->below = node->below;
    node->strand.right_site = none;
    tree_.erase(tree_.iterator_to(*node));
    node->above = std::exchange(spare_, node);
  }

  /// The lowest node that does not pass below p.
  Node* first_not_below(const Point_record& p) {
    const auto found = tree_.lower_bound(p, [](const Node& node, const Point_record& point) {
      return compare_y_at_x(point, node.strand.rightward) > 0;
    });
    return found == tree_.end() ? top_ : &*found;
  }

 private:
  Node* make_node() {
    if (spare_ != nullptr) return std::exchange(spare_, spare_->above);
    Node& node = storage_.emplace_back(Node{});
    node.strand = {{nullptr, 1}, none, none, none};
    node.slot = static_cast<Index>(by_slot_.size());
    by_slot_.push_back(&node);
    return &node;
  }

  std::deque<Node, Page_allocator<Node>> storage_;
  Buffer<Node*> by_slot_;
  Node* spare_ = nullptr;  ///< The erased nodes, linked by `above`.
  boost::intrusive::multiset<Node,
                             boost::intrusive::member_hook<Node, decltype(Node::hook), &Node::hook>,
                             boost::intrusive::constant_time_size<false>>
      tree_;
  Node* bottom_;
  Node* top_;
};

}  // namespace oscula::detail
