#pragma once

#include <forward_list>
#include <optional>
#include <string>
#include <string_view>

#include "features/decimals.h"
#include "io/geojson/Json.h"

namespace oscula::io::detail {

/// Walks through JSON without building a tree. It takes brackets, plain strings and short decimals
/// itself, and leaves every other value to `parse_json`. Each step may throw Json_error.
class Json_cursor {
 public:
  /// \pre A zero byte follows the text.
  Json_cursor(std::string_view text, std::size_t offset) : text_(text), at_(text.data() + offset) {}

  std::size_t offset() const { return at_ - text_.data(); }
  void move_to(std::size_t offset) { at_ = text_.data() + offset; }

  /// Passes over blanks to the next character, which is zero at the end.
  char peek() {
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\t') ++at_;
    return *at_;
  }
  /// The offset of that character.
  std::size_t next_offset() {
    peek();
    return offset();
  }
  bool take(char mark) {
    if (peek() != mark) return false;
    ++at_;
    return true;
  }
  void require(char mark, Json_mark name) {
    if (!take(mark)) refuse_json(text_, offset(), name);
  }

  Json value() {
    std::size_t end = next_offset();
    Json result = parse_json(text_, end);
    move_to(end);
    return result;
  }

  /// Valid until `forget_strings`. \pre A quote is next.
  std::string_view string() {
    const char* const first = at_ + 1;
    const char* last = first;
    while (*last != '"' && *last != '\\' && static_cast<unsigned char>(*last) >= ' ') ++last;
    if (*last != '"') return unescaped_.emplace_front(value().text);
    at_ = last + 1;
    return {first, static_cast<std::size_t>(last - first)};
  }
  void forget_strings() { unescaped_.clear(); }

  /// Takes a number of up to 18 digits that has no exponent, as digits / 10^places. Returns false,
  /// and stays, at anything else.
  bool take_short_decimal(std::int64_t& digits, int& places) {
    const bool is_negative = peek() == '-';
    const char* const first = at_ + (is_negative ? 1 : 0);
    std::uint64_t sum = 0;
    const char* last = add_digits(first, sum);
    const std::ptrdiff_t whole = last - first;
    if (whole == 0 || (whole > 1 && *first == '0')) return false;
    std::ptrdiff_t fraction = 0;
    if (*last == '.') {
      last = add_digits(last + 1, sum);
      fraction = last - first - whole - 1;
      if (fraction == 0) return false;
    }
    if (whole + fraction > Coordinate::most_places || (*last | 0x20) == 'e') return false;
    digits = is_negative ? -static_cast<std::int64_t>(sum) : static_cast<std::int64_t>(sum);
    places = static_cast<int>(fraction);
    at_ = last;
    return true;
  }

  /// The text from an earlier offset up to here.
  std::string_view since(std::size_t start) const { return text_.substr(start, offset() - start); }

  /// Calls `visit()`, which must take one value, for each item. \pre A bracket is next.
  template <class Visit>
  void for_each_item(const Visit& visit) {
    ++at_;
    if (take(']')) return;
    do {
      visit();
    } while (take(','));
    require(']', Json_mark::end_of_array);
  }

  /// Calls `visit(name)`, which must take one value, for each member. \pre A brace is next.
  template <class Visit>
  void for_each_member(const Visit& visit) {
    ++at_;
    if (take('}')) return;
    do {
      visit(name());
    } while (take(','));
    require('}', Json_mark::end_of_object);
  }

  /// Takes the name of a member, and its colon.
  std::string_view name() {
    if (peek() != '"') refuse_json(text_, offset(), Json_mark::name);
    const std::string_view result = string();
    require(':', Json_mark::colon);
    return result;
  }

  /// Passes over a value that will be read later. In arrays of numbers it only counts the brackets.
  void put_off() {
    std::size_t depth = 0;
    for (const char* c = peek() == '[' ? at_ : ""; *c != 0 && *c != '"' && *c != '{'; ++c) {
      depth += *c == '[' ? 1 : 0;
      if (*c == ']' && --depth == 0) {
        at_ = c + 1;
        return;
      }
    }
    value();
  }

 private:
  /// The sum may wrap around; the caller counts the digits.
  static const char* add_digits(const char* at, std::uint64_t& sum) {
    for (unsigned digit = 0; (digit = *at - '0') < 10; ++at) sum = 10 * sum + digit;
    return at;
  }

  std::string_view text_;
  const char* at_;
  std::forward_list<std::string> unescaped_;
};

}  // namespace oscula::io::detail
