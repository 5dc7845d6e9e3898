#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "features/Geometry_builder.h"
#include "io/Reading.h"

namespace oscula::io::detail {

/// Reads the lines between `table` and `end`, and checks all that Geometry_data relies on.
/// Its errors name no place.
class Exact_table_reader {
 public:
  /// The line's number counts only where it starts a row.
  void read(std::string_view line, std::size_t number);
  /// Hands over the table, and returns how many rows and corners it had.
  std::size_t finish(Reading& reading);

 private:
  void declare_column(std::string_view rest, bool is_ids);
  void add_value(std::string_view rest);
  void start_chain(Chain_entry::Kind kind);
  void add_plain_corner(std::string_view rest);
  void add_curve(std::string_view line);
  Coordinate coordinate(std::string_view text);
  /// Checks that the edge which leaves the last corner can end there.
  void arrive_at(const Point& point) const;
  void end_chain();
  void end_row();

  Geometry_builder builder_;
  std::vector<Field> columns_;
  bool has_ids_ = false;  ///< As the first column.
  std::vector<std::size_t> lines_;
  std::size_t values_ = 0;  ///< Of the open row.
  std::size_t count_ = 0;

  // The open chain.
  std::optional<Chain_entry::Kind> kind_;
  Index first_corner_ = 0;
  std::optional<Curve> last_curve_;  ///< Nothing after a plain corner.
};

}  // namespace oscula::io::detail
