#pragma once

#include <vector>

#include "io/dxf/Dxf_document.h"

namespace oscula::io::detail {

/// A tag of code 0, and all up to the next.
class Dxf_record {
 public:
  explicit Dxf_record(const Dxf_tags& source) : source_(source) {}

  std::string type;  ///< In upper case.
  std::size_t place = 0;
  std::vector<Dxf_tag> tags;

  const Dxf_tag* find(int code) const;
  std::string_view text(int code) const;
  int integer(int code, int otherwise) const;
  mpq_class number(int code, const mpq_class& otherwise) const;
  /// \throws Error if the tag is missing.
  mpq_class number(int code) const;
  /// From the codes of its x, and of y and z 10 and 20 above that. Only z may be missing.
  Xyz point(int code) const;
  Xyz point(int code, const Xyz& otherwise) const;

  std::vector<double> all_numbers(int code) const;
  /// Each point starts at a tag of that code. The bulges are those of group 42.
  std::vector<dxf::Polyline::Vertex> all_vertices(int code, bool has_bulges) const;
  /// \throws Error if the record declares another count under that code.
  void check_count(int code, std::size_t count, const char* what) const;

 private:
  const Dxf_tags& source_;
};

/// Fills in the entity's frame and geometry. A POLYLINE has no vertices yet, and an INSERT no name.
void read_geometry(const Dxf_record& record, dxf::Entity& entity);

}  // namespace oscula::io::detail
