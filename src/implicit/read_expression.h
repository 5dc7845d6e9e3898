#pragma once

#include <array>
#include <string_view>

#include <oscula/implicit/Function.h>

namespace oscula::detail {

/// Computes the expression on the Terms for x, y, z and w.
/// \throws Error with the position, counted from 1, and the cause.
Term read_expression(std::string_view text, const std::array<Term, 4>& variables);

}  // namespace oscula::detail
