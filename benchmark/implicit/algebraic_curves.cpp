// Compiled together with contenders/algebraic.cpp, which instantiates the same templates.
#include "implicit/algebraic_curves.h"

#include <CGAL/Arr_algebraic_segment_traits_2.h>
#include <CGAL/CORE_BigInt.h>

#include <set>

#include "contenders/stock.h"

namespace oscula::bench {
namespace {

using Algebraic_traits = CGAL::Arr_algebraic_segment_traits_2<CORE::BigInt>;
using Algebraic_arrangement = CGAL::Arrangement_2<Algebraic_traits>;

Stock_curves<Algebraic_traits> to_curves(const std::vector<test::Coefficients>& polynomials) {
  Stock_curves<Algebraic_traits> made;
  for (const test::Coefficients& polynomial : polynomials) {
    std::vector<CGAL::Polynomial<CORE::BigInt>> rows;
    for (const std::vector<int>& row : polynomial) {
      const std::vector<CORE::BigInt> numbers(row.begin(), row.end());
      rows.emplace_back(numbers.begin(), numbers.end());
    }
    made.curves.push_back(Algebraic_traits().construct_curve_2_object()(
        Algebraic_traits::Polynomial_2(rows.begin(), rows.end())));
  }
  return made;
}

/// The arrangement of the curves, of the square's four lines, and of the origin.
class Framed_arrangement {
 public:
  Framed_arrangement(std::vector<test::Coefficients> polynomials, int radius)
      : count_(polynomials.size()), arrangement_(&traits_) {
    for (const int sense : {1, -1}) {
      polynomials.push_back({{radius, sense}});
      polynomials.push_back({{radius}, {sense}});
    }
    Stock_curves<Algebraic_traits> made = to_curves(polynomials);
    for (const auto& curve : made.curves) numbers_.emplace(curve.id(), numbers_.size());
    made.points.push_back(traits_.construct_point_2_object()(zero_, zero_));
    insert_all(traits_, made, arrangement_);
    for (const test::Coefficients& p : polynomials) at_origin_ += p[0][0] < 0 ? '-' : '+';
  }

  /// Signs spread from the origin's face, and stop at the square.
  test::Topology topology() const {
    std::map<const void*, std::string> seen;
    std::vector<Algebraic_arrangement::Face_const_handle> faces;
    for (auto v = arrangement_.vertices_begin(); v != arrangement_.vertices_end(); ++v) {
      if (v->is_isolated() && v->point().x() == zero_) faces = {v->face()};
    }
    seen[&*faces.at(0)] = at_origin_.substr(0, count_);
    test::Topology result;
    std::set<const void*> crossings;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      const auto face = faces[i];
      const std::string signs = seen[&*face];
      ++result.faces[{signs, face->number_of_inner_ccbs()}];
      std::vector<Algebraic_arrangement::Ccb_halfedge_const_circulator> cycles{face->outer_ccb()};
      cycles.insert(cycles.end(), face->inner_ccbs_begin(), face->inner_ccbs_end());
      for (const auto& first : cycles) {
        auto h = first;
        do {
          const std::size_t own = numbers_.at(h->curve().curve().id());
          const std::size_t next = numbers_.at(h->next()->curve().curve().id());
          if (own < next && next < count_ && crossings.insert(&*h->target()).second) {
            ++result.crossings[{own, next}];
          }
          if (own >= count_ || !seen.emplace(&*h->twin()->face(), signs).second) continue;
          seen[&*h->twin()->face()][own] = signs[own] == '-' ? '+' : '-';
          faces.push_back(h->twin()->face());
        } while (++h != first);
      }
    }
    return result;
  }

 private:
  std::size_t count_;
  Algebraic_traits::Algebraic_real_1 zero_{0};
  Algebraic_traits traits_;
  Algebraic_arrangement arrangement_;
  std::map<std::ptrdiff_t, std::size_t> numbers_;  ///< By the id of a curve.
  std::string at_origin_;
};

}  // namespace

Measurement measure_algebraic(const std::vector<test::Coefficients>& polynomials,
                              double limit_seconds) {
  const Algebraic_traits traits;
  Algebraic_arrangement arrangement(&traits);
  return measure(
      arrangement, limit_seconds, [&] { return to_curves(polynomials); },
      [&](const Stock_curves<Algebraic_traits>& made) { insert_all(traits, made, arrangement); });
}

test::Topology algebraic_topology(const std::vector<test::Coefficients>& polynomials, int radius) {
  return Framed_arrangement(polynomials, radius).topology();
}

}  // namespace oscula::bench
