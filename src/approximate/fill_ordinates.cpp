#include "approximate/fill_ordinates.h"

#include <algorithm>
#include <limits>

namespace oscula::detail {
namespace {

bool is_given(double value) { return std::isfinite(value); }

/// Makes the list that long, and returns how many values it lacks.
std::size_t count_missing(std::vector<double>& values, std::size_t size) {
  values.resize(size, std::numeric_limits<double>::quiet_NaN());
  return size - std::count_if(values.begin(), values.end(), is_given);
}

/// Fills the corners between two that have values. Positions may run past the end of a ring.
void interpolate_between(const Rounded_chain& chain, std::size_t first, std::size_t last,
                         std::vector<double>& values) {
  const std::size_t size = values.size();
  const auto step = [&](std::size_t i) {
    return norm(chain.corners[(i + 1) % size].at - chain.corners[i % size].at);
  };
  double whole = 0;
  for (std::size_t i = first; i < last; ++i) whole += step(i);
  const double from = values[first % size];
  const double to = values[last % size];
  double walked = 0;
  for (std::size_t i = first + 1; i < last; ++i) {
    walked += step(i - 1);
    values[i % size] = from == to ? from : from * (1 - walked / whole) + to * (walked / whole);
  }
}

void fill_along(const Rounded_chain& chain, std::vector<double>& values) {
  std::vector<std::size_t> given;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (is_given(values[i])) given.push_back(i);
  }
  if (given.empty()) return values.assign(values.size(), 0);
  if (chain.is_closed) {
    given.push_back(given.front() + values.size());
  } else {
    std::fill_n(values.begin(), given.front(), values[given.front()]);
    std::fill(values.begin() + given.back() + 1, values.end(), values[given.back()]);
  }
  for (std::size_t k = 1; k < given.size(); ++k)
    interpolate_between(chain, given[k - 1], given[k], values);
}

}  // namespace

bool has_ordinate(const Rounded_shape& shape, const Ordinate& ordinate) {
  bool is_found = false;
  const auto search = [&is_found](const std::vector<double>& values) {
    is_found = is_found || std::any_of(values.begin(), values.end(), is_given);
  };
  search(shape.*ordinate.of_points);
  visit_chains(shape, [&](const Rounded_chain& chain) { search(chain.*ordinate.of_chain); });
  return is_found;
}

std::size_t fill_ordinate(Rounded_shape& shape, const Ordinate& ordinate) {
  const bool has_any = has_ordinate(shape, ordinate);
  std::vector<double>& of_points = shape.*ordinate.of_points;
  std::size_t missing = count_missing(of_points, has_any ? shape.points.size() : 0);
  std::replace_if(
      of_points.begin(), of_points.end(), [](double value) { return !is_given(value); }, 0);
  visit_chains(shape, [&](Rounded_chain& chain) {
    std::vector<double>& values = chain.*ordinate.of_chain;
    const std::size_t own = count_missing(values, has_any ? chain.corners.size() : 0);
    if (own != 0) fill_along(chain, values);
    missing += own;
  });
  return missing;
}

}  // namespace oscula::detail
