#include "io/Source.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace oscula::io::detail {
namespace {

using namespace std::string_view_literals;

struct Decoded {
  std::string text;  ///< As far as the bytes were valid.
  bool is_whole;
};

Decoded convert(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error(std::string("this system cannot decode ") + encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  std::array<char, 1 << 14> chunk;
  char* in = const_cast<char*>(bytes.data());
  for (std::size_t in_left = bytes.size(); in_left != 0;) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    const bool stopped =
        iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(chunk.data(), out);
    if (stopped) return {std::move(text), false};
  }
  return {std::move(text), true};
}

Decoded decode(std::string bytes) {
  const std::array<std::pair<std::string_view, const char*>, 5> marks{
      {{"\xff\xfe\0\0"sv, "UTF-32LE"},
       {"\0\0\xfe\xff"sv, "UTF-32BE"},
       {"\xff\xfe"sv, "UTF-16LE"},
       {"\xfe\xff"sv, "UTF-16BE"},
       {"\xef\xbb\xbf"sv, "UTF-8"}}};
  const std::string_view view = bytes;
  for (const auto& [mark, encoding] : marks) {
    if (view.substr(0, mark.size()) == mark) return convert(view.substr(mark.size()), encoding);
  }
  if (view.size() >= 2 && (view[0] == 0) != (view[1] == 0)) {
    return convert(view, view[0] == 0 ? "UTF-16BE" : "UTF-16LE");
  }
  if (std::all_of(view.begin(), view.end(), [](unsigned char c) { return c < 0x80; })) {
    return {std::move(bytes), true};
  }
  if (Decoded utf8 = convert(view, "UTF-8"); utf8.is_whole) return utf8;
  if (Decoded western = convert(view, "WINDOWS-1252"); western.is_whole) return western;
  return convert(view, "ISO-8859-1");  // Windows-1252 leaves five bytes undefined.
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t length = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[length++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(length);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file) {
  const auto fail = [&file] {
    throw Error(file.string() + ": cannot read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> in(std::fopen(file.c_str(), "rb"),
                                                           std::fclose);
  if (!in) fail();
  std::string bytes;
  std::array<char, 1 << 16> chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), in.get())) {
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(in.get()) != 0) fail();
  return bytes;
}

Source::Source(std::string name, std::string bytes) : name_(std::move(name)), line_starts_{0} {
  Decoded decoded = decode(std::move(bytes));
  text_ = std::move(decoded.text);
  unify_line_ends(text_);
  for (std::size_t i = text_.find('\n'); i != std::string::npos; i = text_.find('\n', i + 1)) {
    line_starts_.push_back(i + 1);
  }
  if (!decoded.is_whole) fail(text_.size(), "the text is cut off or not valid in its encoding");
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    fail(zero, "a zero byte: this is not a text file");
  }
}

std::size_t Source::line_at(std::size_t offset) const {
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

void Source::fail(std::size_t offset, const std::string& cause) const {
  throw Located_error(name_ + ":" + std::to_string(line_at(offset)) + ": " + cause);
}

}  // namespace oscula::io::detail
