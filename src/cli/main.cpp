// The `oscula` tool: reads the command line, runs one command, and sets the exit status.
#include <cmath>
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>

#include <oscula/detail/parallel.h>
#include <oscula/detail/profile.h>

#include "cli/Terminal.h"
#include "cli/commands.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

enum Exit_status { done = 0, bad_input = 1, bad_command_line = 2, not_certified = 3 };

/// CLI11's own checks let NaN through, and speak in 300 digits.
CLI::Validator is_distance(bool may_be_zero) {
  const auto check = [may_be_zero](const std::string& text) -> std::string {
    double value = 0;
    const bool is_fine = CLI::detail::lexical_cast(text, value) && std::isfinite(value) &&
                         (value > 0 || (value == 0 && may_be_zero));
    return is_fine ? ""
                   : detail::quote(text) + " must be a distance above zero" +
                         (may_be_zero ? ", or zero" : "");
  };
  return {check, ""};
}

void add_output_options(CLI::App& app, Request& request) {
  app.add_option_function<double>(
         "--tolerance",
         [&request](double value) {
           request.reading.tolerance = request.writing.tolerance = value;
         },
         "How far chords may stray from a spline or ellipse that is read (default: 1e-6 of the "
         "drawing's size), or from an arc in GeoJSON output (1e-5)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  app.add_flag("--geometry", request.writing.has_geometry, "Add a WKT column to CSV output");
}

void add_drawing_options(CLI::App& app, io::Read_options& reading) {
  const std::string group = "DXF input";
  app.add_option("--layer", reading.layers, "Read only this layer; may be repeated")
      ->type_name("NAME")
      ->allow_extra_args(false)
      ->group(group);
  app.add_option_function<double>(
         "--weld", [&reading](double value) { reading.weld = value; },
         "Join ends this close together (default: 1e-6 of the drawing's size)")
      ->type_name("DISTANCE")
      ->check(is_distance(true))
      ->group(group);
  app.add_flag("--merge-layers", reading.nests_across_layers,
               "Let an outline be a hole in one on another layer")
      ->group(group);
}

void add_file_options(CLI::App& app, Request& request) {
  const std::string formats = io::detail::readable_formats;
  app.add_option("FILE", request.files,
                 "Input files, ending in " + formats + "; - is standard input")
      ->required();
  app.add_option("--format", request.reading.format,
                 "The format of standard input, or of files whose names do not tell it")
      ->type_name("NAME")
      ->check([formats](const std::string& name) {
        return io::detail::is_readable(name) ? "" : detail::quote(name) + " must be " + formats;
      });
  app.add_option("--encoding", request.reading.encoding,
                 "The code page of the input, such as WINDOWS-1251")
      ->type_name("NAME");
  app.add_option_function<std::string>(
         "--decimal",
         [&request](const std::string& mark) {
           request.reading.decimal_mark = mark == "comma" ? ',' : '.';
         },
         "The decimal mark of CSV input, where its numbers leave it open")
      ->check(CLI::IsMember({"point", "comma"}));
  add_output_options(app, request);
  add_drawing_options(app, request.reading);
}

void check_standard_input(const Request& request) {
  const auto uses =
      std::count(request.files.begin(), request.files.end(), "-") + (request.points == "-" ? 1 : 0);
  if (uses > 1) throw CLI::ValidationError("-", "standard input can be read only once");
  if (uses == 1 && request.reading.format.empty())
    throw CLI::ValidationError("-", "standard input needs --format");
}

void add_layer_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.add_option("--by", request.fields,
                 "Label features by this property or column; may be repeated")
      ->type_name("FIELD")
      ->allow_extra_args(false);
}

