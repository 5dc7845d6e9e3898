// The problem as every stage sees it, and the evaluators of one thread.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include <oscula/detail/topology/Subdivision.h>
#include <oscula/implicit/Implicit_arrangement.h>

#include "implicit/Evaluator.h"
#include "implicit/plane/Taylor_form.h"
#include "implicit/plane/numbers.h"

namespace oscula::detail::plane {

inline Rational_box publish(const Exact_box& box) {
  return {{box[0][0], box[0][1]}, {box[1][0], box[1][1]}};
}
inline Exact_box to_exact(const Rational_box& box) {
  return {{{box.x.low.mpq(), box.x.high.mpq()}, {box.y.low.mpq(), box.y.high.mpq()}}};
}

/// A function at a corner of the box.
struct Corner_value {
  bool is_near_zero = true;  ///< No enclosure shows its sign.
  bool is_zero = false;      ///< Exact arithmetic says so. Advancing boxes never ask it.
  long exponent = 0;         ///< Unless it is near zero, its size is at least 2 to this power.
};

class Equations {
 public:
  /// \throws Error as `Implicit_arrangement` does.
  Equations(std::vector<Function> all, const Rational_box& extent, const Implicit_options& wishes);

  const std::vector<Function> functions;  ///< Positive multiples of those given.
  const Exact_box box;
  const Implicit_options options;

  bool is_advancing() const { return options.tracer == Implicit_options::Tracer::advancing_boxes; }

  /// The distance allowed is shared out in sixteenths: twelve between an arc and its chord, and one
  /// each for the ends of the chord, a bend in it, and the level at which the curve is traced.
  const mpq_class& sixteenth() const { return sixteenth_; }
  /// No more than that.
  template <class Number>
  const Number& sixteenth() const {
    return std::get<Number>(sixteenth_below_);
  }

  /// `corner` is the end along x, plus twice that along y.
  const Corner_value& at_corner(Index curve, int corner) const { return corners_[curve][corner]; }

  /// Null if the function has none.
  const Taylor_form* taylor_form(Index curve) const {
    return taylor_forms_[curve] ? &*taylor_forms_[curve] : nullptr;
  }

  /// `cancel_leading_term` of two functions, made on first use; or null. Any thread may ask.
  const Function* partner(Index first, Index second) const;

 private:
  void check() const;
  Corner_value evaluate_corner(const Function& f, int corner) const;

  mpq_class sixteenth_;
  std::tuple<double, Precise> sixteenth_below_;
  std::vector<std::array<Corner_value, 4>> corners_;
  std::vector<std::optional<Taylor_form>> taylor_forms_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<Index, Index>, std::optional<Function>> partners_;
};

/// An Evaluator in the plane that adds the size of each evaluation to a counter.
class Metered_function {
 public:
  Metered_function(const Function& f, const Taylor_form* form, std::size_t& work);

  std::optional<Enclosure<double>> enclose(const Pair<double>& box, int bits);
  std::optional<Enclosure<Precise>> enclose(const Pair<Precise>& box, int bits);
  std::optional<Value_enclosure<double>> enclose_value(const Pair<double>& box, int bits);
  std::optional<Value_enclosure<Precise>> enclose_value(const Pair<Precise>& box, int bits);
  /// The Taylor form, if there is one that serves this box. One use of it is counted.
  const Taylor_form* use_taylor_form(const Pair<double>& box);

 private:
  std::size_t work_at(int bits) const;

  Evaluator evaluator_;
  const Taylor_form* form_;
  std::size_t& work_;
  std::size_t work_in_doubles_ = 4;
  std::size_t work_in_mpfr_ = 200;
};

/// For one thread at a time.
class Workspace {
 public:
  explicit Workspace(const Equations& problem) : equations(problem) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  Metered_function& function(const Function& f, const Taylor_form* form = nullptr) {
    return functions_.try_emplace(&f, f, form, work).first->second;
  }
  Metered_function& function(Index curve) {
    return function(equations.functions[curve], equations.taylor_form(curve));
  }

  const Equations& equations;
  /// In steps that take about as long as one operation on a range and its gradient in doubles.
  std::size_t work = 0;

 private:
  std::map<const Function*, Metered_function> functions_;
};

}  // namespace oscula::detail::plane
