#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/inner_layers.h"
#include "support/progress.h"

namespace oscula::io::detail {

/// Writes beside the file and renames at the end, so that the file is always whole: the old one
/// until `commit`, and the new one after. Failures throw Error.
class Output_file {
 public:
  explicit Output_file(const std::filesystem::path& file);
  Output_file(const Output_file&) = delete;
  Output_file& operator=(const Output_file&) = delete;
  ~Output_file();

  Output_file& operator<<(std::string_view text);
  void commit();

  /// For a process that is about to end on a signal: removes every temporary file, and makes any
  /// later attempt to open or commit one wait for ever.
  static void abandon_all();

 private:
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::path destination_;
  std::filesystem::path temporary_;
  std::FILE* stream_ = nullptr;
  Phase phase_{"writing", 0};
  std::size_t unreported_ = 0;
};

}  // namespace oscula::io::detail
