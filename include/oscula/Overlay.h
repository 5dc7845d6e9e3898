// The overlay of any number of layers: one arrangement, whose cells know the features that cover
// them.
//
//     oscula::Overlay<std::string> map({lakes, geology});
//     double wet_rock = oscula::area(map.select([](const auto& cover) {
//       return cover.has(0) && cover.has(1, "rock");
//     }));
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <oscula/booleans.h>
#include <oscula/detail/overlay/Overlay_core.h>
#include <oscula/detail/support/call.h>

namespace oscula {

/// Features are closed sets: one that covers a face also covers its edges and vertices.
///
/// Any number of threads may share the const functions. After every edit, the arrangement and its
/// labels are those that the present features would give anew. An edit invalidates all handles,
/// and a `Cover` is valid until the overlay, or one of its features, is gone.
///
/// After any exception from an edit or an assignment, the overlay is as it was. So are its handles,
/// unless memory ran out in the middle of an edit, for then it is built anew. If that fails too,
/// its cells throw Error until another overlay, such as a copy of itself, is assigned to it.
template <class Label>
class Overlay {
 public:
  /// A `CGAL::Arrangement_2` over `oscula::Traits`. Its records' `data()` is not for users.
  using Arrangement = detail::Overlay_arrangement;
  using Face_handle = Arrangement::Face_const_handle;
  /// A vertex, half-edge or face handle of the arrangement.
  using Cell = Location<Arrangement>;

  /// A feature of the overlay. Ids count up from zero, layer by layer, and are never reused.
  struct Member {
    std::size_t id;
    std::size_t layer;
    Label label;
  };

  /// The features that cover some place, in the order of their ids.
  class Cover {
   public:
    auto begin() const { return members_.begin(); }
    auto end() const { return members_.end(); }
    std::size_t size() const { return members_.size(); }
    bool empty() const { return members_.empty(); }

    /// How many features of that layer are among them.
    std::size_t count(std::size_t layer) const {
      return std::count_if(begin(), end(), [layer](const Member* m) { return m->layer == layer; });
    }
    bool has(std::size_t layer) const { return count(layer) != 0; }
    bool has(std::size_t layer, const Label& label) const {
      return std::any_of(begin(), end(),
                         [&](const Member* m) { return m->layer == layer && m->label == label; });
    }
    std::vector<Label> labels(std::size_t layer) const {
      std::vector<Label> result;
      for (const Member* m : members_) {
        if (m->layer == layer) result.push_back(m->label);
      }
      return result;
    }

   private:
    friend class Overlay;
    std::vector<const Member*> members_;
  };

  /// The area of the faces and the length of the paths that have exactly this cover.
  struct Total {
    Cover cover;
    double area;
    double length;
  };

  Overlay() : Overlay(std::vector<Layer<Label>>()) {}
  /// `options` holds for all later work too.
  explicit Overlay(const std::vector<Layer<Label>>& layers, const Build_options& options = {})
      : core_(take_members(layers), options) {}
  Overlay(std::initializer_list<Layer<Label>> layers, const Build_options& options = {})
      : Overlay(std::vector<Layer<Label>>(layers), options) {}
  /// A copy is built anew, under the same options.
  Overlay(const Overlay&) = default;
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): moving a deque may throw.
  Overlay(Overlay&&) = default;
  Overlay& operator=(const Overlay& other) {
    if (this != &other) *this = Overlay(other);
    return *this;
  }
  Overlay& operator=(Overlay&&) noexcept = default;

  const Arrangement& arrangement() const { return core_.arrangement(); }

  /// \throws Error for an id that is not in use, as does every function that takes one.
  const Member& member(std::size_t id) const& {
    if (id >= members_.size() || !members_[id]) {
      throw Error("the overlay has no feature " + std::to_string(id));
    }
    return *members_[id];
  }
  const Member member(std::size_t id) const&& { return member(id); }
  /// Const, so that its `curves()` are no copy but the list that the overlay keeps alive.
  const Shape shape(std::size_t id) const& { return core_.shape(index_of(id)); }
  Shape shape(std::size_t id) const&& { return shape(id); }
  /// The present features, layer by layer in the order of their ids.
  detail::List<Layer<Label>> layers() const {
    std::vector<Layer<Label>> result;
    for (const std::optional<Member>& m : members_) {
      if (!m) continue;
      if (m->layer >= result.size()) result.resize(m->layer + 1);
      result[m->layer].push_back({shape(m->id), m->label});
    }
    return result;
  }

