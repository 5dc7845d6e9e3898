#pragma once

#include <string>
#include <vector>

#include <oscula/io/files.h>

#include "cli/Implicit_request.h"
#include "cli/Mesh_request.h"
#include "cli/Report.h"

namespace oscula::cli {

/// The command line, checked.
struct Request {
  std::vector<std::string> files;
  std::string output;               ///< Empty for none.
  std::vector<std::string> fields;  ///< Of `--by`.
  std::string points;
  Implicit_request implicit;
  io::Read_options reading;
  io::Write_options writing;
  Build_options options;  ///< In force during the whole command.
  Mesh_request mesh;
};

// Each command reads, computes, writes the output, and throws Error if it cannot.

Report arrange(const Request& request);
Report implicit(const Request& request);
Report overlay(const Request& request);
Report unite(const Request& request);
Report intersect(const Request& request);
Report subtract(const Request& request);
Report exclusive_or(const Request& request);
Report locate(const Request& request);
Report mesh(const Request& request);

}  // namespace oscula::cli
