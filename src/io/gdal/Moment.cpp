#include "io/gdal/Moment.h"

#include <cmath>

namespace oscula::io::detail {
namespace {

std::string zero_padded(long value, std::size_t width) {
  const std::string digits = std::to_string(std::abs(value));
  return (value < 0 ? "-" : "") + std::string(width - std::min(width, digits.size()), '0') + digits;
}

class Moment_parser {
 public:
  explicit Moment_parser(std::string_view text) : rest_(text) {}

  bool is_done() const { return is_good_ && rest_.empty(); }

  void read_date(Moment& moment) {
    moment.year = number("", 4, 0, 9999);
    moment.month = number("-", 2, 1, 12);
    moment.day = number("-", 2, 1, 31);
  }

  void read_time(Moment& moment, std::string_view separators) {
    moment.hour = number(separators, 2, 0, 23);
    moment.minute = number(":", 2, 0, 59);
    int milliseconds = take(":") ? 1000 * number("", 2, 0, 60) : 0;
    if (take(".")) {
      for (int unit = 100; unit > 0 && is_at_digit(); unit /= 10)
        milliseconds += unit * number("", 1, 0, 9);
      while (take("0")) continue;
    }
    moment.second = static_cast<float>(milliseconds) / 1000;
  }

  void read_zone(Moment& moment) {
    if (rest_.empty()) return;
    moment.zone = Moment::utc;
    if (take("Z")) return;
    const int sign = rest_[0] == '-' ? -1 : 1;
    int minutes = 60 * number("+-", 2, 0, 14);
    if (take(":") || is_at_digit()) minutes += number("", 2, 0, 59);
    is_good_ = is_good_ && minutes % 15 == 0;
    moment.zone += sign * minutes / 15;
  }

 private:
  bool is_at_digit() const { return !rest_.empty() && rest_[0] >= '0' && rest_[0] <= '9'; }

  bool take(std::string_view any) {
    if (rest_.empty() || any.find(rest_[0]) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// After one of the separators, if there are any.
  int number(std::string_view separators, int digits, int lowest, int highest) {
    if (!separators.empty() && !take(separators)) is_good_ = false;
    int value = 0;
    for (; digits > 0 && is_at_digit(); --digits, rest_.remove_prefix(1))
      value = 10 * value + (rest_[0] - '0');
    is_good_ = is_good_ && digits == 0 && value >= lowest && value <= highest;
    return value;
  }

  std::string_view rest_;
  bool is_good_ = true;
};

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
  Moment moment;
  Moment_parser parser(text);
  if (type != Field_type::time) parser.read_date(moment);
  if (type != Field_type::date) parser.read_time(moment, type == Field_type::time ? "" : "T ");
  if (type == Field_type::date_time) parser.read_zone(moment);
  return parser.is_done() ? std::optional(moment) : std::nullopt;
}

}  // namespace oscula::io::detail
