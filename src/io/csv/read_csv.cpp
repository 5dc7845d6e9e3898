#include <set>

#include "io/csv/Csv_header.h"
#include "io/csv/Csv_numbers.h"
#include "io/csv/Csv_rows.h"
#include "io/csv/csv.h"
#include "io/csv/typed_column.h"
#include "io/readers.h"
#include "io/wkt/parse_geometry.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Csv_reader {
 public:
  Csv_reader(const Source& source, const Read_options& options)
      : source_(source),
        header_(Csv_header::find(source, options)),
        numbers_(options.decimal_mark, header_.delimiter),
        label_names_(distinct_names(header_.names)) {}

  void read(Reading& reading) {
    note_title(reading.notes);
    if (!header_.geometry || header_.size()) study_numbers();
    for_each_row([&](std::size_t start, std::size_t end) {
      source_.at(start, [this] { add_geometry(); });
      add_labels();
      table_.end_feature(source_.line_at(start));
      source_.mark_read(end - start);
    });
    note_columns(reading.notes);

    std::vector<Table_builder> blocks;
    blocks.push_back(std::move(table_));
    Table_builder::finish(std::move(blocks), reading);
    if (reading.lines.empty()) add_empty_fields(reading);
    note_total(reading);
    reading.typed = [numbers = numbers_, nameless = nameless_columns()](const Field& texts) {
      // A delimiter at the end of each line makes a column without a name or a value.
      const bool is_void = texts.type() == Field_type::null && nameless.count(texts.name()) != 0;
      return is_void ? std::nullopt : std::optional(typed_column(texts, numbers));
    };
  }

 private:
  std::set<std::string> nameless_columns() const {
    std::set<std::string> names;
    for (std::size_t i = 0; i < label_names_.size(); ++i) {
      if (header_.names[i].empty()) names.insert(label_names_[i]);
    }
    return names;
  }

  /// A spreadsheet's last row would double every sum, but it may also be a place of that name.
  static void note_total(Reading& reading) {
    constexpr std::array<std::string_view, 8> words{"total", "total:", "totals", "grand total",
                                                    "sum",   "summe",  "gesamt", "totale"};
    if (reading.lines.size() < 3) return;
    for (const auto& [values, rows] : reading.sparse_fields) {
      const auto says_total = [&words, &values = values](std::size_t row) {
        return std::find(words.begin(), words.end(), lower_case(values.text(row))) != words.end();
      };
      const std::size_t last = values.size() - 1;
      if (!says_total(last) || says_total(last - 1)) continue;
      reading.notes.push_back("line " + std::to_string(reading.lines.back()) + " says " +
                              quote(values.text(last)) +
                              ", but was read as a feature; remove it if it sums up the others");
      return;
    }
  }

  void study_numbers() {
    for_each_row([this](std::size_t /*start*/, std::size_t /*end*/) {
      for (std::size_t i = 0; i < fields_.size(); ++i) {
        if (i == header_.x || i == header_.y || i == header_.size()) numbers_.study(fields_[i]);
      }
    });
  }

  void note_columns(std::vector<std::string>& notes) const {
    if (!header_.position_note.empty()) notes.push_back(header_.position_note);
    if (header_.geometry && !has_points_) return;
    const std::string& note = header_.size() ? header_.size_note : header_.unused_size_note;
    if (!note.empty()) notes.push_back(note);
  }

  void add_empty_fields(Reading& reading) const {
    for (std::size_t i = 0; i < label_names_.size(); ++i) {
      if (header_.is_label(i)) reading.sparse_fields.push_back({Field(label_names_[i]), {}});
    }
  }

  void note_title(std::vector<std::string>& notes) const {
    const std::string_view title = trimmed(source_.text().substr(0, header_.start));
    if (title.find_first_not_of(" \t\n,;|") == std::string_view::npos) return;
    notes.push_back("the header is line " + std::to_string(source_.line_at(header_.start)) +
                    ", and what is above it was left out");
  }

  /// Passes over blank rows, and the header where it comes again.
  template <class Visit>
  void for_each_row(const Visit& visit) {
    for (Csv_rows rows(source_.text(), header_.end, header_.delimiter); !rows.is_done();) {
      const std::size_t start = rows.offset();
      if (!rows.read(fields_)) source_.fail(start, rows.fault());
      const bool is_blank =
          std::all_of(fields_.begin(), fields_.end(), std::mem_fn(&std::string::empty));
      if (is_blank || fields_ == header_.names) continue;
      check_length(start);
      visit(start, rows.offset());
    }
  }

  /// Spreadsheets add empty fields at the end of a row, and people leave out its last labels.
  void check_length(std::size_t start) const {
    constexpr std::size_t most_left_out = 64;  // Keeps the work in proportion to the file's size.
    const std::size_t columns = header_.names.size();
    const auto refuse = [&](const char* hint) {
      source_.fail(start, "the row has " + counted(fields_.size(), "field") +
                              ", but the header has " + std::to_string(columns) + hint);
    };
    for (std::size_t i = columns; i < fields_.size(); ++i) {
      if (!fields_[i].empty()) refuse("; a field that holds the delimiter needs quotes");
    }
    for (std::size_t i = fields_.size(); i < columns; ++i) {
      if (!header_.is_label(i) || i >= fields_.size() + most_left_out) refuse("");
    }
  }

  void add_labels() {
    for (std::size_t i = 0; i < label_names_.size(); ++i) {
      if (!header_.is_label(i)) continue;
      const std::string text = i < fields_.size() ? without_formula_guard(fields_[i]) : "";
      table_.add_value(label_names_[i], text.empty() ? Field_type::null : Field_type::text, text);
    }
  }

  void add_geometry() {
    if (!header_.geometry) {
      const Coordinate x = coordinate(*header_.x);
      return add_point({x, coordinate(*header_.y)});
    }
    Geometry geometry =
        parse_lone_geometry(without_padding(fields_[*header_.geometry]), table_.geometry());
    Simple_feature& feature = geometry.feature;
    if (feature.type == Simple_feature::Type::point) {
      take_point(feature);
    } else if (feature.type == Simple_feature::Type::multi_point) {
      for (Simple_feature& part : feature.parts) take_point(part);
    }
    geometry.add_to(table_);
  }

  /// Adds a point with its size, and leaves it empty.
  void take_point(Simple_feature& point) {
    if (point.type != Simple_feature::Type::point || point.points.empty()) return;
    add_point(point.points.front());
    point.points.clear();
  }

  void add_point(const Position& p) {
    has_points_ = true;
    Geometry_builder& builder = table_.geometry();
    const std::optional<std::size_t> size = header_.size();
    if (size && *size < fields_.size() && !fields_[*size].empty()) {
      const Rational radius = number(*size, Rational::parse).mpq() / (header_.radius ? 1 : 2);
      if (radius != 0) {
        builder.add_curve(Curve::circle(point_at(p, builder), radius), p.ordinates);
        builder.end_chain(Chain_entry::Kind::outer_ring);
        return;
      }
    }
    builder.add_corner(p.x, p.y, p.ordinates);
    builder.end_chain(Chain_entry::Kind::point);
  }

  Coordinate coordinate(std::size_t column) {
    return number(column, [this](std::string_view text) { return table_.geometry().parse(text); });
  }

  template <class Parse>
  std::invoke_result_t<const Parse&, std::string_view> number(std::size_t column,
                                                              const Parse& parse) const {
    try {
      if (fields_[column].empty()) throw Error("the number is missing");
      return parse(numbers_.plain(fields_[column]));
    } catch (const Error& error) {
      throw Error("column " + quote(header_.names[column]) + ": " + error.what());
    }
  }

  const Source& source_;
  Csv_header header_;
  Csv_numbers numbers_;
  std::vector<std::string> label_names_;
  std::vector<std::string> fields_;
  Table_builder table_;
  bool has_points_ = false;
};

}  // namespace

void read_csv(Input& input, Reading& reading) {
  const Source source(input, reading.notes);
  Csv_reader(source, input.options).read(reading);
}

}  // namespace oscula::io::detail
