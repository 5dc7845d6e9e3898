#include "approximate/drawing/weld.h"

#include <algorithm>

#include <oscula/detail/support/parallel.h>

#include "approximate/Point_tree.h"
#include "support/text.h"

namespace oscula::detail {
namespace {

void report_loose_ends(const std::vector<Loose_end>& ends, Drawing& drawing) {
  constexpr std::size_t most_compared_with_curves = 64;
  std::vector<Xy> places;
  places.reserve(ends.size());
  for (const Loose_end& end : ends) places.push_back(approximate(end.point));
  const Point_tree tree(places);
  constexpr double anywhere = std::numeric_limits<double>::max();
  const bool has_few = !ends.empty() && ends.size() <= most_compared_with_curves;
  const std::vector<double> to_curves =
      has_few ? gaps_to_curves(drawing, ends, anywhere) : std::vector<double>();

  std::vector<End_report::Open_end>& open = drawing.report.open_ends;
  open.resize(ends.size());
  for_each_index(ends.size(), [&](std::size_t e) {
    // Joining the two ends of one segment would only make it vanish.
    const auto is_partner = [&](std::size_t other) {
      return other != e && (ends[other].stroke != ends[e].stroke || ends[e].may_close_itself);
    };
    const double gap = tree.nearest(places[e], anywhere, is_partner).distance;
    open[e] = {places[e].x, places[e].y, ends[e].place,
               has_few ? std::min(gap, to_curves[e]) : gap};
  });
  std::stable_sort(open.begin(), open.end(), [](const auto& a, const auto& b) {
    return std::tie(a.gap, a.line) < std::tie(b.gap, b.line);
  });
  const auto widest = std::find_if(open.rbegin(), open.rend(),
                                   [](const auto& end) { return std::isfinite(end.gap); });
  if (widest != open.rend()) drawing.report.closing_weld = weld_for(widest->gap);
}

}  // namespace

double weld_for(double gap) {
  const double distance = std::max(gap, 1e-300);
  const double unit = std::pow(10.0, std::floor(std::log10(distance)) - 1);
  const std::string text = to_text((std::floor(distance / unit * (1 + 1e-9)) + 1) * unit,
                                   std::chars_format::scientific, 1);
  double value = distance;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

void weld(Drawing& drawing) {
  for (Filled_area& area : drawing.areas) close_boundaries(area, drawing.report);
  const bool may_move = drawing.report.weld > 0;
  if (may_move) join_ends(drawing);
  std::vector<Loose_end> ends = loose_ends(drawing);
  if (may_move) ends = join_tees(drawing, ends);
  ends.erase(std::remove_if(ends.begin(), ends.end(), std::mem_fn(&Loose_end::meets_another_layer)),
             ends.end());
  report_loose_ends(ends, drawing);
}

}  // namespace oscula::detail
