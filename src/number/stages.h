// Runs one generic formula on ever wider integers until it has an answer.
#pragma once

#include <optional>

#include <oscula/detail/support/profile.h>

#include "number/integers.h"

namespace oscula::detail {

/// Takes the signs that a formula needs, and remembers whether any was of a lost number. The
/// formula may then go astray harmlessly: its result is thrown away.
template <class Integer_>
class Judge {
 public:
  using Integer = Integer_;

  bool is_sure() const { return sure_; }

  int sign(const Integer& a) {
    if (a.lost()) sure_ = false;
    return a.sign();
  }

  /// The sign of a + b√r. \pre r ≥ 0
  int sign(const Integer& a, const Integer& b, const Integer& r) {
    const int first = sign(a);
    const int second = root_sign(b, r);
    if (first * second >= 0) return first != 0 ? first : second;
    return first * sign(a * a - b * b * r);
  }

  /// The sign of a + b√r + c√s. \pre r ≥ 0 and s ≥ 0
  int sign(const Integer& a, const Integer& b, const Integer& r, const Integer& c,
           const Integer& s) {
    const int first = sign(a, b, r);
    const int second = root_sign(c, s);
    if (first * second >= 0) return first != 0 ? first : second;
    return first * sign(a * a + b * b * r - c * c * s, twice(a * b), r);
  }

 private:
  int root_sign(const Integer& b, const Integer& r) { return sign(r) == 0 ? 0 : sign(b); }

  bool sure_ = true;
};

/// The value of `formula(judge)` in one integer type, unless that type was too narrow.
template <class Integer, class Formula>
std::optional<int> try_stage(const Formula& formula) {
  Judge<Integer> judge;
  const int result = formula(judge);
  return judge.is_sure() ? std::optional<int>(result) : std::nullopt;
}

template <class Formula>
int decide(const Formula& formula) {
  if (const auto result = try_stage<Word_integer>(formula)) return decided_by(Stage::word, *result);
  if (const auto result = try_stage<Stack_integer>(formula))
    return decided_by(Stage::stack, *result);
  return decided_by(Stage::heap, *try_stage<Heap_integer>(formula));
}

}  // namespace oscula::detail
