#include "implicit/plane/Equations.h"

#include <string>

#include "implicit/Tape.h"
#include "implicit/rescale.h"
#include "implicit/symbolic.h"

namespace oscula::detail::plane {
namespace {

std::vector<Function> all_rescaled(std::vector<Function> functions) {
  for (Function& f : functions) f = rescaled(f);
  return functions;
}

}  // namespace

Equations::Equations(std::vector<Function> all, const Rational_box& extent,
                     const Implicit_options& wishes)
    : functions(all_rescaled(std::move(all))), box(to_exact(extent)), options(wishes) {
  check();
  const auto shorter = std::min<mpq_class>(box[0][1] - box[0][0], box[1][1] - box[1][0]);
  sixteenth_ = shorter / 1000;
  if (options.epsilon != 0) sixteenth_ = std::min<mpq_class>(options.epsilon, shorter);
  sixteenth_ /= 16;
  const Precise below = Interval(sixteenth_, double_bits).low();
  sixteenth_below_ = {to_double(below, Toward::down), below};
  for (const Function& f : functions) {
    taylor_forms_.push_back(Taylor_form::of(f));
    corners_.push_back({evaluate_corner(f, 0), evaluate_corner(f, 1), evaluate_corner(f, 2),
                        evaluate_corner(f, 3)});
  }
}

void Equations::check() const {
  if (box[0][0] >= box[0][1] || box[1][0] >= box[1][1]) {
    throw Error("the box must have its low ends below its high ends");
  }
  for (std::size_t i = 0; i < functions.size(); ++i) {
    if (functions[i].dimension() > 2) {
      throw Error("equation " + std::to_string(i + 1) +
                  " uses z or w, but a curve has only x and y");
    }
  }
  if (!(options.epsilon >= 0 && options.epsilon < infinity)) {
    throw Error("epsilon must be finite and not negative");
  }
  if (!(options.max_angle >= 0.001 && options.max_angle <= 60)) {
    throw Error("the largest angle must be from 0.001 to 60 degrees");
  }
  if (options.max_depth < 0 || options.max_depth > 1000) {
    throw Error("the largest depth must be from 0 to 1000");
  }
  if (options.max_boxes < 1 || options.max_boxes > 200'000'000) {
    throw Error("the most boxes must be from 1 to 200000000");
  }
  if (is_advancing() && functions.size() != 1) {
    throw Error("advancing boxes trace exactly one equation");
  }
}

Corner_value Equations::evaluate_corner(const Function& f, int corner) const {
  const mpq_class& x = box[0][corner % 2];
  const mpq_class& y = box[1][corner / 2];
  std::size_t work = 0;
  Metered_function function(f, nullptr, work);
  Corner_value result;
  // Doubles cannot stand for coordinates beyond their range.
  const bool is_vast = std::max(exponent_of(x), exponent_of(y)) > safe_exponent;
  for (int bits = is_vast ? more_bits(double_bits) : double_bits; bits <= most_bits;
       bits = more_bits(bits)) {
    const bool is_settled = at_precision(bits, [&](auto zero) {
      using Number = decltype(zero);
      const auto there = function.enclose_value(
          Pair<Number>{bounds_of<Number>(x, bits), bounds_of<Number>(y, bits)}, bits);
      if (!there) return true;
      if (there->value.has_zero()) return false;
      result = {false, false, exponent_of(abs(there->value).low())};
      return true;
    });
    if (is_settled) return result;
  }
  result.is_zero = !is_advancing() && exact_value(f, {x, y, 0, 0}) == mpq_class(0);
  return result;
}

const Function* Equations::partner(Index first, Index second) const {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = partners_.try_emplace({first, second});
  std::optional<Function>& found = entry->second;
  if (is_new) found = cancel_leading_term(functions[first], functions[second]);
  return found ? &*found : nullptr;
}

Metered_function::Metered_function(const Function& f, const Taylor_form* form, std::size_t& work)
    : evaluator_(f), form_(form), work_(work) {
  for (const Step& step : Tracer::tape_of(f)->steps) {
    const Operation operation = step.operation;
    const bool is_periodic = operation >= Operation::sin && operation <= Operation::tan;
    const bool is_slow = operation == Operation::exp || operation == Operation::log ||
                         operation == Operation::atan || operation == Operation::real_power;
    const std::size_t products = operation == Operation::power ? exponent_of(step.number + 1.0) : 1;
    work_in_doubles_ += is_periodic ? 14 : is_slow ? 6 : products;
    work_in_mpfr_ += is_periodic ? 4000 : is_slow ? 1200 : 60 * products;
  }
}

std::size_t Metered_function::work_at(int bits) const {
  const std::size_t size = bits / 128;
  return work_in_mpfr_ * (16 + 4 * size + size * size / 4) / 20;
}

const Taylor_form* Metered_function::use_taylor_form(const Pair<double>& box) {
  if (form_ == nullptr || !form_->reaches(box)) return nullptr;
  work_ += 8 + form_->degree() * form_->degree() / 2;
  return form_;
}

std::optional<Enclosure<double>> Metered_function::enclose(const Pair<double>& box, int /*bits*/) {
  if (const Taylor_form* form = use_taylor_form(box)) return form->enclose(box);
  work_ += work_in_doubles_;
  return evaluator_.enclose({box[0], box[1]});
}

std::optional<Enclosure<Precise>> Metered_function::enclose(const Pair<Precise>& box, int bits) {
  work_ += work_at(bits);
  return evaluator_.enclose({box[0], box[1]}, bits);
}

std::optional<Value_enclosure<double>> Metered_function::enclose_value(const Pair<double>& box,
                                                                       int /*bits*/) {
  if (form_ != nullptr && form_->reaches(box)) {
    work_ += 2 + form_->degree() * form_->degree() / 16;
    return form_->enclose_value(box);
  }
  work_ += work_in_doubles_ / 3;
  return evaluator_.enclose_value({box[0], box[1]});
}

std::optional<Value_enclosure<Precise>> Metered_function::enclose_value(const Pair<Precise>& box,
                                                                        int bits) {
  work_ += work_at(bits) / 3;
  return evaluator_.enclose_value({box[0], box[1]}, bits);
}

}  // namespace oscula::detail::plane
