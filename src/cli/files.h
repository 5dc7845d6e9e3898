// The files of a command, and what the user is told about them.
#pragma once

#include <functional>

#include <oscula/io/files.h>

#include "cli/commands.h"

namespace oscula::cli {

using Write = std::function<io::Write_report(const io::Write_options&)>;

/// Reads the files of a request into one coordinate system and unit, and writes its output in them.
/// All notes go to the report.
class Files {
 public:
  Files(const Request& request, Report& report)
      : request_(request), report_(report), reading_(request.reading) {}

  // These two read all of the request's files, and weld them together if it says so.
  // They throw Error if none has a layer of `--layer`, or if two declare different systems.
  std::vector<io::Contents> read_contents();
  std::vector<Feature_table> read_tables();

  /// The file of `--points`.
  io::Table_contents read_points();

  /// Calls `write` if there is an output.
  void write(const Write& write);
  void write(const Feature_table& table);

  /// For a command that only reads curves.
  void make_no_regions() { reading_.makes_regions = false; }

 private:
  struct Input {
    std::string path;
    std::string layer;  ///< What follows its colon, if anything.
    io::Read_options options;
    std::string extension;  ///< That of its format, without ".gz".
  };

  Input input_for(const std::string& file) const;
  io::Contents read(const Input& input);
  io::Table_contents read_table(const Input& input);
  void take_notes(const Input& input, const std::vector<std::string>& notes,
                  const std::optional<io::Drawing_report>& drawing);
  void agree_on(const Input& input, const Coordinate_system& system, const std::string& unit,
                const std::function<bool()>& fits_degrees);
  void add_layer_names(const Input& input, std::vector<std::string> names);
  void require_layers() const;
  bool welds_together() const;
  std::vector<Geometries> weld_together(const std::vector<Geometries>& layers);

  const Request& request_;
  Report& report_;
  io::Read_options
      reading_;  ///< Its unit is the first that a file declared, unless one was asked for.
  Coordinate_system system_;
  std::string file_of_system_;
  std::string file_in_degrees_;  ///< The first GeoJSON that is in degrees only by its standard.
  bool has_noted_mix_ = false;
  std::vector<std::string> layer_names_;  ///< In lower case.
};

/// Without `--to`, standard output gets the first input's format if that is text, and else GeoJSON.
void choose_output_format(Request& request);

}  // namespace oscula::cli
