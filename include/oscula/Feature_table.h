#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <oscula/Coordinate_system.h>
#include <oscula/Field.h>
#include <oscula/Geometries.h>

namespace oscula {

/// Features with typed fields, as a GIS has them. Row i of every field belongs to geometry i; each
/// function that takes a table throws Error if their sizes differ.
struct Feature_table {
  Geometries geometries = {};
  std::vector<Field> fields = {};
  /// What identifies each feature in its file, such as the "id" of GeoJSON or the "fid" of a
  /// GeoPackage.
  std::optional<Field> ids = {};
  Coordinate_system system = {};
  /// Of a drawing, such as "mm"; empty if none is declared.
  std::string unit = {};

  std::size_t size() const { return geometries.size(); }
  /// The field of that name, or else the only one whose name differs just in letter case, or else
  /// the ids if that is their name. \throws Error, which lists the fields, if there is none.
  const Field& field(const std::string& name) const;
  /// The same, but null if there is none.
  const Field* find_field(const std::string& name) const;
  /// The features of those rows, in that order.
  Feature_table select(const std::vector<std::size_t>& rows) const;
};

}  // namespace oscula
