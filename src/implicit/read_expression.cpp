//     equation = sum ["=" sum]
//     sum      = product {("+" | "-") product}
//     product  = signed {("*" | "/") signed}
//     signed   = ("+" | "-") signed | atom ["^" signed]
//     atom     = decimal | variable | "pi" | function "(" sum ")" | "(" sum ")"
#include "implicit/read_expression.h"

#include <string>
#include <utility>

#include "implicit/Tape.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

constexpr std::array<std::pair<std::string_view, Operation>, 8> named_operations{{
    {"sqrt", Operation::sqrt},
    {"exp", Operation::exp},
    {"log", Operation::log},
    {"sin", Operation::sin},
    {"cos", Operation::cos},
    {"tan", Operation::tan},
    {"atan", Operation::atan},
    {"abs", Operation::abs},
}};

class Expression_reader {
 public:
  Expression_reader(std::string_view text, const std::array<Term, 4>& variables)
      : text_(text), variables_(variables) {}

  Term read() {
    try {
      Term result = sum();
      if (take('=')) result -= sum();
      if (!is_at_end()) {
        const char c = peek();
        if (c == ')') fail("')' closes nothing");
        if (c == '=') fail("a second '='");
        expected("an operator");
      }
      return result;
    } catch (const Error& error) {
      throw Error(quote(text_) + ", position " + std::to_string(blamed_ + 1) + ": " + error.what());
    }
  }

 private:
  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  char at(std::size_t i) const { return i < text_.size() ? text_[i] : '\0'; }
  /// The next character that is not white space, which errors then point at.
  char peek() {
    while (at(next_) == ' ' || (at(next_) >= '\t' && at(next_) <= '\r')) ++next_;
    blamed_ = next_;
    return at(next_);
  }
  bool is_at_end() { return peek() == '\0' && next_ == text_.size(); }
  bool take(char c) {
    if (peek() != c) return false;
    ++next_;
    return true;
  }

  [[noreturn]] static void fail(const std::string& cause) { throw Error(cause); }
  [[noreturn]] void expected(const std::string& what) {
    fail("expected " + what + ", but found " +
         (is_at_end() ? "the end" : quote(text_.substr(next_))));
  }

  Term sum() {
    Term result = product();
    while (peek() == '+' || peek() == '-') {
      const bool adds = text_[next_++] == '+';
      const Term operand = product();
      result = adds ? result + operand : result - operand;
    }
    return result;
  }

  Term product() {
    Term result = signed_power();
    while (peek() == '*' || peek() == '/') {
      const std::size_t place = next_++;
      const Term operand = signed_power();
      blamed_ = place;
      result = text_[place] == '*' ? result * operand : result / operand;
    }
    return result;
  }

  /// Every recursion passes through here.
  Term signed_power() {
    peek();
    if (++depth_ > Function::max_nesting) {
      fail("nested more than " + std::to_string(Function::max_nesting) + " deep");
    }
    const Term result = take('-') ? -signed_power() : take('+') ? signed_power() : power();
    --depth_;
    return result;
  }

  Term power() {
    const Term base = atom();
    if (peek() != '^') return base;
    const std::size_t place = next_++;
    const Term exponent = signed_power();
    blamed_ = place;
    return pow(base, exponent);
  }

  Term atom() {
    if (is_digit(peek()) || peek() == '.') return decimal();
    if (is_letter(peek())) return named();
    if (peek() != '(') expected("a number, a name or '('");
    return bracketed();
  }

  Term bracketed() {
    if (!take('(')) expected("'('");
    const Term result = sum();
    if (!take(')')) expected("an operator or ')'");
    return result;
  }

  Term decimal() {
    const std::size_t start = next_;
    while (is_digit(at(next_)) || at(next_) == '.') ++next_;
    if (at(next_) == 'e' || at(next_) == 'E') {
      const std::size_t digits = next_ + (at(next_ + 1) == '-' || at(next_ + 1) == '+' ? 2 : 1);
      if (is_digit(at(digits))) {
        for (next_ = digits; is_digit(at(next_));) ++next_;
      }
    }
    return Rational::parse(text_.substr(start, next_ - start));
  }

  Term named() {
    const std::size_t start = next_;
    while (is_letter(at(next_)) || is_digit(at(next_))) ++next_;
    const std::string_view name = text_.substr(start, next_ - start);
    const std::size_t variable = std::string_view("xyzw").find(name);
    if (name.size() == 1 && variable != std::string_view::npos) return variables_[variable];
    if (name == "pi") return Term::pi();
    for (const auto& [known, operation] : named_operations) {
      if (name == known) return Tracer::current().apply(operation, bracketed());
    }
    fail("unknown name " + quote(name));
  }

  std::string_view text_;
  const std::array<Term, 4>& variables_;
  std::size_t next_ = 0;
  std::size_t blamed_ = 0;
  int depth_ = 0;
};

}  // namespace

Term read_expression(std::string_view text, const std::array<Term, 4>& variables) {
  constexpr std::size_t longest = 1'000'000;
  if (text.size() > longest) {
    throw Error(quote(text) + " is longer than " + std::to_string(longest) + " characters");
  }
  return Expression_reader(text, variables).read();
}

}  // namespace oscula::detail
