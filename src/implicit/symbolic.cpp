#include "implicit/symbolic.h"

#include <algorithm>
#include <iterator>
#include <map>

#include "implicit/Tape.h"

namespace oscula::detail {
namespace {

std::optional<mpq_class> exact_step(const Step& step, const mpq_class& a, const mpq_class& b) {
  const auto when = [](bool holds, int value) {
    return holds ? std::optional<mpq_class>(value) : std::nullopt;
  };
  switch (step.operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return b != 0 ? std::optional<mpq_class>(a / b) : std::nullopt;
    case Operation::negate: return -a;
    case Operation::abs: return abs(a);
    case Operation::power: return whole_power(a, step.number);
    case Operation::real_power: return when(a == 0 || a == 1, sgn(a));
    case Operation::sqrt: {
      if (a < 0) return std::nullopt;
      const mpq_class root(sqrt(a.get_num()), sqrt(a.get_den()));
      if (root.get_num() * root.get_num() != a.get_num()) return std::nullopt;
      return root.get_den() * root.get_den() == a.get_den() ? std::optional(root) : std::nullopt;
    }
    case Operation::exp:
    case Operation::cos: return when(a == 0, 1);
    case Operation::log: return when(a == 1, 0);
    case Operation::pi: return std::nullopt;
    default: return when(a == 0, 0);
  }
}

/// Expands functions as polynomials in atoms: the variables, and whatever is no sum or product.
/// The current Tracer gives equal atoms of different functions the same number.
class Expander {
 public:
  static constexpr int max_power = 32;  ///< A higher one is an atom.
  /// Its atoms, in order and repeated.
  using Product = std::vector<std::uint32_t>;
  struct By_degree {
    bool operator()(const Product& a, const Product& b) const {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    }
  };
  using Polynomial = std::map<Product, mpq_class, By_degree>;

  /// \throws Error if that takes too long, as does `add`.
  Polynomial expand(const Function& f) {
    const Tape& tape = *Tracer::tape_of(f);
    std::vector<Term> terms;
    std::vector<Polynomial> sums;
    uses_.assign(tape.steps.size(), 0);
    for (const Step& step : tape.steps) {
      if (has_operands(step.operation)) ++uses_[step.a];
      if (is_binary(step.operation)) ++uses_[step.b];
    }
    for (const Step& step : tape.steps) {
      terms.push_back(tracer_.repeat(tape, step, terms));
      sums.push_back(expand(tape, step, sums, terms.back()));
    }
    return sums.back();
  }

  /// Adds `factor` times `monomial` times `p`.
  void add(Polynomial& sum, const Polynomial& p, const mpq_class& factor,
           const Product& monomial = {}) {
    for (const auto& [own, coefficient] : p) {
      work_ += 8 + own.size() + monomial.size() + (bits_of(coefficient) + bits_of(factor)) / 64;
      if (work_ > 1'000'000) throw Error("too long to expand");
      Product key;
      std::merge(own.begin(), own.end(), monomial.begin(), monomial.end(), std::back_inserter(key));
      if ((sum[key] += factor * coefficient) == 0) sum.erase(key);
    }
  }

  Term to_term(const Polynomial& p) const {
    Term sum = 0;
    for (const auto& [monomial, coefficient] : p) {
      Term product = coefficient;
      for (auto atom = monomial.begin(); atom != monomial.end();) {
        const auto next = std::upper_bound(atom, monomial.end(), *atom);
        product *= pow(atoms_.at(*atom), next - atom);
        atom = next;
      }
      sum += product;
    }
    return sum;
  }

 private:
  Polynomial times(const Polynomial& p, const Polynomial& q) {
    Polynomial result;
    for (const auto& [monomial, coefficient] : q) add(result, p, coefficient, monomial);
    return result;
  }

