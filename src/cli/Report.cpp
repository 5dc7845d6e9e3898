#include "cli/Report.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "number/Interval.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

using detail::to_text;

std::string with_digits(mpfr_srcptr value, int digits) {
  std::array<char, 64> text;
  mpfr_snprintf(text.data(), text.size(), "%.*Rg", digits, value);
  return text.data();
}

std::string decimal(mpfr_srcptr value) {
  const double nearest = mpfr_get_d(value, MPFR_RNDN);
  return std::isnormal(nearest) ? to_text(nearest) : with_digits(value, 17);
}

}  // namespace

std::string coordinate_text(const Rational& value) {
  detail::Big_float nearest(53);
  mpfr_set_q(nearest, value.mpq().get_mpq_t(), MPFR_RNDN);
  return decimal(nearest);
}

void Report::add(const std::string& key, std::size_t count) {
  add(key, std::to_string(count), std::to_string(count));
}

void Report::add(const std::string& key, mpfr_srcptr measure) {
  const bool is_infinite = mpfr_inf_p(measure) != 0;
  add(key, is_infinite ? "null" : decimal(measure),
      is_infinite ? "infinite" : with_digits(measure, 11));
}

void Report::add_seconds(std::chrono::steady_clock::duration time) {
  const double seconds = std::chrono::duration<double>(time).count();
  add("seconds", to_text(seconds, std::chars_format::fixed, 6),
      to_text(seconds, std::chars_format::fixed, 3));
}

void Report::add(const std::string& key, std::string json, std::string text) {
  entries_.push_back({key, std::move(json), std::move(text)});
}

std::string Report::as_json() const {
  std::string json;
  for (const Entry& entry : entries_) {
    json += (json.empty() ? "\"" : ", \"") + entry.key + "\": " + entry.json;
  }
  return '{' + json + "}\n";
}

std::string Report::as_text() const {
  constexpr std::size_t key_width = 17;
  std::string text;
  for (const Entry& entry : entries_) {
    std::string key = entry.key;
    std::replace(key.begin(), key.end(), '_', ' ');
    if (entry.text.rfind('\n', 0) != 0) key.resize(std::max(key.size() + 1, key_width), ' ');
    text += key + entry.text + '\n';
  }
  return text;
}

}  // namespace oscula::cli
