#include "io/drawing/weld.h"

#include <algorithm>

#include "io/Point_tree.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// The next number of two digits above a distance.
double rounded_up(double distance) {
  const double unit = std::pow(10.0, std::floor(std::log10(distance)) - 1);
  const std::string text = oscula::detail::to_text(
      (std::floor(distance / unit * (1 + 1e-9)) + 1) * unit, std::chars_format::scientific, 1);
  double value = distance;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

void report_loose_ends(const std::vector<Loose_end>& ends, Drawing_report& report) {
  std::vector<Xy> places;
  places.reserve(ends.size());
  for (const Loose_end& end : ends) places.push_back(approximate(end.point));
  const Point_tree tree(places);
  double widest = 0;
  for (std::size_t e = 0; e < ends.size(); ++e) {
    // Joining the two ends of one segment would only make it vanish.
    const auto is_partner = [&](std::size_t other) {
      return other != e && (ends[other].stroke != ends[e].stroke || ends[e].may_close_itself);
    };
    const double gap =
        tree.nearest(places[e], std::numeric_limits<double>::max(), is_partner).distance;
    report.open_ends.push_back({places[e].x, places[e].y, ends[e].place, gap});
    if (std::isfinite(gap)) widest = std::max({widest, gap, 1e-300});
  }
  std::stable_sort(report.open_ends.begin(), report.open_ends.end(),
                   [](const auto& a, const auto& b) { return a.gap < b.gap; });
  if (widest > 0) report.closing_weld = rounded_up(widest);
}

}  // namespace

void weld(Drawing& drawing) {
  const bool may_move = drawing.report.weld > 0;
  if (may_move) join_ends(drawing);
  std::vector<Loose_end> ends = loose_ends(drawing);
  if (may_move) ends = join_tees(drawing, ends);
  report_loose_ends(ends, drawing.report);
}

}  // namespace oscula::io::detail
