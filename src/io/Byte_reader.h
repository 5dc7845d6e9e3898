#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include <oscula/Error.h>

#include "io/inner_layers.h"
#include "support/text.h"

namespace oscula::io::detail {

/// Reads numbers from bytes, or from their hexadecimal digits. It throws Error where they end.
class Byte_reader {
 public:
  /// Advances `offset`, so that the caller knows where an Error was.
  Byte_reader(std::string_view data, std::size_t& offset, bool is_hex)
      : data_(data), offset_(offset), is_hex_(is_hex) {}

  bool is_big_endian = false;

  std::uint64_t integer(int bytes) {
    std::uint64_t value = 0;
    if (!is_hex_ && !is_big_endian && offset_ + bytes <= data_.size()) {
      const char* const first = data_.data() + offset_;
      for (int i = 0; i < bytes; ++i)
        value |= std::uint64_t{static_cast<unsigned char>(first[i])} << 8 * i;
      offset_ += bytes;
      return value;
    }
    for (int i = 0; i < bytes; ++i) {
      const std::uint64_t next = byte();
      value |= next << 8 * (is_big_endian ? bytes - 1 - i : i);
    }
    return value;
  }

  double real() {
    const std::uint64_t bits = integer(8);
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    return value;
  }

 private:
  unsigned byte() {
    if (!is_hex_) return static_cast<unsigned char>(next());
    const unsigned high = digit();
    return 16 * high + digit();
  }

  char next() {
    if (offset_ >= data_.size()) throw Error("the data is cut off");
    return data_[offset_++];
  }

  /// Digits may go on over lines.
  unsigned digit() {
    char c = next();
    while (c == '\n' || c == ' ' || c == '\t') c = next();
    const int value = hex_value(c);
    if (value >= 0) return value;
    throw Error("expected a hexadecimal digit, not " + quote(data_.substr(--offset_, 20)));
  }

  std::string_view data_;
  std::size_t& offset_;
  bool is_hex_;
};

}  // namespace oscula::io::detail
