#pragma once

#include <set>
#include <string>
#include <string_view>

#include "io/inner_layers.h"
#include "support/text.h"

namespace oscula::io::detail {

/// At most that many bytes of UTF-8, in whole characters.
inline std::string_view cut_to(std::string_view text, std::size_t bytes) {
  while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xc0) == 0x80) --bytes;
  return text.substr(0, bytes);
}

/// Hands out names of limited length that differ in more than letter case.
class Unique_names {
 public:
  explicit Unique_names(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  bool fits(const std::string& name) const { return name.size() <= most_bytes_; }
  bool try_to_take(const std::string& name) {
    return !name.empty() && fits(name) && taken_.insert(lower_case(name)).second;
  }

  /// The name itself, if it is free. A suffix such as that of "population_2" survives shortening.
  std::string take_like(std::string stem) {
    if (stem.empty()) stem = "field";
    std::string suffix;
    const std::size_t size = stem.size();
    if (size > 2 && stem[size - 2] == '_' && stem.back() >= '0' && stem.back() <= '9') {
      suffix = stem.substr(size - 2);
      stem.resize(size - 2);
    }
    for (std::size_t number = 1;; suffix = '_' + std::to_string(number++)) {
      std::string name = std::string(cut_to(stem, most_bytes_ - suffix.size())) + suffix;
      if (try_to_take(name)) return name;
    }
  }

 private:
  std::size_t most_bytes_;
  std::set<std::string> taken_;
};

}  // namespace oscula::io::detail
