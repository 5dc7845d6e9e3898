// The `oscula` tool: reads the command line, runs one command, and sets the exit status.
#include <csignal>
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>

#include <oscula/detail/parallel.h>

#include "cli/commands.h"
#include "support/text.h"

namespace oscula::cli {
namespace {

enum Exit_status { done = 0, bad_input = 1, bad_command_line = 2, not_certified = 3 };

void add_file_options(CLI::App& app, Request& request) {
  app.add_option("FILE", request.files, "Input files: .curves or .geojson")->required();
}

void add_layer_options(CLI::App& app, Request& request) {
  add_file_options(app, request);
  app.add_option("--by", request.fields, "Label features by this property; may be repeated")
      ->type_name("FIELD")
      ->allow_extra_args(false);
}

void add_locate_options(CLI::App& app, Request& request) {
  add_layer_options(app, request);
  app.add_option("--points", request.points, "The points to find")->type_name("FILE")->required();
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
  const std::vector<std::string> labelled{".csv", ".svg"};
  return {
      {"arrange",
       "Build the exact arrangement of all curves in the files",
       "roads.geojson pads.curves -o out.svg",
       {".svg"},
       add_file_options,
       arrange},
      {"overlay", "Measure each combination of labels; each file is a layer",
       "lakes.geojson geology.geojson --by kind -o areas.csv", labelled, add_layer_options,
       overlay},
      {"union", "What any layer covers", "front.curves back.curves -o copper.svg", labelled,
       add_layer_options, unite},
      {"intersection", "What all layers cover", "roads.geojson forest.geojson", labelled,
       add_layer_options, intersect},
      {"difference", "What the first layer covers, and no other", "plate.curves holes.curves",
       labelled, add_layer_options, subtract},
      {"xor", "What an odd number of layers cover", "old.geojson new.geojson -o changes.svg",
       labelled, add_layer_options, exclusive_or},
      {"locate",
       "Find what covers each of some points",
       "countries.geojson --by NAME --points airports.geojson -o where.csv",
       {".csv"},
       add_locate_options,
       locate},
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

int run(int argc, char** argv) {
  CLI::App app("Exact arrangements of lines, rays, segments, circles and arcs", "oscula");
  app.set_version_flag("--version", "oscula " OSCULA_VERSION);
  app.require_subcommand(1);
  Request request;
  bool as_json = false;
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
    sub->add_flag("--json", as_json, "Print one JSON object instead of a summary");
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_command_line;
  }

  Report report;
  detail::with_options(request.options, [&] { report = chosen(request); });
  std::cout << (as_json ? report.as_json() : report.as_text()) << std::flush;
  if (!std::cout) throw std::runtime_error("cannot write to standard output");
  return report.is_certified() ? done : not_certified;
}

}  // namespace
}  // namespace oscula::cli

int main(int argc, char** argv) {
  // A file size limit should fail the write, which cleans up, rather than kill the process.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    return oscula::cli::run(argc, argv);
  } catch (const std::bad_alloc&) {
    std::cerr << "oscula: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "oscula: " << error.what() << '\n';
  }
  return oscula::cli::bad_input;
}
