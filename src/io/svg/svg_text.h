// The words and numbers that all pictures share.
#pragma once

#include <string>
#include <string_view>

namespace oscula::io::detail {

constexpr int longer_side_in_pixels = 1600;

struct Pixel {
  double x;
  double y;  ///< Downward.
};

/// To a thousandth of a pixel.
std::string svg_number(double value);
std::string svg_pair(Pixel p);

/// Any bytes, as text that XML shows as it is, in an element or an attribute. What XML forbids
/// becomes a blank.
std::string xml_text(std::string_view bytes);

/// The root element's start, and a white background.
std::string svg_start(Pixel size);

/// Steps by the golden angle in hue, and varies the lightness, so that near numbers differ most.
std::string nth_colour(std::size_t n, bool is_dark);

/// Thinner for a busy picture.
double stroke_width(std::size_t edges);

/// Renderers lose an arc whose radius dwarfs the picture. Tells whether it is one, and straight to
/// the last digit.
bool looks_straight(double radius, double chord);

}  // namespace oscula::io::detail
