#include "mesh/derivative.h"

#include "implicit/Tape.h"

namespace oscula::detail::meshing {
namespace {

/// Records the tape again, and its derivative beside it.
class Differentiator {
 public:
  Differentiator(const Tape& tape, unsigned variable) : tape_(tape), variable_(variable) {}

  Term run() {
    for (const Step& step : tape_.steps) {
      values_.push_back(Tracer::current().repeat(tape_, step, values_));
      slopes_.push_back(varies(step) ? slope_of(step, values_.back()) : Term(0));
    }
    return slopes_.back();
  }

 private:
  bool varies(const Step& step) const { return (step.variables >> variable_ & 1) != 0; }

  Term slope_of(const Step& step, Term value) const {
    if (step.operation == Operation::variable) return 1;
    const Term a = values_[step.a];
    const Term b = values_[step.b];
    const Term da = slopes_[step.a];
    const Term db = slopes_[step.b];
    // The recorder would keep a product with zero, for the sake of its domain.
    const auto times_da = [&](Term factor) {
      return varies(tape_.steps[step.a]) ? factor * da : 0;
    };
    const auto times_db = [&](Term factor) {
      return varies(tape_.steps[step.b]) ? factor * db : 0;
    };
    switch (step.operation) {
      case Operation::add: return da + db;
      case Operation::subtract: return da - db;
      case Operation::multiply: return times_da(b) + times_db(a);
      case Operation::divide: return (da - times_db(value)) / b;
      case Operation::real_power: return b * value / a * da;
      case Operation::negate: return -da;
      case Operation::power:
        return step.number == 0 ? 0 : step.number * pow(a, step.number - 1) * da;
      case Operation::sqrt: return da / (2 * value);
      case Operation::exp: return value * da;
      case Operation::log: return da / a;
      case Operation::sin: return cos(a) * da;
      case Operation::cos: return -sin(a) * da;
      case Operation::tan: return (1 + value * value) * da;
      case Operation::atan: return da / (1 + a * a);
      case Operation::abs: return a / value * da;
      default: throw Error("an operation has no derivative");
    }
  }

  const Tape& tape_;
  unsigned variable_;
  std::vector<Term> values_;
  std::vector<Term> slopes_;
};

}  // namespace

std::vector<Function> partial_derivatives(const Function& f, std::size_t count) {
  const Tape& tape = *Tracer::tape_of(f);
  std::vector<Function> partials;
  if (tape.steps.size() > Function::max_operations / 10) return partials;
  for (unsigned variable = 0; variable < count; ++variable) {
    partials.emplace_back([&](Term) { return Differentiator(tape, variable).run(); });
  }
  return partials;
}

}  // namespace oscula::detail::meshing
