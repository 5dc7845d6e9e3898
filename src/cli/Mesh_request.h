#pragma once

#include <string>

#include <oscula/mesh.h>

namespace oscula::cli {

/// The command line of `oscula mesh`.
struct Mesh_request {
  std::string function;
  std::size_t dimension = 0;
  std::string box;    ///< MIN,MAX once, or once for each axis.
  std::string slice;  ///< AXIS=VALUE, or empty.
  Mesh_options options;

  /// \throws Error if `box` or `slice` is malformed, or the result cannot be written in the format
  /// of that extension, which is empty if there is no output.
  void check(const std::string& extension) const;
};

}  // namespace oscula::cli
