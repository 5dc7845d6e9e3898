// A proof that an arrangement is past the limit, without building it.
//
// A piece that is crossed in k distinct points has more than k edges, and pieces on different
// supports or half circles share no edge. So the sum of k over such pieces is a lower bound. Only
// what the filter is sure of is counted: every doubt and every shortcut below lowers the sum.
#include <algorithm>
#include <cstring>
#include <numeric>
#include <unordered_set>

#include <oscula/detail/support/parallel.h>

#include "geometry/box.h"
#include "topology/Edge_count.h"
#include "topology/limits.h"
#include "topology/seeming_crossings.h"

namespace oscula::detail {
namespace {

/// Equal for pieces that can overlap, and seldom for others.
std::uint64_t hash_of_carrier(const Piece& piece) {
  std::uint64_t hash = piece.sense > 0 ? 1 : 2;
  for (int i = 0; i < 4; ++i) {
    const Integer_view z = coefficients(*piece.support)[i];
    hash = (hash + z.size) * 0x9e3779b97f4a7c15;
    for (int k = 0; k < std::abs(z.size); ++k) hash = (hash + z.limbs[k]) * 0x9e3779b97f4a7c15;
  }
  return hash;
}

/// An enclosure that does not hold zero, by the bit patterns of its ends. Those grow with the
/// absolute value, by one for each double.
struct Bit_range {
  std::uint64_t near, far;

  Bit_range(double near_end, double far_end) {
    std::memcpy(&near, &near_end, sizeof near);
    std::memcpy(&far, &far_end, sizeof far);
  }
};

/// A lower bound, in linear time, on how many distinct numbers the ranges enclose. It cuts the
/// doubles into cells much wider than the usual range, and counts the cells that hold a whole
/// range.
std::size_t count_distinct(const Buffer<Bit_range>& ranges) {
  if (ranges.empty()) return 0;
  std::array<std::uint64_t, 15> widths{};
  for (std::size_t i = 0; i < widths.size(); ++i) {
    const Bit_range& range = ranges[i * ranges.size() / widths.size()];
    widths[i] = range.far - range.near;
  }
  std::sort(widths.begin(), widths.end());
  int shift = 4;
  while (shift < 52 && (std::uint64_t{1} << shift) / 16 < widths[widths.size() / 2]) ++shift;
  const std::uint64_t offset = (std::uint64_t{1} << shift) / 3;  // Keeps round values off borders.

  int table_bits = 6;
  while ((std::size_t{1} << table_bits) < 8 * ranges.size()) ++table_bits;
  std::vector<std::uint64_t> seen(std::size_t{1} << (table_bits - 6));
  for (const Bit_range& range : ranges) {
    const std::uint64_t cell = (range.near + offset) >> shift;
    if (cell != (range.far + offset) >> shift) continue;
    const std::uint64_t slot = cell * 0x9e3779b97f4a7c15 >> (64 - table_bits);
    seen[slot / 64] |= std::uint64_t{1} << (slot % 64);
  }
  std::size_t count = 0;
  for (const std::uint64_t word : seen) count += __builtin_popcountll(word);
  return count;
}

class Crossing_counter {
 public:
  explicit Crossing_counter(const Sweep_input& input)
      : input_(input),
        extents_(input.pieces.size()),
        block_boxes_((input.pieces.size() + block - 1) / block) {
    for_each_index(extents_.size(),
                   [this](std::size_t i) { extents_[i] = extent_of(input_.pieces[i]); });
    for (std::size_t i = 0; i < extents_.size(); ++i) block_boxes_[i / block].add(extents_[i].box);
  }

  struct Tally {
    std::size_t crossings = 0;  ///< A lower bound on the distinct ones.
    std::size_t work = 0;       ///< In comparisons of boxes.
  };

