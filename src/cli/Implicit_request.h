#pragma once

#include <string>
#include <vector>

#include <oscula/implicit.h>

namespace oscula::cli {

/// The arguments of `oscula implicit`.
struct Implicit_request {
  std::vector<std::string> equations;
  Rational_box box;
  Implicit_options options;

  /// Reads XMIN,XMAX,YMIN,YMAX. \throws Error for anything else.
  void set_box(const std::string& text);
  /// Takes the words that are no options, so that an equation may start with a minus.
  /// \throws Error if one looks like an option, or if their number is wrong.
  void set_equations(const std::vector<std::string>& words);
};

}  // namespace oscula::cli
