#include "io/gdal/Field_reader.h"

#include <array>
#include <cmath>

#include "io/encoding.h"
#include "io/gdal/Moment.h"
#include "io/gdal/formats.h"
#include "io/geojson/Json.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

Field_type field_type_of(OGRFieldType type, OGRFieldSubType subtype) {
  switch (type) {
    case OFTInteger:
    case OFTInteger64: return subtype == OFSTBoolean ? Field_type::boolean : Field_type::integer;
    case OFTReal: return Field_type::real;
    case OFTDate: return Field_type::date;
    case OFTTime: return Field_type::time;
    case OFTDateTime: return Field_type::date_time;
    case OFTIntegerList:
    case OFTInteger64List:
    case OFTRealList:
    case OFTStringList: return Field_type::json;
    default:
      return subtype == OFSTBoolean ? Field_type::boolean
             : subtype == OFSTJSON  ? Field_type::json
                                    : Field_type::text;
  }
}

bool is_json_container(std::string_view text) {
  if (text.empty() || (text[0] != '[' && text[0] != '{')) return false;
  try {
    std::size_t end = 0;
    parse_json(text, end);
    return trimmed(text.substr(end)).empty();
  } catch (const Json_error&) {
    return false;
  }
}

/// The double nearest to the float's shortest decimal: 0.1, and not 0.10000000149011612.
double as_it_was_typed(double single) {
  std::array<char, 32> text;
  const char* end = std::to_chars(text.begin(), text.end(), static_cast<float>(single)).ptr;
  std::from_chars(text.data(), end, single);
  return single;
}

/// Empty if there is none, or none that iconv knows.
std::string declared_dbf_encoding(OGRLayerH layer) {
  const auto item = [&](const char* name) {
    return text_or_empty(gdal().GDALGetMetadataItem(layer, name, "SHAPEFILE"));
  };
  std::string encoding = item("ENCODING_FROM_CPG");
  // 87 stands for whichever code page the writer's system had.
  if (encoding.empty() && item("LDID_VALUE") != "87") encoding = item("ENCODING_FROM_LDID");
  if (starts_with(encoding, "ANSI ")) encoding.replace(0, 5, "CP");
  try {
    decode("", encoding);
  } catch (const Error&) {
    encoding.clear();
  }
  return encoding;
}

}  // namespace

Field_reader::Field_reader(const Source_layer& source, std::string encoding)
    : asked_encoding_(std::move(encoding)),
      declared_encoding_(source.driver == drivers::shapefile ? declared_dbf_encoding(source.layer)
                                                             : "UTF-8") {
  const std::string dbf_types = source.table ? source.table->types : "";
  OGRFeatureDefnH definition = gdal_.OGR_L_GetLayerDefn(source.layer);
  const std::size_t count = gdal_.OGR_FD_GetFieldCount(definition);
  for (std::size_t i = 0; i < count; ++i) {
    OGRFieldDefnH field = gdal_.OGR_FD_GetFieldDefn(definition, static_cast<int>(i));
    const OGRFieldType type = gdal_.OGR_Fld_GetType(field);
    const bool is_logical = i < dbf_types.size() && dbf_types[i] == Dbf_header::logical;
    const OGRFieldSubType subtype = is_logical ? OFSTBoolean : gdal_.OGR_Fld_GetSubType(field);
    columns_.push_back(
        {Field(decoded(gdal_.OGR_Fld_GetNameRef(field)), field_type_of(type, subtype)), type,
         subtype});
  }
}

void Field_reader::add_row(OGRFeatureH feature) {
  int index = 0;
  for (Column& column : columns_) add_value(feature, index++, column);
}

