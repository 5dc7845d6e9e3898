// Measures of features with straight edges come from doubles and their residuals. Where that leaves
// too wide an error, or there are arcs, the general measures take over.
#include <oscula/detail/cgal/spans.h>
#include <oscula/detail/overlay/measures.h>
#include <oscula/detail/support/parallel.h>
#include <oscula/features.h>

#include "features/decimals.h"
#include "features/repair.h"
#include "number/ball.h"
#include "support/Compensated_sum.h"
#include "support/progress.h"

namespace oscula::detail {
namespace {

/// A coordinate as the sum of two doubles.
struct Two_doubles {
  double high;
  double low;

  /// Errs by at most 2 ulp of the result, and 2^-99 of the larger operand.
  double operator-(Two_doubles other) const { return (high - other.high) + (low - other.low); }
};

/// A sum with a bound on the errors of its terms.
struct Bounded_sum {
  Compensated_sum sum;
  double error = 0;

  bool is_accurate() const { return error <= 0x1p-38 * sum.value() && sum.value() < huge; }
};

class Feature_measurer {
 public:
  Feature_measurer(const Geometry_data& data, Index feature) : data_(data), feature_(feature) {}

  Feature_measures run() {
    Feature_measures result;
    for (const Index chain : data_.chains_of(feature_)) {
      const Chain_entry::Kind kind = data_.chains[chain].kind;
      ++(kind == Chain_entry::Kind::outer_ring ? result.regions
         : kind == Chain_entry::Kind::hole     ? result.holes
         : kind == Chain_entry::Kind::point    ? result.points
                                               : result.paths);
      add_chain(chain);
    }
    result.area = area_.sum.value();
    result.perimeter = perimeter_.sum.value();
    result.length = length_.sum.value();
    if (!area_.is_accurate() || !perimeter_.is_accurate()) {
      const Boundary boundary{edges(true)};
      result.area = in_doubles(measure_area, boundary);
      result.perimeter = in_doubles(measure_length, boundary.edges);
    }
    if (!length_.is_accurate()) result.length = in_doubles(measure_length, edges(false));
    return result;
  }

 private:
  std::array<Two_doubles, 2> position(Index corner) const {
    const Corner& c = data_.corners[corner];
    return {{{c.x, residual(c.coordinate(0), data_)}, {c.y, residual(c.coordinate(1), data_)}}};
  }

  void add_chain(Index chain) {
    const bool is_ring = data_.chains[chain].is_ring();
    Bounded_sum& length = is_ring ? perimeter_ : length_;
    const auto origin = position(data_.corners_of(chain).first);
    auto from = origin;
    for (const Index corner : data_.edges_of(chain)) {
      const Corner& c = data_.corners[corner];
      if (!c.is_plain() && data_.curves[c.curve].kind() != Curve::Kind::segment) {
        length.error = infinity;
        return;
      }
      const auto to = position(data_.next(chain, corner));
      const double dx = to[0] - from[0];
      const double dy = to[1] - from[1];
      const double step = std::sqrt(dx * dx + dy * dy);
      // `tiny` covers squares and products that underflow.
      const double noise = 0x1p-97 * (std::abs(c.x) + std::abs(c.y) + std::abs(origin[0].high) +
                                      std::abs(origin[1].high) + step) +
                           tiny;
      length.sum.add(step);
      length.error += 8 * ulp * step + noise;
      if (is_ring) {
        const double x = from[0] - origin[0];
        const double y = from[1] - origin[1];
        area_.sum.add((x * dy - y * dx) / 2);
        area_.error += 8 * ulp * (std::abs(x * dy) + std::abs(y * dx)) +
                       noise * (std::abs(x) + std::abs(y) + step + noise);
      }
      from = to;
    }
  }

  std::vector<Directed_span> edges(bool of_rings) {
    std::vector<Curve> curves;
    for (const Index chain : data_.chains_of(feature_)) {
      if (data_.chains[chain].is_ring() == of_rings) data_.append_curves(chain, curves);
    }
    std::vector<Directed_span> result;
    for (const Curve& curve : curves) {
      spans::Monotone_parts split = spans::make_monotone(curve);
      for (int k = 0; k < split.count; ++k) {
        result.push_back({split.parts[k].span(), split.parts[k].heading > 0});
        owned_.push_back(std::move(split.parts[k]));
      }
    }
    return result;
  }

  template <class Part>
  static double in_doubles(void (*measure)(const Part&, mpfr_prec_t, mpfr_ptr), const Part& part) {
    MPFR_DECL_INIT(value, 53);
    measure(part, double_measure_bits, value);
    return mpfr_get_d(value, MPFR_RNDN);
  }

  const Geometry_data& data_;
  Index feature_;
  Bounded_sum area_;
  Bounded_sum perimeter_;
  Bounded_sum length_;
  std::vector<Monotone_curve> owned_;
};

}  // namespace
}  // namespace oscula::detail

std::vector<oscula::Feature_measures> oscula::measure(const Geometries& geometries,
                                                      const Build_options& options) {
  using namespace detail;
  std::vector<Feature_measures> result(geometries.size());
  with_options(options, [&] {
    const Geometries valid = with_valid_polygons(geometries);
    Phase phase("measuring", result.size());
    for_ranges(result.size(), 64, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i)
        result[i] = Feature_measurer(data_of(valid), static_cast<Index>(i)).run();
      phase.advance(end - begin);
    });
  });
  return result;
}
