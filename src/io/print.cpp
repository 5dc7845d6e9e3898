#include "io/print.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

#include "io/encoding.h"

namespace oscula::io::detail {
namespace {

/// Much cheaper than `fegetround`.
bool rounds_to_nearest() {
  static const volatile double speck = 0x1p-80;
  return 1 + speck == 1 - speck;
}

/// Most coordinates come from a file, with a few decimals. No two decimals of up to 15 digits read
/// as one double, so one that reads back is the shortest. Returns null if this finds none.
char* print_short_decimal(char* out, double size) {
  constexpr std::uint32_t million = 1000000;
  if (!(size < 1e9) || !rounds_to_nearest()) return nullptr;
  const auto millionths = static_cast<std::int64_t>(std::llrint(size * million));
  if (static_cast<double>(millionths) / million != size) return nullptr;
  out = std::to_chars(out, out + 10, static_cast<std::uint32_t>(millionths / million)).ptr;
  const auto fraction = static_cast<std::uint32_t>(millionths % million);
  if (fraction == 0) return out;
  char* end = std::to_chars(out, out + 7, million + fraction).ptr;
  *out = '.';
  while (end[-1] == '0') --end;
  return end;
}

}  // namespace

void print_number(std::string& out, double value) {
  std::array<char, 40> text;
  char* first = text.data();
  char* const last = first + text.size();
  if (value < 0) *first++ = '-';
  const double size = std::abs(value);
  char* end = print_short_decimal(first, size);
  if (end == nullptr) {
    end = size >= 1e-7 && size < 1e15
              ? std::to_chars(first, last, size, std::chars_format::fixed).ptr
              : std::to_chars(first, last, size).ptr;
  }
  out.append(text.data(), end - text.data());
}

std::string_view valid_text(std::string_view text, std::string& storage) {
  const bool is_ascii =
      std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
  if (is_ascii || is_utf8(text)) return text;
  return storage = as_utf8(text);
}

}  // namespace oscula::io::detail