  Polynomial expand(const Tape& tape, const Step& step, std::vector<Polynomial>& sums, Term whole) {
    const Polynomial one{{Product(), 1}};
    const Operation operation = step.operation;
    Polynomial result;
    if (operation == Operation::constant) {
      add(result, one, tape.constants[step.number]);
    } else if (operation == Operation::negate) {
      add(result, sums[step.a], -1);
    } else if (operation == Operation::add || operation == Operation::subtract) {
      // A long sum grows in place.
      const bool swaps = operation == Operation::add && sums[step.a].size() < sums[step.b].size();
      const std::uint32_t longer = swaps ? step.b : step.a;
      if (uses_[longer] == 1) {
        result.swap(sums[longer]);
      } else {
        add(result, sums[longer], 1);
      }
      add(result, sums[swaps ? step.a : step.b], operation == Operation::add ? 1 : -1);
    } else if (operation == Operation::multiply) {
      result = times(sums[step.a], sums[step.b]);
    } else if (operation == Operation::power && step.number <= max_power) {
      result = one;
      for (std::uint32_t i = 0; i < step.number; ++i) result = times(result, sums[step.a]);
    } else {
      atoms_.emplace(tracer_.step_of(whole), whole);
      add(result, one, 1, {tracer_.step_of(whole)});
    }
    return result;
  }

  Tracer& tracer_ = Tracer::current();
  std::map<std::uint32_t, Term> atoms_;
  std::vector<std::uint32_t> uses_;  ///< By step of the tape being expanded.
  std::size_t work_ = 0;
};

bool is_sum_of_monomials(const Tape& tape, long max_degree) {
  std::vector<bool> is_sum;
  std::vector<long> degrees;
  for (const Step& step : tape.steps) {
    const Operation operation = step.operation;
    const bool adds = operation == Operation::add || operation == Operation::subtract;
    if (operation == Operation::constant || operation == Operation::variable) {
      degrees.push_back(operation == Operation::variable ? 1 : 0);
    } else if (adds || operation == Operation::negate) {
      degrees.push_back(std::max(degrees[step.a], degrees[step.b]));
    } else if (operation == Operation::multiply && !(is_sum[step.a] && is_sum[step.b])) {
      degrees.push_back(degrees[step.a] + degrees[step.b]);
    } else if (operation == Operation::power && !is_sum[step.a] && step.number <= max_degree) {
      degrees.push_back(degrees[step.a] * step.number);
    } else {
      return false;
    }
    if (degrees.back() > max_degree) return false;
    is_sum.push_back(adds || (has_operands(operation) && (is_sum[step.a] || is_sum[step.b])));
  }
  return true;
}

}  // namespace

std::vector<Monomial> as_sum_of_monomials(const Function& f, int max_degree) {
  const Tape& tape = *Tracer::tape_of(f);
  if (f.dimension() > 2 || !tape.steps.back().repeats_variable) return {};
  if (!is_sum_of_monomials(tape, std::min(max_degree, Expander::max_power))) return {};
  try {
    Tracer tracer;
    const std::uint32_t x = tracer.step_of(tracer.variable(0));
    std::vector<Monomial> result;
    for (const auto& [atoms, coefficient] : Expander().expand(f)) {
      const auto power = static_cast<int>(std::count(atoms.begin(), atoms.end(), x));
      result.push_back({coefficient, power, static_cast<int>(atoms.size()) - power});
    }
    return result;
  } catch (const Error&) {
    return {};
  }
}

std::optional<mpq_class> exact_value(const Function& f, const std::array<mpq_class, 4>& point) {
  const Tape& tape = *Tracer::tape_of(f);
  std::vector<mpq_class> values(tape.steps.size());
  std::size_t bits = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Step& step = tape.steps[i];
    if (step.operation == Operation::constant) {
      values[i] = tape.constants[step.number];
    } else if (step.operation == Operation::variable) {
      values[i] = point[step.number];
    } else {
      bits += bits_of(values[step.a]) * std::max(step.number, 1U) + bits_of(values[step.b]);
      if (bits > (1U << 23)) return std::nullopt;
      std::optional<mpq_class> value = exact_step(step, values[step.a], values[step.b]);
      if (!value) return std::nullopt;
      values[i] = std::move(*value);
    }
  }
  return values.back();
}

std::optional<Function> cancel_leading_term(const Function& f, const Function& g) {
  try {
    bool cancels = false;
    Function result([&](Term /*x*/, Term /*y*/) -> Term {
      Expander expander;
      const Expander::Polynomial p = expander.expand(f);
      Expander::Polynomial q = expander.expand(g);
      cancels = !p.empty() && q.count(p.rbegin()->first) != 0;
      if (!cancels) return 0;
      expander.add(q, p, -q[p.rbegin()->first] / p.rbegin()->second);
      return expander.to_term(q);
    });
    if (cancels) return result;
  } catch (const Error&) {  // Too long.
  }
  return std::nullopt;
}

}  // namespace oscula::detail