  Tally on_piece(std::size_t own) const {
    constexpr std::size_t work_per_pair = 16;
    const Support& support = *input_.pieces[own].support;
    const bool is_steep =
        !support.is_circle && std::abs(as_line(support).dy) > std::abs(as_line(support).dx);
    const Box box = extents_[own].box;
    Buffer<Bit_range> places;
    places.reserve(extents_.size());
    std::size_t work = block_boxes_.size();
    const auto cross_with = [&](std::size_t other) {
      work += work_per_pair;
      for_each_crossing(support, *input_.pieces[other].support, [&](filter::Ball_xy p) {
        if (!is_surely_inside(own, p) || !is_surely_inside(other, p)) return;
        const double low = lower(is_steep ? p.y : p.x);
        const double high = upper(is_steep ? p.y : p.x);
        if (low > 0) places.emplace_back(low, high);
        if (high < 0) places.emplace_back(high, low);
      });
    };
    for (std::size_t b = 0; b < block_boxes_.size(); ++b) {
      if (!block_boxes_[b].meets(box)) continue;
      work += block;
      for (std::size_t i = b * block; i < std::min((b + 1) * block, extents_.size()); ++i) {
        if (extents_[i].box.meets(box)) cross_with(i);
      }
    }
    return {count_distinct(places), work};
  }

 private:
  static constexpr std::size_t block = 128;

  struct Extent {
    Box box;
    /// Every x strictly between these is in the piece's range; for a vertical piece, every y.
    double from, to;
  };

  Extent extent_of(const Piece& piece) const {
    const auto finite_end = [this](Index site) {
      const Point_record* point = input_.sites[site];
      return point != nullptr && point->recipe != Recipe::far_end ? point : nullptr;
    };
    const Span span{piece.rightward(), finite_end(piece.left_site), finite_end(piece.right_site)};
    const auto axis = piece.support->is_vertical ? &Point_record::y : &Point_record::x;
    return {enclosing_box(span), span.left != nullptr ? upper(span.left->*axis) : -infinity,
            span.right != nullptr ? lower(span.right->*axis) : infinity};
  }

  /// For a point of the piece's support. False also if any bound is NaN.
  bool is_surely_inside(std::size_t i, const filter::Ball_xy& p) const {
    const Piece& piece = input_.pieces[i];
    const Support& s = *piece.support;
    const Ball along = s.is_vertical ? p.y : p.x;
    return lower(along) > extents_[i].from && upper(along) < extents_[i].to &&
           (!s.is_circle ||
            sign(filter::centre(s).y - p.y) == static_cast<Maybe_sign>(piece.sense));
  }

  const Sweep_input& input_;
  Buffer<Extent> extents_;
  std::vector<Box> block_boxes_;  ///< Pieces are sorted by their left ends, so these are narrow.
};

/// A step that visits each of n places once, and spreads its first visits evenly.
std::size_t golden_stride(std::size_t n) {
  auto stride = static_cast<std::size_t>(0.618033988749895 * static_cast<double>(n));
  while (std::gcd(stride, n) != 1) ++stride;
  return stride;
}

}  // namespace

void refuse_if_far_too_large(const Sweep_input& input) {
  constexpr std::size_t batch = 16;
  constexpr std::size_t fewest_probes = 32;
  constexpr std::size_t most_work_per_edge = 256;  // Beyond this, the sweep is no slower.
  const std::size_t n = input.pieces.size();
  const std::size_t limit = max_edges();
  Phase phase("estimating the size", limit);
  const Crossing_counter counter(input);
  const std::size_t stride = golden_stride(n);
  std::unordered_set<std::uint64_t> carriers;
  std::atomic<std::size_t> edges{0};
  std::atomic<std::size_t> work{0};
  for (std::size_t probed = 0; probed < n;) {
    std::vector<std::size_t> probes;
    for (const std::size_t end = std::min(probed + batch, n); probed < end; ++probed) {
      const std::size_t piece = probed * stride % n;
      if (carriers.insert(hash_of_carrier(input.pieces[piece])).second) probes.push_back(piece);
    }
    const auto probe = [&](std::size_t i) {
      const Crossing_counter::Tally tally = counter.on_piece(probes[i]);
      if ((edges += tally.crossings) > limit) throw Too_many_edges(limit);
      work += tally.work;
      phase.advance(tally.crossings);
    };
    for_each_index(probes.size(), probe, 1);
    const double expected =
        static_cast<double>(edges) / static_cast<double>(probed) * static_cast<double>(n);
    const bool is_promising =
        expected > static_cast<double>(limit) && work <= most_work_per_edge * edges;
    if (probed >= fewest_probes && !is_promising) return;
  }
}

}  // namespace oscula::detail
