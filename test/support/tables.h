// Tables for tests, and what must hold for every result.
#pragma once

#include <gmock/gmock.h>

#include <oscula/booleans.h>
#include <oscula/features.h>
#include <oscula/measure.h>

#include "support/figures.h"

namespace oscula::test {

/// With a field that numbers the features from 0.
inline Feature_table numbered(const std::string& field, const std::vector<Shape>& shapes) {
  Feature_table table{Geometries(shapes), {Field(field)}};
  for (std::size_t i = 0; i < shapes.size(); ++i)
    table.fields[0].add_integer(static_cast<std::int64_t>(i));
  return table;
}

inline Shape rectangle(const Rational& left, const Rational& bottom, const Rational& right,
                       const Rational& top) {
  return Shape::polygon({{left, bottom}, {right, bottom}, {right, top}, {left, top}});
}

inline std::vector<Shape> random_regions(Random& random, int most) {
  std::vector<Shape> shapes(random.between(1, most));
  for (Shape& shape : shapes) shape = random_shape(random, bounded_region_kinds, 2);
  return shapes;
}

/// The feature is that set, and its rings are those of its normal form.
inline void expect_region(const Geometries& geometries, std::size_t row,
                          const Regular_shape& wanted) {
  ASSERT_TRUE(equal(geometries.shape(row), wanted)) << "row " << row;
  const Feature_measures own = measure(geometries.select({row}))[0];
  EXPECT_EQ(own.regions, wanted.number_of_regions());
  EXPECT_EQ(own.holes, wanted.number_of_holes());
  EXPECT_NEAR(own.area, area(wanted), 3 * measure_error * own.area);
}

}  // namespace oscula::test
