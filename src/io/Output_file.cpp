#include "io/Output_file.h"

#include <unistd.h>

#include <cerrno>
#include <mutex>
#include <random>
#include <system_error>
#include <utility>

#include <oscula/Error.h>

#include "io/Temporary_files.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

/// Never destroyed, as a signal may come while the process ends.
Temporary_files& temporary_files() {
  static auto* const files = new Temporary_files();
  return *files;
}

Output_file::Output_file(const fs::path& file) : name_(file.string()) {
  std::error_code error;
  destination_ = fs::weakly_canonical(file, error);  // A link stays a link.
  if (error) fail(error.value());
  const fs::file_status old = fs::status(destination_, error);
  if (fs::is_directory(old)) fail(EISDIR);
  if (fs::exists(old)) {
    if (!fs::is_regular_file(old)) throw Error(name_ + ": cannot write: not a regular file");
    if (access(destination_.c_str(), W_OK) != 0) fail(errno);
  }

  temporary_ = destination_.parent_path() / (".oscula-" + std::to_string(std::random_device()()));
  const std::lock_guard lock(temporary_files().mutex);
  stream_ = std::fopen(temporary_.c_str(), "wbx");
  if (stream_ == nullptr) fail(errno);
  temporary_files().paths.insert(temporary_);
  if (fs::exists(old)) fs::permissions(temporary_, old.permissions(), error);
}

Output_file::~Output_file() {
  if (stream_ != nullptr) static_cast<void>(std::fclose(stream_));
  std::error_code ignored;
  const std::lock_guard lock(temporary_files().mutex);
  if (temporary_files().paths.erase(temporary_) != 0) fs::remove(temporary_, ignored);
}

void Output_file::abandon_all() {
  temporary_files().mutex.lock();
  for (const fs::path& path : temporary_files().paths) {
    std::error_code error;
    fs::remove_all(path, error);
    // Another thread may still be adding files to a folder.
    for (int tries = 0; error && tries < 10; ++tries) fs::remove_all(path, error);
  }
}

Output_file& Output_file::operator<<(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), text.size(), 1, stream_) != 1) fail(errno);
  if ((unreported_ += text.size()) >= 1 << 16) phase_.advance(std::exchange(unreported_, 0));
  return *this;
}

void Output_file::commit() {
  if (std::fflush(stream_) != 0 || fsync(fileno(stream_)) != 0) fail(errno);
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
  const std::lock_guard lock(temporary_files().mutex);
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_files().paths.erase(temporary_);
}

void Output_file::fail(int error) const {
  throw Error(name_ + ": cannot write: " + std::generic_category().message(error));
}

}  // namespace oscula::io::detail
