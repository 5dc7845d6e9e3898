// Writes .oscula files, which round only to a grid that the options ask for.
#pragma once

#include <oscula/io/write.h>

#include "io/Destination.h"

namespace oscula::io::detail {

Write_report save_table(const Destination& destination, Feature_table table,
                        const Write_options& options);
/// All layers go onto a grid together, so that they still match.
Write_report save_layers(const Destination& destination, std::vector<Named_layer> layers,
                         const Write_options& options);

}  // namespace oscula::io::detail