void add_implicit_options(CLI::App& app, Request& request) {
  using Tracer = Implicit_options::Tracer;
  Implicit_request& own = request.implicit;
  // This only describes them. All stay among the extras, in order with those that start with a
  // minus.
  app.allow_extras()->validate_positionals();
  app.add_option("EQUATION", "Functions of x and y, or equations such as 'y = sin(x)'")
      ->check([](const std::string& /*word*/) { return "extra"; });
  CLI::Option* box =
      app.add_option("--box", "Where to look")->type_name("XMIN,XMAX,YMIN,YMAX")->required();
  app.add_option("--epsilon", own.options.epsilon,
                 "Keep this near the curves (default: 1e-3 of the box's shorter side)")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  CLI::Option* tracer =
      app.add_option("--tracer", "subdivision (default), or advancing for one equation")
          ->type_name("NAME")
          ->check(CLI::IsMember({"subdivision", "advancing"}).description(""));
  CLI::Option* angle =
      app.add_option(
             "--max-angle", own.options.max_angle,
             "Keep normals this near the gradient (default: 10); implies --tracer advancing")
          ->type_name("DEGREES")
          ->check((CLI::Range(0.001, 60.0) & is_distance(false)).description(""));
  app.add_option("--max-boxes", own.options.max_boxes, "The budget of boxes")
      ->capture_default_str()
      ->check(CLI::Range(1, 200'000'000).description(""));
  app.add_option("--max-depth", own.options.max_depth, "How often a box may be split")
      ->capture_default_str()
      ->check(CLI::Range(0, 1000).description(""));
  app.add_flag("--draw-boxes", own.options.keeps_boxes, "Add the subdivision to the output");
  app.add_flag("--geometry", request.writing.has_geometry, "Add a WKT column to CSV output");
  app.parse_complete_callback([&app, &own, box, tracer, angle] {
    try {
      const bool advances =
          *tracer ? tracer->as<std::string>() == "advancing" : angle->count() != 0;
      if (*angle && !advances) throw Error("--max-angle needs --tracer advancing");
      own.options.tracer = advances ? Tracer::advancing_boxes : Tracer::subdivision;
      own.set_box(box->as<std::string>());
      own.set_equations(app.remaining());
    } catch (const Error& error) {
      throw CLI::ValidationError(error.what());
    }
  });
}

void add_locate_options(CLI::App& app, Request& request) {
  add_layer_options(app, request);
  app.add_option("--points", request.points, "The points to find")->type_name("FILE")->required();
}

void add_mesh_options(CLI::App& app, Request& request) {
  Mesh_request& mesh = request.mesh;
  app.add_option("F", mesh.function, "A function of x, y, z and w, or an equation");
  app.add_option("--dim", mesh.dimension, "The number of variables")
      ->required()
      ->check(CLI::Range(2, 4));
  app.add_option("--box", mesh.box, "The range of all variables, or of each in turn")
      ->type_name("MIN,MAX")
      ->required();
  app.add_option("--epsilon", mesh.options.epsilon, "Keep this near the surface; implies --smooth")
      ->type_name("DISTANCE")
      ->check(is_distance(false));
  app.add_flag("--smooth", mesh.options.smooth, "Move the vertices toward the surface");
  app.add_option_function<std::string>(
         "--cutting",
         [&mesh](const std::string& side) {
           mesh.options.cutting =
               side == "positive" ? Cutting::positive_hull : Cutting::negative_hull;
         },
         "The side of the mesh that is convex in each cell (default: negative)")
      ->check(CLI::IsMember({"negative", "positive"}));
  app.add_option("--slice", mesh.slice, "Certify this slice too, and write it instead of the mesh")
      ->type_name("AXIS=VALUE");
  app.add_option("--max-boxes", mesh.options.max_boxes, "The budget of boxes")
      ->capture_default_str()
      ->check(CLI::Range(1, 250'000'000));
  app.add_option("--max-depth", mesh.options.max_depth, "How often the box may be halved")
      ->capture_default_str()
      ->check(CLI::Range(0, 40));
  // A function that starts with a minus looks like an unknown option.
  app.allow_extras()->parse_complete_callback([&app, &request] {
    for (const std::string& extra : app.remaining()) {
      if (extra == "--") continue;
      if (!request.mesh.function.empty() || extra.rfind("--", 0) == 0)
        throw CLI::ExtrasError({extra});
      request.mesh.function = extra;
    }
    if (request.mesh.function.empty()) throw CLI::RequiredError("F");
    try {
      request.mesh.check(request.output);
    } catch (const Error& error) {
      throw CLI::ValidationError(error.what());
    }
  });
}

struct Command {
  const char* name;
  const char* summary;
  const char* example;
  std::vector<std::string> output_extensions;
  void (*add_options)(CLI::App&, Request&);
  Report (*run)(const Request&);
};

