#include "io/Output_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <mutex>
#include <random>
#include <system_error>
#include <utility>
#include <vector>

#include <oscula/Error.h>
#include <oscula/detail/support/parallel.h>

#include "io/Temporary_files.h"

namespace oscula::io::detail {

namespace fs = std::filesystem;

/// Never destroyed, as a signal may come while the process ends.
Temporary_files& temporary_files() {
  static auto* const files = new Temporary_files();
  return *files;
}

Output_file::Output_file(const fs::path& file) : name_(file == "-" ? "stdout" : file.string()) {
  if (file == "-") {
    stream_ = stdout;
    return;
  }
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

Output_file::Output_file(const Destination& destination) : Output_file(destination.file) {
  if (destination.is_gzipped) gzip_.emplace();
}

Output_file::~Output_file() {
  if (temporary_.empty()) return;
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
  if (gzip_) {
    put(gzip_->add(text));
  } else {
    put(text);
  }
  if ((unreported_ += text.size()) >= 1 << 16) phase_.advance(std::exchange(unreported_, 0));
  return *this;
}

void Output_file::write_blocks(std::size_t count,
                               const std::function<void(std::size_t, std::string&)>& print) {
  // While one round of blocks is printed, a task of its own writes the round before.
  const std::size_t round = std::min<std::size_t>(count, 8 * std::size_t{available_threads()});
  std::vector<std::string> printed(round);
  std::vector<std::string> ready(round);
  for (std::size_t first = 0; first < count + round; first += round) {
    const auto work = [&](std::size_t task) {
      if (task == 0) {
        for (const std::string& text : ready) *this << text;
        start_storing();
        return;
      }
      std::string text = std::move(printed[task - 1]);  // So that threads share no cache line.
      text.clear();
      if (first + task - 1 < count) print(first + task - 1, text);
      printed[task - 1] = std::move(text);
    };
    for_each_index(round + 1, work, count > 1 ? 1 : default_grain);
    printed.swap(ready);
  }
}

void Output_file::put(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, stream_) != 1) fail(errno);
}

void Output_file::start_storing() {
#ifdef __linux__
  if (!temporary_.empty()) sync_file_range(fileno(stream_), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void Output_file::close() {
  if (stream_ == nullptr) return;
  if (gzip_) put(gzip_->finish());
  if (std::fflush(stream_) != 0) fail(errno);
  if (!temporary_.empty() && fsync(fileno(stream_)) != 0) fail(errno);
  std::FILE* const stream = std::exchange(stream_, nullptr);
  if (!temporary_.empty() && std::fclose(stream) != 0) fail(errno);
}

void Output_file::commit() {
  close();
  if (temporary_.empty()) return;
  const std::lock_guard lock(temporary_files().mutex);
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_files().paths.erase(std::exchange(temporary_, {}));
}

void Output_file::fail(int error) const {
  throw Error(name_ + ": cannot write: " + std::generic_category().message(error));
}

}  // namespace oscula::io::detail
