// The files of a command, and what the user is told about them.
#pragma once

#include <functional>

#include <oscula/io/files.h>

#include "cli/commands.h"

namespace oscula::cli {

/// Reads a file as the request says, and puts its notes in the report.
io::Contents read_file(const Request& request, const std::string& file, Report& report);

/// The same for all of the request's files. \throws Error if none has a layer of `--layer`.
std::vector<io::Contents> read_files(const Request& request, Report& report);

/// Each file's layers, named after it, and labelled by those fields of `--by` that occur in it.
/// \throws Error if a feature lacks such a field, or if a field occurs in no file.
std::vector<std::vector<io::Named_layer>> read_layers(const Request& request, Report& report);

std::vector<io::Named_layer> all_layers(std::vector<std::vector<io::Named_layer>> by_file);

/// Calls `write` if there is an output, and puts its notes in the report.
void write_output(const Request& request, Report& report,
                  const std::function<io::Write_report()>& write);

}  // namespace oscula::cli
