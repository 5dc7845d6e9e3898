#include <oscula/exact_text.h>

#include <istream>
#include <ostream>
#include <string>

#include "geometry/monotone.h"

namespace oscula {
namespace {

using detail::Access;

long& exact_flag(std::ostream& out) {
  static const int index = std::ios_base::xalloc();
  return out.iword(index);
}

// The text is made apart from the stream, whose base and locale must not touch it.

std::string text(const Rational& value) { return value.mpq().get_str(); }

/// With b under the root a number has just one form, so it cannot grow by being read and written.
std::string text(const Root_number& value) {
  const mpq_class& b = value.b.mpq();
  if (b == 0) return text(value.a);
  return text(value.a) + (b > 0 ? "+sqrt(" : "-sqrt(") + text(Rational(b * b * value.c.mpq())) +
         ')';
}

std::string text(const Point& p) { return text(p.exact_x()) + ' ' + text(p.exact_y()); }

const char* keyword(const Curve& curve) {
  switch (curve.kind()) {
    case Curve::Kind::segment: return "segment";
    case Curve::Kind::ray: return curve.has_source() ? "ray_from" : "ray_to";
    case Curve::Kind::line: return "line";
    case Curve::Kind::circle: return "circle";
    case Curve::Kind::arc: return "arc";
    case Curve::Kind::point: break;
  }
  return "point";
}

std::string text(const Curve& curve) {
  std::string words = keyword(curve);
  if (curve.is_linear()) {
    for (const Rational& coefficient : curve.line_coefficients()) words += ' ' + text(coefficient);
  } else if (curve.is_circular()) {
    words += ' ' + text(curve.centre()) + ' ' + text(curve.squared_radius()) +
             (curve.is_clockwise() ? " cw" : " ccw");
  }
  if (curve.has_source()) words += ' ' + text(curve.source());
  if (curve.has_target() && curve.kind() != Curve::Kind::point) words += ' ' + text(curve.target());
  return words;
}

[[noreturn]] void reject(const std::string& word, const char* expected) {
  constexpr std::size_t longest = 40;
  throw Error(std::string("expected ") + expected + ", but got '" + word.substr(0, longest) +
              (word.size() > longest ? "...'" : "'"));
}

bool is_digits(const std::string& word) {
  return !word.empty() && word.find_first_not_of("0123456789") == std::string::npos;
}

/// Unlike `Rational::parse`, this takes fractions of any length, as it must take all that is
/// written.
Rational parse_rational(const std::string& word) {
  const std::size_t start = word.rfind('-', 0) == 0 ? 1 : 0;
  const std::size_t slash = word.find('/');
  const bool is_fraction = is_digits(word.substr(start, slash - start)) &&
                           (slash == std::string::npos || is_digits(word.substr(slash + 1)));
  return is_fraction ? Rational(mpq_class(word, 10)) : Rational::parse(word);
}

Root_number parse_coordinate(const std::string& word) {
  const std::string opening = "sqrt(";
  const std::size_t root = word.find(opening);
  if (root == std::string::npos) return {parse_rational(word), 0, 0};
  if (root < 2 || (word[root - 1] != '+' && word[root - 1] != '-') || word.back() != ')') {
    reject(word, "a+sqrt(c) or a-sqrt(c)");
  }
  const std::size_t c = root + opening.size();
  return {parse_rational(word.substr(0, root - 1)), word[root - 1] == '+' ? 1 : -1,
          parse_rational(word.substr(c, word.size() - 1 - c))};
}

class Parser {
 public:
  explicit Parser(std::istream& in) : in_(in) {}

  Point point() {
    const Root_number x = parse_coordinate(word());
    return {x, parse_coordinate(word())};
  }

  Curve curve() {
    const std::string kind = word();
    if (kind == "point") return Curve::point(point());
    if (kind == "line") return line();
    if (kind == "circle") return circle();
    if (kind == "segment") return segment();
    if (kind == "arc") return part_of(circle());
    if (kind == "ray_from") return ray_along(line());
    if (kind == "ray_to") return ray_along(line().reversed()).reversed();
    reject(kind, "the kind of a curve in exact text");
  }

 private:
  std::string word() {
    std::string result;
    if (!(in_ >> result)) throw Error("the text ends inside a point or curve");
    return result;
  }

  Curve line() {
    const Rational a = parse_rational(word());
    const Rational b = parse_rational(word());
    return Curve::line(a, b, parse_rational(word()));
  }

  Curve circle() {
    const Point centre = point();
    const Curve whole = Curve::circle_with_squared_radius(centre, parse_rational(word()));
    const std::string turn = word();
    if (turn != "cw" && turn != "ccw") reject(turn, "'cw' or 'ccw'");
    return turn == "cw" ? whole.reversed() : whole;
  }

  Curve part_of(const Curve& whole) {
    const Point source = point();
    return whole.trimmed(source, point());
  }

  Curve segment() {
    Curve part = part_of(line());
    // A line made from the ends is anchored at them, which keeps its filter sharp.
    if (!part.source().is_rational() || !part.target().is_rational()) return part;
    return Curve::segment(part.source(), part.target());
  }

  Curve ray_along(const Curve& whole) {
    const Point source = point();
    const detail::Branch branch = Access::branch(whole);
    if (detail::side(Access::record(source), *branch.support) != 0) {
      throw Error("an endpoint is not on the line");
    }
    return detail::curve_between(branch, &Access::record(source), nullptr);
  }

  std::istream& in_;
};

template <class Value>
std::istream& read(std::istream& in, Value& value, Value (Parser::*parse)()) {
  if (!std::istream::sentry(in)) return in;
  try {
    Parser parser(in);
    value = (parser.*parse)();
  } catch (const Error&) {
    if ((in.exceptions() & std::ios_base::failbit) == 0) in.setstate(std::ios_base::failbit);
    throw;
  }
  return in;
}

}  // namespace

std::ostream& exact_text(std::ostream& out) {
  exact_flag(out) = 1;
  return out;
}

std::ostream& approximate_text(std::ostream& out) {
  exact_flag(out) = 0;
  return out;
}

namespace detail {

bool is_exact(std::ostream& out) { return exact_flag(out) != 0; }

std::ostream& write_exact(std::ostream& out, const Point& point) { return out << text(point); }
std::ostream& write_exact(std::ostream& out, const Curve& curve) { return out << text(curve); }

std::istream& read_exact(std::istream& in, Point& point) { return read(in, point, &Parser::point); }
std::istream& read_exact(std::istream& in, Curve& curve) { return read(in, curve, &Parser::curve); }

}  // namespace detail
}  // namespace oscula
