#include "approximate/offset/trace.h"

#include <atomic>

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "approximate/offset/Raw_curve.h"
#include "approximate/offset/parts.h"
#include "features/Geometry_data.h"
#include "number/ball.h"
#include "support/progress.h"

namespace oscula::detail::offsetting {
namespace {

using Side = Offset_options::Side;

/// Bounds on the box of a chain.
struct Bounds {
  explicit Bounds(const std::vector<Curve>& curves) {
    for (const Curve& curve : curves) {
      const Point_record& p = Access::source(curve);
      inner.add({upper(p.x), upper(p.y), lower(p.x), lower(p.y)});
      outer.add({lower(p.x), lower(p.y), upper(p.x), upper(p.y)});
      if (curve.is_circular()) outer.add(enclosing_box(curve));
    }
  }

  bool is_surely_longer(double length) const {
    return std::max(inner.x_max - inner.x_min, inner.y_max - inner.y_min) > length * slack;
  }
  bool is_surely_narrower(double width) const {
    return std::min(outer.x_max - outer.x_min, outer.y_max - outer.y_min) * slack < width;
  }

  Box inner;  ///< Some vertex lies beyond each of its sides.
  Box outer;
};

class Tracer {
 public:
  Tracer(const Pen& pen, Side side) : raw(pen, side), pen_(pen), side_(side) {}

  void add(const Chain& chain) {
    const Curve& first = chain.curves.front();
    if (chain.is_path() && pen_.shrinks) return;
    if (first.kind() == Curve::Kind::point) return raw.add_point(first.source());
    if (chain.role == Chain::Role::open_path) return add_open_path(chain.curves);
    // The offset lies on the right, so a ring is reversed to shrink it.
    add_closed(chain, pen_.shrinks);
    if (chain.is_path() || side_ != Side::both) add_closed(chain, true);
  }

  Raw_curve raw;

 private:
  /// An open path is a ring that goes there and back.
  void add_open_path(const std::vector<Curve>& curves) {
    edges_.clear();
    for (const bool is_reversed : {false, true}) {
      const std::size_t start = edges_.size();
      append(curves, is_reversed);
      edges_[start].follows_cap = true;
    }
    finish(true, true, {-infinity, -infinity, infinity, infinity});
  }

  void add_closed(const Chain& chain, bool is_reversed) {
    if (chain.curves.size() == 1) {
      const Branch branch = Access::branch(chain.curves.front());
      return raw.add_circle(is_reversed ? branch.reversed() : branch, is_reversed);
    }
    const Bounds bounds(chain.curves);
    const bool is_ring = !chain.is_path() && side_ == Side::both;
    const bool grows = is_ring && (chain.role == Chain::Role::outer_ring) != pen_.shrinks;
    // A bevel reaches less far than the distance, so it may leave some of even a narrow ring.
    if (is_ring && !grows && pen_.join != Join::bevel &&
        bounds.is_surely_narrower(2 * pen_.reach)) {
      return;
    }
    edges_.clear();
    append(chain.curves, is_reversed);
    finish(grows || bounds.is_surely_longer(2 * pen_.reach),
           grows || bounds.is_surely_longer(4 * pen_.reach), bounds.inner);
  }

  void append(const std::vector<Curve>& curves, bool is_reversed) {
    edges_.reserve(edges_.size() + curves.size());
    for (std::size_t i = 0; i < curves.size(); ++i) {
      raw.edge_maker().append(curves[is_reversed ? curves.size() - 1 - i : i], is_reversed, edges_);
    }
  }

  void finish(bool cannot_be_covered, bool may_trim, const Box& inner) {
    measure_turns(edges_);
    const bool takes_chords = pen_.is_round() && cannot_be_covered;
    if (takes_chords && side_ == Side::both) close_inlets(edges_, pen_.reach, inner);
    raw.add_ring(edges_, {takes_chords ? Bridging::by_chord : Bridging::through_vertex, may_trim});
  }

  const Pen& pen_;
  Side side_;
  std::vector<Edge> edges_;
};

std::vector<Curve> concatenated(std::vector<std::vector<Curve>> lists) {
  if (lists.size() == 1) return std::move(lists.front());
  std::size_t count = 0;
  for (const std::vector<Curve>& list : lists) count += list.size();
  std::vector<Curve> all;
  all.reserve(count);
  for (std::vector<Curve>& list : lists)
    std::move(list.begin(), list.end(), std::back_inserter(all));
  return all;
}

}  // namespace

Traced trace(const Chains& chains, const Pen& pen, Side side) {
  constexpr std::size_t curves_in_batch = 2048;
  std::vector<std::size_t> starts{0};  // Of the batches, in the chains.
  std::size_t count = 0;
  for (std::size_t i = 0; i < chains.all.size(); ++i) {
    if (count >= starts.size() * curves_in_batch) starts.push_back(i);
    count += chains.all[i].curves.size();
  }
  std::vector<std::vector<Curve>> curves(starts.size());
  std::vector<std::vector<Curve>> side_curves(starts.size());
  starts.push_back(chains.all.size());
  std::atomic<bool> is_exact{true};
  {
    Phase phase("offsetting", count);
    const auto trace_batch = [&](std::size_t batch) {
      Tracer tracer(pen, side);
      for (std::size_t i = starts[batch]; i < starts[batch + 1]; ++i) {
        tracer.add(chains.all[i]);
        phase.advance(chains.all[i].curves.size());
      }
      if (!tracer.raw.is_exact()) is_exact = false;
      curves[batch] = std::move(tracer.raw.curves);
      side_curves[batch] = std::move(tracer.raw.side_curves);
    };
    for_each_index(curves.size(), trace_batch, 1);
  }
  const bool is_unbounded = chains.is_unbounded && side == Side::both;
  return {join(wound_by(concatenated(std::move(curves)), is_unbounded)),
          concatenated(std::move(side_curves)), is_exact};
}

}  // namespace oscula::detail::offsetting
