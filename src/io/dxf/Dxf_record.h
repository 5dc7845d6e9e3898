#pragma once

#include <vector>

#include "io/dxf/Dxf_document.h"
#include "support/text.h"

namespace oscula::io::detail {

/// A tag of code 0, and all up to the next.
class Dxf_record {
 public:
  explicit Dxf_record(const Dxf_tags& source) : source_(source) {}

  std::string type;  ///< In upper case.
  std::size_t place = 0;
  std::vector<Dxf_tag> tags;
  std::string extension;  ///< The handle of its extension dictionary, in lower case, or empty.

  /// A record of the same type with only the tags from `first` up to `last`.
  Dxf_record part(std::size_t first, std::size_t last) const;
  /// One part from each tag of that code up to the next.
  std::vector<Dxf_record> parts_from(int code) const;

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
  std::vector<mpq_class> all_exact_numbers(int code) const;
  std::vector<Xyz> all_points(int code) const;
  /// Each point starts at a tag of that code. The bulges are those of group 42.
  std::vector<dxf::Polyline::Vertex> all_vertices(int code, bool has_bulges) const;
  /// \throws Error if the record declares another count under that code.
  void check_count(int code, std::size_t count, const char* what) const;

  /// Runs `work`, and names this record in any Error that has no place yet.
  template <class Work>
  void naming_errors(const Work& work) const {
    try {
      work();
    } catch (const Located_error&) {
      throw;
    } catch (const Error& error) {
      source_.places().fail(place, printable(type) + ": " + error.what());
    }
  }

 private:
  const Dxf_tags& source_;
};

}  // namespace oscula::io::detail
