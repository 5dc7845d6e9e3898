// Polynomial systems, and a summary of their topology in a box that any side can fill in.
#pragma once

#include <cstddef>
#include <map>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <oscula/booleans.h>
#include <oscula/implicit.h>

namespace oscula::test {

struct Topology {
  /// How many faces have these signs and this number of holes.
  std::map<std::pair<std::string, std::size_t>, int> faces;
  /// How often each two curves cross.
  std::map<std::pair<std::size_t, std::size_t>, int> crossings;

  friend bool operator==(const Topology& a, const Topology& b) {
    return a.faces == b.faces && a.crossings == b.crossings;
  }

  std::string text() const {
    std::string result;
    for (const auto& [kind, count] : faces) {
      result += kind.first + '/' + std::to_string(kind.second) + ':' + std::to_string(count) + ' ';
    }
    for (const auto& [pair, count] : crossings) {
      result += std::to_string(pair.first) + 'x' + std::to_string(pair.second) + ':' +
                std::to_string(count) + ' ';
    }
    return result;
  }
};

inline Topology topology_of(const Implicit_arrangement& arrangement) {
  Topology result;
  const std::vector<Layer<std::string>> layers = arrangement.layers();
  for (const auto& [shape, signs] : layers[0])
    ++result.faces[{signs, join(shape).number_of_holes()}];
  for (const auto& crossing : arrangement.crossings()) {
    ++result.crossings[{crossing.first, crossing.second}];
  }
  return result;
}

/// Entry [j][i] is the coefficient of x^i y^j.
using Coefficients = std::vector<std::vector<int>>;

/// Dense, with coefficients from -`size` to `size` but never zero.
inline std::vector<Coefficients> random_polynomials(unsigned seed, int count, int degree,
                                                    int size) {
  std::mt19937 engine(seed);
  std::vector<Coefficients> result(count, Coefficients(degree + 1));
  for (Coefficients& polynomial : result) {
    for (int j = 0; j <= degree; ++j) {
      for (int i = 0; i + j <= degree; ++i) {
        const int value = static_cast<int>(engine() % (2 * size)) - size;
        polynomial[j].push_back(value < 0 ? value : value + 1);
      }
    }
  }
  return result;
}

/// Written out term by term, as a user would type them.
inline std::vector<Function> to_functions(const std::vector<Coefficients>& polynomials) {
  std::vector<Function> result;
  result.reserve(polynomials.size());
  for (const Coefficients& polynomial : polynomials) {
    result.emplace_back([&polynomial](Term x, Term y) {
      Term sum = 0;
      for (std::size_t j = 0; j < polynomial.size(); ++j) {
        for (std::size_t i = 0; i < polynomial[j].size(); ++i) {
          sum += polynomial[j][i] * pow(x, i) * pow(y, j);
        }
      }
      return sum;
    });
  }
  return result;
}

}  // namespace oscula::test
