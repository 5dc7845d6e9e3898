#include "features/Sweep_curves.h"

#include <cstring>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "topology/limits.h"

namespace oscula::detail {
namespace {

/// Open addressing over items that are kept elsewhere.
class Index_table {
 public:
  explicit Index_table(std::size_t most_items)
      : shift_(__builtin_clzll(2 * most_items + 1)),
        slots_(std::size_t{1} << (64 - shift_), none) {}

  /// The slot that holds the item for which `matches` is true, or else an empty one for it.
  template <class Matches>
  Index& find(std::uint64_t first_key, std::uint64_t second_key, const Matches& matches) {
    constexpr std::uint64_t odd = 0x9e3779b97f4a7c15U;
    std::uint64_t hash = (first_key ^ first_key >> 32) * odd + second_key;
    hash = (hash ^ hash >> 32) * odd;
    std::size_t slot = hash >> shift_;
    while (slots_[slot] != none && !matches(slots_[slot])) slot = (slot + 1) & (slots_.size() - 1);
    return slots_[slot];
  }

 private:
  int shift_;
  Buffer<Index> slots_;
};

std::uint64_t bits_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

/// Numbers the distinct corners and segments, and then makes the records of those that remain.
class Curve_maker {
 public:
  Curve_maker(std::size_t corners, Sweep_curves& result)
      : result_(result), place_table_(corners), segment_table_(corners) {
    places_.reserve(corners);
    edges_.reserve(corners);
  }

  void add(const Strands& strands, const Strands::Strand& strand, bool cancels) {
    const Geometry_data& data = *strand.data;
    const auto part = static_cast<Index>(result_.parts.size() - 1);
    Index here = none;
    strands.for_each_edge(strand, [&](Index from, Index to) {
      Edge edge{{&strand, from, to}, part, none, none, none, false};
      if (data.corners[from].is_plain()) {
        edge.source = here != none ? here : place_of(data, from);
        edge.target = place_of(data, to);
        find_twin(edge, cancels);
      }
      here = edge.target;
      edges_.push_back(edge);
    });
  }

  void finish() {
    std::vector<Index> live;
    live.reserve(edges_.size());
    std::vector<bool> is_needed(places_.size(), false);
    for (Index i = 0; i < edges_.size(); ++i) {
      if (edges_[i].is_cancelled) continue;
      live.push_back(i);
      if (edges_[i].source != none)
        is_needed[edges_[i].source] = is_needed[edges_[i].target] = true;
    }
    std::vector<Point> points(places_.size());
    for_each_index(points.size(), [&](std::size_t i) {
      if (is_needed[i]) points[i] = places_[i].data->point(places_[i].corner);
    });
    make_curves(live, points);
  }

 private:
  struct Edge {
    Sweep_curves::Origin origin;
    Index part;
    Index source;  ///< In `places_`; `none` for an edge that is a curve already.
    Index target;
    Index twin;  ///< An earlier edge with the same ends.
    bool is_cancelled;
  };

  /// Corners that are equal but spelled differently get two numbers, which costs only time.
  Index place_of(const Geometry_data& data, Index corner) {
    const Corner& c = data.corners[corner];
    Index& slot = place_table_.find(bits_of(c.x), bits_of(c.y), [&](Index known) {
      const Geometry_data& other = *places_[known].data;
      const Corner& d = other.corners[places_[known].corner];
      if (c.x != d.x || c.y != d.y) return false;
      const auto agrees = [&](int axis) {
        if (c.places[axis] != d.places[axis] || c.places[axis] == Coordinate::of_curve)
          return false;
        return c.places[axis] != Coordinate::listed
                   ? c.digits[axis] == d.digits[axis]
                   : data.long_numbers[c.digits[axis]] == other.long_numbers[d.digits[axis]];
      };
      return &c == &d || (agrees(0) && agrees(1));
    });
    if (slot == none) {
      slot = static_cast<Index>(places_.size());
      places_.push_back({&data, corner});
    }
    return slot;
  }

