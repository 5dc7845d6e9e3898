#include "implicit/Evaluator.h"

#include "implicit/Tape.h"

namespace oscula::detail {

/// One evaluation over one box.
template <class Number>
class Evaluator::Pass {
 public:
  Pass(const Tape& tape, Registers<Number>& registers)
      : steps_(tape.steps.data()), count_(tape.steps.size()), r_(registers) {
    r_.values.resize(count_);
  }

  std::optional<Value_enclosure<Number>> value(const Bounds_4<Number>& box) {
    fill(box, r_.values.data());
    if (!is_defined_) return std::nullopt;
    return result();
  }

  std::optional<Enclosure<Number>> value_and_gradient(const Bounds_4<Number>& box) {
    const bool is_centred = prepare_centre(box);
    regularity_ = Regularity::smooth;
    is_defined_ = true;
    branch_ = 0;
    r_.gradients.resize(count_);
    Value* const values = r_.values.data();
    Value slope;
    for (std::size_t i = 0; i < count_; ++i) {
      const Step& step = steps_[i];
      values[i] = compute(step, box, values, &slope);
      if (!is_defined_) return std::nullopt;
      if (regularity_ < Regularity::lipschitz) continue;
      differentiate(step, slope, values[i], r_.gradients[i]);
      if (is_centred && step.wants_centring) values[i] = common(values[i], centred(i));
    }
    if (regularity_ < Regularity::lipschitz) return Enclosure<Number>{result()};
    return Enclosure<Number>{result(), r_.gradients.back()};
  }

 private:
  using Value = Bounds<Number>;

  static bool uses(const Step& step, int variable) { return (step.variables >> variable & 1) != 0; }
  Value_enclosure<Number> result() const { return {regularity_, r_.values.back(), branch_}; }
  void limit_to(Regularity regularity) { regularity_ = std::min(regularity_, regularity); }

  void fill(const Bounds_4<Number>& box, Value* values) {
    for (std::size_t i = 0; i < count_ && is_defined_; ++i) {
      values[i] = compute(steps_[i], box, values, nullptr);
    }
  }

  /// False if the mean value form is of no use.
  bool prepare_centre(const Bounds_4<Number>& box) {
    if (!steps_[count_ - 1].repeats_variable) return false;
    Bounds_4<Number> centre;
    for (int k = 0; k < 4; ++k) {
      if (!uses(steps_[count_ - 1], k)) continue;
      centre[k] = exactly(box[k].middle());
      offsets_[k] = box[k] - centre[k];
    }
    r_.at_centre.resize(count_);
    fill(centre, r_.at_centre.data());
    return is_defined_;
  }

  Value centred(std::size_t i) const {
    Value result = r_.at_centre[i];
    for (int k = 0; k < 4; ++k) {
      if (uses(steps_[i], k)) result = result + r_.gradients[i][k] * offsets_[k];
    }
    return result;
  }

  /// The part of `a` that is not negative. At zero the function is only as regular as `at_zero`.
  Value in_domain(const Value& a, Regularity at_zero) {
    if (a.low() <= 0) limit_to(a.low() < 0 ? Regularity::unknown : at_zero);
    if (a.high() < 0 || (a.high() <= 0 && at_zero == Regularity::unknown)) {
      is_defined_ = false;
      return exactly<Number>(1);
    }
    return not_negative(a);
  }

  Value inverse(const Value& a) {
    branch_ = 3 * branch_ + (a.sure_sign() + 1);
    if (a.has_zero()) limit_to(Regularity::unknown);
    if (a.low() >= 0 && a.high() <= 0) is_defined_ = false;
    return reciprocal(a);
  }

  /// Also sets `slope`, if there is one, to the derivative by the first operand, except for sums
  /// and products.
  Value compute(const Step& step, const Bounds_4<Number>& box, const Value* values, Value* slope) {
    const Value& a = values[step.a];
    const Value& b = values[step.b];
    switch (step.operation) {
      case Operation::constant: return r_.constants[step.number];
      case Operation::pi: return r_.constants.back();
      case Operation::variable: return box[step.number];
      case Operation::add: return a + b;
      case Operation::subtract: return a - b;
      case Operation::multiply: return a * b;
      case Operation::negate: return -a;
      case Operation::power:
        if (slope != nullptr) {
          const double n = step.number;
          *slope = n == 0 ? Value{} : exactly<Number>(n) * power(a, step.number - 1);
        }
        return power(a, step.number);
      default: return compute_other(step, a, b, slope);
    }
  }

