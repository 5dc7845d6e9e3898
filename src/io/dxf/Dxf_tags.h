#pragma once

#include <string>
#include <string_view>

#include <oscula/Rational.h>

#include "io/Source.h"

namespace oscula::io::detail {

/// A group code and its value, which is text unless a binary file held a number.
struct Dxf_tag {
  int code = 0;
  std::string_view text;  ///< Trimmed, in the file's own encoding.
  double binary_value = 0;
  std::size_t place = 0;  ///< Of the value.
};

/// Reads the tags of a text or binary DXF, other than comments.
class Dxf_tags {
 public:
  explicit Dxf_tags(Input& input);

  const Places& places() const { return places_; }
  std::size_t size() const { return bytes_.size(); }
  std::size_t offset() const { return offset_; }
  /// Whether a byte-order mark has shown the encoding, which makes all text UTF-8.
  bool is_decoded() const { return is_decoded_; }

  /// Returns false at the end of the file.
  bool next(Dxf_tag& tag);

  /// Exact, and small enough that its square is a finite double.
  Rational number(const Dxf_tag& tag) const;
  int integer(const Dxf_tag& tag) const;

 private:
  bool next_text(Dxf_tag& tag);
  bool next_binary(Dxf_tag& tag);
  std::string_view next_line();

  Places places_;
  std::string bytes_;
  std::size_t offset_ = 0;
  std::size_t line_ = 0;
  bool is_decoded_ = false;
  bool has_short_codes_ = false;  ///< As binary files have before R13.
};

/// The largest magnitude of a number in a drawing, and of a coordinate once blocks are placed.
constexpr double largest_in_drawing = 1e150;

}  // namespace oscula::io::detail
