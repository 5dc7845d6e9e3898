// What can be learnt about functions exactly, from their tapes.
#pragma once

#include <gmpxx.h>

#include <array>
#include <optional>
#include <vector>

#include <oscula/implicit/Function.h>

namespace oscula::detail {

/// The value at a point, if every step on the way is plainly rational and of moderate size.
std::optional<mpq_class> exact_value(const Function& f, const std::array<mpq_class, 4>& point);

struct Monomial {
  mpq_class coefficient;
  int x;  ///< The power of x.
  int y;
};

/// The terms of a polynomial in x and y that repeats a variable and is written without products or
/// powers of sums. Empty for any other function, and above that degree.
std::vector<Monomial> as_sum_of_monomials(const Function& f, int max_degree);

/// g - λ f for the rational λ that cancels the leading term of f, with all like terms collected.
/// It has that value wherever both are defined, so it has the same zeros on f = 0 as g has. Where
/// the two nearly agree, its enclosures are far tighter than any made from theirs.
/// Nothing if g lacks that term, or they are too long to expand. \pre Neither uses z or w.
std::optional<Function> cancel_leading_term(const Function& f, const Function& g);

}  // namespace oscula::detail