std::vector<Command> commands() {
  const std::vector<std::string> rounded{".wkt", ".dxf", ".geojson", ".json", ".curves", ".csv"};
  std::vector<std::string> all{".svg", ".oscula"};
  all.insert(all.begin() + 1, rounded.begin(), rounded.end());
  std::vector<std::string> meshes{".off", ".ply", ".stl", ".4off"};
  meshes.insert(meshes.end(), all.begin(), all.end());
  return {
      {"arrange", "Build the exact arrangement of all curves in the files",
       "plate.dxf holes.csv --weld 0.01 -o out.svg", all, add_file_options, arrange},
      {"overlay", "Measure each combination of labels; each file is a layer",
       "lakes.geojson geology.geojson --by kind -o areas.csv", all, add_layer_options, overlay},
      {"union", "What any layer covers", "front.curves back.curves -o copper.svg", all,
       add_layer_options, unite},
      {"intersection", "What all layers cover", "roads.geojson forest.wkt -o inside.geojson", all,
       add_layer_options, intersect},
      {"difference", "What the first layer covers, and no other", "plate.dxf holes.csv -o cut.dxf",
       all, add_layer_options, subtract},
      {"xor", "What an odd number of layers cover", "old.geojson new.geojson -o changes.svg", all,
       add_layer_options, exclusive_or},
      {"implicit", "Trace curves f(x, y) = 0 within a box, with certified topology",
       "--box=-2,2,-2,2 'x^2 + y^2 = 1' 'y = sin(3*x)' -o curves.svg", all, add_implicit_options,
       implicit},
      {"locate", "Find what covers each of some points",
       "countries.geojson --by NAME --points airports.geojson -o where.csv", rounded,
       add_locate_options, locate},
      {"mesh", "Mesh the surface F = 0 within a box, with certified topology",
       "--dim 3 --box=-2,2 'x^2 + y^2 + z^2 = 1' --epsilon 0.01 -o ball.ply", meshes,
       add_mesh_options, mesh},
  };
}

CLI::Validator has_extension(const std::vector<std::string>& extensions) {
  const auto check = [extensions](const std::string& file) -> std::string {
    const std::string own = detail::extension_of(file);
    if (std::count(extensions.begin(), extensions.end(), own) != 0) return "";
    return detail::quote(file) + " must end in " + detail::joined(extensions, " or ");
  };
  return {check, ""};
}

int run(int argc, char** argv, Terminal& terminal) {
  CLI::App app("Exact arrangements of lines, rays, segments, circles and arcs", "oscula");
  app.set_version_flag("--version", "oscula " OSCULA_VERSION);
  app.require_subcommand(1);
  Request request;
  bool as_json = false;
  bool has_profile = false;
  Report (*chosen)(const Request&) = nullptr;
  for (const Command& command : commands()) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->footer(std::string("Example:\n  oscula ") + command.name + ' ' + command.example);
    sub->callback([&chosen, run = command.run] { chosen = run; });
    command.add_options(*sub, request);
    sub->add_option("-o,--output", request.output,
                    "Write the result: " + detail::joined(command.output_extensions, " or "))
        ->type_name("FILE")
        ->check(has_extension(command.output_extensions));
    sub->add_option("--threads", request.options.threads, "Use at most N threads (default: all)")
        ->type_name("N")
        ->check(CLI::Range(1, 1 << 20).description(""));
    sub->add_option("--max-edges", request.options.max_edges,
                    "Refuse a result with more edges (default: " +
                        std::to_string(Build_options::default_max_edges) + ')')
        ->type_name("N")
        ->check(CLI::Range(std::int64_t{1}, INT64_MAX).description(""));
    sub->add_flag("--profile", has_profile,
                  "Also report the time of each step, and the decisions of each stage");
    sub->add_flag("--json", as_json, "Print one JSON object instead of a summary");
  }
  try {
    app.parse(argc, argv);
    check_standard_input(request);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_command_line;
  }

  if (terminal.shows_progress()) {
    request.options.progress = [&terminal](const Progress& progress) {
      terminal.show(progress);
      return true;
    };
  }
  std::optional<detail::Profile> profile;
  if (has_profile) profile.emplace();
  Report report;
  detail::with_options(request.options, [&] { report = chosen(request); });
  if (has_profile) report.add_profile();
  terminal.finish();
  std::cerr << report.messages(as_json || isatty(STDOUT_FILENO) == 0);
  std::cout << (as_json ? report.as_json() : report.as_text()) << std::flush;
  if (!std::cout) throw std::runtime_error("cannot write to standard output");
  return report.is_certified() ? done : not_certified;
}

}  // namespace
}  // namespace oscula::cli

int main(int argc, char** argv) {
  std::string message;
  oscula::cli::Terminal& terminal = oscula::cli::Terminal::start();
  try {
    return oscula::cli::run(argc, argv, terminal);
  } catch (const std::bad_alloc&) {
    message = "out of memory";
  } catch (const std::exception& error) {
    message = error.what();
  }
  terminal.finish();
  std::cerr << "oscula: " << message << '\n';
  return oscula::cli::bad_input;
}
