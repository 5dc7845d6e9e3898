#pragma once

#include <sstream>
#include <string>
#include <vector>

#include <oscula/implicit.h>

namespace oscula::test {

/// From "XMIN XMAX YMIN YMAX EQUATION...", where no equation has a space.
inline Implicit_arrangement trace(const std::string& system, const Implicit_options& options = {},
                                  const Build_options& build = {}) {
  std::istringstream words(system);
  std::vector<Rational> ends;
  std::vector<Function> functions;
  for (std::string word; words >> word;) {
    if (ends.size() < 4) {
      ends.push_back(Rational::parse(word));
    } else {
      functions.emplace_back(word);
    }
  }
  return {functions, {{ends[0], ends[1]}, {ends[2], ends[3]}}, options, build};
}

/// An epsilon so large that only the topology asks for boxes.
inline Implicit_options coarse() {
  Implicit_options options;
  options.epsilon = 1e300;
  return options;
}

inline Implicit_options advancing(double max_angle) {
  Implicit_options options = coarse();
  options.tracer = Implicit_options::Tracer::advancing_boxes;
  options.max_angle = max_angle;
  return options;
}

inline bool holds(const Rational_box& box, const mpq_class& x, const mpq_class& y) {
  return box.x.low.mpq() <= x && x <= box.x.high.mpq() && box.y.low.mpq() <= y &&
         y <= box.y.high.mpq();
}

}  // namespace oscula::test
