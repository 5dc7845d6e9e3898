#include "io/gdal/Field_writer.h"

#include <cmath>
#include <limits>

#include "io/gdal/Dbf_header.h"
#include "io/gdal/Moment.h"
#include "io/gdal/Unique_names.h"
#include "io/gdal/formats.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

constexpr std::size_t widest_dbf_value = 254;

template <class Test>
std::size_t count_values(const Field& field, const Test& test) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < field.size(); ++row) count += !field.is_null(row) && test(row);
  return count;
}

/// A database gives its rows back in the order of their keys.
bool can_be_keys(const Field& ids, const std::string& driver) {
  if (!is_database(driver) || ids.type() != Field_type::integer) return false;
  const bool is_narrow = driver == drivers::geodatabase;
  std::int64_t last = is_narrow ? 0 : -1;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (ids.is_null(row) || ids.integer(row) <= last) return false;
    last = ids.integer(row);
  }
  return !is_narrow || last < std::numeric_limits<std::int32_t>::max();
}

/// Whether a double holds the integer, whatever its last digits.
bool fits_a_double(std::int64_t value) {
  constexpr std::int64_t limit = std::int64_t{1} << std::numeric_limits<double>::digits;
  return value >= -limit && value <= limit;
}

}  // namespace

Field_writer::Field_writer(const Feature_table& table, const std::string& driver,
                           std::vector<std::string>& notes)
    : driver_(driver),
      handle_(gdal_.GDALGetDriverByName(driver.c_str())),
      is_dbf_(driver == drivers::shapefile),
      notes_(notes) {
  std::string key_name = driver == drivers::geodatabase ? "OBJECTID" : "fid";
  for (const Field& field : table.fields) columns_.push_back({&field, field.name()});
  if (table.ids && can_be_keys(*table.ids, driver)) {
    keys_ = &*table.ids;
    key_name = keys_->name();
  } else if (table.ids) {
    columns_.push_back({&*table.ids, table.ids->name()});
  }
  choose_names(key_name);
  if (keys_ == nullptr && table.ids)
    std::rotate(columns_.begin(), columns_.end() - 1, columns_.end());
  for (Column& column : columns_) {
    choose_type(column);
    if (is_dbf_) choose_dbf_width(column);
  }
}

void Field_writer::note(const Column& column, const std::string& change) {
  notes_.push_back("the field " + quote(column.values->name()) + ' ' + change);
}

bool Field_writer::holds(const char* type) const {
  return driver_item(handle_, GDAL_DMD_CREATIONFIELDDATATYPES).empty() ||
         driver_lists(handle_, GDAL_DMD_CREATIONFIELDDATATYPES, type);
}

void Field_writer::choose_names(const std::string& key_name) {
  Unique_names names(is_dbf_                           ? 10
                     : driver_ == drivers::mapinfo     ? 31
                     : driver_ == drivers::geodatabase ? 64
                                                       : std::string::npos);
  // Those that can stay as they are come first.
  std::vector<Column*> others;
  for (Column& column : columns_) {
    if (!names.try_to_take(column.name)) others.push_back(&column);
  }
  for (Column* column : others) {
    const bool is_long = !names.fits(column->name);
    column->name = names.take_like(column->name);
    note(*column, (is_long ? "was shortened to " : "was renamed ") + quote(column->name) +
                      (is_long ? ", as the format has no longer names"
                               : ", as names must differ in more than letter case"));
  }
  if (!is_database(driver_)) return;
  const std::string key = names.take_like(key_name);
  if (keys_ != nullptr && key != key_name)
    notes_.push_back("the ids are in the column " + quote(key) + ", as a field has their name");
  layer_options_ = {
      "FID=" + key,
      "GEOMETRY_NAME=" + names.take_like(driver_ == drivers::geodatabase ? "SHAPE" : "geom")};
}

