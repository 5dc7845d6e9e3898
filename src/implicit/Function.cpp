#include <oscula/implicit/Function.h>

#include "implicit/Evaluator.h"
#include "implicit/Tape.h"
#include "implicit/read_expression.h"

namespace oscula {

using detail::Operation;
using detail::Tracer;

Term Term::constant(const Rational& value) { return Tracer::current().constant(value.mpq()); }
Term Term::pi() { return Tracer::current().pi(); }

Term operator-(Term a) { return Tracer::current().apply(Operation::negate, a); }
Term operator+(Term a, Term b) { return Tracer::current().apply(Operation::add, a, b); }
Term operator-(Term a, Term b) { return Tracer::current().apply(Operation::subtract, a, b); }
Term operator*(Term a, Term b) { return Tracer::current().apply(Operation::multiply, a, b); }
Term operator/(Term a, Term b) { return Tracer::current().apply(Operation::divide, a, b); }
Term pow(Term base, Term exponent) { return Tracer::current().power(base, exponent); }
Term sqrt(Term a) { return Tracer::current().apply(Operation::sqrt, a); }
Term exp(Term a) { return Tracer::current().apply(Operation::exp, a); }
Term log(Term a) { return Tracer::current().apply(Operation::log, a); }
Term sin(Term a) { return Tracer::current().apply(Operation::sin, a); }
Term cos(Term a) { return Tracer::current().apply(Operation::cos, a); }
Term tan(Term a) { return Tracer::current().apply(Operation::tan, a); }
Term atan(Term a) { return Tracer::current().apply(Operation::atan, a); }
Term abs(Term a) { return Tracer::current().apply(Operation::abs, a); }

Function::Function(std::string_view text)
    : tape_(trace([text](const Variables& all) { return detail::read_expression(text, all); })) {}

std::shared_ptr<const detail::Tape> Function::trace(
    const std::function<Term(const Variables&)>& body) {
  Tracer tracer;
  return tracer.finish(
      body({tracer.variable(0), tracer.variable(1), tracer.variable(2), tracer.variable(3)}));
}

int Function::dimension() const {
  int result = 0;
  while (tape_->steps.back().variables >> result != 0) ++result;
  return result;
}

double Function::operator()(double x, double y, double z, double w) const {
  return detail::Evaluator(*this).estimate({x, y, z, w}).value;
}

}  // namespace oscula
