#include "io/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <oscula/Error.h>

#include "support/progress.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

bool is_gzip(std::string_view bytes) { return starts_with(bytes, "\x1f\x8b"); }

class Inflater {
 public:
  explicit Inflater(std::string_view packed)
      : rest_(packed),
        limit_(std::max(always_allowed, most_times * packed.size())),
        phase_("unpacking", packed.size()) {
    constexpr int gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_header) != Z_OK) throw std::bad_alloc();
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::string unpack() {
    // Untouched pages cost nothing, and maps shrink to about a quarter.
    text_.reserve(6 * rest_.size());
    while (is_gzip(rest_)) {
      inflateReset(&stream_);
      while (!step()) {
      }
    }
    // Tapes and some archivers pad with zeros.
    if (rest_.find_first_not_of('\0') != std::string_view::npos)
      throw Error("other bytes follow the end of the gzip data");
    return std::move(text_);
  }

 private:
  static constexpr std::size_t always_allowed = std::size_t{64} << 20;
  static constexpr std::size_t most_times = 250;
  static constexpr uInt step_size = 1 << 16;

  /// Returns whether the member has ended.
  bool step() {
    std::array<char, step_size> chunk;
    const auto offered = static_cast<uInt>(std::min<std::size_t>(rest_.size(), step_size));
    stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data());
    stream_.avail_in = offered;
    stream_.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream_.avail_out = step_size;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw Error("the gzip data is cut off");
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(std::string("the gzip data is damaged: ") +
                  (stream_.msg != nullptr ? stream_.msg : zError(status)));
    }
    const std::size_t made = step_size - stream_.avail_out;
    if (text_.size() + made > limit_) {
      throw Error("it unpacks to more than " + std::to_string(most_times) +
                  " times its size, which is the limit; if you trust it, unpack it with gunzip");
    }
    text_.append(chunk.data(), made);
    rest_.remove_prefix(offered - stream_.avail_in);
    phase_.advance(offered - stream_.avail_in);
    return status == Z_STREAM_END;
  }

  std::string_view rest_;
  std::size_t limit_;
  Phase phase_;
  z_stream stream_{};
  std::string text_;
};

}  // namespace

Bytes without_gzip(Bytes bytes) {
  if (!is_gzip(bytes.view())) return bytes;
  return Inflater(bytes.view()).unpack();
}

std::string without_gzip_extension(const std::string& name) {
  const std::size_t stem = name.size() - std::min<std::size_t>(name.size(), 3);
  return lower_case(name.substr(stem)) == ".gz" ? name.substr(0, stem) : name;
}

}  // namespace oscula::io::detail
