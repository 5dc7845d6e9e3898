#include "io/file_bytes.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <oscula/Error.h>

namespace oscula::io::detail {

std::string bytes_of(const std::filesystem::path& file) {
  const bool is_standard_input = file == "-";
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(file, has_no_size);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_standard_input ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  std::FILE* stream = is_standard_input ? stdin : opened.get();

  std::string bytes;
  if (opened && !has_no_size) bytes.reserve(size);
  std::array<char, 1 << 16> chunk;
  while (stream != nullptr && std::ferror(stream) == 0 && std::feof(stream) == 0)
    bytes.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), stream));
  if (stream == nullptr || std::ferror(stream) != 0)
    throw Error("cannot read: " + std::generic_category().message(errno));
  return bytes;
}

}  // namespace oscula::io::detail
