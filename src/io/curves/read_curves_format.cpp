#include <algorithm>
#include <array>

#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

using Numbers = std::vector<Rational>;

Point point_at(const Numbers& n, std::size_t i) { return {n[i], n[i + 1]}; }

Shape loop(const Numbers& n) {
  if (n.empty() || n.size() % 3 != 0) {
    throw Error("a loop takes three numbers for each vertex (x y bulge), but has " +
                std::to_string(n.size()));
  }
  Ring ring;
  const Point first = point_at(n, 0);
  Point from = first;
  for (std::size_t i = 0; i < n.size(); i += 3) {
    const Point to = i + 3 < n.size() ? point_at(n, i + 3) : first;
    if (to == from) continue;
    ring.push_back(Curve::bulge(from, to, n[i + 2]));
    from = to;
  }
  if (ring.empty()) ring.push_back(Curve::point(first));
  return Shape::region({std::move(ring)});
}

Curve curve_of(Curve (*make)(const Point&, const Point&), const Numbers& n) {
  return make(point_at(n, 0), point_at(n, 2));
}

struct Keyword {
  std::string_view name;
  std::string_view fields;
  Curve (*make)(const Numbers&);
};

constexpr std::array<Keyword, 7> keywords{{
    {"point", "x y", [](const Numbers& n) { return Curve::point(point_at(n, 0)); }},
    {"segment", "x1 y1 x2 y2", [](const Numbers& n) { return curve_of(Curve::segment, n); }},
    {"ray", "x1 y1 x2 y2", [](const Numbers& n) { return curve_of(Curve::ray, n); }},
    {"line", "x1 y1 x2 y2", [](const Numbers& n) { return curve_of(Curve::line, n); }},
    {"circle", "cx cy r", [](const Numbers& n) { return Curve::circle(point_at(n, 0), n[2]); }},
    {"arc", "x1 y1 xm ym x2 y2",
     [](const Numbers& n) { return Curve::arc(point_at(n, 0), point_at(n, 2), point_at(n, 4)); }},
    {"bulge", "x1 y1 x2 y2 b",
     [](const Numbers& n) { return Curve::bulge(point_at(n, 0), point_at(n, 2), n[4]); }},
}};

/// Takes the next word off the line; empty at its end.
std::string_view next_word(std::string_view& line) {
  const auto is_blank = [](char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' ||
           c == '\x1a';  // Ctrl-Z ends files from DOS.
  };
  line.remove_prefix(std::find_if_not(line.begin(), line.end(), is_blank) - line.begin());
  const std::string_view word =
      line.substr(0, std::find_if(line.begin(), line.end(), is_blank) - line.begin());
  line.remove_prefix(word.size());
  return word;
}

Numbers read_numbers(std::string_view line) {
  Numbers numbers;
  numbers.reserve(6);
  for (std::string_view word = next_word(line); !word.empty(); word = next_word(line)) {
    if (word.find(',') != std::string_view::npos) {
      throw Error(quote(word) +
                  " is not a number: use a decimal point, and blanks between numbers");
    }
    numbers.push_back(Rational::parse(word));
  }
  return numbers;
}

Shape read_record(std::string_view word, std::string_view rest) {
  const std::string name = lower_case(word);
  if (name == "loop") return loop(read_numbers(rest));
  const auto* keyword = std::find_if(keywords.begin(), keywords.end(),
                                     [&name](const Keyword& k) { return k.name == name; });
  if (keyword == keywords.end()) {
    throw Error("unknown record " + quote(word) +
                "; expected point, segment, ray, line, circle, arc, bulge or loop");
  }
  const Numbers numbers = read_numbers(rest);
  const std::size_t count = std::count(keyword->fields.begin(), keyword->fields.end(), ' ') + 1;
  if (numbers.size() != count) {
    throw Error(name + " takes " + std::to_string(count) + " numbers (" +
                std::string(keyword->fields) + "), but has " + std::to_string(numbers.size()));
  }
  const Curve curve = keyword->make(numbers);
  return curve.kind() == Curve::Kind::circle ? Shape::region({{curve}}) : Shape::path({curve});
}

}  // namespace

void read_curves_format(Input& input, Contents& contents) {
  const Source source(input, contents.notes);
  const std::string_view text = source.text();
  std::size_t number = 1;
  for (std::size_t start = 0; start < text.size(); ++number) {
    const std::size_t end = std::min(text.size(), text.find('\n', start));
    std::string_view line = text.substr(start, end - start);
    line = line.substr(0, line.find('#'));
    if (const std::string_view word = next_word(line); !word.empty()) {
      contents.features.push_back(
          {source.at(start, [&] { return read_record(word, line); }), {number, {}}});
    }
    source.mark_read(end + 1 - start);
    start = end + 1;
  }
}

}  // namespace oscula::io::detail
