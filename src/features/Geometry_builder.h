#pragma once

#include <array>
#include <functional>
#include <limits>
#include <string_view>
#include <vector>

#include "features/Geometry_data.h"

namespace oscula::detail {

/// The Z and M of a corner.
struct Ordinates {
  double z = std::numeric_limits<double>::quiet_NaN();
  double m = std::numeric_limits<double>::quiet_NaN();
};

/// Makes Geometry_data corner by corner. Each thread fills a builder of its own, and `concatenate`
/// joins them.
///
///     builder.add_corner(builder.parse("0.5"), builder.parse("2"));
///     builder.add_corner(Coordinate::of(1.0), Coordinate::of(3.0));
///     builder.end_chain(Chain_entry::Kind::path);
///     builder.end_feature();
class Geometry_builder {
 public:
  using Kind = Chain_entry::Kind;

  // These coordinates are for this builder only.
  /// Any text that `Rational::parse` takes. \throws Error as that does.
  Coordinate parse(std::string_view text);
  Coordinate coordinate(const mpq_class& value);
  /// Those of a corner of other data.
  std::array<Coordinate, 2> adopt(const Geometry_data& from, Index corner);

  /// A corner from which a segment leaves, if any edge does. One that repeats the plain corner
  /// before it is dropped.
  void add_corner(const Coordinate& x, const Coordinate& y, Ordinates ordinates = {});
  /// The start of a curve, which is the edge that leaves it. A point ends a path.
  /// \pre The curve is bounded, and the corner that comes next is its end.
  void add_curve(const Curve& curve, Ordinates ordinates = {});
  /// The same, where the coordinates of its start are at hand.
  void add_curve(Curve curve, const std::array<Coordinate, 2>& start, Ordinates ordinates);
  /// A corner of other data, with the edge that leaves it there.
  void copy_corner(const Geometry_data& from, Index corner, Ordinates ordinates);

  /// Drops a ring's last corner if it repeats the first, and returns whether it did. A path with
  /// one corner becomes a point, and a chain with none is left out.
  bool end_chain(Kind kind);
  void end_feature();
  /// Whether there is a chain since the last feature ended.
  bool has_open_feature() const;

  // Each of these adds whole chains to the open feature.
  void add_endless(const Curve& curve);
  /// Curves that follow one another.
  void add_chain(const Curve* first, const Curve* last, Kind kind);
  /// \throws Error for an unbounded region.
  void add_shape(const Shape& shape);
  void add_shape(const Regular_shape& shape);
  void copy_chain(const Geometry_data& from, Index chain);
  /// A ring the other way round, from the same first corner.
  void copy_reversed_ring(const Geometry_data& from, Index chain);
  void copy_chains(const Geometry_data& from, Index feature);

  /// The features so far.
  const Geometry_data& data() const { return data_; }
  void reserve(std::size_t corners) { data_.corners.reserve(corners); }
  /// Leaves the builder empty.
  Geometry_data take() { return std::exchange(data_, {}); }

 private:
  Index open_corners() const;
  void push(const Coordinate& x, const Coordinate& y, Index curve, Ordinates ordinates);
  void drop_repeat_of(Index corner);
  bool are_at_one_place(Index a, Index b) const;
  void add_strokes(const Curve* first, const Curve* last);
  bool try_to_add_rings(const Curve* first, const Curve* last);

  Geometry_data data_;
};

Ordinates ordinates_of(const Geometry_data& data, Index corner);

/// The features of all blocks, in order. They are valid if those of each block are.
Geometry_data concatenate(std::vector<Geometry_data> blocks);

/// `count` features, made on all threads. `add(builder, i)` adds the chains of feature i.
Geometry_data build_features(std::size_t count, std::size_t grain,
                             const std::function<void(Geometry_builder&, Index)>& add);

inline Geometries as_geometries(Geometry_data data) {
  return Geometries_access::geometries(std::move(data));
}

}  // namespace oscula::detail
