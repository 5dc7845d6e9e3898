#include "io/gdal/Temporary_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <random>
#include <utility>

#include "io/Temporary_files.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

namespace {

[[noreturn]] void throw_file_error(const fs::path& file, int error) {
  throw fs::filesystem_error("", file, std::error_code(error, std::generic_category()));
}

void flush_to_disk(const fs::path& file) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_file_error(file, errno);
  const int error = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  if (error != 0) throw_file_error(file, error);
}

/// Gives a new file the permissions of the one that it is to replace, if it may replace that.
void prepare_to_replace(const fs::path& old, const fs::path& fresh) {
  const fs::file_status status = fs::status(old);
  if (!fs::exists(status)) return;
  if (status.type() != fs::status(fresh).type())
    throw_file_error(old, fs::is_directory(status) ? EISDIR : EEXIST);
  if (access(old.c_str(), W_OK) != 0) throw_file_error(old, errno);
  std::error_code ignored;
  fs::permissions(fresh, status.permissions(), ignored);
}

}  // namespace

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> paths(fs::directory_iterator(folder), {});
  std::sort(paths.begin(), paths.end());
  return paths;
}

Temporary_folder::Temporary_folder(const fs::path& parent)
    : root_(parent / (".oscula-" + std::to_string(std::random_device()()))), fresh_(root_ / "new") {
  const std::lock_guard lock(temporary_files().mutex);
  if (!fs::create_directory(root_)) throw_file_error(root_, EEXIST);
  std::error_code error;
  if (!fs::create_directory(fresh_, error)) {
    fs::remove(root_);
    throw_file_error(fresh_, error.value());
  }
  temporary_files().paths.insert(root_);
}

Temporary_folder::~Temporary_folder() {
  std::error_code ignored;
  const std::lock_guard lock(temporary_files().mutex);
  if (temporary_files().paths.erase(root_) != 0) fs::remove_all(root_, ignored);
}

void Temporary_folder::commit(const std::vector<fs::path>& stale) {
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(fresh_))
    flush_to_disk(entry.path());

  const std::vector<fs::path> made = entries_of(fresh_);
  std::set<fs::path> old(stale.begin(), stale.end());
  std::vector<std::pair<fs::path, fs::path>> moves;
  for (const fs::path& fresh : made) {
    const fs::path place = root_.parent_path() / fresh.filename();
    prepare_to_replace(place, fresh);
    // One rename replaces a lone file, which is then never missing.
    const bool is_alone = made.size() == 1 && !fs::is_directory(fresh);
    if (!is_alone && fs::exists(fs::symlink_status(place))) old.insert(place);
    moves.emplace_back(fresh, place);
  }
  for (const fs::path& place : old)
    moves.emplace(moves.begin(), place, root_ / ("old-" + place.filename().string()));

  // A signal waits for the lock, and so finds either all old files or all new ones.
  const std::lock_guard lock(temporary_files().mutex);
  for (std::size_t done = 0; done < moves.size(); ++done) {
    std::error_code error;
    fs::rename(moves[done].first, moves[done].second, error);
    if (!error) continue;
    for (std::size_t i = done; i-- > 0;) {
      std::error_code undo_error;
      fs::rename(moves[i].second, moves[i].first, undo_error);
      if (undo_error) temporary_files().paths.erase(root_);  // It may hold the only old copy.
    }
    throw_file_error(moves[done].first, error.value());
  }
}

}  // namespace oscula::io::detail
