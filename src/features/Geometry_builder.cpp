#include "features/Geometry_builder.h"

#include <oscula/booleans.h>
#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/parallel.h>

#include "features/decimals.h"
#include "geometry/records.h"
#include "number/enclose.h"
#include "topology/limits.h"

namespace oscula::detail {
namespace {

constexpr double no_ordinate = Ordinates().z;

void push_ordinate(Buffer<double>& values, std::size_t position, double value) {
  if (values.empty() && std::isnan(value)) return;
  values.resize(position, no_ordinate);
  values.push_back(value);
}

bool is_rational_record(const Point_record& p) { return p.recipe == Recipe::rational; }

bool goes_on(const Curve& before, const Curve& after) {
  return before.has_target() && after.has_source() && before.target() == after.source();
}

/// Where one block lands in the concatenation.
struct Block_start {
  std::size_t corners = 0;
  std::size_t chains = 0;
  std::size_t features = 0;
  std::size_t curves = 0;
  std::size_t long_numbers = 0;
};

void move_block(Geometry_data block, const Block_start& at, Geometry_data& all) {
  Corner* out = all.corners.data() + at.corners;
  for (Corner corner : block.corners) {
    if (!corner.is_plain()) corner.curve += at.curves;
    for (const int axis : {0, 1}) {
      if (corner.places[axis] == Coordinate::listed) corner.digits[axis] += at.long_numbers;
    }
    *out++ = corner;
  }
  for (std::size_t i = 0; i < block.chains.size(); ++i) {
    all.chains[at.chains + i] = {static_cast<Index>(block.chains[i].end + at.corners),
                                 block.chains[i].kind};
  }
  for (std::size_t i = 0; i < block.feature_ends.size(); ++i)
    all.feature_ends[at.features + i] = static_cast<Index>(block.feature_ends[i] + at.chains);
  for (const auto ordinate : {&Geometry_data::z, &Geometry_data::m}) {
    if ((all.*ordinate).empty()) continue;
    (block.*ordinate).resize(block.corners.size(), no_ordinate);
    std::copy((block.*ordinate).begin(), (block.*ordinate).end(),
              (all.*ordinate).begin() + at.corners);
  }
  std::move(block.curves.begin(), block.curves.end(), all.curves.begin() + at.curves);
  std::move(block.long_numbers.begin(), block.long_numbers.end(),
            all.long_numbers.begin() + at.long_numbers);
}

}  // namespace

Coordinate Geometry_builder::parse(std::string_view text) {
  if (const std::optional<Coordinate> value = parse_short_decimal(text)) return *value;
  const Rational value = Rational::parse(text);
  return coordinate(value.mpq());
}

Coordinate Geometry_builder::coordinate(const mpq_class& value) {
  if (const std::optional<Coordinate> plain = as_short(value)) return *plain;
  data_.long_numbers.push_back(value);
  return {nearest_double(value), static_cast<std::int64_t>(data_.long_numbers.size() - 1),
          Coordinate::listed};
}

Index Geometry_builder::open_corners() const {
  return static_cast<Index>(data_.corners.size()) -
         (data_.chains.empty() ? 0 : data_.chains.back().end);
}

void Geometry_builder::push(const Coordinate& x, const Coordinate& y, Index curve,
                            Ordinates ordinates) {
  const auto own = static_cast<Index>(data_.corners.size());
  push_ordinate(data_.z, own, ordinates.z);
  push_ordinate(data_.m, own, ordinates.m);
  data_.corners.push_back(
      {x.nearest, y.nearest, {x.digits, y.digits}, {x.places, y.places}, curve});
  if (open_corners() > 1 && data_.corners[own - 1].is_plain() && are_at_one_place(own - 1, own)) {
    data_.corners[own - 1] = data_.corners[own];
    drop_repeat_of(own - 1);
  }
}

/// Drops the last corner, which repeats that one.
void Geometry_builder::drop_repeat_of(Index corner) {
  data_.corners.pop_back();
  bool differs = false;
  for (Buffer<double>* values : {&data_.z, &data_.m}) {
    if (values->empty()) continue;
    differs = differs || (!std::isnan(values->back()) && values->back() != (*values)[corner]);
    values->pop_back();
  }
  data_.dropped_ordinates += differs ? 1 : 0;
}

bool Geometry_builder::are_at_one_place(Index a, Index b) const {
  const Corner& p = data_.corners[a];
  const Corner& q = data_.corners[b];
  if (p.x != q.x || p.y != q.y) return false;
  const auto is_spelled_alike = [&](int axis) {
    return p.places[axis] == q.places[axis] && p.digits[axis] == q.digits[axis] &&
           p.places[axis] != Coordinate::of_curve;
  };
  return (is_spelled_alike(0) && is_spelled_alike(1)) || data_.point(a) == data_.point(b);
}

void Geometry_builder::add_corner(const Coordinate& x, const Coordinate& y, Ordinates ordinates) {
  push(x, y, none, ordinates);
}

void Geometry_builder::add_curve(const Curve& curve, Ordinates ordinates) {
  const bool is_plain = !curve.is_circular() && is_rational_record(Access::source(curve)) &&
                        is_rational_record(Access::target(curve));
  if (!is_plain) {
    const Point start = start_of_curve(curve);
    return add_curve(curve, nearest_coordinates(Access::record(start)), ordinates);
  }
  const Point_record& p = Access::source(curve);
  if (p.x.radius == 0 && p.y.radius == 0)
    return add_corner(Coordinate::of(p.x.mid), Coordinate::of(p.y.mid), ordinates);
  const Rational_xy exact = coordinates(p);
  const Coordinate x = coordinate(exact.x);
  add_corner(x, coordinate(exact.y), ordinates);
}

void Geometry_builder::add_curve(Curve curve, const std::array<Coordinate, 2>& start,
                                 Ordinates ordinates) {
  data_.curves.push_back(std::move(curve));
  push(start[0], start[1], static_cast<Index>(data_.curves.size() - 1), ordinates);
}

void Geometry_builder::copy_corner(const Geometry_data& from, Index corner, Ordinates ordinates) {
  const Corner& c = from.corners[corner];
  if (c.is_plain()) {
    const std::array<Coordinate, 2> at = adopt(from, corner);
    add_corner(at[0], at[1], ordinates);
  } else {
    add_curve(from.curves[c.curve], adopt(from, corner), ordinates);
  }
}

std::array<Coordinate, 2> Geometry_builder::adopt(const Geometry_data& from, Index corner) {
  std::array at{from.corners[corner].coordinate(0), from.corners[corner].coordinate(1)};
  for (Coordinate& c : at) {
    if (c.places != Coordinate::listed) continue;
    data_.long_numbers.push_back(from.long_numbers[c.digits]);
    c.digits = static_cast<std::int64_t>(data_.long_numbers.size() - 1);
  }
  return at;
}

bool Geometry_builder::end_chain(Kind kind) {
  const Index count = open_corners();
  if (count == 0) return false;
  check_index_range(data_.corners.size());
  const auto last = static_cast<Index>(data_.corners.size() - 1);
  const Corner& end = data_.corners[last];
  const bool has_edge = !end.is_plain() && data_.curves[end.curve].kind() != Curve::Kind::point;
  const bool is_repeat = Chain_entry{0, kind}.is_ring() && count > 1 && !has_edge &&
                         are_at_one_place(last + 1 - count, last);
  if (is_repeat) drop_repeat_of(last + 1 - count);
  data_.chains.push_back({static_cast<Index>(data_.corners.size()),
                          kind == Kind::path && count == 1 ? Kind::point : kind});
  return is_repeat;
}

void Geometry_builder::end_feature() {
  data_.feature_ends.push_back(static_cast<Index>(data_.chains.size()));
}

bool Geometry_builder::has_open_feature() const {
  return data_.chains.size() != (data_.feature_ends.empty() ? 0 : data_.feature_ends.back());
}

void Geometry_builder::add_endless(const Curve& curve) {
  add_curve(curve, {Coordinate::of(0), Coordinate::of(0)}, {});
  end_chain(Kind::endless);
}

void Geometry_builder::add_chain(const Curve* first, const Curve* last, Kind kind) {
  for (const Curve* curve = first; curve != last; ++curve) {
    if (curve->kind() != Curve::Kind::point || last - first == 1) add_curve(*curve);
  }
  if (kind == Kind::path)
    add_curve(Curve::point(last[-1].has_target() ? last[-1].target() : start_of_curve(last[-1])));
  end_chain(kind);
}

void Geometry_builder::add_strokes(const Curve* first, const Curve* last) {
  const auto is_link = [](const Curve& c) {
    return !c.is_unbounded() && c.kind() != Curve::Kind::point;
  };
  while (first != last) {
    const Curve* end = first + 1;
    while (end != last && is_link(end[-1]) && is_link(*end) && goes_on(end[-1], *end)) ++end;
    if (first->is_unbounded()) {
      add_endless(*first);
    } else {
      add_chain(first, end, is_link(*first) ? Kind::path : Kind::point);
    }
    first = end;
  }
}

/// Adds nothing unless the curves are bounded rings, one after another.
bool Geometry_builder::try_to_add_rings(const Curve* first, const Curve* last) {
  std::vector<const Curve*> starts{first};
  for (const Curve* curve = first; curve != last; ++curve) {
    if (curve->is_unbounded() || (curve != starts.back() && !goes_on(curve[-1], *curve)))
      return false;
    if (curve->kind() == Curve::Kind::circle || goes_on(*curve, *starts.back()))
      starts.push_back(curve + 1);
  }
  if (starts.back() != last) return false;
  for (std::size_t i = 0; i + 1 < starts.size(); ++i)
    add_chain(starts[i], starts[i + 1], i == 0 ? Kind::outer_ring : Kind::hole);
  return true;
}

void Geometry_builder::add_shape(const Shape& shape) {
  const Shape_data& own = Shape_access::data(shape);
  const Curve* first = own.curves.data();
  for (const Shape_part& part : own.parts) {
    const Curve* last = own.curves.data() + part.end;
    if (part.role == Shape_part::Role::stroke) {
      add_strokes(first, last);
    } else if (part.role != Shape_part::Role::even_odd || part.covers_corner ||
               !try_to_add_rings(first, last)) {
      const auto count = static_cast<std::size_t>(last - first);
      add_shape(
          join(Shape_access::shape({{first, last}, {{count, part.role, part.covers_corner}}})));
    }
    first = last;
  }
}

void Geometry_builder::add_shape(const Regular_shape& shape) {
  for (const Region& region : shape.regions()) {
    if (region.is_unbounded) throw Error("a table of features cannot hold an unbounded region");
    add_chain(region.outer.data(), region.outer.data() + region.outer.size(), Kind::outer_ring);
    for (const Ring& hole : region.holes)
      add_chain(hole.data(), hole.data() + hole.size(), Kind::hole);
  }
  for (const std::vector<Curve>& path : shape.paths())
    add_strokes(path.data(), path.data() + path.size());
  for (const Point& point : shape.points()) {
    add_curve(Curve::point(point));
    end_chain(Kind::point);
  }
}

void Geometry_builder::copy_chain(const Geometry_data& from, Index chain) {
  const Index_range own = from.corners_of(chain);
  if (from.curves.empty() && from.long_numbers.empty() && from.z.empty() && from.m.empty() &&
      data_.z.empty() && data_.m.empty()) {
    data_.corners.insert(data_.corners.end(), &from.corners[own.first],
                         from.corners.data() + own.last);
  } else {
    for (const Index corner : own) copy_corner(from, corner, ordinates_of(from, corner));
  }
  check_index_range(data_.corners.size());
  data_.chains.push_back({static_cast<Index>(data_.corners.size()), from.chains[chain].kind});
}

void Geometry_builder::copy_reversed_ring(const Geometry_data& from, Index chain) {
  const Index_range own = from.corners_of(chain);
  for (Index corner = own.first, before = own.last; before-- > own.first; corner = before) {
    const std::array<Coordinate, 2> at = adopt(from, corner);
    const Index edge = from.corners[before].curve;
    if (edge == none && at[0].places != Coordinate::of_curve) {
      add_corner(at[0], at[1], ordinates_of(from, corner));
    } else {
      add_curve(edge != none ? from.curves[edge].reversed()
                             : Curve::segment(from.point(corner), from.point(before)),
                at, ordinates_of(from, corner));
    }
  }
  end_chain(from.chains[chain].kind);
}

void Geometry_builder::copy_chains(const Geometry_data& from, Index feature) {
  for (const Index chain : from.chains_of(feature)) copy_chain(from, chain);
}

Ordinates ordinates_of(const Geometry_data& data, Index corner) {
  return {data.z.empty() ? no_ordinate : data.z[corner],
          data.m.empty() ? no_ordinate : data.m[corner]};
}

Geometry_data concatenate(std::vector<Geometry_data> blocks) {
  if (blocks.size() == 1) return std::move(blocks.front());
  Geometry_data all;
  all.is_valid = true;
  std::vector<Block_start> starts;
  Block_start end;
  bool has_z = false;
  bool has_m = false;
  for (const Geometry_data& block : blocks) {
    starts.push_back(end);
    end = {end.corners + block.corners.size(), end.chains + block.chains.size(),
           end.features + block.size(), end.curves + block.curves.size(),
           end.long_numbers + block.long_numbers.size()};
    all.dropped_ordinates += block.dropped_ordinates;
    has_z = has_z || !block.z.empty();
    has_m = has_m || !block.m.empty();
    all.is_valid = all.is_valid && block.is_valid;
  }
  check_index_range(std::max(end.corners, end.features));
  all.corners.resize(end.corners);
  all.chains.resize(end.chains);
  all.feature_ends.resize(end.features);
  all.z.resize(has_z ? end.corners : 0);
  all.m.resize(has_m ? end.corners : 0);
  all.curves.resize(end.curves);
  all.long_numbers.resize(end.long_numbers);
  for_each_index(
      blocks.size(), [&](std::size_t i) { move_block(std::move(blocks[i]), starts[i], all); }, 1);
  return all;
}

Geometry_data build_features(std::size_t count, std::size_t grain,
                             const std::function<void(Geometry_builder&, Index)>& add) {
  std::vector<Geometry_data> blocks((count + grain - 1) / grain);
  for_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
    Geometry_builder builder;
    for (std::size_t i = begin; i < end; ++i) {
      add(builder, static_cast<Index>(i));
      builder.end_feature();
    }
    blocks[begin / grain] = builder.take();
  });
  return concatenate(std::move(blocks));
}

}  // namespace oscula::detail