void Field_reader::add_value(OGRFeatureH feature, int index, Column& column) {
  Field& values = column.values;
  if (gdal_.OGR_F_IsFieldSetAndNotNull(feature, index) == 0) return values.add_null();
  if (column.type == OFTString)
    return add_string(gdal_.OGR_F_GetFieldAsString(feature, index), values, column.subtype);
  switch (const Field_type type = field_type_of(column.type, column.subtype)) {
    case Field_type::boolean:
      return values.add_boolean(gdal_.OGR_F_GetFieldAsInteger64(feature, index) != 0);
    case Field_type::integer:
      return values.add_integer(gdal_.OGR_F_GetFieldAsInteger64(feature, index));
    case Field_type::real: {
      const double value = gdal_.OGR_F_GetFieldAsDouble(feature, index);
      return values.add_real(column.subtype == OFSTFloat32 ? as_it_was_typed(value) : value);
    }
    case Field_type::json: return values.add(type, list_as_json(feature, index, column));
    case Field_type::text: return values.add_text(gdal_.OGR_F_GetFieldAsString(feature, index));
    default: {
      Moment m;
      gdal_.OGR_F_GetFieldAsDateTimeEx(feature, index, &m.year, &m.month, &m.day, &m.hour,
                                       &m.minute, &m.second, &m.zone);
      values.add(type, moment_text(m, type));
    }
  }
}

void Field_reader::add_string(std::string_view bytes, Field& values, OGRFieldSubType subtype) {
  if (subtype == OFSTBoolean) {
    const auto is_one_of = [&](const char* letters) { return bytes.find_first_of(letters) == 0; };
    return is_one_of("TtYy1FfNn0") ? values.add_boolean(is_one_of("TtYy1")) : values.add_null();
  }
  const std::string text = decoded(bytes);
  values.add(subtype == OFSTJSON && is_json_container(text) ? Field_type::json : Field_type::text,
             text);
}

std::string Field_reader::list_as_json(OGRFeatureH feature, int index, const Column& column) {
  std::vector<std::string> items;
  int count = 0;
  const auto add_numbers = [&](const auto* numbers) {
    for (int i = 0; i < count; ++i) {
      if constexpr (std::is_same_v<decltype(numbers), const double*>) {
        items.push_back(std::isfinite(numbers[i]) ? to_text(numbers[i]) : "null");
      } else if (column.subtype == OFSTBoolean) {
        items.emplace_back(numbers[i] != 0 ? "true" : "false");
      } else {
        items.push_back(std::to_string(numbers[i]));
      }
    }
  };
  if (column.type == OFTIntegerList) {
    add_numbers(gdal_.OGR_F_GetFieldAsIntegerList(feature, index, &count));
  } else if (column.type == OFTInteger64List) {
    add_numbers(gdal_.OGR_F_GetFieldAsInteger64List(feature, index, &count));
  } else if (column.type == OFTRealList) {
    add_numbers(gdal_.OGR_F_GetFieldAsDoubleList(feature, index, &count));
  } else {
    char** item = gdal_.OGR_F_GetFieldAsStringList(feature, index);
    while (item != nullptr && *item != nullptr) items.push_back(json_string(decoded(*item++)));
  }
  return '[' + joined(items, ",") + ']';
}

std::string Field_reader::decoded(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; }))
    return std::string(bytes);
  // An encoding that was asked for may be meant for another input of the same command.
  const bool expects_utf8 =
      declared_encoding_ == "UTF-8" || (declared_encoding_.empty() && asked_encoding_.empty());
  if (expects_utf8 && is_utf8(bytes)) return std::string(bytes);
  const std::string& encoding = asked_encoding_.empty() ? declared_encoding_ : asked_encoding_;
  if (!encoding.empty()) {
    Decoded result = decode(bytes, encoding);
    if (result.is_whole) return std::move(result.text);
    if (!asked_encoding_.empty())
      throw Error("the text " + quote(as_utf8(bytes)) + " is not valid " + encoding);
  }
  has_guessed_ = true;
  return as_utf8(bytes);
}

std::vector<Field> Field_reader::take(std::vector<std::string>& notes) {
  if (has_guessed_) notes.emplace_back(guessed_encoding_note);
  std::vector<Field> fields;
  fields.reserve(columns_.size());
  for (Column& column : columns_) {
    if (column.type == OFTBinary)
      notes.push_back("the binary field " + quote(column.values.name()) +
                      " was read as hexadecimal text");
    fields.push_back(std::move(column.values));
  }
  return fields;
}

}  // namespace oscula::io::detail
