#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace oscula::io::detail {

/// Where output goes, and in which format.
struct Destination {
  /// `format` is as in Write_options. \throws Error for standard output without one.
  explicit Destination(const std::filesystem::path& path, const std::string& format = {});

  bool is_standard_output() const { return file == "-"; }
  /// For messages.
  std::string name() const { return is_standard_output() ? "stdout" : file.string(); }

  std::filesystem::path file;
  std::string extension;  ///< With its dot, in lower case, and without ".gz".
  bool is_gzipped = false;
};

/// Puts the destination's name before any Error of `work` but Cancelled.
void naming_errors(const Destination& destination, const std::function<void()>& work);

}  // namespace oscula::io::detail
