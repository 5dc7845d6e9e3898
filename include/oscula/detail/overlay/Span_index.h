#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <oscula/Box.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

class Phase;

/// A spatial index of the edges and isolated vertices of one arrangement, which finds points
/// exactly.
///
/// It holds packed box trees of geometrically falling sizes, so an insertion costs amortised
/// logarithmic time. Threads may share its const functions.
class Span_index {
 public:
  /// Names an edge or an isolated vertex. Never zero.
  using Item = std::uintptr_t;
  /// An isolated vertex is a span without a support, whose ends are both its point.
  using Span_of = Span (*)(Item);

  explicit Span_index(Span_of span_of) : span_of_(span_of) {}
  /// Reports progress, and so may be cancelled, as `locate_all` may. `insert` and `erase` do not.
  Span_index(Span_of span_of, const std::vector<Item>& items);

  void insert(const std::vector<Item>& items);
  /// An item may have shrunk since it was inserted, but not grown.
  void erase(const std::vector<Item>& items);

  /// Appends the items that may meet the span, or the box, with all that do.
  void find_near(const Span& span, std::vector<Item>& found) const;
  void find_in(const Box& box, std::vector<Item>& found) const;

  /// Where a point is, told by one item.
  struct Hit {
    enum class Place : std::uint8_t {
      top_left,  ///< In the face at the frame's top left corner; there is no item.
      left_end,
      right_end,
      inside,
      below,  ///< In the face of the item's leftward half-edge.
      above,
    };
    Place place = Place::top_left;
    Item item = 0;
  };
  Hit locate(const Point_record& p) const;
  /// The face just left of p, as if no edge ended there. \pre No edge passes through p.
  Hit locate_beside(const Point_record& p) const;
  using Take_hit = std::function<void(std::size_t, Hit)>;
  /// Calls `take(position, hit)` for each point, in parallel, and near points one after another.
  /// Where overlapping boxes would make that slow, it sweeps instead.
  void locate_all(const std::vector<Point>& points, const Take_hit& take) const;

 private:
  /// `levels[0]` holds the items' boxes, and each further level one box for `fan_out` of those.
  struct Tree {
    Buffer<Item> items;  ///< Zero where erased.
    std::vector<Buffer<Box>> levels;
  };
  static constexpr std::size_t fan_out = 8;

  /// Calls `visit(item, box)` for the items under boxes that `enters` accepts.
  template <class Any_tree, class Enters, class Visit>
  static void search(Any_tree& tree, std::size_t level, std::size_t first, const Enters& enters,
                     const Visit& visit);
  template <class Enters, class Visit>
  void search(const Enters& enters, const Visit& visit) const;

  Tree pack(const std::vector<Item>& items) const;
  std::vector<Item> take_trees_from(std::size_t first);
  Hit shoot_up(const Point_record& p, bool stops_at_ends, std::size_t& work) const;
  /// `search_along(ray, visit)` visits the items whose boxes meet the ray as it gets shorter.
  template <class Search>
  Hit shoot_up(const Point_record& p, bool stops_at_ends, std::size_t& work,
               const Search& search_along) const;
  Hit along_the_top(const Point_record& p, std::size_t& work) const;
  void locate_by_columns(const std::vector<Point>& points, const Take_hit& take,
                         Phase& phase) const;
  std::vector<Hit> locate_by_sweep(const std::vector<Point>& points) const;

  Span_of span_of_;
  std::vector<Tree> trees_;
  std::size_t live_ = 0;
  std::size_t erased_ = 0;
};

}  // namespace oscula::detail
