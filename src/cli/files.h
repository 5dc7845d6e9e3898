#pragma once

#include <oscula/io/files.h>

#include "cli/commands.h"

namespace oscula::cli {

/// One layer for each file, named after it, and labelled by those fields of `--by` that occur in
/// it. \throws Error if a feature lacks such a field, or if a field occurs in no file.
std::vector<io::Named_layer> read_layers(const Request& request);

}  // namespace oscula::cli
