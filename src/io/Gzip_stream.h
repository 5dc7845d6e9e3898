#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace oscula::io::detail {

/// Makes one gzip member. Its text is compressed in pieces, on all threads.
class Gzip_stream {
 public:
  /// Returns the next bytes of the file, which are none until enough text has come.
  std::string add(std::string_view text);
  /// Returns the last bytes.
  std::string finish();

 private:
  std::string compress_pending();

  std::string pending_;
  bool has_header_ = false;
  std::uint32_t checksum_ = 0;
  std::uint32_t size_ = 0;  ///< Modulo 2^32, as gzip has it.
};

}  // namespace oscula::io::detail
