#include "cli/Report.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <oscula/detail/geometry/Access.h>
#include <oscula/detail/support/profile.h>

#include "geometry/refine.h"
#include "io/encoding.h"
#include "io/geojson/Json.h"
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

std::pair<std::string, std::string> coordinate_texts(const Point& point) {
  const detail::Interval_xy near = detail::enclose(detail::Access::record(point), 256);
  return {decimal(near.x.middle()), decimal(near.y.middle())};
}

std::string listing(std::vector<std::string> lines) {
  constexpr std::size_t longest_summary = 20;
  if (lines.size() > longest_summary) {
    const std::size_t more = lines.size() - (longest_summary - 1);
    lines.resize(longest_summary);
    lines.back() = "and " + std::to_string(more) + " more; --json or -o lists all";
  }
  std::string text;
  for (const std::string& line : lines) text += "\n  " + detail::printable(line);
  return lines.empty() ? "none" : text;
}

void Report::add(const std::string& key, std::size_t count) {
  add(key, std::to_string(count), std::to_string(count));
}

void Report::add(const std::string& key, mpfr_srcptr measure) {
  const bool is_infinite = mpfr_inf_p(measure) != 0;
  add(key, is_infinite ? "null" : decimal(measure),
      is_infinite ? "infinite" : with_digits(measure, 11));
}

void Report::add_seconds(std::chrono::steady_clock::duration time, const std::string& key) {
  const double seconds = std::chrono::duration<double>(time).count();
  add(key, to_text(seconds, std::chars_format::fixed, 6),
      to_text(seconds, std::chars_format::fixed, 3));
}

void Report::add_profile() {
  const auto add_list = [this](const std::string& key,
                               const std::vector<std::pair<std::string, std::string>>& items) {
    constexpr std::size_t name_width = 24;
    std::vector<std::string> members;
    std::string lines;
    for (auto [name, value] : items) {
      members.push_back(io::detail::json_string(name) + ": " + value);
      name.resize(std::max(name.size() + 1, name_width), ' ');
      lines.append("\n  ").append(name).append(value);
    }
    add(key, '{' + detail::joined(members, ", ") + '}', lines);
  };
  std::vector<std::pair<std::string, std::string>> items;
  for (const auto& [step, seconds] : detail::Profile::times())
    items.emplace_back(step, to_text(seconds, std::chars_format::fixed, 6));
  add_list("seconds_by_step", items);

  items.clear();
  const detail::Decisions decisions = detail::Profile::decisions();
  for (const char* stage : {"filter", "identity", "word", "stack", "heap"})
    items.emplace_back(stage, std::to_string(decisions[items.size()]));
  add_list("decisions_by_stage", items);
}

void Report::add(const std::string& key, std::string json, std::string text) {
  entries_.push_back({key, std::move(json), std::move(text)});
}

void Report::add_note(const std::string& file, const std::string& note) {
  notes_.push_back(
      detail::printable(io::detail::as_utf8(file == "-" ? "stdin" : file) + ": " + note));
}

std::string Report::messages(bool with_notes) const {
  std::string text;
  for (const std::string& line : warnings_) text += "oscula: " + line + '\n';
  for (const std::string& line : notes_) text += with_notes ? "oscula: " + line + '\n' : "";
  return text;
}

std::string Report::as_json() const {
  std::string json;
  for (const Entry& entry : entries_) {
    json += (json.empty() ? "\"" : ", \"") + entry.key + "\": " + entry.json;
  }
  if (!drawings_.empty()) json += ", \"drawings\": [" + detail::joined(drawings_, ", ") + ']';
  std::vector<std::string> notes(notes_.size());
  std::transform(notes_.begin(), notes_.end(), notes.begin(), io::detail::json_string);
  if (!notes.empty()) json += ", \"notes\": [" + detail::joined(notes, ", ") + ']';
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
  if (!notes_.empty()) text += "notes\n  " + detail::joined(notes_, "\n  ") + '\n';
  return text;
}

}  // namespace oscula::cli
