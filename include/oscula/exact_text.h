// Exact text for the points and curves of Oscula's traits.
//
//     stream << oscula::exact_text << point;   // 1/2+sqrt(3) 0
//     stream >> point;
//
// `<<` writes approximations, as the stock traits do, unless the stream is set to `exact_text`.
// `>>` reads the exact form. It sets failbit at the end of the input, and on malformed text it also
// throws Error. Whole arrangements are always written exactly.
#pragma once

#include <iosfwd>

#include <oscula/Curve.h>

namespace oscula {

std::ostream& exact_text(std::ostream& out);
std::ostream& approximate_text(std::ostream& out);

namespace detail {

bool is_exact(std::ostream& out);

std::ostream& write_exact(std::ostream& out, const Point& point);
std::ostream& write_exact(std::ostream& out, const Curve& curve);
std::istream& read_exact(std::istream& in, Point& point);
std::istream& read_exact(std::istream& in, Curve& curve);

}  // namespace detail
}  // namespace oscula
