#include "io/Source.h"

#include <algorithm>

#include "io/encoding.h"

namespace oscula::io::detail {

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t length = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // CR CR LF is what a second conversion makes of CRLF.
    if (text[i] == '\r' && (text[i + 1] == '\n' || text.compare(i + 1, 2, "\r\n") == 0)) continue;
    text[length++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(length);
}

Source::Source(Input& input, std::vector<std::string>& notes)
    : places_{input.name}, text_(decode_text(input, notes)) {
  for (std::size_t i = text_.find('\n'); i != std::string::npos; i = text_.find('\n', i + 1)) {
    line_starts_.push_back(i + 1);
  }
  if (!is_whole_) fail(text_.size(), "the text is cut off or not valid in its encoding");
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    fail(zero, "a zero byte: this is not a text file");
  }
}

std::string Source::decode_text(Input& input, std::vector<std::string>& notes) {
  std::string text = std::move(input.bytes);
  std::optional<Decoded> decoded = decode_marked(text);
  if (!decoded && !input.options.encoding.empty()) decoded = decode(text, input.options.encoding);
  if (decoded) {
    is_whole_ = decoded->is_whole;
    text = std::move(decoded->text);
  } else if (!is_utf8(text)) {
    notes.emplace_back(guessed_encoding_note);
    text = as_utf8(text);
  }
  unify_line_ends(text);
  return text;
}

std::size_t Source::line_at(std::size_t offset) const {
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

}  // namespace oscula::io::detail
