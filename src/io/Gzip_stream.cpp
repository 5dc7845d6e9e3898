#include "io/Gzip_stream.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>
#include <vector>

#include <oscula/detail/support/parallel.h>

namespace oscula::io::detail {
namespace {

constexpr std::size_t gzip_piece_size = 1 << 18;

/// Deflate blocks that end on a whole byte, so that others can follow them.
std::string deflated(const char* text, std::size_t size) {
  constexpr int level = 4;  // Higher ones take much longer on digits, and gain little.
  z_stream stream{};
  if (deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, deflateEnd);
  constexpr std::size_t room_for_the_flush = 64;
  std::string bytes(deflateBound(&stream, size) + room_for_the_flush, '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(text);
  stream.avail_in = static_cast<uInt>(size);
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_SYNC_FLUSH);
  bytes.resize(stream.total_out);
  return bytes;
}

}  // namespace

std::string Gzip_stream::add(std::string_view text) {
  pending_ += text;
  return pending_.size() < 16 * gzip_piece_size ? std::string() : compress_pending();
}

std::string Gzip_stream::finish() {
  std::string bytes = compress_pending();
  bytes += {'\x03', '\0'};  // An empty last block.
  for (const std::uint32_t word : {checksum_, size_}) {
    for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(word >> shift);
  }
  return bytes;
}

std::string Gzip_stream::compress_pending() {
  std::vector<std::string> pieces((pending_.size() + gzip_piece_size - 1) / gzip_piece_size);
  oscula::detail::for_ranges(
      pending_.size(), gzip_piece_size, [&](std::size_t begin, std::size_t end) {
        pieces[begin / gzip_piece_size] = deflated(pending_.data() + begin, end - begin);
      });
  checksum_ = crc32_z(checksum_, reinterpret_cast<const Bytef*>(pending_.data()), pending_.size());
  size_ += pending_.size();
  pending_.clear();

  std::string bytes("\x1f\x8b\x08\0\0\0\0\0\0\xff", has_header_ ? 0 : 10);
  has_header_ = true;
  for (const std::string& piece : pieces) bytes += piece;
  return bytes;
}

}  // namespace oscula::io::detail
