// What the commands on tables report.
#pragma once

#include <oscula/clean.h>

#include "cli/commands.h"

namespace oscula::cli {

/// Adds `features`, and the sums of their `area`, `length`, `regions`, `holes` and `points`.
void add_measures(Report& report, const Geometries& geometries);
/// The same without `features`.
void add_measures(Report& report, const Regular_shape& result);

/// Whether the user has said how close is the same, and so needs no word of slivers.
bool has_tolerance(const Request& request);
void note_slivers(Report& report, const Slivers& slivers);

}  // namespace oscula::cli
