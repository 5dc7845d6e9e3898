#include "io/Output_file.h"

#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>
#include <utility>

#include <oscula/Error.h>

namespace oscula::io::detail {

namespace fs = std::filesystem;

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
  stream_ = std::fopen(temporary_.c_str(), "wbx");
  if (stream_ == nullptr) fail(errno);
  if (fs::exists(old)) fs::permissions(temporary_, old.permissions(), error);
}

Output_file::~Output_file() {
  if (stream_ != nullptr) static_cast<void>(std::fclose(stream_));
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

Output_file& Output_file::operator<<(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), text.size(), 1, stream_) != 1) fail(errno);
  return *this;
}

void Output_file::commit() {
  if (std::fflush(stream_) != 0 || fsync(fileno(stream_)) != 0) fail(errno);
  if (std::fclose(std::exchange(stream_, nullptr)) != 0) fail(errno);
  if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void Output_file::fail(int error) const {
  throw Error(name_ + ": cannot write: " + std::generic_category().message(error));
}

}  // namespace oscula::io::detail
