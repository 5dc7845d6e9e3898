#include "io/svg/svg_text.h"

#include <algorithm>
#include <cmath>

#include "io/print.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

constexpr double steps_per_pixel = 1000;

}  // namespace

std::string svg_number(double value) {
  std::string text;
  print_number(text, std::nearbyint(value * steps_per_pixel) / steps_per_pixel);
  return text;
}

std::string svg_pair(Pixel p) { return svg_number(p.x) + ' ' + svg_number(p.y); }

std::string xml_text(std::string_view bytes) {
  std::string storage;
  const std::string_view text = valid_text(bytes, storage);
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      result += "&#" + std::to_string(c) + ';';
    } else if (text.substr(i, 3) == "\xef\xbf\xbe" || text.substr(i, 3) == "\xef\xbf\xbf") {
      result += ' ';  // U+FFFE and U+FFFF.
      i += 2;
    } else {
      result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return result;
}

std::string svg_start(Pixel size) {
  std::string text;
  print_all(text, {R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", svg_number(size.x),
                   "\" height=\"", svg_number(size.y), "\" viewBox=\"0 0 ", svg_pair(size), "\">\n",
                   R"(<rect width="100%" height="100%" fill="white"/>)", "\n"});
  return text;
}

std::string nth_colour(std::size_t n, bool is_dark) {
  const double hue = std::fmod(7 + 4.583592 * static_cast<double>(n), 12);  // In twelfths.
  const double lightness = (is_dark ? 0.27 : 0.6) + 0.08 * static_cast<double>(n % 3);
  const double chroma = 0.65 * std::min(lightness, 1 - lightness);
  std::string colour = "#";
  for (const double phase : {0, 8, 4}) {
    const double k = std::fmod(phase + hue, 12);
    const long level =
        std::lround(255 * (lightness - chroma * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0)));
    colour += {"0123456789abcdef"[level / 16], "0123456789abcdef"[level % 16]};
  }
  return colour;
}

double stroke_width(std::size_t edges) {
  return std::clamp(60 / std::sqrt(static_cast<double>(edges)), 0.4, 2.0);
}

bool looks_straight(double radius, double chord) {
  return radius > 1e5 && chord * chord < 8 * radius / steps_per_pixel;
}

}  // namespace oscula::io::detail
