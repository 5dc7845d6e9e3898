#include "implicit/Tape.h"

#include <atomic>
#include <string>

namespace oscula::detail {
namespace {

thread_local Tracer* current_tracer = nullptr;
std::atomic<std::uint32_t> traces{0};

}  // namespace

std::size_t bits_of(const mpq_class& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

mpq_class whole_power(const mpq_class& base, std::uint32_t exponent) {
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), exponent);
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), exponent);
  return result;
}

Tracer::Tracer() : outer_(std::exchange(current_tracer, this)), id_(++traces) {}

Tracer::~Tracer() { current_tracer = outer_; }

Tracer& Tracer::current() {
  if (current_tracer == nullptr) throw Error("a Term is used outside the making of a Function");
  return *current_tracer;
}

std::uint32_t Tracer::step_of(Term term) const {
  if (term.trace_ != id_) throw Error("a Term of one Function is used in another");
  return term.step_;
}

const mpq_class* Tracer::value_of(Term term) const {
  const Step& step = steps_[step_of(term)];
  return step.operation == Operation::constant ? constants_[step.number] : nullptr;
}

bool Tracer::may_fold(std::size_t bits) {
  if (bits > (1U << 16) || folded_bits_ > (1U << 26)) return false;
  folded_bits_ += bits;
  return true;
}

Term Tracer::record(Step step) {
  const auto key = std::tuple(step.operation, step.a, step.b, step.number);
  if (const auto found = known_.find(key); found != known_.end()) return {id_, found->second};
  if (steps_.size() >= Function::max_operations) {
    throw Error("more than " + std::to_string(Function::max_operations) + " operations");
  }
  if (has_operands(step.operation)) {
    const Step& a = steps_[step.a];
    const Step& b = steps_[step.b];
    step.variables = a.variables | b.variables;
    step.repeats_variable = a.repeats_variable || b.repeats_variable ||
                            (is_binary(step.operation) && (a.variables & b.variables) != 0);
  }
  steps_.push_back(step);
  return {id_, known_[key] = steps_.size() - 1};
}

Term Tracer::constant(const mpq_class& value) {
  const auto [entry, is_new] = constant_numbers_.emplace(value, constants_.size());
  if (is_new) constants_.push_back(&entry->first);
  return record({Operation::constant, 0, 0, entry->second});
}

Term Tracer::variable(std::uint32_t index) {
  return record({Operation::variable, 0, 0, index, static_cast<std::uint8_t>(1U << index)});
}

Term Tracer::repeat(const Tape& tape, const Step& step, const std::vector<Term>& terms) {
  switch (step.operation) {
    case Operation::constant: return constant(tape.constants[step.number]);
    case Operation::pi: return pi();
    case Operation::variable: return variable(step.number);
    case Operation::power: return power(terms[step.a], step.number);
    case Operation::real_power: return power(terms[step.a], terms[step.b]);
    default:
      return is_binary(step.operation) ? apply(step.operation, terms[step.a], terms[step.b])
                                       : apply(step.operation, terms[step.a]);
  }
}

Term Tracer::apply(Operation operation, Term a) {
  if (const mpq_class* value = value_of(a); value != nullptr && may_fold(bits_of(*value))) {
    if (operation == Operation::negate) return constant(-*value);
    if (operation == Operation::abs) return constant(::abs(*value));
  }
  return record({operation, step_of(a), step_of(a)});
}

Term Tracer::apply(Operation operation, Term a, Term b) {
  const mpq_class* p = value_of(a);
  const mpq_class* q = value_of(b);
  if (operation == Operation::divide && q != nullptr) {
    if (*q == 0) throw Error("division by zero");
    if (may_fold(bits_of(*q))) return apply(Operation::multiply, a, constant(1 / *q));
  }
  if (p != nullptr && q != nullptr && may_fold(bits_of(*p) + bits_of(*q))) {
    if (operation == Operation::add) return constant(*p + *q);
    if (operation == Operation::subtract) return constant(*p - *q);
    if (operation == Operation::multiply) return constant(*p * *q);
  }
  std::uint32_t first = step_of(a);
  std::uint32_t second = step_of(b);
  if (operation == Operation::multiply && first == second) return whole_power(a, 2);
  if (operation == Operation::add || operation == Operation::multiply) {
    const int neutral = operation == Operation::add ? 0 : 1;
    if (p != nullptr && *p == neutral) return b;
    if (q != nullptr && *q == neutral) return a;
    if (second < first) std::swap(first, second);
  }
  if (operation == Operation::subtract && q != nullptr && *q == 0) return a;
  return record({operation, first, second});
}

Term Tracer::whole_power(Term base, std::uint32_t exponent) {
  if (exponent == 1) return base;
  const mpq_class* value = value_of(base);
  if (value == nullptr || !may_fold(bits_of(*value) * exponent)) {
    return record({Operation::power, step_of(base), step_of(base), exponent});
  }
  return constant(detail::whole_power(*value, exponent));
}

Term Tracer::power(Term base, Term exponent) {
  const mpq_class* value = value_of(exponent);
  if (value != nullptr && ::abs(*value) > Function::max_exponent) {
    throw Error("an exponent beyond " + std::to_string(Function::max_exponent));
  }
  if (value != nullptr && value->get_den() == 1) {
    const Term result = whole_power(base, value->get_num().get_ui());  // Of the absolute value.
    return *value < 0 ? apply(Operation::divide, constant(1), result) : result;
  }
  if (value != nullptr && *value == mpq_class(1, 2)) return apply(Operation::sqrt, base);
  if (value != nullptr && *value > 0) {
    return record({Operation::real_power, step_of(base), step_of(exponent)});
  }
  return apply(Operation::exp, apply(Operation::multiply, exponent, apply(Operation::log, base)));
}

std::shared_ptr<const Tape> Tracer::finish(Term result) const {
  std::vector<bool> is_used(step_of(result) + 1);
  is_used.back() = true;
  for (std::size_t i = is_used.size(); i-- > 0;) {
    if (is_used[i] && has_operands(steps_[i].operation)) {
      is_used[steps_[i].a] = is_used[steps_[i].b] = true;
    }
  }
  const Default_arithmetic arithmetic;
  auto tape = std::make_shared<Tape>();
  const auto centre = [](Step& step) { step.wants_centring = step.repeats_variable; };
  std::vector<std::uint32_t> place(is_used.size());
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    if (!is_used[i]) continue;
    Step step = steps_[i];
    if (step.operation == Operation::constant) {
      tape->constants.push_back(*constants_[step.number]);
      tape->rounded_constants.push_back(to_range(Interval(tape->constants.back(), 53)));
      step.number = tape->constants.size() - 1;
    } else if (has_operands(step.operation)) {
      step.a = place[step.a];
      step.b = place[step.b];
      if (step.operation == Operation::divide) centre(tape->steps[step.b]);
      if (step.operation > Operation::divide && step.operation != Operation::negate) {
        centre(tape->steps[step.a]);
      }
    }
    place[i] = tape->steps.size();
    tape->steps.push_back(step);
  }
  centre(tape->steps.back());
  return tape;
}

}  // namespace oscula::detail
