#pragma once

#include <oscula/Field.h>

#include "io/csv/Csv_numbers.h"

namespace oscula::io::detail {

/// A column of texts and nulls, with the type that fits all its values. It stays text if a type
/// would lose anything: the zeros of 007, the sign of +49, or digits that 64 bits cannot hold.
Field typed_column(const Field& texts, Csv_numbers numbers);

}  // namespace oscula::io::detail
