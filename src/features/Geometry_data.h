// The arrays behind Geometries. A corner from a file is a few plain numbers, from which a point
// record is made only when a sweep needs one. Arcs, and edges that end at a crossing, are Curves.
#pragma once

#include <atomic>
#include <cmath>
#include <cstdint>
#include <vector>

#include <oscula/Geometries.h>
#include <oscula/detail/topology/Subdivision.h>

namespace oscula::detail {

/// An exact number, beside the nearest double.
struct Coordinate {
  /// The number is `nearest`.
  static constexpr std::int8_t binary = -1;
  /// It is `Geometry_data::long_numbers[digits]`.
  static constexpr std::int8_t listed = -2;
  /// It belongs to the start of the corner's curve, and `digits` holds the bits of a double: what
  /// the number has beyond `nearest`.
  static constexpr std::int8_t of_curve = -3;
  static constexpr std::int8_t most_places = 18;

  double nearest;
  std::int64_t digits;
  /// One of the above, or else the number is digits / 10^places, with as few places as can be.
  std::int8_t places;

  /// \throws Error unless it is finite.
  static Coordinate of(double value);
};

struct Corner {
  double x;  ///< The nearest double.
  double y;
  std::int64_t digits[2];  ///< As in Coordinate.
  std::int8_t places[2];
  /// The edge that leaves the corner, in `Geometry_data::curves`; at the end of a path, a point. If
  /// it is `none`, the edge is the segment to the next corner, and both are rational.
  Index curve;

  bool is_plain() const { return curve == none; }
  Coordinate coordinate(int axis) const { return {axis == 0 ? x : y, digits[axis], places[axis]}; }
};

struct Chain_entry {
  enum class Kind : std::uint8_t {
    outer_ring,  ///< Starts a polygon, which it fills even-odd with the holes that follow it.
    hole,
    path,
    point,
    endless,  ///< A ray or line: one corner with that curve, whose x and y mean nothing.
  };

  Index end;  ///< One past its last corner.
  Kind kind;

  bool is_ring() const { return kind == Kind::outer_ring || kind == Kind::hole; }
};

/// The numbers from `first` up to `last`, for a range-based loop.
struct Index_range {
  struct Iterator {
    Index value;

    Index operator*() const { return value; }
    void operator++() { ++value; }
    bool operator!=(Iterator other) const { return value != other.value; }
  };

  Index first;
  Index last;

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  Index size() const { return last - first; }
};

/// A fact about immutable data, which any thread may find out and record.
class Known_fact {
 public:
  Known_fact(bool holds = false) : holds_(holds) {}
  Known_fact(const Known_fact& other) noexcept : holds_(other) {}
  Known_fact& operator=(const Known_fact& other) noexcept {
    holds_ = other;
    return *this;
  }
  ~Known_fact() = default;

  operator bool() const { return holds_; }
  void record() const { holds_ = true; }

 private:
  mutable std::atomic<bool> holds_;
};

/// Invariants:
/// - No chain is empty, and a corner differs from the next, unless its edge is a whole turn.
/// - A ring does not repeat its first corner. It may have just one or two.
/// - A whole circle starts at its leftmost point.
struct Geometry_data {
  Buffer<Corner> corners;
  Buffer<Chain_entry> chains;
  Buffer<Index> feature_ends;  ///< One past each feature's last chain.
  Buffer<double> z;            ///< Empty, or by corner, with NaN where there is none.
  Buffer<double> m;
  std::vector<Curve> curves;
  std::vector<mpq_class> long_numbers;
  /// How many corners were dropped as repeats although their Z or M was another.
  std::size_t dropped_ordinates = 0;
  /// Whether the polygons of each feature are known to be as `Region` describes them, with disjoint
  /// interiors. Paths and points may lie anywhere.
  Known_fact is_valid;

  Index size() const { return static_cast<Index>(feature_ends.size()); }
  Index_range chains_of(Index feature) const {
    return {feature == 0 ? 0 : feature_ends[feature - 1], feature_ends[feature]};
  }
  Index_range corners_of(Index chain) const { return {start_of(chain), chains[chain].end}; }
  Index_range corners_of_feature(Index feature) const {
    return {start_of(chains_of(feature).first), start_of(feature_ends[feature])};
  }
  /// The corners at which the chain's edges start.
  Index_range edges_of(Index chain) const {
    const Chain_entry& own = chains[chain];
    const bool has_last =
        own.kind == Chain_entry::Kind::path || own.kind == Chain_entry::Kind::point;
    return {start_of(chain), own.end - (has_last ? 1 : 0)};
  }
  /// Where the edge from that corner of the chain ends.
  Index next(Index chain, Index corner) const {
    return corner + 1 < chains[chain].end ? corner + 1 : start_of(chain);
  }

  /// \pre The corner is not that of an endless chain.
  Point point(Index corner) const;
  /// The edges of a chain, or its point if it has none.
  void append_curves(Index chain, std::vector<Curve>& out) const;
  Shape shape(Index feature) const;

  /// Boxes that surely hold a chain, or a feature.
  Box box_of_chain(Index chain) const;
  Box box_of_feature(Index feature) const;

 private:
  Index start_of(Index chain) const { return chain == 0 ? 0 : chains[chain - 1].end; }
};

/// Grows a box of nearest doubles so that it holds the exact numbers.
Box widened(Box nearest);
Box enclosing_box(const Curve& curve);

struct Geometries_access {
  static const Geometry_data& data(const Geometries& geometries) { return *geometries.data_; }
  static Geometries geometries(Geometry_data data);
};

inline const Geometry_data& data_of(const Geometries& geometries) {
  return Geometries_access::data(geometries);
}

}  // namespace oscula::detail
