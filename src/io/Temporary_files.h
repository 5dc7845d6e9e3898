#pragma once

#include <filesystem>
#include <mutex>
#include <set>

namespace oscula::io::detail {

/// The files and folders that `Output_file::abandon_all` removes. Hold the mutex while making one,
/// or while moving one into place.
struct Temporary_files {
  std::mutex mutex;
  std::set<std::filesystem::path> paths;
};

Temporary_files& temporary_files();

}  // namespace oscula::io::detail
