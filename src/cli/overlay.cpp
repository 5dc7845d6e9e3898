// The overlay command without `--how`: the measures of each combination of labels.
#include <cmath>
#include <map>

#include <oscula/Overlay.h>

#include "cli/arrangement_report.h"
#include "cli/layers.h"
#include "io/Label_groups.h"
#include "io/geojson/Json.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using detail::joined;
using detail::to_text;
using io::detail::json_string;
using Clock = std::chrono::steady_clock;

void add_by_label(Report& report, const std::string& key,
                  const std::map<std::string, double>& sums) {
  std::vector<std::pair<std::string, double>> largest_first(sums.begin(), sums.end());
  std::stable_sort(largest_first.begin(), largest_first.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<std::string> members;
  std::vector<std::string> lines;
  for (const auto& [label, sum] : largest_first) {
    members.push_back(json_string(label) + ": " + (std::isinf(sum) ? "null" : to_text(sum)));
    std::string number = to_text(sum, std::chars_format::general, 9);
    number.resize(std::max<std::size_t>(number.size() + 1, 15), ' ');
    lines.push_back(number + label);
  }
  report.add(key, '{' + joined(members, ", ") + '}', listing(std::move(lines)));
}

}  // namespace

Report overlay(const Request& request) {
  if (request.how) return overlay_rows(request);
  Report report;
  Files files(request, report);
  const std::vector<io::Named_layer> layers = all_layers(read_layers(request, files, report));

  const auto start = Clock::now();
  const io::detail::Label_groups groups(layers);
  const detail::Overlay_core overlay(groups.shapes(), {});
  add_counts(report, overlay.arrangement());
  std::map<std::string, double> areas;
  std::map<std::string, double> lengths;
  for (const auto& [combination, area, length] : overlay.totals()) {
    if (area > 0 && !combination.empty()) areas[groups.name(combination)] += area;
    if (length > 0) lengths[groups.name(combination)] += length;
  }
  const auto time = Clock::now() - start;

  add_by_label(report, "area_by_label", areas);
  add_by_label(report, "length_by_label", lengths);
  report.add_seconds(time);
  files.write([&](const io::Write_options& options) {
    return io::write_overlay(request.output, layers, Shape::plane(), {}, options);
  });
  return report;
}

}  // namespace oscula::cli
