#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <oscula/io/read.h>

#include "io/Bytes.h"
#include "io/Places.h"
#include "support/progress.h"

namespace oscula::io::detail {

/// What a reader starts from.
struct Input {
  std::string name;
  Bytes bytes;
  const Read_options& options;
};

/// An input file as UTF-8 text, which can say where in it something went wrong. Every line ends in
/// "\n", whatever ended it in the file.
class Source {
 public:
  /// Takes the bytes, and adds a note if it has to guess their encoding.
  Source(Input& input, std::vector<std::string>& notes);

  /// A zero byte follows it, and it holds none.
  std::string_view text() const { return text_.view(); }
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
  void mark_read(std::size_t bytes) const { phase_->advance(bytes); }

 private:
  struct Byte_kinds {
    bool has_non_ascii;
    bool has_return;
    bool has_zero;
  };
  /// A byte can count the lines in so much text.
  static constexpr std::size_t stride = 224;

  Bytes decode_text(Input& input);
  /// Finds the lines and the kinds of bytes, in one pass on all threads.
  Byte_kinds survey();

  Places places_;
  bool is_decoded_ = false;
  bool is_whole_ = true;
  Bytes text_;
  Buffer<std::size_t> first_lines_;  ///< The line at each multiple of `stride`.
  mutable std::optional<Phase> phase_;
};

/// Turns CRLF and CR into LF.
void unify_line_ends(std::string& text);

}  // namespace oscula::io::detail
