// The command `implicit`.
#include <chrono>
#include <sstream>

#include "cli/files.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

Point middle_of(const Rational_box& box) {
  return {(box.x.low.mpq() + box.x.high.mpq()) / 2, (box.y.low.mpq() + box.y.high.mpq()) / 2};
}

mpq_class longer_side(const Rational_box& box) {
  return std::max<mpq_class>(box.x.high.mpq() - box.x.low.mpq(),
                             box.y.high.mpq() - box.y.low.mpq());
}

/// In the order of `--box`.
std::string sides_text(const Rational_box& box) {
  const auto [x_low, y_low] = coordinate_texts({box.x.low, box.y.low});
  const auto [x_high, y_high] = coordinate_texts({box.x.high, box.y.high});
  return detail::joined({x_low, x_high, y_low, y_high}, ", ");
}

void add_list(Report& report, const std::string& key, const std::vector<std::string>& items,
              std::vector<std::string> lines) {
  report.add(key, '[' + detail::joined(items, ", ") + ']', listing(std::move(lines)));
}

void add_crossings(Report& report, const Implicit_arrangement& result) {
  std::vector<std::string> items;
  std::vector<std::string> lines;
  for (const Implicit_arrangement::Crossing& crossing : result.crossings()) {
    const auto [x, y] = coordinate_texts(crossing.vertex);
    const std::string first = std::to_string(crossing.first + 1);
    const std::string second = std::to_string(crossing.second + 1);
    items.push_back(detail::joined(
        {"{\"x\": ", x, ", \"y\": ", y, ", \"equations\": [", first, ", ", second, "]}"}, ""));
    lines.push_back(detail::joined({x, y, " equations", first, "and", second}, " "));
  }
  add_list(report, "crossing_points", items, std::move(lines));
}

void add_unresolved(Report& report, const Implicit_arrangement& result) {
  std::vector<std::string> items;
  std::vector<std::string> lines;
  for (const Rational_box& box : result.unresolved()) {
    lines.push_back(sides_text(box));
    items.push_back('[' + lines.back() + ']');
  }
  add_list(report, "unresolved_boxes", items, std::move(lines));
  if (result.is_certified()) return;
  report.mark_uncertified();
  report.add_warning(
      "not certified inside the unresolved boxes; look there for a singular point, a tangency, a "
      "triple point, a pole or the edge of a domain, or raise --max-boxes or --max-depth");
}

std::vector<io::Named_layer> named_layers(const Request& request,
                                          const Implicit_arrangement& result) {
  std::vector<Layer<std::string>> layers = result.layers();
  for (std::size_t i = 0; i < layers[1].size(); ++i)
    layers[1][i].label = request.implicit.equations[i];
  if (request.output_extension() == ".svg") {
    // A ring shows a box that is too small to see.
    const mpq_class radius = longer_side(request.implicit.box) / 128;
    for (const Rational_box& box : result.unresolved()) {
      if (8 * longer_side(box) > radius) continue;
      layers[2].push_back({Shape::path({Curve::circle(middle_of(box), radius)}), ""});
    }
  }
  std::vector<io::Named_layer> named{{"signs", std::move(layers[0])},
                                     {"curve", std::move(layers[1])}};
  if (!result.is_certified()) named.push_back({"unresolved", std::move(layers[2])});
  if (!result.boxes().empty()) {
    Layer<std::string>& outlines = named.emplace_back(io::Named_layer{"boxes", {}}).features;
    for (const Rational_box& box : result.boxes()) {
      outlines.push_back({Shape::path(box.shape().curves()), ""});
    }
  }
  return named;
}

}  // namespace

void Implicit_request::set_box(const std::string& text) {
  std::vector<Rational> numbers;
  std::istringstream parts(text + ',');
  for (std::string part; std::getline(parts, part, ',');) {
    part.erase(0, part.find_first_not_of(' '));
    part.erase(part.find_last_not_of(' ') + 1);
    numbers.push_back(Rational::parse(part));
  }
  if (numbers.size() != 4) throw Error(detail::quote(text) + " must be XMIN,XMAX,YMIN,YMAX");
  if (numbers[0].mpq() >= numbers[1].mpq() || numbers[2].mpq() >= numbers[3].mpq()) {
    throw Error(detail::quote(text) + " must have XMIN below XMAX, and YMIN below YMAX");
  }
  box = {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

void Implicit_request::set_equations(const std::vector<std::string>& words) {
  bool may_be_option = true;
  for (const std::string& word : words) {
    if (may_be_option && word.rfind("--", 0) == 0) {
      if (word != "--") throw Error("there is no option " + detail::quote(word));
      may_be_option = false;
    } else {
      equations.push_back(word);
    }
  }
  if (equations.empty()) throw Error("an equation is required");
  if (options.tracer == Implicit_options::Tracer::advancing_boxes && equations.size() > 1) {
    throw Error("advancing boxes and --max-angle take one equation");
  }
}

Report implicit(const Request& request) {
  const Implicit_request& own = request.implicit;
  const std::vector<Function> functions(own.equations.begin(), own.equations.end());

  const auto start = std::chrono::steady_clock::now();
  const Implicit_arrangement result(functions, own.box, own.options);
  const auto time = std::chrono::steady_clock::now() - start;

  Report report;
  report.add("crossings", result.crossings().size());
  report.add("faces", result.faces().size());
  std::size_t segments = 0;
  for (const auto& curve : result.curves()) segments += curve.shape.curves().size();
  report.add("segments", segments);
  report.add("unresolved", result.unresolved().size());
  report.add_seconds(time);
  add_crossings(report, result);
  add_unresolved(report, result);
  Files(request, report).write([&](const io::Write_options& /*options*/) {
    return io::write_overlay(request.output, named_layers(request, result), Shape::plane(), {},
                             request.writing);
  });
  return report;
}

}  // namespace oscula::cli
