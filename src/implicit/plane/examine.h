#pragma once

#include <limits>
#include <vector>

#include "implicit/plane/Box_tree.h"
#include "implicit/plane/Equations.h"

namespace oscula::detail::plane {

struct Verdict {
  enum class Outcome : std::uint8_t {
    resolved,
    split,
    blurred,   ///< Rounding is in the way. `examine` does not return this.
    hopeless,  ///< However far it is split, some part will be unresolved.
    vanishes,  ///< A function is zero all over it.
  };

  Outcome outcome = Outcome::split;
  Contact contact = Contact::apart;
  Axes wanted_cuts = both_axes;
  bool insists = false;      ///< It needs those cuts however thin they make it.
  bool blames_grid = false;  ///< It failed only because of where its own sides lie.
  bool is_steep = false;     ///< A function is continuous in it, but its slope has no bound.
  int bits = double_bits;
  /// For advancing boxes: the tests also pass for f - c, if |c| is below 2 to this power. And in a
  /// resolved node, such a c moves the curve by a sixteenth of epsilon at most.
  long band_exponent = std::numeric_limits<int>::max();
  std::vector<Presence> presences;
};

/// Tests one node, with as much precision as helps. In a resolved node, every active function
/// - is Lipschitz and strictly monotone along an axis (the test C1), so its curve is a graph; here
///   and below, a positive multiple of it may stand in, except for advancing boxes;
/// - has arcs that are close to their chords;
/// - is monotone or without zero along each side that lies on the boundary of the box;
/// - if it is near zero at a corner of the box there, is alone, monotone along both axes, and
///   either passes the corner inwards or is exactly zero at it;
///
/// and the curves meet as `contact` says, but not on the boundary of the box.
Verdict examine(const Box_tree& tree, Index node, Workspace& workspace);

/// The corner of the box that is one of the node's, and where the function is near zero; or -1.
int corner_on_curve(const Box_tree& tree, Index node, const Equations& equations, Index curve);

/// Whether a curve through that corner of the box leads into it, rather than just touching it.
/// \pre Both slopes are known.
constexpr bool leads_inwards(int corner, const Presence& presence) {
  return (presence.slope[0] == presence.slope[1]) == (corner == 1 || corner == 2);
}

}  // namespace oscula::detail::plane
