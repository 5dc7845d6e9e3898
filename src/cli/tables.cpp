// The commands that keep features apart, with their fields.
#include "cli/tables.h"

#include <cmath>

#include <oscula/measure.h>

#include "approximate/drawing/Drawing.h"
#include "cli/files.h"
#include "features/repair.h"
#include "features/tables.h"
#include "number/Interval.h"
#include "support/Compensated_sum.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using Tables = std::vector<Feature_table>;

void note_empty_features(const std::string& file, const Geometries& valid, Report& report) {
  const detail::Geometry_data& data = detail::data_of(valid);
  std::vector<detail::Index> empty;
  for (detail::Index i = 0; i < data.size(); ++i) {
    if (data.chains_of(i).size() == 0) empty.push_back(i);
  }
  if (empty.empty()) return;
  report.add_note(file, "no geometry, or only rings without area, in " +
                            detail::counted(empty.size(), "feature") + ", first in feature " +
                            std::to_string(empty.front() + 1));
}

/// The files after the first `as_sets` are taken as curves.
template <class Operation>
Report run_on_tables(const Request& request, std::size_t as_sets, const Operation& operation) {
  Report report;
  Files files(request, report);
  Tables tables = files.read_tables();
  try {
    for (const std::string& name : request.fields) tables[0].field(name);
    for (const std::string& name : request.sums) detail::numeric_field(tables[0], name);
  } catch (const Error& error) {
    throw Error(request.files[0] + ": " + error.what());
  }

  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = 0; i < as_sets; ++i) {
    tables[i].geometries = detail::with_valid_polygons(tables[i].geometries);
    note_empty_features(request.files[i], tables[i].geometries, report);
  }
  const Feature_table result = operation(tables, report);
  tables.clear();
  add_measures(report, result.geometries);
  report.add_seconds(std::chrono::steady_clock::now() - start);

  if (!has_tolerance(request)) note_slivers(report, find_slivers(result.geometries));
  files.write(result);
  return report;
}

double total_of(const Field& field) {
  detail::Compensated_sum sum;
  for (std::size_t row = 0; row < field.size(); ++row) {
    if (!field.is_null(row) && !std::isnan(field.real(row))) sum.add(field.real(row));
  }
  return sum.value();
}

/// Tells of a total that the shares do not add up to.
void compare_totals(const Request& request, const Field& whole, const Field& shares,
                    Report& report) {
  const double given = total_of(whole);
  const double shared = total_of(shares);
  if (!(std::abs(given - shared) > 1e-9 * std::abs(given))) return;
  const auto text = [](double value) {
    return detail::to_text(value, std::chars_format::general, 10);
  };
  report.add_note(request.files[0], detail::quote(whole.name()) + " adds up to " + text(given) +
                                        ", and its shares to " + text(shared) +
                                        ": some of it lies in no feature of " + request.files[1] +
                                        ", or in several");
}

}  // namespace

void add_measures(Report& report, const Geometries& geometries) {
  detail::Compensated_sum area;
  detail::Compensated_sum length;
  Feature_measures total;
  for (const Feature_measures& own : measure(geometries)) {
    area.add(own.area);
    length.add(own.length);
    total.regions += own.regions;
    total.holes += own.holes;
    total.points += own.points;
  }
  report.add("features", geometries.size());
  detail::Big_float value(53);
  for (const auto& [key, sum] : {std::pair("area", area), std::pair("length", length)}) {
    mpfr_set_d(value, sum.value(), MPFR_RNDN);
    report.add(key, value);
  }
  report.add("regions", total.regions);
  report.add("holes", total.holes);
  report.add("points", total.points);
}

void add_measures(Report& report, const Regular_shape& result) {
  const Measurable measurable(result);
  detail::Big_float value(53);
  detail::measure_area(measurable.set().region, detail::double_measure_bits, value);
  report.add("area", value);
  detail::measure_length(measurable.set().paths, detail::double_measure_bits, value);
  report.add("length", value);
  report.add("regions", result.number_of_regions());
  report.add("holes", result.number_of_holes());
  report.add("points", measurable.set().points.size());
}

bool has_tolerance(const Request& request) {
  return request.reading.weld || request.writing.grid || request.min_width > 0;
}

void note_slivers(Report& report, const Slivers& slivers) {
  if (slivers.count == 0) return;
  report.add_note("result", "it has " + detail::counted(slivers.count, "hairline sliver") +
                                "; if borders should have matched there, --weld " +
                                detail::to_text(detail::weld_for(2 * slivers.widest)) +
                                " joins them");
}

Report overlay_rows(const Request& request) {
  return run_on_tables(request, 2, [&](const Tables& t, Report& /*report*/) {
    return oscula::overlay(t[0], t[1], request.how.value());
  });
}

Report clip(const Request& request) {
  return run_on_tables(
      request, 2, [](const Tables& t, Report& /*report*/) { return oscula::clip(t[0], t[1]); });
}

Report split(const Request& request) {
  return run_on_tables(
      request, 1, [](const Tables& t, Report& /*report*/) { return oscula::split(t[0], t[1]); });
}

Report dissolve(const Request& request) {
  return run_on_tables(request, 1, [&](const Tables& t, Report& /*report*/) {
    return oscula::dissolve(t[0], request.fields, request.sums);
  });
}

Report apportion(const Request& request) {
  return run_on_tables(request, 2, [&](const Tables& t, Report& report) {
    Feature_table result = oscula::apportion(t[0], t[1], request.sums);
    for (const std::string& name : request.sums)
      compare_totals(request, t[0].field(name), result.field(t[0].field(name).name()), report);
    return result;
  });
}

Report polygonize(const Request& request) {
  return run_on_tables(request, 0,
                       [](const Tables& t, Report& /*report*/) { return oscula::polygonize(t); });
}

Report clean(const Request& request) {
  return run_on_tables(request, 1, [&](const Tables& t, Report& report) {
    Clean_report changes;
    Feature_table result = oscula::clean(t[0], request.min_width, &changes);
    for (const std::string& note : changes.notes) report.add_note(request.files[0], note);
    return result;
  });
}

}  // namespace oscula::cli
