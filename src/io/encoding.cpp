#include "io/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

#include <oscula/Error.h>

#include "support/text.h"

namespace oscula::io::detail {

Decoded decode(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error("this system cannot decode " + oscula::detail::quote(encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  std::array<char, 1 << 14> chunk;
  // Without input, iconv gives out the letter that it held back in case an accent followed.
  const auto convert = [&](char** in, std::size_t* in_left) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool goes_on =
        iconv(converter, in, in_left, &out, &out_left) != SIZE_MAX || errno == E2BIG;
    text.append(chunk.data(), out);
    return goes_on;
  };
  char* in = const_cast<char*>(bytes.data());
  for (std::size_t in_left = bytes.size(); in_left != 0;) {
    if (!convert(&in, &in_left)) return {std::move(text), false};
  }
  const bool is_whole = convert(nullptr, nullptr);
  return {std::move(text), is_whole};
}

std::optional<Decoded> decode_marked(std::string_view bytes) {
  using namespace std::string_view_literals;
  const std::array<std::pair<std::string_view, const char*>, 5> marks{
      {{"\xff\xfe\0\0"sv, "UTF-32LE"},
       {"\0\0\xfe\xff"sv, "UTF-32BE"},
       {"\xff\xfe"sv, "UTF-16LE"},
       {"\xfe\xff"sv, "UTF-16BE"},
       {"\xef\xbb\xbf"sv, "UTF-8"}}};
  for (const auto& [mark, encoding] : marks) {
    if (oscula::detail::starts_with(bytes, mark))
      return decode(bytes.substr(mark.size()), encoding);
  }
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return decode(bytes, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE");
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[i++]);
    if (lead < 0x80) continue;
    const std::size_t more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
    if (lead < 0xc2 || lead > 0xf4 || bytes.size() - i < more) return false;
    char32_t code = lead & (0x3f >> more);
    for (std::size_t k = 0; k < more; ++k, ++i) {
      if ((bytes[i] & 0xc0) != 0x80) return false;
      code = code << 6 | (bytes[i] & 0x3f);
    }
    constexpr std::array<char32_t, 4> lowest{0, 0x80, 0x800, 0x10000};
    if (code < lowest[more] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return false;
  }
  return true;
}

std::string as_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  if (Decoded western = decode(bytes, "WINDOWS-1252"); western.is_whole) return western.text;
  return decode(bytes, "ISO-8859-1").text;  // Windows-1252 leaves five bytes undefined.
}

}  // namespace oscula::io::detail