  void find_twin(Edge& edge, bool cancels) {
    const auto ends = [](const Edge& e) {
      return std::pair<Index, Index>(std::minmax(e.source, e.target));
    };
    const auto own = ends(edge);
    Index& slot = segment_table_.find(own.first, own.second,
                                      [&](Index known) { return ends(edges_[known]) == own; });
    if (slot == none || edges_[slot].is_cancelled) {
      slot = static_cast<Index>(edges_.size());
    } else if (Edge& known = edges_[slot];
               cancels && known.part == edge.part && known.source == edge.target) {
      known.is_cancelled = edge.is_cancelled = true;
    } else {
      edge.twin = slot;
    }
  }

  void make_curves(const std::vector<Index>& live, const std::vector<Point>& points) {
    result_.curves.resize(live.size());
    result_.origins.resize(live.size());
    result_.part_of_curve.resize(live.size());
    Buffer<Index> curve_of_edge(edges_.size());
    const auto has_twin = [this](const Edge& e) {
      return e.twin != none && !edges_[e.twin].is_cancelled;
    };
    for_each_index(live.size(), [&](std::size_t i) {
      const Edge& edge = edges_[live[i]];
      const Geometry_data& data = *edge.origin.strand->data;
      curve_of_edge[live[i]] = static_cast<Index>(i);
      result_.origins[i] = edge.origin;
      result_.part_of_curve[i] = edge.part;
      if (edge.source == none) {
        result_.curves[i] = data.curves[data.corners[edge.origin.from].curve];
      } else if (!has_twin(edge)) {
        result_.curves[i] = Curve::segment(points[edge.source], points[edge.target]);
      }
    });
    for_each_index(live.size(), [&](std::size_t i) {
      const Edge& edge = edges_[live[i]];
      if (!has_twin(edge)) return;
      const Curve& twin = result_.curves[curve_of_edge[edge.twin]];
      result_.curves[i] = edges_[edge.twin].source == edge.source ? twin : twin.reversed();
    });
  }

  Sweep_curves& result_;
  Index_table place_table_;
  Index_table segment_table_;
  Buffer<Sweep_curves::Probe> places_;
  Buffer<Edge> edges_;
};

Shape_part::Role role_of(const Strands::Strand& strand, Operand::Filling filling) {
  if (!strand.is_ring() || filling == Operand::Filling::none) return Shape_part::Role::stroke;
  return filling == Operand::Filling::valid ? Shape_part::Role::positive
                                            : Shape_part::Role::even_odd;
}

}  // namespace

Sweep_curves::Sweep_curves(const std::vector<Operand>& operands, const std::vector<Probe>& probes) {
  const Timed_step step("making curves");
  std::size_t corners = 0;
  for (const Operand& operand : operands) corners += operand.strands->corner_count();
  check_index_range(corners);
  Curve_maker maker(corners, *this);
  for (const Operand& operand : operands) {
    const auto first_shape = static_cast<Index>(feature_of_shape.size());
    if (operand.is_one_shape) feature_of_shape.push_back(0);
    for (const Strands::Strand& strand : operand.strands->list()) {
      if (!operand.is_one_shape &&
          (feature_of_shape.size() == first_shape || feature_of_shape.back() != strand.feature)) {
        feature_of_shape.push_back(strand.feature);
      }
      const auto shape = static_cast<Index>(feature_of_shape.size() - 1);
      const Shape_part::Role role = role_of(strand, operand.filling);
      if (parts.empty() || parts.back().shape != shape || parts.back().role != role ||
          (role == Shape_part::Role::even_odd && strand.kind() == Chain_entry::Kind::outer_ring)) {
        parts.push_back({shape, role, 0});
      }
      maker.add(*operand.strands, strand, role != Shape_part::Role::stroke);
    }
    shapes_of_operand.push_back({first_shape, static_cast<Index>(feature_of_shape.size())});
  }
  maker.finish();

  parts.push_back({none, Shape_part::Role::positive, 0});
  for (const auto& [data, corner] : probes) {
    curves.push_back(Curve::point(data->point(corner)));
    part_of_curve.push_back(static_cast<Index>(parts.size() - 1));
  }
}

}  // namespace oscula::detail
