#pragma once

#include <mpfr.h>

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include <oscula/Point.h>

namespace oscula::cli {

/// To the precision of doubles, though they need not fit one.
std::pair<std::string, std::string> coordinate_texts(const Point& point);

/// An indented list under a key of the summary, cut short if it is long.
std::string listing(std::vector<std::string> lines);

/// What a command found, for people or as one JSON object.
class Report {
 public:
  void add(const std::string& key, std::size_t count);
  /// An infinite measure is null in JSON.
  void add(const std::string& key, mpfr_srcptr measure);
  void add_seconds(std::chrono::steady_clock::duration time, const std::string& key = "seconds");
  /// What the running Profile has measured.
  void add_profile();
  /// A value that reads differently in the two forms.
  void add(const std::string& key, std::string json, std::string text);

  /// What reading or writing a file changed or left out. It ends the summary.
  void add_note(const std::string& file, const std::string& note);
  /// The figures behind the notes on a DXF, as a JSON object.
  void add_drawing(std::string json) { drawings_.push_back(std::move(json)); }
  /// For standard error.
  void add_warning(std::string line) { warnings_.push_back(std::move(line)); }

  /// Makes the tool exit with 3 after it has printed the report.
  void mark_uncertified() { is_certified_ = false; }
  bool is_certified() const { return is_certified_; }

  std::string as_json() const;
  std::string as_text() const;
  /// The warnings, and the notes too if no summary will show them to a person.
  std::string messages(bool with_notes) const;

 private:
  struct Entry {
    std::string key;
    std::string json;
    std::string text;
  };
  std::vector<Entry> entries_;
  std::vector<std::string> notes_;
  std::vector<std::string> drawings_;
  std::vector<std::string> warnings_;
  bool is_certified_ = true;
};

}  // namespace oscula::cli
