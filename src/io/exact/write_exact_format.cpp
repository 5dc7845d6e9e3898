#include <sstream>

#include <oscula/exact_text.h>

#include "io/Output_file.h"
#include "io/exact/exact_format.h"

namespace oscula::io::detail {
namespace {

void write_parts(Output_file& out, const Shape& shape) {
  const Shape_data& data = Shape_access::data(shape);
  std::ostringstream line;
  std::size_t next = 0;
  for (const Shape_part& part : data.parts) {
    if (next == part.end && !part.covers_corner) continue;
    for (const auto& [word, role] : part_words) {
      if (role == part.role) out << word;
    }
    if (part.covers_corner) out << " " << corner_word;
    out << "\n";
    for (; next < part.end; ++next) {
      line.str("");
      write_exact(line, data.curves[next]);
      out << line.str() << "\n";
    }
  }
}

}  // namespace

void write_exact_format(const Destination& destination, const std::vector<Named_layer>& layers,
                        const Write_options& options) {
  Output_file out(destination);
  out << exact_format_header(1, options.system, options.unit);
  std::size_t count = 0;
  for (const auto& [name, features, fields] : layers) {
    out << "layer " << quoted_bytes(name) << "\n";
    for (const auto& [shape, label] : features) {
      out << "feature " << quoted_bytes(label) << "\n";
      write_parts(out, shape);
      count += 1 + shape.curves().size();
    }
  }
  out << "end " << std::to_string(count) << "\n";
  out.commit();
}

}  // namespace oscula::io::detail
