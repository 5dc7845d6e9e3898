// Dates and times, between a Field's text and GDAL's numbers.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <oscula/Field.h>

#include "io/inner_layers.h"

namespace oscula::io::detail {

struct Moment {
  static constexpr int utc = 100;

  int year = 0;
  int month = 0;
  int day = 0;
  int hour = 0;
  int minute = 0;
  float second = 0;
  /// `utc` plus the offset in quarters of an hour; 0 or 1 if there is no offset.
  int zone = 0;
};

/// `type` is `date`, `time` or `date_time`.
std::string moment_text(const Moment& moment, Field_type type);

/// Nothing unless GDAL can hold the value: to a millisecond, and with an offset of whole quarters.
std::optional<Moment> parse_moment(std::string_view text, Field_type type);

}  // namespace oscula::io::detail
