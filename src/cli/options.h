// The options that only some commands have.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.h"

namespace oscula::cli {

void add_file_options(CLI::App& app, Request& request);
/// Those, and `--by`.
void add_layer_options(CLI::App& app, Request& request);
/// Those, and `--how`.
void add_overlay_options(CLI::App& app, Request& request);
/// Those of `add_file_options`, for exactly two files.
void add_pair_options(CLI::App& app, Request& request);
void add_dissolve_options(CLI::App& app, Request& request);
void add_apportion_options(CLI::App& app, Request& request);
void add_clean_options(CLI::App& app, Request& request);
void add_locate_options(CLI::App& app, Request& request);
void add_implicit_options(CLI::App& app, Request& request);
void add_mesh_options(CLI::App& app, Request& request);

/// \throws CLI::ValidationError if standard input is named twice or without a format, or if `--how`
/// does not suit the rest.
void check_files(const Request& request);

/// An option whose value is a distance, taken exactly.
CLI::Option* add_exact_distance(CLI::App& app, const std::string& name, bool may_be_zero,
                                const std::function<void(Rational)>& take, const std::string& help);

/// CLI11's own checks let NaN through, and speak in 300 digits.
CLI::Validator is_distance(bool may_be_zero);

}  // namespace oscula::cli
