#include "io/dxf/Dxf_record.h"

#include <algorithm>

namespace oscula::io::detail {

Dxf_record Dxf_record::part(std::size_t first, std::size_t last) const {
  Dxf_record result(source_);
  result.type = type;
  result.place = place;
  result.tags.assign(tags.begin() + first, tags.begin() + last);
  return result;
}

std::vector<Dxf_record> Dxf_record::parts_from(int code) const {
  std::vector<Dxf_record> parts;
  for (std::size_t first = 0, last = 1; first < tags.size(); first = last++) {
    while (last < tags.size() && tags[last].code != code) ++last;
    if (tags[first].code == code) parts.push_back(part(first, last));
  }
  return parts;
}

const Dxf_tag* Dxf_record::find(int code) const {
  const auto found =
      std::find_if(tags.begin(), tags.end(), [code](const Dxf_tag& t) { return t.code == code; });
  return found != tags.end() ? &*found : nullptr;
}

std::string_view Dxf_record::text(int code) const {
  const Dxf_tag* tag = find(code);
  return tag != nullptr ? tag->text : "";
}

int Dxf_record::integer(int code, int otherwise) const {
  const Dxf_tag* tag = find(code);
  return tag != nullptr ? source_.integer(*tag) : otherwise;
}

mpq_class Dxf_record::number(int code, const mpq_class& otherwise) const {
  return find(code) != nullptr ? number(code) : otherwise;
}

mpq_class Dxf_record::number(int code) const {
  const Dxf_tag* tag = find(code);
  if (tag == nullptr) throw Error("group " + std::to_string(code) + " is missing");
  return source_.number(*tag).mpq();
}

Xyz Dxf_record::point(int code) const {
  return {number(code), number(code + 10), number(code + 20, 0)};
}

Xyz Dxf_record::point(int code, const Xyz& otherwise) const {
  return {number(code, otherwise[0]), number(code + 10, otherwise[1]),
          number(code + 20, otherwise[2])};
}

std::vector<double> Dxf_record::all_numbers(int code) const {
  std::vector<double> numbers;
  for (const Dxf_tag& tag : tags) {
    if (tag.code == code) numbers.push_back(source_.number(tag).to_double());
  }
  return numbers;
}

std::vector<mpq_class> Dxf_record::all_exact_numbers(int code) const {
  std::vector<mpq_class> numbers;
  for (const Dxf_tag& tag : tags) {
    if (tag.code == code) numbers.push_back(source_.number(tag).mpq());
  }
  return numbers;
}

std::vector<Xyz> Dxf_record::all_points(int code) const {
  std::vector<Xyz> points;
  for (auto& vertex : all_vertices(code, false)) points.push_back(std::move(vertex.position));
  return points;
}

std::vector<dxf::Polyline::Vertex> Dxf_record::all_vertices(int code, bool has_bulges) const {
  std::vector<dxf::Polyline::Vertex> vertices;
  vertices.reserve(
      std::count_if(tags.begin(), tags.end(), [code](const Dxf_tag& t) { return t.code == code; }));
  const auto refuse = [this](std::size_t where) {
    source_.places().fail(where, type + ": x and y must take turns");
  };
  bool awaits_y = false;
  for (const Dxf_tag& tag : tags) {
    if (tag.code == code || tag.code == code + 10) {
      if (awaits_y == (tag.code == code)) refuse(tag.place);
      awaits_y = !awaits_y;
      if (awaits_y) vertices.emplace_back();
      vertices.back().position[awaits_y ? 0 : 1] = source_.number(tag).mpq();
    } else if (tag.code == code + 20 && !vertices.empty()) {
      vertices.back().position[2] = source_.number(tag).mpq();
    } else if (tag.code == 42 && has_bulges && !vertices.empty()) {
      vertices.back().bulge = source_.number(tag).mpq();
    }
  }
  if (awaits_y) refuse(tags.back().place);
  return vertices;
}

void Dxf_record::check_count(int code, std::size_t count, const char* what) const {
  // Some programs write 0 and leave the counting to the reader.
  const int declared = integer(code, 0);
  if (declared != 0 && static_cast<std::size_t>(declared) != count) {
    throw Error("it declares " + std::to_string(declared) + ' ' + what + ", but has " +
                std::to_string(count));
  }
}

}  // namespace oscula::io::detail
