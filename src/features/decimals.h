// Between Coordinates, their text and point records, without GMP where words suffice.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "features/Geometry_data.h"

namespace oscula::detail {

constexpr std::array<std::int64_t, Coordinate::most_places + 1> powers_of_ten = [] {
  std::array<std::int64_t, Coordinate::most_places + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// digits / 10^places. \pre 0 <= places <= most_places
Coordinate decimal(std::int64_t digits, int places);

/// Reads a plain decimal of up to 18 digits, such as "-12.50". Nothing for any other text.
std::optional<Coordinate> parse_short_decimal(std::string_view text);

/// The value as a double or a decimal, if it is one.
std::optional<Coordinate> as_short(const mpq_class& value);

/// Null unless both are decimals, or both are doubles of like size.
Shared_point make_short_point(const Coordinate& x, const Coordinate& y);

/// The coordinates of any point, in the form `of_curve`.
std::array<Coordinate, 2> nearest_coordinates(const Point_record& point);

/// What the number has beyond its nearest double, to within 2^-100 of the number.
double residual(const Coordinate& c, const Geometry_data& data);
/// The same for one in the form `of_curve`.
double residual_of_curve(const Coordinate& c);

/// Its source, or the leftmost point of a whole circle. \pre It is bounded.
Point start_of_curve(const Curve& curve);

}  // namespace oscula::detail