void Field_writer::choose_type(Column& column) {
  const Field& values = *column.values;
  const auto choose_moment = [&](OGRFieldType type, bool is_held) {
    const auto is_odd = [&](std::size_t row) {
      return !parse_moment(values.text(row), values.type());
    };
    if (is_held && count_values(values, is_odd) == 0) {
      column.type = type;
    } else {
      note(column, "was written as text, as the format has no type that holds its values");
    }
  };
  switch (values.type()) {
    case Field_type::boolean:
      if (is_dbf_) break;  // See `finish_shapefile`.
      column.type = OFTInteger;
      if (driver_lists(handle_, GDAL_DMD_CREATIONFIELDDATASUBTYPES, "Boolean")) {
        column.subtype = OFSTBoolean;
      } else {
        note(column, "was written as 1 and 0, as the format has no Booleans");
      }
      break;
    case Field_type::integer: return choose_integer_type(column);
    case Field_type::real: column.type = OFTReal; return check_reals(column);
    // GDAL would add a time to a date in a FlatGeobuf, and drop the time in a Shapefile.
    case Field_type::date:
      return choose_moment(OFTDate, holds("Date") && driver_ != drivers::flatgeobuf &&
                                        driver_ != drivers::geodatabase);
    case Field_type::date_time: return choose_moment(OFTDateTime, holds("DateTime") && !is_dbf_);
    case Field_type::time: return choose_moment(OFTTime, holds("Time"));
    case Field_type::json:
      if (driver_ == drivers::geopackage) {
        column.subtype = OFSTJSON;
      } else {
        note(column, "was written as JSON text");
      }
      break;
    default: break;
  }
  if (column.type != OFTString) return;
  const auto has_nul = [&](std::size_t row) {
    return values.text(row).find('\0') != std::string::npos;
  };
  if (const std::size_t count = count_values(values, has_nul))
    note(column, "has " + counted(count, "value") + " cut off at a NUL character");
}

void Field_writer::choose_integer_type(Column& column) {
  const Field& values = *column.values;
  const auto is_long = [&](std::size_t row) {
    return values.integer(row) != static_cast<std::int32_t>(values.integer(row));
  };
  const auto is_too_long = [&](std::size_t row) { return !fits_a_double(values.integer(row)); };
  if (driver_lists(handle_, GDAL_DMD_CREATIONFIELDDATATYPES, "Integer64")) {
    column.type = OFTInteger64;
  } else if (count_values(values, is_long) == 0) {
    column.type = OFTInteger;
  } else {
    column.type = count_values(values, is_too_long) == 0 ? OFTReal : OFTString;
    note(column, std::string("was written as ") + (column.type == OFTReal ? "reals" : "text") +
                     ", as the format has no 64-bit integers");
  }
}

void Field_writer::check_reals(const Column& column) {
  const Field& values = *column.values;
  const auto is_rounded = [&](std::size_t row) {
    if (values.type(row) == Field_type::integer) return !fits_a_double(values.integer(row));
    const std::string_view text = values.text(row);
    return text.find_first_of(".eENI") == std::string::npos &&
           text != to_text(values.real(row), std::chars_format::fixed);
  };
  if (const std::size_t count = count_values(values, is_rounded))
    note(column, "has " + counted(count, "long integer") + " rounded to the nearest real");
  if (!is_dbf_ && !is_sqlite_based(driver_)) return;
  const auto is_lost = [&](std::size_t row) {
    return values.text(row) == "NaN" || (is_dbf_ && values.text(row).back() == 'y');
  };
  if (const std::size_t count = count_values(values, is_lost))
    note(column, "has null for " + counted(count, "value") + " that the format has no number for");
}

/// Just wide enough that each value reads back as it is.
void Field_writer::choose_dbf_width(Column& column) {
  const Field& values = *column.values;
  if (column.type == OFTDate) return;
  // Narrower integers would read back as 32-bit ones.
  std::size_t width = column.type == OFTInteger64 ? 10 : 1;
  std::size_t decimals = 1;
  std::size_t changed = 0;
  for (std::size_t row = 0; row < values.size() && values.type() != Field_type::boolean; ++row) {
    if (values.is_null(row)) continue;
    if (column.type == OFTReal) {
      const std::string text = to_text(values.real(row), std::chars_format::fixed);
      const std::size_t point = std::min(text.find('.'), text.size());
      width = std::max(width, point);
      decimals = std::max(decimals + 1, text.size() - point) - 1;
    } else {
      const std::string_view text = values.text(row);
      width = std::max(width, text.size());
      changed += text.empty() || text.front() == ' ' || text.back() == ' ';
    }
  }
  if (column.type == OFTReal && width + 1 + decimals > widest_dbf_value) {
    column.type = OFTString;
    note(column, "was written as text, as the format has no exponents");
    return choose_dbf_width(column);
  }
  if (changed != 0)
    note(column, "has " + counted(changed, "value") + " trimmed of blanks, or empty and so null");
  if (width > widest_dbf_value) note(column, "had its longest values cut to 254 bytes");
  column.precision = column.type == OFTReal ? static_cast<int>(decimals) : 0;
  column.width = static_cast<int>(column.type == OFTReal ? width + 1 + decimals
                                                         : std::min(width, widest_dbf_value));
}

