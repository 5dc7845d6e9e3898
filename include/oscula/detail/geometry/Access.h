#pragma once

#include <utility>

#include <oscula/Curve.h>

namespace oscula::detail {

const Point_record& origin_record();

struct Access {
  static const Point_record& record(const Point& p) {
    return p.record_.get() != nullptr ? *p.record_.get() : origin_record();
  }
  static Point point(Shared_point record) { return Point(std::move(record)); }

  static Branch branch(const Curve& curve) { return {curve.support_.get(), curve.sense_}; }
  /// Like `Curve::source` and `Curve::target`, unchecked.
  static const Point_record& source(const Curve& curve) { return record(curve.source_); }
  static const Point_record& target(const Curve& curve) { return record(curve.target_); }
  static Curve curve(Curve::Kind kind, Branch branch, Point source, Point target) {
    return {kind, Shared_support::share(branch.support), branch.sense, std::move(source),
            std::move(target)};
  }
};

}  // namespace oscula::detail
