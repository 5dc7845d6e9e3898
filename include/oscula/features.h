// A map's jobs, on tables of features: exact, with arcs and fields kept.
//
//     const oscula::Feature_table tracts = oscula::io::read_table("tracts.gpkg").table;
//     const oscula::Feature_table zones = oscula::io::read_table("zones.shp").table;
//     oscula::io::write_table("people.gpkg", oscula::apportion(tracts, zones, {"people"}));
//
// - Polygons need not be valid: each is filled even-odd, and a feature's polygons are joined. Those
//   of every result are valid.
// - Features of one table do not cut each other. Where they overlap, each keeps its own row.
// - A region's boundary belongs to it. So a path along it is inside, but regions that only touch
// have
//   nothing in common.
// - A path comes out as one piece for each stretch that stays, in its own direction. Z and M are
//   interpolated at new corners.
// - A result has the coordinate system and unit of its inputs. Two that declare different codes or
//   units get an Error.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <oscula/Build_options.h>
#include <oscula/Feature_table.h>

namespace oscula {

/// Which rows an overlay has. They come in this order, and then in that of the features.
enum class How : std::uint8_t {
  intersection,  ///< One for each pair of features that have something in common.
  identity,      ///< Those, and one for what each first feature has outside the second table.
  unite,         ///< Those, and one for what each second feature has outside the first.
  difference,    ///< Only what each first feature has outside the second table.
  symmetric_difference,  ///< What each feature has outside the other table.
};

/// The rows of `geopandas.overlay`. They have the fields of both tables, with nulls for an absent
/// side; a name in both gets "_1" and "_2", and ids become fields. A `difference` has just the
/// first table's fields and ids. Two paths have their common stretches and points in common.
Feature_table overlay(const Feature_table& first, const Feature_table& second, How how,
                      const Build_options& options = {});

/// Each feature, cut to what the mask's features cover. Those with nothing left are left out.
Feature_table clip(const Feature_table& table, const Feature_table& mask,
                   const Build_options& options = {});

/// One feature for each connected piece into which the curves of `blades` cut a feature; their
/// points cut paths too. A feature that nothing cuts stays whole. Ids become a field.
Feature_table split(const Feature_table& table, const Feature_table& blades,
                    const Build_options& options = {});

/// One feature for each distinct value of the fields `by`, in the order in which they first occur,
/// or one for all. It has those fields, and the sums of the fields `sums`, which pass over nulls
/// and NaN. \throws Error, which lists the fields, if one is missing or a sum's is not numeric.
Feature_table dissolve(const Feature_table& table, const std::vector<std::string>& by = {},
                       const std::vector<std::string>& sums = {},
                       const Build_options& options = {});

/// The `targets`, each with its share of the values of the sources' fields `sums`. A source's value
/// is spread evenly over its area, or else its length, or else its points. A path or point on the
/// border of several targets counts for the first. A target's own field of such a name gets "_2".
/// \throws Error as `dissolve` does.
Feature_table apportion(const Feature_table& sources, const Feature_table& targets,
                        const std::vector<std::string>& sums, const Build_options& options = {});

/// One feature, without fields, for each bounded face of all rings and paths.
Feature_table polygonize(const std::vector<Feature_table>& tables,
                         const Build_options& options = {});

/// What one feature holds.
struct Feature_measures {
  double area = 0;
  double perimeter = 0;  ///< Of its regions.
  double length = 0;     ///< Of its paths. A stretch that is drawn twice counts twice.
  std::size_t regions = 0;
  std::size_t holes = 0;
  std::size_t paths = 0;
  std::size_t points = 0;
};

/// By feature, with the accuracy of measure.h.
std::vector<Feature_measures> measure(const Geometries& geometries,
                                      const Build_options& options = {});

}  // namespace oscula
