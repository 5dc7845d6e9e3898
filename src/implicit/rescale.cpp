// Each step has a *scale*: the power of two that it owes to constants and to the size of the
// variables. A sum has only the scale that its two terms share, since in x - 1e200 or 1e-200*x + 1
// the values that matter may be those of either. A step with an extreme scale is recorded again,
// divided by that scale.
#include "implicit/rescale.h"

#include <cstdlib>

#include "implicit/Tape.h"
#include "implicit/exponents.h"

namespace oscula::detail {
namespace {

/// Squares and products of a few numbers within 2 to this power stay clear of `tiny` and `huge`.
constexpr long moderate_scale = 100;
/// Exact powers of two are written out, so each and all together have a limit in bits.
constexpr long largest_scale = 100'000;
constexpr long most_scaling_bits = 1L << 26;

/// Rounded toward zero, and cut off just beyond `largest_scale`.
long to_scale(const mpq_class& exponent) {
  const mpz_class whole = exponent.get_num() / exponent.get_den();
  return ::abs(whole) > largest_scale ? largest_scale + 1 : whole.get_si();
}

/// Null unless the step is a rational constant.
const mpq_class* constant_at(const Tape& tape, std::uint32_t index) {
  const Step& step = tape.steps[index];
  return step.operation == Operation::constant ? &tape.constants[step.number] : nullptr;
}

long scale_of(const Tape& tape, const Step& step, long a, long b) {
  switch (step.operation) {
    case Operation::constant: {
      const mpq_class& value = tape.constants[step.number];
      return value == 0 ? 0 : exponent_of(value);
    }
    case Operation::pi: return 1;
    case Operation::add:
    case Operation::subtract: return std::clamp(0L, std::min(a, b), std::max(a, b));
    case Operation::multiply: return a + b;
    case Operation::divide: return a - b;
    case Operation::negate:
    case Operation::abs: return a;
    case Operation::power: return to_scale(mpq_class(a) * step.number);
    case Operation::sqrt: return a / 2;
    case Operation::real_power: return to_scale(a * *constant_at(tape, step.b));
    case Operation::exp: {
      const mpq_class* exponent = constant_at(tape, step.a);
      return exponent != nullptr ? to_scale(*exponent / std::log(2.0)) : 0;
    }
    default: return 0;
  }
}

class Rescaler {
 public:
  Rescaler(const Tape& tape, const std::array<long, 4>& variable_exponents) : tape_(tape) {
    scales_.resize(tape.steps.size());
    for (std::size_t i = 0; i < scales_.size(); ++i) {
      const Step& step = tape.steps[i];
      const long scale = step.operation == Operation::variable
                             ? variable_exponents[step.number]
                             : scale_of(tape, step, scales_[step.a], scales_[step.b]);
      scales_[i] = std::abs(scale) <= largest_scale ? scale : 0;
      is_needed_ = is_needed_ || (step.variables != 0 && shift(i) != 0);
    }
  }

  bool is_needed() const { return is_needed_; }

  /// \throws Error if the result would be too long.
  Term run() {
    for (const Step& step : tape_.steps) terms_.push_back(record(step, shift(terms_.size())));
    return terms_.back();
  }

 private:
  /// The value of a step is its Term times 2 to this power.
  long shift(std::size_t step) const {
    return std::abs(scales_[step]) > moderate_scale ? scales_[step] : 0;
  }

  Term shifted(Term term, long exponent) {
    if (exponent == 0) return term;
    bits_ += std::abs(exponent);
    if (bits_ > most_scaling_bits) throw Error("too long to rescale");
    return term * Tracer::current().constant(times_power_of_two(mpq_class(1), exponent));
  }
  /// The value of an earlier step, divided by 2^`exponent`.
  Term operand(std::uint32_t step, long exponent) {
    return shifted(terms_[step], shift(step) - exponent);
  }

  /// The value of this step, divided by 2^`own`.
  Term record(const Step& step, long own) {
    Tracer& tracer = Tracer::current();
    const Operation operation = step.operation;
    switch (operation) {
      case Operation::constant:
        return tracer.constant(times_power_of_two(tape_.constants[step.number], -own));
      case Operation::pi: return tracer.pi();
      case Operation::variable: return shifted(tracer.variable(step.number), -own);
      case Operation::add:
      case Operation::subtract: {
        const Term a = operand(step.a, own);
        return tracer.apply(operation, a, operand(step.b, own));
      }
      case Operation::multiply:
        return shifted(terms_[step.a] * terms_[step.b], shift(step.a) + shift(step.b) - own);
      case Operation::divide:
        return shifted(terms_[step.a] / terms_[step.b], shift(step.a) - shift(step.b) - own);
      case Operation::negate:
      case Operation::abs: return tracer.apply(operation, operand(step.a, own));
      case Operation::sqrt: return sqrt(operand(step.a, 2 * own));
      case Operation::power: return power(step.a, step.number, own);
      case Operation::real_power: return power(step.a, *constant_at(tape_, step.b), own);
      case Operation::exp: return exp(plus_logarithm(operand(step.a, 0), -own));
      case Operation::log: return plus_logarithm(log(terms_[step.a]), shift(step.a));
      default: return tracer.apply(operation, operand(step.a, 0));
    }
  }

  /// Adds the logarithm of 2^`exponent`.
  static Term plus_logarithm(Term term, long exponent) {
    return exponent == 0 ? term : term + exponent * log(Term(2));
  }

  Term power(std::uint32_t base, const mpq_class& exponent, long own) {
    Tracer& tracer = Tracer::current();
    const long of_base = own == 0 ? shift(base) : scales_[base];
    const Term result = pow(operand(base, of_base), tracer.constant(exponent));
    const mpq_class rest = of_base * exponent - own;
    return rest == 0 ? result : result * pow(Term(2), tracer.constant(rest));
  }

  const Tape& tape_;
  std::vector<long> scales_;
  bool is_needed_ = false;
  std::vector<Term> terms_;
  long bits_ = 0;
};

}  // namespace

Function rescaled(const Function& f, const std::array<long, 4>& variable_exponents) {
  Rescaler rescaler(*Tracer::tape_of(f), variable_exponents);
  if (!rescaler.is_needed()) return f;
  try {
    return Function([&rescaler](Term /*x*/) { return rescaler.run(); });
  } catch (const Error&) {
    return f;  // Too long. MPFR will enclose it, as far as the budget lasts.
  }
}

}  // namespace oscula::detail
