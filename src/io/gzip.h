#pragma once

#include "io/Bytes.h"

namespace oscula::io::detail {

/// What the bytes unpack to if they are gzip, of one or more members; else the same bytes.
/// \throws Error if they are damaged, or unpack to more than 64 MiB and 250 times their size.
Bytes without_gzip(Bytes bytes);

/// The name without ".gz" at its end, in any letter case.
std::string without_gzip_extension(const std::string& name);

}  // namespace oscula::io::detail
