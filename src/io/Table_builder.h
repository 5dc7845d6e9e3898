// What the readers of GeoJSON, WKT and CSV fill, feature by feature.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "features/Geometry_builder.h"
#include "io/Reading.h"

namespace oscula::io::detail {

/// Holds a stretch of a file's features. Each thread fills one of its own, and `finish` joins them.
class Table_builder {
 public:
  Geometry_builder& geometry() { return geometry_; }
  std::size_t size() const { return lines_.size(); }

  /// The next ring that has corners is an outer one, and those after it are its holes.
  void start_polygon() { ring_kind_ = Chain_entry::Kind::outer_ring; }
  /// Ends the chain as a ring, and counts it if it had to be closed.
  void end_ring();

  /// Of two values with one name in a feature, the last counts.
  void add_value(std::string_view name, Field_type type, std::string_view text);
  void add_id(Field_type type, std::string_view text) { ids_.add(size(), type, text); }
  /// A name as `system_named` takes it.
  void declare_system(const std::string& name);
  /// Counts a feature for a note that reads "<what> in 3 features, first ...".
  void remark(const std::string& what);
  void end_feature(std::size_t line);

  /// Gives the reading the features of all blocks, in order, and their notes.
  static void finish(std::vector<Table_builder> blocks, Reading& reading);

 private:
  struct Remark {
    std::size_t count;
    std::size_t first_row;
    std::size_t last_row;
  };

  void absorb(Table_builder& block);
  std::size_t column_named(std::string_view name);

  Geometry_builder geometry_;
  Chain_entry::Kind ring_kind_ = Chain_entry::Kind::outer_ring;
  std::vector<std::size_t> lines_;
  std::vector<Sparse_field> fields_;
  std::map<std::string, std::size_t, std::less<>> columns_;
  std::size_t next_column_ = 0;  ///< Features mostly have their fields in the same order.
  Sparse_field ids_{Field("id"), {}};
  std::vector<std::string> systems_;
  std::map<std::string, Remark> remarks_;
};

}  // namespace oscula::io::detail
