// The plain types are used wherever there is no arc, as many programs know no others.
#include "io/Output_table.h"

namespace oscula::io::detail {
namespace {

/// A type, and what follows its name.
struct Tagged {
  std::string_view type;
  std::string body;
};

std::string whole(const Tagged& g) { return std::string(g.type) + ' ' + g.body; }

/// Parts of the plain type go without their name. If all do, the whole is plain too.
Tagged made_of(const std::vector<Tagged>& parts, std::string_view plain_part,
               std::string_view plain, std::string_view curved) {
  Tagged result{plain, "("};
  for (const Tagged& part : parts) {
    if (&part != parts.data()) result.body += ", ";
    if (part.type != plain_part) result.type = curved;
    result.body += part.type == plain_part ? part.body : whole(part);
  }
  result.body += ')';
  return result;
}

Tagged tagged_chain(const Rounded_chain& chain) {
  std::vector<Tagged> runs;
  for (std::size_t i = 0; i < chain.edge_count(); ++i) {
    const Bow edge = chain.edge(i);
    const bool is_arc = edge.bulge != 0;
    const std::string_view type = is_arc ? "CIRCULARSTRING" : "LINESTRING";
    if (runs.empty() || runs.back().type != type)
      runs.push_back({type, '(' + pair_text(edge.from)});
    if (is_arc) runs.back().body += ", " + pair_text(edge.middle());
    runs.back().body += ", " + pair_text(edge.to);
  }
  for (Tagged& run : runs) run.body += ')';
  return runs.size() == 1 ? std::move(runs[0])
                          : made_of(runs, "LINESTRING", "COMPOUNDCURVE", "COMPOUNDCURVE");
}

template <class Part, class Tag>
std::vector<Tagged> tag_all(const std::vector<Part>& parts, const Tag& tag) {
  std::vector<Tagged> result;
  result.reserve(parts.size());
  for (const Part& part : parts) result.push_back(tag(part));
  return result;
}

Tagged tagged_region(const Rounded_region& region) {
  return made_of(tag_all(region, tagged_chain), "LINESTRING", "POLYGON", "CURVEPOLYGON");
}

Tagged tagged_point(Xy p) { return {"POINT", '(' + pair_text(p) + ')'}; }

}  // namespace

std::string to_wkt(const Rounded_shape& shape) {
  std::vector<Tagged> kinds;
  const auto add = [&kinds](std::vector<Tagged> parts, auto... names) {
    if (!parts.empty())
      kinds.push_back(parts.size() == 1 ? std::move(parts[0]) : made_of(parts, names...));
  };
  add(tag_all(shape.regions, tagged_region), "POLYGON", "MULTIPOLYGON", "MULTISURFACE");
  add(tag_all(shape.paths, tagged_chain), "LINESTRING", "MULTILINESTRING", "MULTICURVE");
  add(tag_all(shape.points, tagged_point), "POINT", "MULTIPOINT", "MULTIPOINT");
  if (kinds.empty()) return "POLYGON EMPTY";
  return whole(kinds.size() == 1 ? kinds[0]
                                 : made_of(kinds, "", "GEOMETRYCOLLECTION", "GEOMETRYCOLLECTION"));
}

void write_wkt(Output_file& out, const Output_table& table) {
  for (const Rounded_shape& shape : table.shapes) out << to_wkt(shape) << "\n";
  if (table.shapes.empty()) out << to_wkt({}) << "\n";
}

}  // namespace oscula::io::detail
