// Certified arrangements of implicit curves, without CGAL's headers. See docs/implicit.md.
#pragma once

#include <oscula/implicit/Function.h>
#include <oscula/implicit/Implicit_arrangement.h>
