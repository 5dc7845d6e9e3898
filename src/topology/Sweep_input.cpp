#include "topology/Sweep_input.h"

#include <algorithm>
#include <numeric>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "geometry/constructions.h"
#include "geometry/monotone.h"
#include "topology/limits.h"
#include "topology/sort_points.h"

namespace oscula::detail {
namespace {

/// Counts or positions in the arrays that are filled.
struct Tally {
  std::size_t pieces = 0;
  std::size_t ends = 0;
  std::size_t made_points = 0;
  std::size_t marks = 0;
};

// Until the ends are sorted, a piece names them by their position, or by these.
constexpr Index left_infinity = none - 1;
constexpr Index right_infinity = none;

struct Unsorted {
  Buffer<Piece> pieces;
  Buffer<const Point_record*> ends;
};

/// Cuts a run of curves into pieces. It runs twice: to count, and then with room to write.
template <bool writes>
class Cutter {
 public:
  Cutter(Tally start, Unsorted& unsorted, Sweep_input& input)
      : at_(start), unsorted_(unsorted), input_(input) {}

  Tally tally() const { return at_; }

  void cut(const Curve& curve, Index index, Monotone_split split) {
    if (curve.kind() == Curve::Kind::point) {
      const Index end = given_end(Access::source(curve));
      if (writes) input_.marks[at_.marks] = {index, end};
      ++at_.marks;
      return;
    }
    const Branch branch = Access::branch(curve);
    for_each_piece(
        curve, split, [this](const Point_record& p) { return given_end(p); },
        [&](int heading) { return open_end(*branch.support, heading); },
        [&](Index left, Index right, int heading) {
          if (writes) {
            unsorted_.pieces[at_.pieces] = {branch.support,
                                            left,
                                            right,
                                            index,
                                            static_cast<std::int8_t>(branch.sense * heading),
                                            static_cast<std::int8_t>(heading)};
          }
          ++at_.pieces;
        });
  }

 private:
  /// Along a chain, one curve's target is the very record of the next one's source.
  Index given_end(const Point_record& point) {
    if (&point != last_given_) {
      last_given_ = &point;
      last_end_ = add_end(&point);
    }
    return last_end_;
  }

  /// Where the support stops heading that way: at an extreme point, or at infinity.
  Index open_end(const Support& support, int heading) {
    if (!support.is_circle && !support.is_vertical) {
      return heading < 0 ? left_infinity : right_infinity;
    }
    Point_record* point = nullptr;
    if (writes) {
      point = &input_.made_points[at_.made_points];
      *point = support.is_circle ? extreme_point(support, heading) : far_end(support, heading);
    }
    ++at_.made_points;
    return add_end(point);
  }

  Index add_end(const Point_record* point) {
    if (writes) unsorted_.ends[at_.ends] = point;
    return static_cast<Index>(at_.ends++);
  }

  Tally at_;
  Unsorted& unsorted_;
  Sweep_input& input_;
  const Point_record* last_given_ = nullptr;
  Index last_end_ = none;
};

void prefetch_records(const Curve& curve) {
  __builtin_prefetch(Access::branch(curve).support);
  __builtin_prefetch(&Access::source(curve));
  __builtin_prefetch(&Access::target(curve));
}

Unsorted cut_curves(const Curve_list& curves, Sweep_input& input) {
  constexpr std::size_t look_ahead = 16;
  constexpr std::size_t grain = default_grain / 4;
  Unsorted unsorted;
  Buffer<Monotone_split> splits(curves.size());
  Buffer<Tally> starts((curves.size() + grain - 1) / grain);
  for_ranges(curves.size(), grain, [&](std::size_t begin, std::size_t end) {
    Cutter<false> counter({}, unsorted, input);
    for (std::size_t i = begin; i < std::min(end, begin + look_ahead); ++i)
      prefetch_records(*curves[i]);
    for (std::size_t i = begin; i < end; ++i) {
      if (i + look_ahead < end) prefetch_records(*curves[i + look_ahead]);
      splits[i] = split_monotone(*curves[i]);
      counter.cut(*curves[i], static_cast<Index>(i), splits[i]);
    }
    starts[begin / grain] = counter.tally();
  });

  Tally total;
  for (Tally& start : starts) {
    const Tally count = std::exchange(start, total);
    total = {total.pieces + count.pieces, total.ends + count.ends,
             total.made_points + count.made_points, total.marks + count.marks};
  }
  check_index_range(total.pieces + total.ends + total.marks);
  unsorted.pieces.resize(total.pieces);
  unsorted.ends.resize(total.ends);
  input.made_points.resize(total.made_points);
  input.marks.resize(total.marks);

  for_ranges(curves.size(), grain, [&](std::size_t begin, std::size_t end) {
    Cutter<true> writer(starts[begin / grain], unsorted, input);
    for (std::size_t i = begin; i < end; ++i)
      writer.cut(*curves[i], static_cast<Index>(i), splits[i]);
  });
  return unsorted;
}

void name_sites(Unsorted& unsorted, Sweep_input& input) {
  const Sorted_points sorted = sort_points(unsorted.ends);
  input.sites.resize(sorted.distinct.size() + 2);
  input.sites.front() = input.sites.back() = nullptr;
  std::copy(sorted.distinct.begin(), sorted.distinct.end(), input.sites.begin() + 1);

  const auto site = [&](Index end) {
    if (end == left_infinity) return Sweep_input::far_left;
    return end == right_infinity ? input.far_right() : sorted.rank[end] + 1;
  };
  for_each_index(unsorted.pieces.size(), [&](std::size_t i) {
    Piece& piece = unsorted.pieces[i];
    piece.left_site = site(piece.left_site);
    piece.right_site = site(piece.right_site);
  });
  for (Sweep_input::Mark& mark : input.marks) mark.site = site(mark.site);
}

void group_by_left_site(const Buffer<Piece>& pieces, Sweep_input& input) {
  Buffer<Index>& first = input.first_piece;
  first.resize(input.sites.size() + 1);
  std::fill(first.begin(), first.end(), 0);
  for (const Piece& piece : pieces) ++first[piece.left_site];
  std::partial_sum(first.begin(), first.end(), first.begin());
  Buffer<Index> order(pieces.size());
  for (auto i = static_cast<Index>(pieces.size()); i-- > 0;)
    order[--first[pieces[i].left_site]] = i;
  input.pieces.resize(pieces.size());
  for_each_index(pieces.size(), [&](std::size_t i) { input.pieces[i] = pieces[order[i]]; });
}

}  // namespace

Sweep_input split_into_pieces(const Curve_list& curves) {
  const Timed_step step("splitting and sorting");
  Sweep_input input;
  Unsorted unsorted = cut_curves(curves, input);
  name_sites(unsorted, input);
  group_by_left_site(unsorted.pieces, input);
  return input;
}

}  // namespace oscula::detail
