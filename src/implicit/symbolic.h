// What can be learnt about functions exactly, from their tapes.
#pragma once

#include <gmpxx.h>

#include <array>
#include <optional>

#include <oscula/implicit/Function.h>

namespace oscula::detail {

/// The value at a point, if every step on the way is plainly rational and of moderate size.
std::optional<mpq_class> exact_value(const Function& f, const std::array<mpq_class, 4>& point);

/// g - λ f for the rational λ that cancels the leading term of f, with all like terms collected.
/// It has that value wherever both are defined, so it has the same zeros on f = 0 as g has. Where
/// the two nearly agree, its enclosures are far tighter than any made from theirs.
/// Nothing if g lacks that term, or they are too long to expand. \pre Neither uses z or w.
std::optional<Function> cancel_leading_term(const Function& f, const Function& g);

}  // namespace oscula::detail
