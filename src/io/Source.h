#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <oscula/io/read.h>

#include "io/Places.h"
#include "support/progress.h"

namespace oscula::io::detail {

/// What a reader starts from.
struct Input {
  std::string name;
  std::string bytes;
  const Read_options& options;
};

/// An input file as UTF-8 text, which can say where in it something went wrong. Every line ends in
/// "\n", whatever ended it in the file.
class Source {
 public:
  /// Takes the bytes, and adds a note if it has to guess their encoding.
  Source(Input& input, std::vector<std::string>& notes);

  std::string_view text() const { return text_; }
  /// The line of a position in `text`, from 1.
  std::size_t line_at(std::size_t offset) const;

  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    places_.fail(line_at(offset), cause);
  }

  /// Runs `work`, and gives the place to any Error from it that has none.
  template <class Work>
  auto at(std::size_t offset, const Work& work) const -> decltype(work()) {
    return places_.at([&] { return line_at(offset); }, work);
  }

  /// Reports progress. \throws Cancelled
  void mark_read(std::size_t bytes) const { phase_.advance(bytes); }

 private:
  std::string decode_text(Input& input, std::vector<std::string>& notes);

  Places places_;
  bool is_whole_ = true;
  std::string text_;
  std::vector<std::size_t> line_starts_{0};
  mutable Phase phase_{"reading", text_.size()};
};

/// Turns CRLF and CR into LF.
void unify_line_ends(std::string& text);

}  // namespace oscula::io::detail
