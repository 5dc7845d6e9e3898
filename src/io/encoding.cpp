#include "io/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>

#include <oscula/Error.h>

#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Of the UTF-8 sequence at the start, or 0 if there is none. \pre There are bytes.
std::size_t sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || bytes.size() < length) return 0;
  char32_t code = lead & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((bytes[i] & 0xc0) != 0x80) return 0;
    code = code << 6 | (bytes[i] & 0x3f);
  }
  constexpr std::array<char32_t, 5> lowest{0, 0, 0x80, 0x800, 0x10000};
  return code < lowest[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}

bool starts_with_ascii_word(std::string_view bytes) {
  std::uint64_t word = 0;
  if (bytes.size() < sizeof word) return false;
  std::memcpy(&word, bytes.data(), sizeof word);
  return (word & 0x8080808080808080) == 0;
}

std::string_view western_letter(char byte) {
  static const std::array<std::string, 128> letters = [] {
    std::array<std::string, 128> result;
    for (std::size_t i = 0; i < result.size(); ++i) {
      const std::string own(1, static_cast<char>(128 + i));
      const Decoded western = decode(own, "WINDOWS-1252");  // It leaves five bytes undefined.
      result[i] = western.is_whole ? western.text : decode(own, "ISO-8859-1").text;
    }
    return result;
  }();
  return letters[byte & 0x7f];
}

}  // namespace

Decoded decode(std::string_view bytes, const std::string& encoding) {
  if (encoding == "UTF-8" && is_utf8(bytes)) return {std::string(bytes), true};
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error("this system cannot decode " + quote(encoding));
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
    if (starts_with(bytes, mark)) return decode(bytes.substr(mark.size()), encoding);
  }
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return decode(bytes, bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE");
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t length = 1; length != 0 && !bytes.empty(); bytes.remove_prefix(length)) {
    length = starts_with_ascii_word(bytes) ? sizeof(std::uint64_t) : sequence_length(bytes);
  }
  return bytes.empty();
}

std::string as_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    text += length != 0 ? bytes.substr(0, length) : western_letter(bytes[0]);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace oscula::io::detail
