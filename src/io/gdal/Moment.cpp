#include "io/gdal/Moment.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/text_types.h"

namespace oscula::io::detail {
namespace {

std::string zero_padded(long value, std::size_t width) {
  const std::string digits = std::to_string(std::abs(value));
  return (value < 0 ? "-" : "") + std::string(width - std::min(width, digits.size()), '0') + digits;
}

int number_at(std::string_view text, std::size_t start, std::size_t digits) {
  int value = 0;
  std::from_chars(text.data() + start, text.data() + start + digits, value);
  return value;
}

}  // namespace

std::string moment_text(const Moment& moment, Field_type type) {
  std::string text;
  if (type != Field_type::time) {
    text = zero_padded(moment.year, 4) + '-' + zero_padded(moment.month, 2) + '-' +
           zero_padded(moment.day, 2);
    if (type == Field_type::date) return text;
    text += 'T';
  }
  const long milliseconds = std::lround(moment.second * 1000.0);
  text += zero_padded(moment.hour, 2) + ':' + zero_padded(moment.minute, 2) + ':' +
          zero_padded(milliseconds / 1000, 2);
  if (milliseconds % 1000 != 0) text += '.' + zero_padded(milliseconds % 1000, 3);
  if (type == Field_type::time || moment.zone <= 1) return text;
  if (moment.zone == Moment::utc) return text + 'Z';
  const int minutes = 15 * std::abs(moment.zone - Moment::utc);
  return text + (moment.zone < Moment::utc ? '-' : '+') + zero_padded(minutes / 60, 2) + ':' +
         zero_padded(minutes % 60, 2);
}

std::optional<Moment> parse_moment(std::string_view text, Field_type type) {
  if (type_of_text(text) != type) return std::nullopt;
  Moment moment;
  if (type != Field_type::time) {
    moment = {number_at(text, 0, 4), number_at(text, 5, 2), number_at(text, 8, 2)};
    if (type == Field_type::date) return moment;
    text.remove_prefix(text.find('T') + 1);
  }
  moment.hour = number_at(text, 0, 2);
  moment.minute = number_at(text, 3, 2);
  const std::size_t zone_start = std::min(text.find_first_of("Z+-"), text.size());
  const std::string_view seconds = text.substr(0, zone_start).substr(6);
  if (seconds.find_first_not_of('0', std::size("59.999") - 1) != std::string_view::npos)
    return std::nullopt;
  std::from_chars(seconds.data(), seconds.data() + seconds.size(), moment.second);

  const std::string_view zone = text.substr(zone_start);
  if (zone.empty()) return moment;
  const int minutes = zone == "Z" ? 0 : 60 * number_at(zone, 1, 2) + number_at(zone, 4, 2);
  moment.zone = Moment::utc + (zone[0] == '-' ? -minutes : minutes) / 15;
  return minutes % 15 == 0 ? std::optional(moment) : std::nullopt;
}

}  // namespace oscula::io::detail