  Cover cover(const Cell& cell) const& { return cover_of(core_.cover(cell)); }
  Cover cover(const Cell& cell) const&& = delete;
  /// These take the same points as those of `Point_locator`.
  Cell locate(const Point& point) const { return core_.locate(point); }
  template <class Any_point, detail::If_point<Any_point> = 0>
  Cell locate(const Any_point& point) const {
    return core_.locate(detail::to_point(point));
  }
  std::vector<Cell> locate_all(const std::vector<Point>& points) const {
    return core_.locate_all(points);
  }
  template <class Range, detail::If_points<Range> = 0>
  std::vector<Cell> locate_all(const Range& points) const {
    return core_.locate_all(detail::to_points(points));
  }

  /// The Boolean operation given by `keeps(const Cover&)`, which is asked once for each cover.
  template <class Predicate>
  Regular_shape select(Predicate&& keeps) const {
    std::vector<Regular_shape> found = core_.shapes_by([&](const Features& features) {
      return detail::call_with(keeps, cover_of(features)) ? 0 : detail::none;
    });
    return found.empty() ? Regular_shape() : std::move(found.front());
  }

  /// Joins all places that have the same `key_of(const Cover&)`, a `std::optional` of an ordered
  /// type, and leaves out those that have none. Returns a feature for each key, in ascending order.
  template <class Key_of>
  auto dissolve(Key_of&& key_of) const {
    using Key = typename decltype(detail::call_with(key_of, Cover()))::value_type;
    std::map<Key, detail::Index> groups;
    const std::vector<Regular_shape> shapes = core_.shapes_by([&](const Features& features) {
      std::optional<Key> key = detail::call_with(key_of, cover_of(features));
      if (!key) return detail::none;
      return groups.try_emplace(std::move(*key), static_cast<detail::Index>(groups.size()))
          .first->second;
    });
    Layer<Key> layer;
    for (const auto& [key, group] : groups) {
      if (!shapes[group].is_empty()) layer.push_back({shapes[group], key});
    }
    return layer;
  }

  /// One for each cover that has any area or length, the empty cover included, with the accuracy of
  /// measure.h.
  detail::List<Total> totals() const&& = delete;
  detail::List<Total> totals() const& {
    std::vector<Total> result;
    for (const auto& total : core_.totals())
      result.push_back({cover_of(total.features), total.area, total.length});
    return result;
  }

  /// Returns the new feature's id. Like `remove`, it takes time in proportion to the faces that the
  /// feature covers, the boundaries of those that it cuts, and the cells in its box.
  /// \throws Error if the whole arrangement would have more than `max_edges` edges.
  std::size_t add(std::size_t layer, const Feature<Label>& feature) {
    members_.emplace_back(Member{members_.size(), layer, feature.label});
    try {
      core_.add(feature.shape);
    } catch (...) {
      members_.pop_back();
      throw;
    }
    return members_.back()->id;
  }

  void remove(std::size_t id) {
    core_.remove(index_of(id));
    members_[id].reset();
  }

  /// Removes the edges between any two of these faces. A feature that covered a part of a merged
  /// face grows to cover all of it, and a path loses the edges that are removed.
  void merge_faces(const std::vector<Face_handle>& faces) { core_.merge(faces); }

  /// Maps every feature, and builds the overlay anew.
  void transform(const Transform& map) { core_.transform(map); }

 private:
  using Features = detail::Overlay_core::Features;

  std::vector<Shape> take_members(const std::vector<Layer<Label>>& layers) {
    std::vector<Shape> shapes;
    for (std::size_t layer = 0; layer < layers.size(); ++layer) {
      for (const Feature<Label>& feature : layers[layer]) {
        members_.emplace_back(Member{shapes.size(), layer, feature.label});
        shapes.push_back(feature.shape);
      }
    }
    return shapes;
  }

  detail::Index index_of(std::size_t id) const { return static_cast<detail::Index>(member(id).id); }

  Cover cover_of(const Features& features) const {
    Cover cover;
    cover.members_.reserve(features.size());
    for (const detail::Index id : features) cover.members_.push_back(&*members_[id]);
    return cover;
  }

  std::deque<std::optional<Member>> members_;  ///< By id; before `core_`, whose making fills it.
  detail::Overlay_core core_;
};

/// One feature for each distinct label, in ascending order: the union of those that had it.
template <class Label>
Layer<Label> dissolve(const Layer<Label>& layer, const Build_options& options = {}) {
  std::map<Label, std::vector<Shape>> groups;
  for (const auto& [shape, label] : layer) groups[label].push_back(shape);
  Layer<Label> result;
  for (const auto& [label, shapes] : groups) result.push_back({join(shapes, options), label});
  return result;
}

}  // namespace oscula
