// The commands that are built on offsets.
#pragma once

#include <optional>
#include <string>

#include <oscula/offset.h>

#include "cli/Report.h"

namespace CLI {
class App;
}

namespace oscula::cli {

struct Request;

struct Offset_request {
  Rational distance;  ///< Or the radius of the corners.
  std::string distance_field;
  Offset_options options;
  bool is_by_feature = false;
  std::optional<std::size_t> steps;  ///< 0 for all.
  std::optional<Rational> first;
  Corners corners = Corners::all;
  std::optional<Rational> min_gap;
  std::optional<Rational> min_width;
};

void add_offset_options(CLI::App& app, Request& request);
void add_corner_options(CLI::App& app, Request& request);
void add_clearance_options(CLI::App& app, Request& request);

Report offset(const Request& request);
Report corners(const Request& request);
Report clearance(const Request& request);

}  // namespace oscula::cli
