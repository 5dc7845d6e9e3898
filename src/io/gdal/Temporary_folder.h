#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/inner_layers.h"

namespace oscula::io::detail {

/// A folder that is removed at the end, or on a signal. An output of several files is made in one,
/// and moved into place only when it is whole.
class Temporary_folder {
 public:
  /// \throws std::filesystem::filesystem_error, as the other functions do.
  explicit Temporary_folder(const std::filesystem::path& parent);
  Temporary_folder(const Temporary_folder&) = delete;
  Temporary_folder& operator=(const Temporary_folder&) = delete;
  ~Temporary_folder();

  /// Where to make files.
  const std::filesystem::path& path() const { return fresh_; }

  /// Moves all that was made into the parent, in place of what has the same names there, and
  /// removes the `stale` files. A failure puts everything back.
  void commit(const std::vector<std::filesystem::path>& stale);

 private:
  std::filesystem::path root_;
  std::filesystem::path fresh_;
};

/// The paths of what a folder holds, sorted.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder);

}  // namespace oscula::io::detail
