#include "io/dxf/place_entities.h"
#include "io/encoding.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// The default weld and tolerance, as a share of the drawing's size. It is above what six decimals
/// lose on a part of a few units, and far below any feature that can be made.
constexpr double default_share = 1e-6;

std::string short_number(double value, int digits = 3) {
  return to_text(value, std::chars_format::general, digits);
}

std::string listed(const std::map<std::string, std::size_t>& counts) {
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [type, count] : counts) parts.push_back(std::to_string(count) + ' ' + type);
  return joined(parts, ", ");
}

std::string open_ends_note(const Drawing_report& r, bool is_binary) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> places;
  for (std::size_t i = 0; i < std::min(most_named, r.open_ends.size()); ++i) {
    const Drawing_report::Open_end& end = r.open_ends[i];
    places.push_back('(' + short_number(end.x, 10) + ", " + short_number(end.y, 10) +
                     (is_binary ? ") from byte " : ") from line ") + std::to_string(end.line));
  }
  if (r.open_ends.size() > most_named) places.emplace_back("...");
  std::string note = counted(r.open_ends.size(), "end") + " left open, at " + joined(places, ", ");
  if (r.closing_weld == 0)
    return note + "; no weld would close " + (r.open_ends.size() == 1 ? "it" : "them");
  const auto advice = [](double weld) { return "--weld " + to_text(weld) + " would close "; };
  // Gaps far wider than all before them are likely meant to be there.
  const auto wide =
      std::adjacent_find(r.open_ends.begin(), r.open_ends.end(),
                         [](const auto& a, const auto& b) { return b.gap > 20 * a.gap; });
  if (wide == r.open_ends.end()) return note + "; " + advice(r.closing_weld) + "them";
  note += "; " + advice(weld_for(wide->gap)) + std::to_string(wide - r.open_ends.begin() + 1) +
          " of them";
  return std::isinf(wide[1].gap) ? note
                                 : note + ", and " + advice(r.closing_weld) + "the widest gap";
}

void add_notes(const Dxf_drawing& drawing, std::vector<std::string>& notes) {
  const Drawing_report& r = drawing.report;
  if (!r.skipped.empty()) notes.push_back("skipped " + listed(r.skipped));
  if (!r.approximated.empty()) {
    notes.push_back("approximated " + listed(r.approximated) + " to a tolerance of " +
                    short_number(r.tolerance));
  }
  if (r.moved_ends + r.joined_tees != 0) {
    notes.push_back(
        "welding within " + short_number(r.weld) + " moved " + counted(r.moved_ends, "end") +
        (r.joined_tees != 0 ? " and led curves through " + counted(r.joined_tees, "end") : "") +
        ", by at most " + short_number(r.farthest_move) +
        (r.collapsed != 0 ? "; " + counted(r.collapsed, "shorter edge") + " vanished" : ""));
  }
  if (!r.open_ends.empty()) notes.push_back(open_ends_note(r, drawing.places.is_binary));
  if (r.layers.empty()) notes.emplace_back("model space has no curves; paper space is never read");
}

Dxf_drawing read_drawing(Input& input, std::vector<std::string>& notes) {
  Dxf_tags tags(input);
  const Dxf_document document = parse_dxf(tags, input.options.encoding);
  if (document.has_guessed_encoding) notes.emplace_back(guessed_encoding_note);
  check_blocks(document, tags.places());
  return place_entities(document, tags.places(), input.options);
}

void add_ends(const End_report& ends, Drawing_report& report) {
  report.weld = ends.weld;
  report.moved_ends = ends.moved_ends;
  report.joined_tees = ends.joined_tees;
  report.farthest_move = ends.farthest_move;
  report.collapsed = ends.collapsed;
  for (const auto& [x, y, line, gap] : ends.open_ends)
    report.open_ends.push_back({x, y, line, gap});
  report.closing_weld = ends.closing_weld;
}

void add_features(const Drawing& drawing, const Read_options& options, Contents& contents) {
  const Assembly assembly = assemble(drawing, options.makes_regions, options.nests_across_layers);
  if (assembly.outlines_across_layers != 0) {
    contents.notes.push_back(counted(assembly.outlines_across_layers, "outline") +
                             " closed across layers, with no holes from a single layer; "
                             "--merge-layers nests all together");
  }
  for (const auto& [shape, place, layers] : assembly.shapes) {
    std::vector<std::string> names;
    names.reserve(layers.size());
    for (const std::size_t layer : layers) names.push_back(drawing.layers[layer]);
    contents.features.push_back({shape, {place, {{"layer", joined(names, ", ")}}}});
  }
}

}  // namespace

void read_dxf(Input& input, Contents& contents) {
  Dxf_drawing dxf = read_drawing(input, contents.notes);
  const double size = size_of(dxf.drawing);
  dxf.report.tolerance = input.options.tolerance.value_or(default_share * size);
  dxf.drawing.report.weld = input.options.weld.value_or(default_share * size);
  try {
    approximate_spans(dxf.drawing, dxf.report.tolerance);
  } catch (const Stroke_error& error) {
    dxf.places.fail(error.place, error.what());
  }
  weld(dxf.drawing);
  add_ends(dxf.drawing.report, dxf.report);
  add_notes(dxf, contents.notes);
  add_features(dxf.drawing, input.options, contents);
  contents.drawing = std::move(dxf.report);
}

}  // namespace oscula::io::detail
