#pragma once

#include <string_view>

#include <oscula/Field.h>

namespace oscula::io::detail {

/// `date`, `time` or `date_time` for one that exists, in the extended form of ISO 8601 and with
/// seconds, such as "2024-02-29T13:05:59.25Z". Anything else is `text`.
Field_type type_of_text(std::string_view text);

}  // namespace oscula::io::detail
