// The options that only some commands have.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.h"

namespace oscula::cli {

void add_file_options(CLI::App& app, Request& request);
/// Those, and `--by`.
void add_layer_options(CLI::App& app, Request& request);
void add_locate_options(CLI::App& app, Request& request);
void add_implicit_options(CLI::App& app, Request& request);
void add_mesh_options(CLI::App& app, Request& request);

/// \throws CLI::ValidationError if it is named twice, or without a format.
void check_standard_input(const Request& request);

/// CLI11's own checks let NaN through, and speak in 300 digits.
CLI::Validator is_distance(bool may_be_zero);

}  // namespace oscula::cli
