#pragma once

#include <optional>

#include "implicit/plane/Equations.h"

namespace oscula::detail::plane {

/// A box inside `box`, with positive sides no longer than `width`, that holds the common zero of
/// the two functions. Nothing if the work or precision for that is out of reach.
/// \pre They have exactly one in `box`.
std::optional<Exact_box> shrink_root_box(Metered_function& f, Metered_function& g,
                                         const Exact_box& box, const mpq_class& width);

/// The precision that its coordinates need for that width.
int bits_for(const Exact_box& box, const mpq_class& width);

}  // namespace oscula::detail::plane
