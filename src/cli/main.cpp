// The `oscula` tool: reads the command line, runs one command, and sets the exit status.
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>

#include <oscula/detail/support/parallel.h>
#include <oscula/detail/support/profile.h>

#include "cli/Terminal.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

enum Exit_status { done = 0, bad_input = 1, bad_command_line = 2, not_certified = 3 };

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
