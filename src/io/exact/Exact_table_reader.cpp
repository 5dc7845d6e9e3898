#include "io/exact/Exact_table_reader.h"

#include <sstream>

#include <oscula/exact_text.h>

#include "features/decimals.h"
#include "io/exact/exact_format.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

Field_type field_type_named(std::string_view word) {
  const auto* found = std::find(field_type_words.begin(), field_type_words.end(), word);
  if (found == field_type_words.end()) throw Error(quote(word) + " is no type of a field");
  return static_cast<Field_type>(found - field_type_words.begin());
}

Ordinates parse_z_and_m(std::string_view rest) {
  Ordinates ordinates;
  while (!rest.empty()) {
    const std::string_view name = take_first_word(rest);
    if (name != "z" && name != "m") throw Error(quote(name) + " follows the corner");
    const std::string_view text = take_first_word(rest);
    const char* last = text.data() + text.size();
    const auto [end, error] =
        std::from_chars(text.data(), last, name == "z" ? ordinates.z : ordinates.m);
    if (error != std::errc() || end != last) throw Error(quote(text) + " is not a number");
  }
  return ordinates;
}

}  // namespace

void Exact_table_reader::read(std::string_view line, std::size_t number) {
  std::string_view rest = line;
  const std::string_view word = take_first_word(rest);
  const auto* chain = std::find(chain_words.begin(), chain_words.end(), line);
  if (line == "row") {
    end_row();
    lines_.push_back(number);
    ++count_;
  } else if (lines_.empty()) {
    if (word != "field" && !(word == "ids" && columns_.empty()))
      throw Error("expected a field or row, not " + quote(line));
    declare_column(rest, word == "ids");
  } else if (word == "value") {
    add_value(rest);
  } else if (chain != chain_words.end()) {
    start_chain(static_cast<Chain_entry::Kind>(chain - chain_words.begin()));
  } else if (!kind_) {
    throw Error("expected outer, hole or path, not " + quote(line));
  } else {
    if (last_curve_ && (last_curve_->is_unbounded() || last_curve_->kind() == Curve::Kind::point))
      throw Error("nothing can follow a point, ray or line in its path");
    if (word == "at") {
      add_plain_corner(rest);
    } else {
      add_curve(line);
    }
    ++count_;
  }
}

std::size_t Exact_table_reader::finish(Reading& reading) {
  end_row();
  Feature_table& table = reading.table.emplace();
  table.geometries = as_geometries(builder_.take());
  if (has_ids_) {
    table.ids = std::move(columns_.front());
    columns_.erase(columns_.begin());
  }
  table.fields = std::move(columns_);
  reading.lines = std::move(lines_);
  return count_;
}

void Exact_table_reader::declare_column(std::string_view rest, bool is_ids) {
  const Field_type type = field_type_named(take_first_word(rest));
  columns_.emplace_back(unquoted_bytes(rest), type);
  has_ids_ = has_ids_ || is_ids;
}

void Exact_table_reader::add_value(std::string_view rest) {
  if (values_ == columns_.size()) throw Error("the row has more values than there are fields");
  const Field_type type = field_type_named(take_first_word(rest));
  const bool has_text = type != Field_type::null || !rest.empty();
  columns_[values_++].add(type, has_text ? unquoted_bytes(rest) : "");
}

void Exact_table_reader::start_chain(Chain_entry::Kind kind) {
  if (kind == Chain_entry::Kind::hole && !(kind_ && Chain_entry{0, *kind_}.is_ring()))
    throw Error("a hole must follow an outer ring");
  end_chain();
  kind_ = kind;
  first_corner_ = static_cast<Index>(builder_.data().corners.size());
}

Coordinate Exact_table_reader::coordinate(std::string_view text) {
  if (const std::optional<Coordinate> decimal = parse_short_decimal(text)) return *decimal;
  // Unlike `Rational::parse`, this has no limit on the length.
  mpq_class value;
  if (value.set_str(std::string(text), 10) != 0 || value.get_den() == 0)
    throw Error(quote(text) + " is not a number");
  value.canonicalize();
  return builder_.coordinate(value);
}

void Exact_table_reader::add_plain_corner(std::string_view rest) {
  const Coordinate x = coordinate(take_first_word(rest));
  const Coordinate y = coordinate(take_first_word(rest));
  builder_.add_corner(x, y, parse_z_and_m(rest));
  const Geometry_data& data = builder_.data();
  if (last_curve_) arrive_at(data.point(static_cast<Index>(data.corners.size() - 1)));
  last_curve_.reset();
}

void Exact_table_reader::add_curve(std::string_view line) {
  std::istringstream words{std::string(line)};
  Curve curve;
  read_exact(words, curve);
  std::string rest;
  std::getline(words, rest);
  const Ordinates ordinates = parse_z_and_m(trimmed(rest));
  const bool is_first = builder_.data().corners.size() == first_corner_;
  if (curve.is_unbounded()) {
    if (!is_first || kind_ != Chain_entry::Kind::path)
      throw Error("a ray or line must be a path of its own");
    builder_.add_endless(curve);
  } else {
    if (!is_first) arrive_at(start_of_curve(curve));
    builder_.add_curve(curve, ordinates);
  }
  last_curve_ = std::move(curve);
}

void Exact_table_reader::arrive_at(const Point& point) const {
  if (!last_curve_) {
    if (!point.is_rational()) throw Error("the edge from an 'at' must end at a rational point");
  } else if (point !=
             (last_curve_->has_target() ? last_curve_->target() : start_of_curve(*last_curve_))) {
    throw Error("the curve before this line does not end at the next corner");
  }
}

void Exact_table_reader::end_chain() {
  if (!kind_) return;
  if (builder_.data().corners.size() == first_corner_)
    throw Error("the ring or path before this line has no corner");
  if (kind_ != Chain_entry::Kind::path) {
    if (last_curve_ || !builder_.data().corners[first_corner_].is_plain())
      arrive_at(builder_.data().point(first_corner_));
  } else if (last_curve_ && !last_curve_->is_unbounded() &&
             last_curve_->kind() != Curve::Kind::point) {
    throw Error("the path before this line must end with an 'at' or a point");
  }
  builder_.end_chain(*kind_);
  kind_.reset();
  last_curve_.reset();
}

void Exact_table_reader::end_row() {
  if (lines_.empty()) return;
  end_chain();
  if (std::exchange(values_, 0) != columns_.size())
    throw Error("the row before this line has fewer values than there are fields");
  builder_.end_feature();
}

}  // namespace oscula::io::detail
