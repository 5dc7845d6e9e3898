#include "io/dxf/place_entities.h"
#include "io/encoding.h"
#include "io/readers.h"
#include "io/units.h"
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
  if (const End_report& ends = drawing.drawing.report; ends.bridged_gaps != 0) {
    notes.push_back("closed " + counted(ends.bridged_gaps, "gap") +
                    " in the boundaries of hatches by segments, the longest of " +
                    short_number(ends.widest_bridge));
  }
}

/// What was read otherwise than the file has it.
void add_guesses(const Dxf_drawing& dxf, double size, std::vector<std::string>& notes) {
  if (!dxf.negative_radii.empty())
    notes.push_back("dropped the sign of a negative radius in " + listed(dxf.negative_radii));
  if (!dxf.patterns.empty())
    notes.push_back("dropped the pattern of " + listed(dxf.patterns) + ", and read the boundary");
  if (const std::size_t count = dxf.drawing.windows.size(); count != 0) {
    notes.push_back("clipped " + counted(count, "block") + " to the boundary that the file gives" +
                    (dxf.clips_with_depth != 0 ? ", but not to its front and back planes" : ""));
  }
  if (dxf.disabled_clips != 0) {
    notes.push_back("read all of " + counted(dxf.disabled_clips, "block") +
                    " whose clipping is turned off");
  }
  // Anything lower is what rounding leaves of a flat drawing.
  if (dxf.height > default_share * size) {
    notes.push_back("dropped Z, which reaches " + short_number(dxf.height) +
                    " from zero; the drawing is seen from above");
  }
}

std::string empty_space_note(const Dxf_document& document, const Read_options& options) {
  std::vector<std::string> names;
  names.reserve(document.layouts.size());
  for (const std::string& name : document.layouts) names.push_back(quote(name));
  const std::string layouts = names.empty() ? "" : "; its layouts are " + joined(names, ", ");
  return document.space_name + " has no curves" +
         (options.paper_space ? "" : "; --paper-space reads paper space instead") + layouts;
}

/// Sets the unit of the contents, and returns the map into it.
Affine convert_unit(const std::string& code, const Input& input, Contents& contents) {
  const Unit* wanted = nullptr;
  try {
    if (!input.options.unit.empty()) wanted = &unit_named(input.options.unit);
  } catch (const Error& error) {
    throw Error(input.name + ": " + error.what());
  }
  const auto* const own = std::find_if(units.begin(), units.end(), [&](const Unit& unit) {
    return code == std::to_string(unit.dxf_code) || code == std::to_string(unit.dxf_code) + ".0";
  });
  if (own == units.end()) {
    if (!code.empty() && code != "0" && code != "0.0")
      contents.notes.push_back("ignored $INSUNITS " + quote(code) + ", which is no known unit");
    if (wanted != nullptr)
      contents.notes.push_back("declares no unit; taken to be in " + std::string(wanted->name));
    return {};
  }
  if (wanted == nullptr) wanted = own;
  contents.unit = wanted->symbol;
  if (wanted->dxf_code == own->dxf_code) return {};
  contents.notes.push_back("converted from " + std::string(own->name) + " to " +
                           std::string(wanted->name));
  return Affine::scaling(Rational::parse(own->metres).mpq() /
                         Rational::parse(wanted->metres).mpq());
}

Dxf_drawing read_drawing(Input& input, Contents& contents) {
  Dxf_tags tags(input);
  const Dxf_document document = parse_dxf(tags, input.options);
  if (document.has_guessed_encoding) contents.notes.emplace_back(guessed_encoding_note);
  const Affine to_unit = convert_unit(document.unit_code, input, contents);
  check_blocks(document, tags.places());
  Dxf_drawing dxf = place_entities(document, tags.places(), input.options, to_unit);
  if (dxf.report.layers.empty())
    contents.notes.push_back(empty_space_note(document, input.options));
  return dxf;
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
  const Assembly assembly =
      assemble(drawing, options.makes_regions, options.nests_across_layers, options.nests);
  if (assembly.outlines_across_layers != 0 && options.nests) {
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
  Dxf_drawing dxf = read_drawing(input, contents);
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
  add_guesses(dxf, size, contents.notes);
  if (!input.options.makes_regions) {
    if (const std::size_t count = drop_drawn_boundaries(dxf.drawing); count != 0) {
      contents.notes.push_back("left out " + counted(count, "ring") +
                               " of filled areas that other entities draw too, within the weld");
    }
  }
  add_features(dxf.drawing, input.options, contents);
  contents.drawing = std::move(dxf.report);
}

}  // namespace oscula::io::detail
