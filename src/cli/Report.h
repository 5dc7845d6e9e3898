#pragma once

#include <mpfr.h>

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include <oscula/Rational.h>

namespace oscula::cli {

/// The value to the precision of a double, though it need not fit one.
std::string coordinate_text(const Rational& value);

/// What a command found, for people or as one JSON object.
class Report {
 public:
  void add(const std::string& key, std::size_t count);
  /// An infinite measure is null in JSON.
  void add(const std::string& key, mpfr_srcptr measure);
  void add_seconds(std::chrono::steady_clock::duration time);
  /// A value that reads differently in the two forms.
  void add(const std::string& key, std::string json, std::string text);

  /// Makes the tool exit with 3 after it has printed the report.
  void mark_uncertified() { is_certified_ = false; }
  bool is_certified() const { return is_certified_; }

  std::string as_json() const;
  std::string as_text() const;

 private:
  struct Entry {
    std::string key;
    std::string json;
    std::string text;
  };
  std::vector<Entry> entries_;
  bool is_certified_ = true;
};

}  // namespace oscula::cli