  Value compute_other(const Step& step, const Value& a, const Value& b, Value* slope) {
    const Value one = exactly<Number>(1);
    const auto with = [slope](Value value, const auto& derivative) {
      if (slope != nullptr) *slope = derivative(value);
      return value;
    };
    // A constant has no kink.
    const auto at_best = [&step](Regularity r) {
      return step.variables != 0 ? r : Regularity::smooth;
    };
    switch (step.operation) {
      case Operation::divide: {
        const Value factor = inverse(b);
        return with(a * factor, [&](const Value&) -> const Value& { return factor; });
      }
      case Operation::real_power: {
        // Above 1, the slope b a^(b - 1) goes to zero with a.
        const Regularity at_zero = b.low() > 1 ? Regularity::smooth : Regularity::continuous;
        const Value logarithm = image(Elementary::log, in_domain(a, at_best(at_zero)));
        return with(image(Elementary::exp, b * logarithm), [&](const Value&) {
          return b * image(Elementary::exp, (b - one) * logarithm);
        });
      }
      case Operation::sqrt:
        return with(image(Elementary::sqrt, in_domain(a, at_best(Regularity::continuous))),
                    [](const Value& root) { return reciprocal(root + root); });
      case Operation::exp:
        return with(image(Elementary::exp, a), [](const Value& value) { return value; });
      case Operation::log:
        return with(image(Elementary::log, in_domain(a, Regularity::unknown)),
                    [&](const Value&) { return reciprocal(a); });
      case Operation::atan:
        return with(image(Elementary::atan, a),
                    [&](const Value&) { return reciprocal(one + power(a, 2)); });
      case Operation::abs:
        if (a.has_zero()) limit_to(at_best(Regularity::lipschitz));
        return with(abs(a), [&](const Value&) {
          return between<Number>(a.low() >= 0 ? 1.0 : -1.0,
                                 a.low() < 0 && a.high() <= 0 ? -1.0 : 1.0);
        });
      default: break;
    }
    const std::pair<Value, Value> both = sine_and_cosine(a);
    if (step.operation == Operation::sin) {
      return with(both.first, [&](const Value&) { return both.second; });
    }
    if (step.operation == Operation::cos) {
      return with(both.second, [&](const Value&) { return -both.first; });
    }
    return with(both.first * inverse(both.second),
                [&](const Value& tangent) { return one + power(tangent, 2); });
  }

  void differentiate(const Step& step, const Value& slope, const Value& value,
                     Bounds_4<Number>& gradient) const {
    for (unsigned left = step.variables; left != 0; left &= left - 1) {
      const int k = __builtin_ctz(left);
      gradient[k] = partial(step, slope, value, k);
    }
  }

  Value partial(const Step& step, const Value& slope, const Value& value, int k) const {
    const Value& da = r_.gradients[step.a][k];
    const Value& db = r_.gradients[step.b][k];
    const bool in_a = uses(steps_[step.a], k);
    const bool in_b = uses(steps_[step.b], k);
    switch (step.operation) {
      case Operation::variable: return exactly<Number>(1);
      case Operation::add: return !in_a ? db : !in_b ? da : da + db;
      case Operation::subtract: return !in_a ? -db : !in_b ? da : da - db;
      case Operation::negate: return -da;
      case Operation::multiply:
        if (!in_a) return r_.values[step.a] * db;
        return in_b ? da * r_.values[step.b] + r_.values[step.a] * db : da * r_.values[step.b];
      case Operation::divide: return (in_b ? da - value * db : da) * slope;
      default: return slope * da;
    }
  }

  const Step* const steps_;  ///< Not the vector, whose ends would be loaded again at every step.
  const std::size_t count_;
  Registers<Number>& r_;
  Bounds_4<Number> offsets_;
  bool is_defined_ = true;  ///< Once it is false, the registers mean nothing.
  Regularity regularity_ = Regularity::smooth;
  std::uint32_t branch_ = 0;
};

namespace {

Bounds_4<Precise> rounded_outward(const Bounds_4<Precise>& box, mpfr_prec_t bits) {
  Bounds_4<Precise> result;
  for (int k = 0; k < 4; ++k) {
    result[k] = {box[k].low().rounded_to(bits, Toward::down),
                 box[k].high().rounded_to(bits, Toward::up)};
  }
  return result;
}

}  // namespace

Evaluator::Evaluator(const Function& function) : tape_(Tracer::tape_of(function)) {}

Evaluator::Registers<double>& Evaluator::registers() {
  if (doubles_.constants.empty()) {
    doubles_.constants = tape_->rounded_constants;
    doubles_.constants.emplace_back(0x1.921fb54442d18p1, 0x1.921fb54442d19p1);
  }
  return doubles_;
}

Evaluator::Registers<Precise>& Evaluator::registers(mpfr_prec_t bits) {
  std::vector<Interval>& constants = precise_.constants;
  if (constants.empty() || constants.back().bits() != bits) {
    constants.clear();
    for (const mpq_class& value : tape_->constants) constants.emplace_back(value, bits);
    constants.push_back(Interval::pi(bits));
  }
  return precise_;
}

std::optional<Enclosure<double>> Evaluator::enclose(const Bounds_4<double>& box) {
  const Default_arithmetic arithmetic;
  return Pass<double>(*tape_, registers()).value_and_gradient(box);
}

std::optional<Value_enclosure<double>> Evaluator::enclose_value(const Bounds_4<double>& box) {
  const Default_arithmetic arithmetic;
  return Pass<double>(*tape_, registers()).value(box);
}

std::optional<Enclosure<Precise>> Evaluator::enclose(const Bounds_4<Precise>& box,
                                                     mpfr_prec_t bits) {
  return Pass<Precise>(*tape_, registers(bits)).value_and_gradient(rounded_outward(box, bits));
}

std::optional<Value_enclosure<Precise>> Evaluator::enclose_value(const Bounds_4<Precise>& box,
                                                                 mpfr_prec_t bits) {
  return Pass<Precise>(*tape_, registers(bits)).value(rounded_outward(box, bits));
}

}  // namespace oscula::detail
