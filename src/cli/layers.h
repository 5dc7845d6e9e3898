// Files as labelled layers, for the commands that take each file as one set.
#pragma once

#include "cli/files.h"

namespace oscula::cli {

/// Each file's layers, named after it, and labelled by those fields of `--by` that occur in it.
/// \throws Error if a field occurs in no file.
std::vector<std::vector<io::Named_layer>> read_layers(const Request& request, Files& files,
                                                      Report& report);

std::vector<io::Named_layer> all_layers(std::vector<std::vector<io::Named_layer>> by_file);

}  // namespace oscula::cli
