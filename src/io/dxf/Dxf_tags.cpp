#include "io/dxf/Dxf_tags.h"

#include <charconv>
#include <cmath>

#include "io/Byte_reader.h"
#include "io/encoding.h"

namespace oscula::io::detail {
namespace {

constexpr std::string_view binary_sentinel("AutoCAD Binary DXF\r\n\x1a\0", 22);
constexpr int comment_code = 999;

enum class Value_type { text, chunk, real, int8, int16, int32, int64 };

Value_type value_type(int code) {
  using T = Value_type;
  struct Range {
    int first;
    int last;
    T type;
  };
  constexpr std::array<Range, 18> ranges{{{10, 59, T::real},
                                          {60, 79, T::int16},
                                          {90, 99, T::int32},
                                          {110, 149, T::real},
                                          {160, 169, T::int64},
                                          {170, 179, T::int16},
                                          {210, 239, T::real},
                                          {270, 289, T::int16},
                                          {290, 299, T::int8},
                                          {310, 319, T::chunk},
                                          {370, 389, T::int16},
                                          {400, 409, T::int16},
                                          {420, 429, T::int32},
                                          {440, 459, T::int32},
                                          {460, 469, T::real},
                                          {1004, 1004, T::chunk},
                                          {1010, 1059, T::real},
                                          {1060, 1070, T::int16}}};
  for (const auto& [first, last, type] : ranges) {
    if (code >= first && code <= last) return type;
  }
  return code == 1071 ? T::int32 : T::text;
}

}  // namespace

Dxf_tags::Dxf_tags(Input& input) : places_{input.name}, bytes_(std::move(input.bytes)) {
  if (starts_with(bytes_, binary_sentinel)) {
    places_.is_binary = true;
    offset_ = binary_sentinel.size();
    has_short_codes_ =
        bytes_.size() > offset_ + 1 && bytes_[offset_ + 1] != 0 && bytes_[offset_] != '\xe7';
    return;
  }
  if (starts_with(bytes_, "AC10")) places_.fail(1, "this is a DWG file; save it as DXF");
  if (std::optional<Decoded> decoded = decode_marked(bytes_)) {
    bytes_ = std::move(decoded->text);
    is_decoded_ = true;
    if (!decoded->is_whole) {
      places_.fail(std::count(bytes_.begin(), bytes_.end(), '\n') + 1,
                   "the text is cut off or not valid in its encoding");
    }
  }
  unify_line_ends(bytes_);
}

bool Dxf_tags::next(Dxf_tag& tag) {
  do {
    if (!(places_.is_binary ? next_binary(tag) : next_text(tag))) return false;
  } while (tag.code == comment_code);
  return true;
}

std::string_view Dxf_tags::next_line() {
  const std::size_t start = offset_;
  offset_ = std::min(bytes_.size() - 1, bytes_.find('\n', start)) + 1;
  ++line_;
  return trimmed(std::string_view(bytes_).substr(start, offset_ - start));
}

bool Dxf_tags::next_text(Dxf_tag& tag) {
  // A value may be blank, but a code never is.
  std::string_view code;
  while (code.empty() && offset_ < bytes_.size()) code = next_line();
  if (code.empty()) return false;
  const auto [end, error] = std::from_chars(code.data(), code.data() + code.size(), tag.code);
  if (error != std::errc() || end != code.data() + code.size()) {
    places_.fail(line_, "expected a DXF group code, not " + quote(code));
  }
  if (offset_ == bytes_.size()) places_.fail(line_, "the file is cut off after a group code");
  tag.text = next_line();
  tag.place = line_;
  return true;
}

bool Dxf_tags::next_binary(Dxf_tag& tag) {
  if (offset_ == bytes_.size()) return false;
  tag = {0, {}, 0, offset_};
  places_.at([&] { return tag.place; },
             [&] {
               Byte_reader in(bytes_, offset_, false);
               tag.code = static_cast<int>(in.integer(has_short_codes_ ? 1 : 2));
               if (has_short_codes_ && tag.code == 255) tag.code = static_cast<int>(in.integer(2));
               switch (value_type(tag.code)) {
                 case Value_type::real: tag.binary_value = in.real(); break;
                 case Value_type::int8:
                   tag.binary_value = static_cast<double>(in.integer(1));
                   break;
                 case Value_type::int16:
                   tag.binary_value = static_cast<std::int16_t>(in.integer(2));
                   break;
                 case Value_type::int32:
                   tag.binary_value = static_cast<std::int32_t>(in.integer(4));
                   break;
                 case Value_type::int64: in.integer(8); break;
                 case Value_type::chunk:
                   for (std::uint64_t count = in.integer(1); count > 0; --count) in.integer(1);
                   break;
                 case Value_type::text: {
                   const std::size_t start = offset_;
                   while (in.integer(1) != 0) {
                   }
                   tag.text = trimmed(std::string_view(bytes_).substr(start, offset_ - 1 - start));
                 }
               }
             });
  return true;
}

Rational Dxf_tags::number(const Dxf_tag& tag) const {
  return places_.at([&] { return tag.place; },
                    [&] {
                      // Some programs write the decimal comma of their locale. No DXF groups
                      // thousands.
                      std::string text(tag.text);
                      std::replace(text.begin(), text.end(), ',', '.');
                      Rational value =
                          places_.is_binary ? Rational(tag.binary_value) : Rational::parse(text);
                      if (!(std::abs(value.to_double()) <= largest_in_drawing)) {
                        throw Error("a number is beyond " + to_text(largest_in_drawing));
                      }
                      return value;
                    });
}

int Dxf_tags::integer(const Dxf_tag& tag) const {
  const Rational value = number(tag);
  if (value.mpq().get_den() != 1 || !value.mpq().get_num().fits_sint_p()) {
    places_.fail(tag.place, "group " + std::to_string(tag.code) +
                                " needs an integer of 32 bits, not " + quote(tag.text));
  }
  return static_cast<int>(value.mpq().get_num().get_si());
}

}  // namespace oscula::io::detail
