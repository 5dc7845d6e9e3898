#include <atomic>
#include <mutex>

#include <oscula/detail/support/parallel.h>
#include <oscula/offset.h>

#include "features/tables.h"
#include "support/progress.h"
#include "support/text.h"

namespace oscula {
namespace {

std::string feature_name(std::size_t row) { return "feature " + std::to_string(row + 1); }

template <class Distance_of>
Feature_table offset_rows(const Feature_table& table, const Distance_of& distance_of,
                          const Offset_options& options, const Build_options& build_options) {
  offset_epsilon(Shape(), 0, options);  // Bad options are no fault of the first feature.
  detail::check_sizes(table);
  Feature_table result = table;
  std::vector<Regular_shape> shapes(table.size());
  // Of several faults the first is reported, whichever thread comes to its own first.
  std::mutex fault_mutex;
  std::atomic<std::size_t> faulty_row{table.size()};
  std::string fault;
  detail::with_options(build_options, [&] {
    detail::Phase phase("offsetting features", table.size());
    // The phases within one feature are not reported, but they too can be cancelled.
    Build_options within;
    if (build_options.progress) {
      within.progress = [&phase](const Progress& /*inner*/) { return phase.advance(0), true; };
    }
    const auto offset_row = [&](std::size_t row) {
      if (row > faulty_row) return;
      try {
        shapes[row] = offset(table.geometries.shape(row), distance_of(row), options, within);
      } catch (const Cancelled&) {
        throw;
      } catch (const Error& error) {
        const std::lock_guard<std::mutex> lock(fault_mutex);
        if (row > faulty_row) return;
        faulty_row = row;
        fault = error.what();
      }
      phase.advance();
    };
    detail::for_each_index(table.size(), offset_row, 1 + table.size() / 4096);
    if (faulty_row != table.size()) throw Error(feature_name(faulty_row) + ": " + fault);
    result.geometries = Geometries(shapes);
  });
  return result;
}

}  // namespace

Feature_table offset(const Feature_table& table, const Rational& distance,
                     const Offset_options& options, const Build_options& build_options) {
  const auto same = [&distance](std::size_t /*row*/) -> const Rational& { return distance; };
  return offset_rows(table, same, options, build_options);
}

Feature_table offset_by_field(const Feature_table& table, const std::string& field,
                              const Offset_options& options, const Build_options& build_options) {
  const Field& distances = table.field(field);
  const auto value_of = [&](std::size_t row) {
    const std::string_view text = detail::trimmed(distances.text(row));
    try {
      return Rational::parse(text);
    } catch (const Error&) {
      throw Error("its distance in the field " + detail::quote(distances.name()) + " is " +
                  (text.empty() ? "missing" : detail::quote(text) + ", not a finite number"));
    }
  };
  return offset_rows(table, value_of, options, build_options);
}

}  // namespace oscula
