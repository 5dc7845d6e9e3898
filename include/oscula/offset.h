// Offsets with true arcs, and what is built on them: pockets, rounded corners and clearance checks.
//
//     oscula::Regular_shape cut = oscula::offset(part, oscula::Rational::parse("0.1"));
//
// With round joins and caps, an offset by d lies between the true offsets by d - ε and d + ε. Where
// all lines and circles of the true offset are rational, it is exact. docs/offsets.md derives this,
// and lists the exceptions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>
#include <oscula/Regular_shape.h>

namespace oscula {

struct Offset_options {
  /// What fills the outside of a corner.
  enum class Join : std::uint8_t {
    round,  ///< An arc about the corner.
    mitre,  ///< The two tangents, up to where they meet.
    bevel,  ///< The chord of that arc.
  };
  /// What closes a path at its ends. A single point becomes a disk, nothing, or a square.
  enum class Cap : std::uint8_t { round, flat, square };
  enum class Side : std::uint8_t { both, left, right };

  Join join = Join::round;
  Cap cap = Cap::round;
  /// A mitre is cut off square at this many times the distance from its corner. At least 1.
  double mitre_limit = 5;
  /// With `left` or `right`, the result is paths: those parts of the outline of a stroke with round
  /// caps that lie on that side. They run the way the input does, and a negative distance swaps the
  /// sides. A region stands for its rings, which have it on their left.
  Side side = Side::both;
  /// The ε of the guarantee. By default 1e-12 of the size, and never below 1e-15 of it. The size is
  /// the longer side of the shape's box, plus twice the distance.
  std::optional<double> epsilon = {};
};

/// Grows a shape by a positive distance, or shrinks it by a negative one. Paths and points vanish
/// when shrunk. Paths are joined wherever exactly two of their ends meet. The result may be empty.
/// \throws Error for a ray or line in the shape, for bad options, and for a distance or size that
/// is not between 1e-100 and 1e100. A distance of zero gives the normal form.
Regular_shape offset(const Shape& shape, const Rational& distance,
                     const Offset_options& options = {}, const Build_options& build_options = {});
/// The same, without first finding the normal form.
Regular_shape offset(const Regular_shape& shape, const Rational& distance,
                     const Offset_options& options = {}, const Build_options& build_options = {});

/// The ε that `offset` uses. It throws what `offset` would throw for these arguments.
double offset_epsilon(const Shape& shape, const Rational& distance,
                      const Offset_options& options = {});

/// Offsets each feature on its own, in parallel. All rows and fields are kept, also those of
/// features that vanish. Z and M are not. An Error names the feature, counting from 1.
Feature_table offset(const Feature_table& table, const Rational& distance,
                     const Offset_options& options = {}, const Build_options& build_options = {});
/// The same, each by its value of a field, which is read as an exact decimal.
/// \throws Error if a value is null or no finite number.
Feature_table offset_by_field(const Feature_table& table, const std::string& field,
                              const Offset_options& options = {},
                              const Build_options& build_options = {});

struct Pocket_options {
  /// The most steps to take. With 0, it goes on until nothing is left.
  std::size_t steps = 0;
  /// The distance of the first step, such as minus the tool's radius, if not that of the others.
  std::optional<Rational> first = {};
  Offset_options offset = {};
};

/// One region of one step of a pocket.
struct Contour {
  Region region;
  std::size_t step;  ///< From 1.
  /// The position in the list of the contour next around it. That is of the step before when
  /// shrinking, and of the step after when growing.
  std::optional<std::size_t> parent;
};

/// The offsets by one, two, three... times `step`, in that order. Each is taken from the shape
/// itself, so errors do not add up. The size limit also holds for all contours together.
/// \throws Error as `offset` does, for a step of zero or a `side`, and if the steps would not end.
std::vector<Contour> pocket(const Shape& shape, const Rational& step,
                            const Pocket_options& options = {},
                            const Build_options& build_options = {});

enum class Corners : std::uint8_t {
  convex,   ///< Keeps what a disk can reach inside the regions; so narrower parts go too.
  concave,  ///< Adds what a disk cannot reach outside them; so narrower gaps and holes close.
  all,      ///< First the concave ones, then the convex.
};

/// Rounds the corners of the regions to a radius. Paths and points stay as they are. A part or gap
/// exactly as wide as the disk stays too; the radius is then less by up to 4ε.
/// \throws Error as `offset` does, and for a negative radius.
Regular_shape round_corners(const Shape& shape, const Rational& radius,
                            Corners corners = Corners::all, const Build_options& options = {});

/// The parts of the regions into which no disk of that diameter fits: necks, spurs and small
/// islands, but not plain corners of 60° or more. A part exactly that wide passes. For the narrow
/// gaps in a shape, pass its complement.
/// \throws Error as `offset` does, and unless the width is positive.
Regular_shape thin_places(const Shape& shape, const Rational& width,
                          const Build_options& options = {});

/// Two shapes that are too close together.
struct Close_pair {
  std::size_t first;  ///< Positions in the list, with first < second.
  std::size_t second;
  double gap;           ///< Their distance, worked out in doubles; 0 just if they touch or overlap.
  Regular_shape place;  ///< The points within half the width of both.
};

/// All pairs of shapes that are less than `width` apart, in ascending order. A pair exactly that
/// far apart passes. \throws Error as `offset` does, and unless the width is positive.
std::vector<Close_pair> close_pairs(const std::vector<Shape>& shapes, const Rational& width,
                                    const Build_options& options = {});

}  // namespace oscula
