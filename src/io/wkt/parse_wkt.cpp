#include <charconv>
#include <optional>

#include "io/ordinate.h"
#include "io/readers.h"
#include "io/wkt/parse_geometry.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Wkt_parser {
 public:
  Wkt_parser(std::string_view text, std::size_t& offset, Geometry_builder& builder)
      : text_(text), offset_(offset), builder_(builder) {}

  Geometry parse() {
    const std::int64_t srid = take_srid();
    const std::string start = lower_case(peek().substr(0, 2));
    if (start == "\\x" || start == "0x") offset_ += 2;
    if (start != "\\x" && start != "0x" && start != "00" && start != "01") return {tagged(0), srid};

    Geometry geometry = parse_wkb(text_, offset_, true);
    if (offset_ < text_.size() && !ends_word(text_[offset_])) refuse("the end of the WKB");
    if (srid != 0) geometry.srid = srid;
    return geometry;
  }

 private:
  using Type = Simple_feature::Type;

  static bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1a'; }
  static bool ends_word(char c) {
    return is_blank(c) || c == '(' || c == ')' || c == ',' || c == ';' || c == '=' || c == '"';
  }

  /// The next word or single mark; empty at the end.
  std::string_view peek() {
    while (offset_ < text_.size() && is_blank(text_[offset_])) ++offset_;
    std::size_t end = offset_;
    while (end < text_.size() && !ends_word(text_[end])) ++end;
    return text_.substr(offset_, std::max<std::size_t>(end - offset_, 1));
  }

  /// \pre `word` is in lower case.
  bool take(std::string_view word) {
    const std::string_view next = peek();
    if (next.size() != word.size() || lower_case(next) != word) return false;
    offset_ += word.size();
    return true;
  }

  [[noreturn]] void refuse(const std::string& expected) {
    if (peek().empty()) throw Error("the WKT is cut off: expected " + expected);
    throw Error("expected " + expected + ", not " + quote(peek()));
  }

  std::int64_t take_srid() {
    if (!take("srid")) return 0;
    std::int64_t srid = 0;
    if (!take("=")) refuse("'=' after SRID");
    const std::string_view digits = peek();
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), srid);
    if (error != std::errc() || end != digits.data() + digits.size())
      refuse("the number of an SRID");
    offset_ += digits.size();
    if (!take(";")) refuse("';' after the SRID");
    return srid;
  }

  /// A type's name, which may have Z, M or ZM after it, with or without a blank.
  std::optional<Type> take_type() {
    const std::string word = lower_case(peek());
    const auto matches = [&](std::string_view name) {
      const auto is_alike = [](char upper, char lower) { return (upper | 0x20) == lower; };
      if (name.empty() || word.size() < name.size() ||
          !std::equal(name.begin(), name.end(), word.begin(), is_alike)) {
        return false;
      }
      const std::string_view rest = std::string_view(word).substr(name.size());
      if (!rest.empty() && rest != "z" && rest != "m" && rest != "zm") return false;
      offset_ += word.size();
      const bool has_both = rest == "zm" || take("zm");
      const bool has_z = !has_both && (rest == "z" || (rest.empty() && take("z")));
      const bool has_m = !has_both && !has_z && (rest == "m" || take("m"));
      if (has_both || has_z || has_m) {
        numbers_ = has_both ? 4 : 3;
        is_third_m_ = has_m;
      }
      return true;
    };
    for (unsigned code = 1; code < type_codes; ++code) {
      if (matches(type_name(code))) return static_cast<Type>(code);
    }
    if (matches("LINEARRING")) return Type::line_string;
    if (matches("GEOMCOLLECTION")) return Type::collection;
    return std::nullopt;
  }

  Simple_feature tagged(std::size_t depth) {
    numbers_ = 0;
    const std::optional<Type> type = take_type();
    if (!type) refuse("a geometry type such as POLYGON, or WKB in hexadecimal");
    return body(*type, depth);
  }

  Simple_feature body(Type type, std::size_t depth) {
    if (depth > max_depth)
      throw Error("WKT nested more than " + std::to_string(max_depth) + " deep");
    Simple_feature g{type};
    if (take("empty")) return g;
    if (!take("(")) refuse("'(' or EMPTY");
    const bool is_third_m = is_third_m_;
    do {
      if (g.has_points()) {
        g.points.push_back(position());
      } else {
        g.parts.push_back(type == Type::collection ? tagged(depth + 1) : part_of(g, depth + 1));
        is_third_m_ = is_third_m;
      }
    } while (type != Type::point && take(","));
    if (!take(")")) refuse(type == Type::point ? "')'" : "',' or ')'");
    return g;
  }

  Simple_feature part_of(const Simple_feature& whole, std::size_t depth) {
    if (peek() == "(") return body(whole.plain_part(), depth);
    if (take("empty")) return {whole.plain_part()};
    if (const std::optional<Type> type = take_type()) return body(*type, depth);
    if (whole.type != Type::multi_point) refuse("'(' before a list of positions");
    return {Type::point, {position()}};
  }

  /// All positions of a geometry have equally many numbers, which exposes a missing comma.
  Position position() {
    Position p{};
    std::size_t count = 0;
    for (std::string_view word = peek(); !word.empty() && !ends_word(word[0]); word = peek()) {
      if (count < 2) {
        (count == 0 ? p.x : p.y) = builder_.parse(word);
      } else {
        (count == 2 && !(is_third_m_ && numbers_ != 4) ? p.ordinates.z : p.ordinates.m) =
            ordinate(word);
      }
      offset_ += word.size();
      ++count;
    }
    if (count < 2) {
      refuse(count == 0 ? "a number" : "y after x, with a blank between them and decimal points");
    }
    if (numbers_ == 0) numbers_ = std::min<std::size_t>(count, 4);
    if (count != numbers_ && !peek().empty()) {
      throw Error("a position has " + std::to_string(count) + " numbers, not " +
                  std::to_string(numbers_) + "; is a comma missing, or used as a decimal mark?");
    }
    return p;
  }

  static double ordinate(std::string_view word) {
    if (const std::optional<double> value = parse_ordinate(word)) return *value;
    const double value = Rational::parse(word).to_double();
    if (!std::isfinite(value)) throw Error(quote(word) + " is too large for a Z or M");
    return value;
  }

  std::string_view text_;
  std::size_t& offset_;
  Geometry_builder& builder_;
  bool is_third_m_ = false;
  std::size_t numbers_ = 0;  ///< In each position; 0 until that is known.
};

}  // namespace

Geometry parse_geometry_text(std::string_view text, std::size_t& offset,
                             Geometry_builder& builder) {
  return Wkt_parser(text, offset, builder).parse();
}

Geometry parse_lone_geometry(std::string_view text, Geometry_builder& builder) {
  if (text.empty()) return {{Simple_feature::Type::collection}};
  std::size_t offset = 0;
  Geometry geometry = parse_geometry_text(text, offset, builder);
  if (offset != text.size()) throw Error(quote(text.substr(offset)) + " follows the geometry");
  return geometry;
}

}  // namespace oscula::io::detail
