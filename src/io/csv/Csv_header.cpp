#include "io/csv/Csv_header.h"

#include <map>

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

  /// The column that an option names: exactly, or else but for letter case.
  std::optional<std::size_t> find_named(const std::string& name) const {
    auto found = std::find(names_.begin(), names_.end(), name);
    if (found == names_.end()) {
      found = std::find_if(names_.begin(), names_.end(), [&name](const std::string& own) {
        return lower_case(own) == lower_case(name);
      });
    }
    if (found == names_.end()) return std::nullopt;
    return found - names_.begin();
  }

  /// Columns of x and y whose names differ only in the axis at their start or end, such as
  /// "POINT_X" and "POINT_Y", or "stop_lon" and "stop_lat".
  std::vector<std::pair<std::size_t, std::size_t>> find_pairs() const {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> axes{
        {{"x", "y"},
         {"lon", "lat"},
         {"lng", "lat"},
         {"long", "lat"},
         {"longitude", "latitude"},
         {"east", "north"},
         {"easting", "northing"}}};
    std::map<std::string, std::size_t> columns;
    for (std::size_t i = 0; i < keys_.size(); ++i) columns.emplace(keys_[i], i);
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < keys_.size(); ++i) {
      const std::string& key = keys_[i];
      for (const auto& [x, y] : axes) {
        if (key.size() < x.size() || key == "max") continue;  // It is no partner of "May".
        const std::size_t rest = key.size() - x.size();
        auto other = columns.end();
        if (starts_with(key, x)) other = columns.find(std::string(y) + key.substr(x.size()));
        if (other == columns.end() && key.substr(rest) == x)
          other = columns.find(key.substr(0, rest).append(y));
        if (other == columns.end()) continue;
        pairs.emplace_back(i, other->second);
        break;
      }
    }
    return pairs;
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
  for (const std::string_view word : {"lon", "lng", "long", "longitude"}) {
    if (key.size() >= word.size() && key.substr(key.size() - word.size()) == word) return "degrees";
  }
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

  const std::string& name = h.names[*h.size()];
  const std::string& position = h.names[h.geometry ? *h.geometry : *h.x];
  const std::string unit = unit_of(position);
  if (!unit.empty() && !unit_of(name).empty() && unit != unit_of(name)) {
    columns.doubt = "the columns " + quote(position) + " and " + quote(name) +
                    " have different units, and none are converted";
  }
  if (!is_plain || unit == "degrees") {
    h.size_note = "the column " + quote(name) + " was taken as the " +
                  (h.radius ? "radius" : "diameter") + ", in the unit of " + quote(position);
  }
}

void note_unused_size(Csv_header& h) {
  constexpr std::array<std::string_view, 6> parts{"radi",  "diam",   "size",
                                                  "width", "buffer", "durchm"};
  constexpr std::array<std::string_view, 8> words{"d",   "rad",   "dia",    "dmm",
                                                  "dbh", "rayon", "\u00f8", "\u00d8"};
  for (std::size_t i = 0; i < h.names.size(); ++i) {
    const std::string key = column_key(h.names[i]);
    const auto is_in_key = [&key](std::string_view part) {
      return key.find(part) != std::string::npos;
    };
    if (!h.is_label(i) || (std::none_of(parts.begin(), parts.end(), is_in_key) &&
                           std::find(words.begin(), words.end(), key) == words.end())) {
      continue;
    }
    h.unused_size_note = "the column " + quote(h.names[i]) +
                         " may be a size, but points were read; --radius-column names a radius, "
                         "and a column called diameter is taken as that";
    return;
  }
}

void guess_position(Csv_header& h, Column_finder& columns) {
  const auto pairs = columns.find_pairs();
  if (pairs.empty()) return;
  const auto shown = [&h](const std::pair<std::size_t, std::size_t>& pair) {
    return quote(h.names[pair.first]) + " and " + quote(h.names[pair.second]);
  };
  h.x = pairs[0].first;
  h.y = pairs[0].second;
  h.position_note = "the columns " + shown(pairs[0]) + " were taken as x and y";
  if (pairs.size() > 1) {
    columns.doubt = "x and y may be the columns " + shown(pairs[0]) + ", or " + shown(pairs[1]) +
                    "; --x-column and --y-column say which";
  }
}

