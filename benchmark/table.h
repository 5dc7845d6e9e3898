// Markdown tables.
#pragma once

#include <cmath>
#include <iomanip>
#include <limits>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

namespace oscula::bench {

/// A figure that was not measured. It carries through the ratios, and prints as a dash.
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

using Row = std::vector<std::string>;

inline std::string fixed(double value, int decimals) {
  if (!std::isfinite(value)) return "-";
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

/// With three digits, or to the millisecond if that is more.
inline std::string significant(double seconds) {
  return fixed(seconds, seconds > 0 && seconds < 0.1
                            ? 2 - static_cast<int>(std::floor(std::log10(seconds)))
                            : 3);
}

inline void write_row(std::ostream& out, const Row& cells) {
  for (const std::string& cell : cells) out << "| " << cell << ' ';
  out << "|\n";
}

}  // namespace oscula::bench
