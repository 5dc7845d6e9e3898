// The `oscula` tool: reads the command line, runs one command, and sets the exit status.
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "cli/Terminal.h"
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/options.h"
#include "io/Table_format.h"

namespace oscula::cli {
namespace {

enum Exit_status { done = 0, bad_input = 1, bad_command_line = 2, not_certified = 3 };

struct Command {
  const char* name;
  const char* summary;
  const char* example;
  void (*add_options)(CLI::App&, Request&);
  Report (*run)(const Request&);
};

std::vector<Command> commands() {
  return {
      {"arrange", "Build the exact arrangement of all curves in the files",
       "plate.dxf holes.csv --weld 0.01 -o out.svg", add_file_options, arrange},
      {"overlay",
       "Measure each combination of labels, or with --how give a row for each pair of features",
       "parcels.shp zones.gpkg --how intersection -o parts.gpkg", add_overlay_options, overlay},
      {"clip", "Cut each feature of the first file to what the second covers",
       "roads.geojson county.shp -o inside.gpkg", add_pair_options, clip},
      {"split", "Cut the features of the first file along the curves of the second",
       "fields.gpkg ditches.geojson -o plots.gpkg", add_pair_options, split},
      {"dissolve", "Join the features that have the same value, and add up fields",
       "counties.shp --by STATE --sum PEOPLE -o states.gpkg", add_dissolve_options, dissolve},
      {"apportion", "Share the values of the first file among the features of the second, by area",
       "tracts.gpkg zones.geojson --sum people -o zones.gpkg", add_apportion_options, apportion},
      {"polygonize", "One feature for each bounded face of the curves",
       "borders.geojson --weld 0.01 -o plots.geojson", add_file_options, polygonize},
      {"clean", "Give each overlap and thin gap to the neighbour with the longest border",
       "precincts.shp --min-width 2 -o tidy.gpkg", add_clean_options, clean},
      {"offset", "Grow or shrink what the files cover, with true arcs",
       "plate.dxf --distance 0.1 -o cut.dxf", add_offset_options, offset},
      {"corners", "Round the corners of regions to a radius",
       "plate.dxf --radius 1.5 --only concave -o milled.dxf", add_corner_options, corners},
      {"clearance", "Find where parts are too close together, or too thin",
       "copper.curves --min-gap 0.2 --min-width 0.15 -o faults.svg", add_clearance_options,
       clearance},
      {"union", "What any layer covers", "front.curves back.curves -o copper.svg",
       add_layer_options, unite},
      {"intersection", "What all layers cover", "roads.geojson forest.wkt -o inside.geojson",
       add_layer_options, intersect},
      {"difference", "What the first layer covers, and no other", "plate.dxf holes.csv -o cut.dxf",
       add_layer_options, subtract},
      {"xor", "What an odd number of layers cover", "old.geojson new.geojson -o changes.svg",
       add_layer_options, exclusive_or},
      {"implicit", "Trace curves f(x, y) = 0 within a box, with certified topology",
       "--box=-2,2,-2,2 'x^2 + y^2 = 1' 'y = sin(3*x)' -o curves.svg", add_implicit_options,
       implicit},
      {"locate", "Find what covers each of some points",
       "countries.geojson --by NAME --points airports.geojson -o where.csv", add_locate_options,
       locate},
      {"mesh", "Mesh the surface F = 0 within a box, with certified topology",
       "--dim 3 --box=-2,2 'x^2 + y^2 + z^2 = 1' --epsilon 0.01 -o ball.ply", add_mesh_options,
       mesh},
  };
}

/// Refuses an unknown format before any work is done.
void check_output(const Request& request, bool is_mesh) {
  const std::string own = request.output_extension();
  const bool suits_mesh = own == ".off" || own == ".ply" || own == ".stl" || own == ".4off";
  if (request.output.empty() || own == ".oscula" || (is_mesh && suits_mesh)) return;
  try {
    table_format(io::detail::Destination(request.output, request.writing.format), request.writing);
  } catch (const Error& error) {
    throw CLI::ValidationError("--output", error.what());
  }
}

int run(int argc, char** argv, Terminal& terminal) {
  const auto start = std::chrono::steady_clock::now();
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
                    std::string("Write the result: ") +
                        (command.run == mesh ? ".off, .ply, .stl, .4off, " : "") +
                        ".geojson, .gpkg, .shp, .dxf, .svg, .wkt, .csv, .oscula and more; - is "
                        "standard output")
        ->type_name("FILE");
    sub->add_option(
           "--to", request.writing.format,
           "The output's format, where its name does not tell (default for -: as the first input)")
        ->type_name("NAME");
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
    check_files(request);
    choose_output_format(request);
    check_output(request, chosen == mesh);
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
  report.add_seconds(std::chrono::steady_clock::now() - start, "total_seconds");
  if (has_profile) report.add_profile();
  terminal.finish();
  // Where the result itself goes to standard output, the summary makes way for it.
  const bool makes_way = request.output == "-";
  std::cerr << report.messages(as_json || (!makes_way && isatty(STDOUT_FILENO) == 0));
  (makes_way ? std::cerr : std::cout)
      << (as_json ? report.as_json() : report.as_text()) << std::flush;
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