/// Returns whether there is a geometry, or x and y.
bool assign_position(Csv_header& h, Column_finder& columns, const Read_options& options) {
  if (!options.geometry_column.empty()) {
    h.geometry = columns.find_named(options.geometry_column);
    return h.geometry.has_value();
  }
  const bool is_told = !options.x_column.empty() || !options.y_column.empty();
  if (!is_told) {
    h.geometry = columns.find("wkt", {"geometry", "geom", "thegeom", "wktgeom", "ewkt", "wkb",
                                      "ewkb", "wkbgeometry", "stastext", "stasewkt"});
    if (h.geometry) return true;
  }
  h.x = !options.x_column.empty()
            ? columns.find_named(options.x_column)
            : columns.find("x", {"cx", "centrex", "centerx", "xcoord", "posx", "xmm", "lon", "lng",
                                 "long", "longitude", "easting"});
  h.y = !options.y_column.empty() ? columns.find_named(options.y_column)
                                  : columns.find("y", {"cy", "centrey", "centery", "ycoord", "posy",
                                                       "ymm", "lat", "latitude", "northing"});
  if ((!h.x || !h.y) && !is_told) guess_position(h, columns);
  return h.x && h.y;
}

std::string listed_columns(std::vector<std::string> names) {
  constexpr std::size_t most_listed = 40;
  const bool has_more = names.size() > most_listed;
  if (has_more) names.resize(most_listed);
  for (std::string& name : names) name = quote(name);
  return joined(names, ", ") + (has_more ? " and more" : "");
}

/// Returns whether the names are those of a header.
bool assign_columns(Csv_header& h, const Source& source, const Read_options& options) {
  Column_finder columns(h.names);
  if (!assign_position(h, columns, options)) return false;
  if (!columns.doubt.empty()) source.fail(h.start, columns.doubt);
  if (!options.radius_column.empty()) {
    h.radius = columns.find_named(options.radius_column);
    if (h.radius || options.radius_column == "none") return true;
    source.fail(h.start, "the column " + quote(options.radius_column) +
                             " is missing; the columns are " + listed_columns(h.names));
  }
  assign_size(h, columns);
  if (!columns.doubt.empty()) {
    if (!h.geometry) source.fail(h.start, columns.doubt);
    h.radius = h.diameter = std::nullopt;  // The geometries may well be no points.
  }
  if (!h.size()) note_unused_size(h);
  return true;
}

[[noreturn]] void refuse_without_header(const Source& source, const Read_options& options) {
  std::vector<std::string> wanted;
  for (const std::string* name : {&options.geometry_column, &options.x_column, &options.y_column}) {
    if (!name->empty()) wanted.push_back(quote(*name));
  }
  const std::string_view text = trimmed(source.text());
  const std::string first_line = "; the first line is " + quote(text.substr(0, text.find('\n')));
  if (!wanted.empty())
    source.fail(0, "found no header with " + joined(wanted, " and ") + first_line);
  source.fail(0,
              "found no header: a table needs the columns x and y (and radius, for circles), or "
              "WKT; --x-column and --y-column, or --geometry-column, name others");
}

/// The header that starts at this line, if it is one: of the delimiters that fit, the one that
/// gives most columns.
std::optional<Csv_header> header_at(const Source& source, std::size_t start,
                                    const Read_options& options) {
  constexpr std::size_t longest_header = 1 << 20;
  std::optional<Csv_header> best;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    Csv_header header;
    header.start = start;
    header.delimiter = delimiter;
    Csv_rows rows(source.text().substr(0, start + longest_header), start, delimiter);
    if (!rows.read(header.names) || (best && best->names.size() >= header.names.size())) continue;
    header.end = rows.offset();
    if (assign_columns(header, source, options)) best = std::move(header);
  }
  return best;
}

}  // namespace

Csv_header Csv_header::find(const Source& source, const Read_options& options) {
  constexpr int most_title_lines = 100;
  const std::string_view text = source.text();
  // A title such as "Geometry" also looks like a header, so a lone name waits for a better one.
  std::optional<Csv_header> lone;
  std::size_t start = text.find_first_not_of('\n');
  for (int line = 0; line < most_title_lines && start != std::string_view::npos; ++line) {
    if (std::optional<Csv_header> header = header_at(source, start, options)) {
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
  if (!lone) refuse_without_header(source, options);
  return std::move(*lone);
}

}  // namespace oscula::io::detail
