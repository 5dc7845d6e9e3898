#include <cmath>
#include <map>

#include "cli/offset.h"
#include "cli/options.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

template <class Value>
CLI::Option* add_choice(CLI::App& app, const char* name, Value& value,
                        std::map<std::string, Value> choices, const char* help) {
  const auto take = [&value, choices](const std::string& word) { value = choices.at(word); };
  return app.add_option_function<std::string>(name, take, help)->check(CLI::IsMember(choices));
}

template <class Target>
CLI::Option* add_signed_distance(CLI::App& app, const char* name, Target& target,
                                 const char* help) {
  const auto parse = [name, &target](const std::string& text) {
    try {
      target = Rational::parse(text);
    } catch (const Error&) {
      throw CLI::ValidationError(name, detail::quote(text) + " must be a finite number");
    }
  };
  return app.add_option_function<std::string>(name, parse, help)->type_name("DISTANCE");
}

void add_each_flag(CLI::App& app, Request& request, const char* help) {
  app.add_flag("--each", request.offset.is_by_feature, help);
}

/// Runs `check` once the command's options are all known.
void after_parsing(CLI::App& app, const Request& request, const std::function<void()>& check) {
  app.parse_complete_callback([&request, check] {
    check();
    const Offset_request& own = request.offset;
    if ((own.is_by_feature || !own.distance_field.empty()) && request.files.size() != 1) {
      throw CLI::ValidationError(own.is_by_feature ? "--each" : "--distance-field",
                                 "takes one file");
    }
  });
}

void add_style_options(CLI::App& app, Offset_options& options) {
  using Join = Offset_options::Join;
  using Cap = Offset_options::Cap;
  add_choice(app, "--join", options.join,
             {{"round", Join::round},
              {"mitre", Join::mitre},
              {"miter", Join::mitre},
              {"bevel", Join::bevel}},
             "What fills the outside of a corner (default: round)");
  add_choice(app, "--cap", options.cap,
             {{"round", Cap::round}, {"flat", Cap::flat}, {"square", Cap::square}},
             "What closes the ends of a path (default: round)");
  const auto is_limit = [](const std::string& text) -> std::string {
    double value = 0;
    const bool is_fine =
        CLI::detail::lexical_cast(text, value) && std::isfinite(value) && value >= 1;
    return is_fine ? ""
                   : "the mitre limit must be finite and at least 1, not " + detail::quote(text);
  };
  app.add_option("--mitre-limit,--miter-limit", options.mitre_limit,
                 "Cut off a mitre at this many times the distance (default: 5)")
      ->type_name("RATIO")
      ->check(is_limit);
  app.add_option_function<double>(
         "--epsilon", [&options](double value) { options.epsilon = value; },
         "How far the result may be from the true offset (default: 1e-12 of its size)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
}

}  // namespace

void add_offset_options(CLI::App& app, Request& request) {
  using Side = Offset_options::Side;
  Offset_request& own = request.offset;
  CLI::Option* distance = add_signed_distance(app, "--distance", own.distance,
                                              "Grow by this, or shrink if it is negative");
  CLI::Option* field = app.add_option("--distance-field", own.distance_field,
                                      "Offset each feature by its value of this field")
                           ->type_name("FIELD")
                           ->excludes(distance);
  add_each_flag(app, request, "Offset each feature on its own, and keep its fields");
  add_style_options(app, own.options);
  CLI::Option* side =
      add_choice(app, "--side", own.options.side, {{"left", Side::left}, {"right", Side::right}},
                 "Give the path that runs along this side, without its loops");
  const auto take_steps = [&own](const std::string& text) {
    std::int64_t count = 0;
    if (text != "all" && !(CLI::detail::lexical_cast(text, count) && count > 0)) {
      throw CLI::ValidationError("--steps",
                                 detail::quote(text) + " must be a count above zero, or all");
    }
    own.steps = count;
  };
  CLI::Option* steps =
      app.add_option_function<std::string>(
             "--steps", take_steps,
             "Give the contours at 1 to N times the distance; all goes on until nothing is left")
          ->type_name("N|all")
          ->excludes(side, field);
  add_signed_distance(app, "--first", own.first, "The distance of the first step, if it differs")
      ->needs(steps);
  add_file_options(app, request);
  after_parsing(app, request, [distance, &own] {
    if (distance->empty() && own.distance_field.empty()) {
      throw CLI::RequiredError("--distance or --distance-field");
    }
  });
}

void add_corner_options(CLI::App& app, Request& request) {
  Offset_request& own = request.offset;
  add_exact_distance(
      app, "--radius", true, [&own](Rational radius) { own.distance = std::move(radius); },
      "The radius of the rounded corners")
      ->required();
  add_choice(app, "--only", own.corners,
             {{"convex", Corners::convex}, {"concave", Corners::concave}},
             "Round just these corners");
  add_each_flag(app, request, "Round each feature on its own, and keep its fields");
  add_file_options(app, request);
  after_parsing(app, request, [] {});
}

void add_clearance_options(CLI::App& app, Request& request) {
  Offset_request& own = request.offset;
  add_exact_distance(
      app, "--min-gap", false, [&own](Rational width) { own.min_gap = std::move(width); },
      "Find the parts that are closer together than this");
  add_exact_distance(
      app, "--min-width", false, [&own](Rational width) { own.min_width = std::move(width); },
      "Find the places where a part is thinner than this");
  add_each_flag(app, request, "Take each feature as a part, instead of joining those that overlap");
  add_file_options(app, request);
  after_parsing(app, request, [&own] {
    if (!own.min_gap && !own.min_width) throw CLI::RequiredError("--min-gap or --min-width");
  });
}

}  // namespace oscula::cli
