#include "io/Source.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <numeric>

#include <oscula/detail/support/parallel.h>

#include "io/encoding.h"

namespace oscula::io::detail {

void unify_line_ends(std::string& text) {
  std::size_t length = text.find('\r');
  if (length == std::string::npos) return;
  for (std::size_t at = length; at < text.size();) {
    // CR CR LF is what a second conversion makes of CRLF.
    if (text[at + 1] != '\n' && text.compare(at + 1, 2, "\r\n") != 0) text[length++] = '\n';
    const std::size_t next = std::min(text.size(), text.find('\r', ++at));
    std::memmove(&text[length], &text[at], next - at);
    length += next - at;
    at = next;
  }
  text.resize(length);
}

Source::Source(Input& input, std::vector<std::string>& notes)
    : places_{input.name}, text_(decode_text(input)) {
  Byte_kinds kinds = survey();
  if (kinds.has_non_ascii && !is_decoded_ && !is_utf8(text())) {
    notes.emplace_back(guessed_encoding_note);
    text_ = as_utf8(text());
    kinds = survey();
  }
  if (kinds.has_return) {
    std::string unified = std::move(text_);
    unify_line_ends(unified);
    text_ = std::move(unified);
    survey();
  }
  if (!is_whole_) fail(text().size(), "the text is cut off or not valid in its encoding");
  if (kinds.has_zero) fail(text().find('\0'), "a zero byte: this is not a text file");
  phase_.emplace("reading", text().size());
}

Bytes Source::decode_text(Input& input) {
  Bytes bytes = std::move(input.bytes);
  const std::string_view text = bytes.view();
  std::optional<Decoded> decoded = decode_marked(text);
  if (!decoded && !input.options.encoding.empty()) decoded = decode(text, input.options.encoding);
  if (!decoded) return bytes;
  is_decoded_ = true;
  is_whole_ = decoded->is_whole;
  return std::move(decoded->text);
}

Source::Byte_kinds Source::survey() {
  constexpr std::size_t strides_per_task = 1 << 12;
  const std::size_t strides = text().size() / stride + 1;
  first_lines_.resize(strides + 1);
  std::atomic<unsigned> seen{0};
  for_ranges(strides, strides_per_task, [&](std::size_t begin, std::size_t end) {
    // Sums of one byte, with no branch, let the compiler use vector instructions.
    std::uint8_t bits = 0;
    std::uint8_t returns = 0;
    std::uint8_t lowest = 1;
    for (std::size_t i = begin; i < end; ++i) {
      std::uint8_t lines = 0;
      for (const unsigned char c : text().substr(i * stride, stride)) {
        lines += c == '\n' ? 1 : 0;
        returns |= c == '\r' ? 1 : 0;
        bits |= c;
        lowest = std::min(lowest, c);
      }
      first_lines_[i + 1] = lines;
    }
    seen |= (bits & 0x80U) | returns | (lowest == 0 ? 2U : 0U);
  });
  first_lines_[0] = 1;
  std::partial_sum(first_lines_.begin(), first_lines_.end(), first_lines_.begin());
  return {(seen & 0x80U) != 0, (seen & 1U) != 0, (seen & 2U) != 0};
}

std::size_t Source::line_at(std::size_t offset) const {
  offset = std::min(offset, text().size());
  std::uint8_t lines = 0;
  for (const char c : text().substr(offset - offset % stride, offset % stride))
    lines += c == '\n' ? 1 : 0;
  return first_lines_[offset / stride] + lines;
}

}  // namespace oscula::io::detail
