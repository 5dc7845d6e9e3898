#pragma once

#include <optional>
#include <string>
#include <vector>

#include <oscula/features.h>
#include <oscula/io/files.h>

#include "cli/Implicit_request.h"
#include "cli/Mesh_request.h"
#include "cli/Report.h"
#include "cli/offset.h"

namespace oscula::cli {

/// The command line, checked.
struct Request {
  std::vector<std::string> files;
  std::string output;               ///< Empty for none.
  std::vector<std::string> fields;  ///< Of `--by`.
  std::vector<std::string> sums;    ///< Of `--sum`.
  std::string points;
  std::optional<How> how;
  Rational min_width;
  bool ignores_systems = false;
  Implicit_request implicit;
  io::Read_options reading;
  io::Write_options writing;
  Build_options options;  ///< In force during the whole command.
  Mesh_request mesh;
  Offset_request offset;

  /// That of `--to` or of the output's name, with its dot and without ".gz".
  std::string output_extension() const;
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

// These keep the features of their files apart, with their fields.
Report overlay_rows(const Request& request);
Report clip(const Request& request);
Report split(const Request& request);
Report dissolve(const Request& request);
Report apportion(const Request& request);
Report polygonize(const Request& request);
Report clean(const Request& request);

}  // namespace oscula::cli
