#pragma once

#include <array>

#include <oscula/implicit/Function.h>

namespace oscula::detail {

/// `f` times a power of two, so with the same domain, zeros and signs. Tiny and huge factors are
/// moved out of its steps and cancelled, so that doubles can enclose it: 1e-200*(x^2 - 1) becomes
/// about x^2 - 1. A function without such a factor comes back as it is.
///
/// Variable i is expected to be about 2^`variable_exponents[i]` in size.
Function rescaled(const Function& f, const std::array<long, 4>& variable_exponents = {});

}  // namespace oscula::detail
