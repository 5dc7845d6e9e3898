#include "io/csv/Csv_header.h"

#include "io/csv/Csv_rows.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// "Centre_X (mm)" is "centrex".
std::string column_key(std::string_view name) {
  std::string key = lower_case(without_padding(name.substr(0, name.find_first_of("(["))));
  const auto is_filler = [](char c) {
    return c == ' ' || c == '_' || c == '-' || c == '.' || c == '#' || c == '\n';
  };
  key.erase(std::remove_if(key.begin(), key.end(), is_filler), key.end());
  return key;
}

class Column_finder {
 public:
  explicit Column_finder(const std::vector<std::string>& names) : names_(names) {
    keys_.reserve(names.size());
    for (const std::string& name : names) keys_.push_back(column_key(name));
  }

  /// The column with the plain key, or else with one of the others.
  std::optional<std::size_t> find(std::string_view plain,
                                  std::initializer_list<std::string_view> others) {
    const std::optional<std::size_t> found = find({plain});
    return found ? found : find(others);
  }

  std::optional<std::size_t> find_containing(std::string_view part) {
    return find_if([part](const std::string& key) { return key.find(part) != std::string::npos; });
  }

  /// What makes the columns that were asked for ambiguous, if anything.
  std::string doubt;

 private:
  std::optional<std::size_t> find(std::initializer_list<std::string_view> keys) {
    return find_if([keys](const std::string& key) {
      return std::find(keys.begin(), keys.end(), key) != keys.end();
    });
  }

  template <class Fits>
  std::optional<std::size_t> find_if(const Fits& fits) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      if (!fits(keys_[i])) continue;
      if (found) {
        doubt = "the columns " + quote(names_[*found]) + " and " + quote(names_[i]) +
                " have the same meaning; rename one";
      }
      found = i;
    }
    return found;
  }

  const std::vector<std::string>& names_;
  std::vector<std::string> keys_;
};

std::string unit_of(const std::string& name) {
  const std::string key = column_key(name);
  if (key == "lon" || key == "lng" || key == "long" || key == "longitude") return "degrees";
  const std::size_t open = name.find_first_of("([");
  if (open == std::string::npos) return {};
  return lower_case(without_padding(name.substr(open + 1, name.find_first_of(")]") - open - 1)));
}

void assign_size(Csv_header& h, Column_finder& columns) {
  const bool is_red = columns.find("g", {}) && columns.find("b", {});
  h.radius = is_red ? columns.find("radius", {}) : columns.find("radius", {"r"});
  if (!h.radius) h.diameter = columns.find("diameter", {"dia", "diam"});
  const bool is_plain = h.radius || h.diameter;
  // With "radius_m" taken for a label, circles would silently be points.
  if (!is_plain) h.radius = columns.find("rmm", {});
  if (!h.radius && !h.diameter) h.radius = columns.find_containing("radius");
  if (!h.radius && !h.diameter) h.diameter = columns.find_containing("diam");
  if (!h.radius && !h.diameter) return;

  const std::string& name = h.names[h.radius ? *h.radius : *h.diameter];
  const std::string unit = unit_of(h.names[*h.x]);
  if (!unit.empty() && !unit_of(name).empty() && unit != unit_of(name)) {
    columns.doubt = "the columns " + quote(h.names[*h.x]) + " and " + quote(name) +
                    " have different units, and none are converted";
  }
  if (!is_plain || unit == "degrees") {
    h.note = "the column " + quote(name) + " was taken as the " +
             (h.radius ? "radius" : "diameter") + ", in the unit of " + quote(h.names[*h.x]);
  }
}

/// Returns whether the names are those of a header.
bool assign_columns(Csv_header& h, const Source& source) {
  Column_finder columns(h.names);
  h.geometry = columns.find("wkt", {"geometry", "geom", "thegeom", "wktgeom", "ewkt", "wkb", "ewkb",
                                    "wkbgeometry", "stastext", "stasewkt"});
  if (!h.geometry) {
    h.x = columns.find("x", {"cx", "centrex", "centerx", "xcoord", "posx", "xmm", "lon", "lng",
                             "long", "longitude", "easting"});
    h.y = columns.find(
        "y", {"cy", "centrey", "centery", "ycoord", "posy", "ymm", "lat", "latitude", "northing"});
    if (!h.x || !h.y) return false;
    assign_size(h, columns);
  }
  if (!columns.doubt.empty()) source.fail(h.start, columns.doubt);
  return true;
}

/// The header that starts at this line, if it is one: of the delimiters that fit, the one that
/// gives most columns.
std::optional<Csv_header> header_at(const Source& source, std::size_t start) {
  constexpr std::size_t longest_header = 1 << 20;
  std::optional<Csv_header> best;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    Csv_header header;
    header.start = start;
    header.delimiter = delimiter;
    Csv_rows rows(source.text().substr(0, start + longest_header), start, delimiter);
    if (!rows.read(header.names) || (best && best->names.size() >= header.names.size())) continue;
    header.end = rows.offset();
    if (assign_columns(header, source)) best = std::move(header);
  }
  return best;
}

}  // namespace

Csv_header Csv_header::find(const Source& source) {
  constexpr int most_title_lines = 100;
  const std::string_view text = source.text();
  // A title such as "Geometry" also looks like a header, so a lone name waits for a better one.
  std::optional<Csv_header> lone;
  std::size_t start = text.find_first_not_of('\n');
  for (int line = 0; line < most_title_lines && start != std::string_view::npos; ++line) {
    if (std::optional<Csv_header> header = header_at(source, start)) {
      const auto named = std::count_if(header->names.begin(), header->names.end(),
                                       [](const std::string& name) { return !name.empty(); });
      if (named > 1) return std::move(*header);
      lone = std::move(header);
      if (lone->names.size() == 1) lone->delimiter = 0;  // Its WKT may have commas but no quotes.
    } else if (lone &&
               text.substr(start, text.find('\n', start) - start).find_first_not_of(" \t,;|") !=
                   std::string_view::npos) {
      break;
    }
    start = text.find_first_not_of('\n', text.find('\n', start));
  }
  if (!lone) {
    source.fail(
        0, "found no header: a table needs the columns x and y (and radius, for circles), or WKT");
  }
  return std::move(*lone);
}

}  // namespace oscula::io::detail
