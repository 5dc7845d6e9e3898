#pragma once

#include <vector>

#include <oscula/implicit/Function.h>

namespace oscula::detail::meshing {

/// The partial derivatives by the first `count` variables, as functions whose own gradients can be
/// enclosed. They are right wherever `f` is smooth. None if they would be too long.
std::vector<Function> partial_derivatives(const Function& f, std::size_t count);

}  // namespace oscula::detail::meshing
