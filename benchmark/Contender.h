#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "Input.h"
#include "measure.h"

namespace oscula::bench {

/// A set of kinds of curve.
class Kinds {
 public:
  Kinds() = default;
  Kinds(std::initializer_list<Curve::Kind> kinds) {
    for (const Curve::Kind kind : kinds) insert(kind);
  }
  static Kinds all() {
    Kinds kinds;
    kinds.bits_ = ~0U;
    return kinds;
  }

  void insert(Curve::Kind kind) { bits_ |= 1U << static_cast<unsigned>(kind); }
  bool includes(Kinds other) const { return (other.bits_ & ~bits_) == 0; }

 private:
  unsigned bits_ = 0;
};

/// One way to turn curves into an `Arrangement_2`.
struct Contender {
  std::string name;
  /// It runs on every workload that has no other kinds.
  Kinds takes;
  Measurement (*run)(const Input& input, double limit_seconds);
};

// The sides of Oscula: `CGAL::insert` on its traits, and its own builder.
Contender oscula_under_cgals_sweep();
Contender oscula_on_one_thread();
Contender oscula_on_all_threads();

// The peers: `CGAL::insert` with each family of stock traits.
std::vector<Contender> linear_peers();
std::vector<Contender> circular_kernel_peers();
std::vector<Contender> circle_segment_peers();
std::vector<Contender> algebraic_peers();

}  // namespace oscula::bench
