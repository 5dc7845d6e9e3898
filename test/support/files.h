// Files for the tests of readers, from text in the test.
#pragma once

#include <sstream>

#include <oscula/io/files.h>

#include "support/Scratch.h"
#include "support/sketch.h"

namespace oscula::test {

inline io::Contents contents_of(const std::string& name, const std::string& bytes,
                                const io::Read_options& options = {}) {
  return io::read(Scratch().write(name, bytes), options);
}

inline Layer<io::Record> layer_of(const std::string& name, const std::string& bytes) {
  return contents_of(name, bytes).features;
}

inline std::vector<Curve> curves_of(const std::string& name, const std::string& bytes,
                                    io::Read_options options = {}) {
  options.makes_regions = false;
  return Shape(contents_of(name, bytes, options).features).curves();
}

/// From `.curves` records, separated by semicolons.
inline std::vector<Curve> expected(const std::string& records) {
  return to_curves(sketch_of(records));
}

inline std::string utf16(const std::string& latin1, bool is_big_endian) {
  std::string bytes;
  for (const char c : latin1) bytes += is_big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

/// A text DXF, from codes and values between blanks. The first entity's type is on line 6.
inline std::string dxf(const std::string& entities, const std::string& blocks = "",
                       const std::string& header = "") {
  std::istringstream words((header.empty() ? "" : "0 SECTION 2 HEADER " + header + " 0 ENDSEC ") +
                           "0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 SECTION 2 BLOCKS " +
                           blocks + " 0 ENDSEC 0 EOF");
  std::string text;
  for (std::string word; words >> word;) text += word + '\n';
  return text;
}

}  // namespace oscula::test
