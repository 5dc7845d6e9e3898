// The readers and writers name the internals of the layers below them without a prefix.
#pragma once

#include <oscula/detail/topology/Subdivision.h>

namespace oscula::io::detail {

using namespace oscula::detail;

}  // namespace oscula::io::detail
