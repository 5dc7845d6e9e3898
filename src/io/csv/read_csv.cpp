#include "io/csv/Csv_header.h"
#include "io/csv/Csv_numbers.h"
#include "io/csv/Csv_rows.h"
#include "io/csv/csv.h"
#include "io/readers.h"
#include "io/wkt/parse_geometry.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Csv_reader {
 public:
  Csv_reader(const Source& source, char decimal_mark)
      : source_(source),
        header_(Csv_header::find(source)),
        numbers_(decimal_mark, header_.delimiter),
        label_names_(distinct_names(header_.names)) {}

  void read(Contents& contents) {
    note_title(contents.notes);
    if (!header_.note.empty()) contents.notes.push_back(header_.note);
    if (!header_.geometry) {
      for_each_row([this](std::size_t /*start*/, std::size_t /*end*/) {
        for (std::size_t i = 0; i < fields_.size(); ++i) {
          if (!header_.is_label(i)) numbers_.study(fields_[i]);
        }
      });
    }
    for_each_row([&](std::size_t start, std::size_t end) {
      contents.features.push_back(
          {source_.at(start, [this] { return shape(); }), {source_.line_at(start), labels()}});
      source_.mark_read(end - start);
    });
  }

 private:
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

  std::map<std::string, std::string> labels() const {
    std::map<std::string, std::string> result;
    for (std::size_t i = 0; i < label_names_.size(); ++i) {
      if (!header_.is_label(i)) continue;
      result[label_names_[i]] = i < fields_.size() ? without_formula_guard(fields_[i]) : "";
    }
    return result;
  }

  Shape shape() const {
    if (header_.geometry) return geometry(without_padding(fields_[*header_.geometry]));
    const Rational x = number(*header_.x);
    const Point centre(x, number(*header_.y));
    const std::optional<std::size_t> size = header_.radius ? header_.radius : header_.diameter;
    if (!size || fields_[*size].empty()) return Shape::point(centre);
    const Rational radius = number(*size).mpq() / (header_.radius ? 1 : 2);
    return radius == 0 ? Shape::point(centre) : Shape::disk(centre, radius);
  }

  static Shape geometry(std::string_view text) {
    if (text.empty()) return {};
    std::size_t offset = 0;
    const Geometry geometry = parse_geometry_text(text, offset);
    if (offset != text.size()) {
      throw Error(quote(text.substr(offset)) + " follows the geometry");
    }
    return geometry.feature.to_shape();
  }

  Rational number(std::size_t column) const {
    try {
      if (fields_[column].empty()) throw Error("the number is missing");
      return numbers_.parse(fields_[column]);
    } catch (const Error& error) {
      throw Error("column " + quote(header_.names[column]) + ": " + error.what());
    }
  }

  const Source& source_;
  Csv_header header_;
  Csv_numbers numbers_;
  std::vector<std::string> label_names_;
  std::vector<std::string> fields_;
};

}  // namespace

void read_csv(Input& input, Contents& contents) {
  const Source source(input, contents.notes);
  Csv_reader(source, input.options.decimal_mark).read(contents);
}

}  // namespace oscula::io::detail
