#include "io/Bytes.h"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <oscula/Error.h>
#include <oscula/detail/support/parallel.h>

namespace oscula::io::detail {

Bytes Bytes::of_file(const std::filesystem::path& file) {
  const bool is_standard_input = file == "-";
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(file, has_no_size);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      is_standard_input ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  std::FILE* stream = is_standard_input ? stdin : opened.get();

  Bytes bytes{std::string()};
  if (opened && !has_no_size && bytes.try_to_read_at_once(fileno(stream), size)) return bytes;
  std::array<char, 1 << 16> chunk;
  while (stream != nullptr && std::ferror(stream) == 0 && std::feof(stream) == 0)
    bytes.text_.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), stream));
  if (stream == nullptr || std::ferror(stream) != 0)
    throw Error("cannot read: " + std::generic_category().message(errno));
  return bytes;
}

/// Fails on any error, and if the file turns out to have another size.
bool Bytes::try_to_read_at_once(int descriptor, std::size_t size) {
  Block block(static_cast<char*>(allocate_pages(size + 1)), {size + 1});
  char* const first = block.get();
  std::atomic<bool> is_whole{true};
  for_ranges(size, huge_page_bytes, [&](std::size_t begin, std::size_t end) {
    const ssize_t count = pread(descriptor, first + begin, end - begin, static_cast<off_t>(begin));
    if (count != static_cast<ssize_t>(end - begin)) is_whole = false;
  });
  if (!is_whole || pread(descriptor, first + size, 1, static_cast<off_t>(size)) != 0) return false;
  first[size] = 0;
  block_ = std::move(block);
  return true;
}

Bytes::operator std::string() && {
  if (block_) text_ = view();
  block_.reset();
  return std::exchange(text_, {});
}

}  // namespace oscula::io::detail
