#include "cli/offset.h"

#include <oscula/booleans.h>
#include <oscula/detail/support/parallel.h>

#include "cli/offset_input.h"
#include "cli/tables.h"
#include "features/tables.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

void add_epsilon(Report& report, double epsilon) {
  report.add("epsilon", detail::to_text(epsilon),
             detail::to_text(epsilon, std::chars_format::general, 2));
}

void finish_shape(const Request& request, Offset_input& input, const Regular_shape& result,
                  const char* name, Report& report) {
  add_measures(report, result);
  report.add("edges", result.curves().size());
  input.add_seconds(report);
  input.files.write([&](const io::Write_options& options) {
    return io::write_shape(request.output, result, name, {}, options);
  });
}

void finish_table(const Request& request, Offset_input& input, const Feature_table& result,
                  Report& report) {
  add_measures(report, result.geometries);
  input.add_seconds(report);
  if (input.table && (input.table->geometries.has_z() || input.table->geometries.has_m())) {
    report.add_note(request.files.front(), "the result has no Z or M values");
  }
  input.files.write(result);
}

/// A DXF has no fields, so each step gets a layer, such as "step 2" or "plate step 2".
void name_layers(Feature_table& table, const Field& steps) {
  const Field* old = table.find_field("layer");
  Field names("layer", Field_type::text);
  for (std::size_t row = 0; row < steps.size(); ++row) {
    const std::string start = old != nullptr ? std::string(old->text(row)) + ' ' : "";
    names.add_text(start + "step " + std::string(steps.text(row)));
  }
  if (old != nullptr) table.fields.erase(table.fields.begin() + (old - table.fields.data()));
  table.fields.push_back(std::move(names));
}

/// One row for each contour, after the fields of its feature if there are any.
Feature_table pocket_table(const Request& request, const Offset_input& input, Report& report) {
  const Offset_request& own = request.offset;
  const std::vector<Shape> shapes = input.shapes();
  std::vector<std::vector<Contour>> pockets(shapes.size());
  const Pocket_options options{own.steps.value_or(0), own.first, own.options};
  detail::for_each_index(
      shapes.size(), [&](std::size_t i) { pockets[i] = pocket(shapes[i], own.distance, options); },
      1);

  std::vector<std::size_t> rows;
  std::vector<Shape> regions;
  std::vector<Field> labels;
  for (const char* name : {"contour", "step", "parent"})
    labels.emplace_back(name, Field_type::integer);
  labels.emplace_back("distance", Field_type::real);
  std::size_t steps = 0;
  for (std::size_t row = 0; row < pockets.size(); ++row) {
    const std::size_t first = regions.size() + 1;
    for (const Contour& contour : pockets[row]) {
      rows.push_back(row);
      regions.push_back(contour.region.shape());
      steps = std::max(steps, contour.step);
      labels[0].add_integer(regions.size());
      labels[1].add_integer(contour.step);
      contour.parent ? labels[2].add_integer(first + *contour.parent) : labels[2].add_null();
      labels[3].add_real(
          (own.first.value_or(own.distance) + own.distance * (contour.step - 1)).to_double());
    }
  }
  report.add("steps", steps);
  Feature_table result = input.table ? input.table->select(rows) : Feature_table();
  result.geometries = Geometries(regions);
  result.ids.reset();  // They would repeat.
  if (request.output_extension() == ".dxf") name_layers(result, labels[1]);
  for (Field& label : labels) {
    label.rename(detail::free_name(label.name(), "_", result.fields));
    result.fields.push_back(std::move(label));
  }
  return result;
}

}  // namespace

Report offset(const Request& request) {
  const Offset_request& own = request.offset;
  Report report;
  Offset_input input(request, report);
  if (own.steps) {
    finish_table(request, input, pocket_table(request, input, report), report);
  } else if (input.table) {
    Feature_table result;
    try {
      result = own.distance_field.empty()
                   ? oscula::offset(*input.table, own.distance, own.options)
                   : offset_by_field(*input.table, own.distance_field, own.options);
    } catch (const Error& error) {
      throw Error(request.files.front() + ": " + error.what());
    }
    finish_table(request, input, result, report);
  } else {
    const Regular_shape result = oscula::offset(input.whole, own.distance, own.options);
    add_epsilon(report, offset_epsilon(input.whole, own.distance, own.options));
    finish_shape(request, input, result, "offset", report);
  }
  return report;
}

Report corners(const Request& request) {
  const Offset_request& own = request.offset;
  Report report;
  Offset_input input(request, report);
  const std::vector<Shape> shapes = input.shapes();
  std::vector<Regular_shape> rounded(shapes.size());
  detail::for_each_index(
      shapes.size(),
      [&](std::size_t i) { rounded[i] = round_corners(shapes[i], own.distance, own.corners); }, 1);
  if (input.table) {
    finish_table(request, input, detail::with_geometries(*input.table, Geometries(rounded)),
                 report);
  } else {
    finish_shape(request, input, rounded.front(), "rounded", report);
  }
  return report;
}

}  // namespace oscula::cli
