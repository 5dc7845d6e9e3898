// The .oscula format, which docs/formats.md defines. It holds an overlay's layers, from which the
// same arrangement follows, since nothing is rounded.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include <oscula/io/Named_layer.h>

#include "io/Destination.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

constexpr std::string_view exact_format_mark = "oscula-overlay";
constexpr unsigned exact_format_version = 1;

/// The words that open a part of a shape, and what they mean.
struct Part_word {
  std::string_view word;
  Shape_part::Role role;
};
constexpr std::array<Part_word, 3> part_words{{{"even_odd", Shape_part::Role::even_odd},
                                               {"non_zero", Shape_part::Role::non_zero},
                                               {"path", Shape_part::Role::stroke}}};
constexpr std::string_view corner_word = "from_corner";

void write_exact_format(const Destination& destination, const std::vector<Named_layer>& layers);

}  // namespace oscula::io::detail
