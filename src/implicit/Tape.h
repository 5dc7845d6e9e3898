// A function as a straight-line program, and the recorder that makes one.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <tuple>
#include <vector>

#include <oscula/implicit/Function.h>

#include "implicit/Bounds.h"

namespace oscula::detail {

enum class Operation : std::uint8_t {
  // Without operands.
  constant,
  pi,
  variable,
  // With two.
  add,
  subtract,
  multiply,
  divide,
  real_power,  ///< The exponent is a positive constant that is no integer.
  // With one.
  negate,
  power,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
  atan,
  abs,
};

constexpr bool has_operands(Operation operation) { return operation >= Operation::add; }
constexpr bool is_binary(Operation operation) {
  return has_operands(operation) && operation < Operation::negate;
}

struct Step {
  Operation operation;
  std::uint32_t a = 0;         ///< An earlier step.
  std::uint32_t b = 0;         ///< Another, or `a` again if there is one operand.
  std::uint32_t number = 0;    ///< Which constant or variable, or the exponent of `power`.
  std::uint8_t variables = 0;  ///< Bit i is set if the value depends on variable i.
  /// A variable enters more than once, so plain interval arithmetic overestimates.
  bool repeats_variable = false;
  /// It repeats a variable, and is the result or feeds an operation that magnifies the excess.
  bool wants_centring = false;
};

/// No two steps are the same, and the last one, the result, depends on all.
struct Tape {
  std::vector<Step> steps;
  std::vector<mpq_class> constants;
  std::vector<Range> rounded_constants;
};

/// The size of its numerator and denominator together.
std::size_t bits_of(const mpq_class& value);
mpq_class whole_power(const mpq_class& base, std::uint32_t exponent);

/// Records the operations on Terms that its thread does during its life. Rational constants are
/// folded. Nothing is dropped that would narrow the domain, not even from a product with zero.
class Tracer {
 public:
  Tracer();
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;
  ~Tracer();

  /// \throws Error if there is none.
  static Tracer& current();
  static const std::shared_ptr<const Tape>& tape_of(const Function& f) { return f.tape_; }

  Term constant(const mpq_class& value);
  Term pi() { return record({Operation::pi}); }
  Term variable(std::uint32_t index);
  Term apply(Operation operation, Term a);
  Term apply(Operation operation, Term a, Term b);
  Term power(Term base, Term exponent);
  /// Records a step of another tape, given the Terms of all before it.
  Term repeat(const Tape& tape, const Step& step, const std::vector<Term>& terms);

  std::shared_ptr<const Tape> finish(Term result) const;

  /// The same for two Terms just if they were computed in the same way.
  std::uint32_t step_of(Term term) const;

 private:
  /// Null unless it is a rational constant.
  const mpq_class* value_of(Term term) const;
  /// Whether a constant of this many bits may still be computed exactly, which is then charged.
  bool may_fold(std::size_t bits);
  Term whole_power(Term base, std::uint32_t exponent);
  Term record(Step step);

  Tracer* outer_;
  std::uint32_t id_;
  std::size_t folded_bits_ = 0;
  std::vector<Step> steps_;
  std::vector<const mpq_class*> constants_;
  std::map<mpq_class, std::uint32_t> constant_numbers_;
  std::map<std::tuple<Operation, std::uint32_t, std::uint32_t, std::uint32_t>, std::uint32_t>
      known_;
};

}  // namespace oscula::detail