void Field_writer::create_fields(OGRLayerH layer, Gdal_scope& scope) {
  OGRFeatureDefnH definition = gdal_.OGR_L_GetLayerDefn(layer);
  const bool can_create = gdal_.OGR_L_TestCapability(layer, OLCCreateField) != 0;
  for (Column& column : columns_) {
    const Owned<OGRFieldDefnH, &Gdal_library::OGR_Fld_Destroy> field(
        gdal_.OGR_Fld_Create(column.name.c_str(), column.type));
    gdal_.OGR_Fld_SetSubType(field.get(), column.subtype);
    gdal_.OGR_Fld_SetWidth(field.get(), column.width);
    gdal_.OGR_Fld_SetPrecision(field.get(), column.precision);
    // Some formats have fields of their own, and some no others.
    column.index = gdal_.OGR_FD_GetFieldIndex(definition, column.name.c_str());
    if (column.index >= 0) continue;
    const int count = gdal_.OGR_FD_GetFieldCount(definition);
    if (can_create) gdal_.OGR_L_CreateField(layer, field.get(), 1);
    if (scope.has_failed()) scope.fail("cannot write the field " + quote(column.values->name()));
    if (gdal_.OGR_FD_GetFieldCount(definition) > count) {
      column.index = count;
    } else {
      note(column, "was left out, as the format has no place for it");
    }
  }
}

void Field_writer::fill(OGRFeatureH feature, std::size_t row) {
  gdal_.OGR_F_SetFID(feature, keys_ == nullptr ? OGRNullFID : keys_->integer(row));
  for (const Column& column : columns_) {
    if (column.index >= 0) set(feature, column, row);
  }
}

void Field_writer::set(OGRFeatureH feature, const Column& column, std::size_t row) {
  const Field& values = *column.values;
  const int index = column.index;
  const bool is_boolean = values.type() == Field_type::boolean;
  const std::string_view text = values.text(row);
  if (is_boolean && is_dbf_)
    return gdal_.OGR_F_SetFieldString(feature, index,
                                      text.empty()     ? "?"
                                      : text == "true" ? "T"
                                                       : "F");
  if (values.is_null(row)) return gdal_.OGR_F_SetFieldNull(feature, index);
  if (column.type == OFTString) {
    text_ = is_dbf_ ? cut_to(text, widest_dbf_value) : text;
    gdal_.OGR_F_SetFieldString(feature, index, text_.c_str());
  } else if (column.type == OFTReal) {
    const double value = values.real(row);
    is_dbf_ && !std::isfinite(value) ? gdal_.OGR_F_SetFieldNull(feature, index)
                                     : gdal_.OGR_F_SetFieldDouble(feature, index, value);
  } else if (column.type == OFTInteger || column.type == OFTInteger64) {
    gdal_.OGR_F_SetFieldInteger64(feature, index,
                                  is_boolean ? text == "true" : values.integer(row));
  } else if (const std::optional<Moment> m = parse_moment(text, values.type())) {
    gdal_.OGR_F_SetFieldDateTimeEx(feature, index, m->year, m->month, m->day, m->hour, m->minute,
                                   m->second, m->zone);
  }
}

void Field_writer::finish_shapefile(const std::filesystem::path& file) const {
  std::vector<int> booleans;
  for (const Column& column : columns_) {
    if (column.values->type() == Field_type::boolean) booleans.push_back(column.index);
  }
  declare_logical(file, booleans);
}

}  // namespace oscula::io::detail
