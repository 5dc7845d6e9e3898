#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <oscula/Field.h>

#include "io/gdal/Layer_source.h"

namespace oscula::io::detail {

/// Turns the attributes of one layer's features into Fields.
class Field_reader {
 public:
  /// `encoding` is as in Read_options. GDAL must be set to leave the text of a Shapefile as it is.
  Field_reader(const Source_layer& source, std::string encoding);

  /// \throws Error for text that is not in the encoding asked for.
  void add_row(OGRFeatureH feature);
  std::vector<Field> take(std::vector<std::string>& notes);

 private:
  struct Column {
    Field values;
    OGRFieldType type;
    OGRFieldSubType subtype;
  };

  void add_value(OGRFeatureH feature, int index, Column& column);
  void add_string(std::string_view bytes, Field& values, OGRFieldSubType subtype);
  std::string list_as_json(OGRFeatureH feature, int index, const Column& column);
  std::string decoded(std::string_view bytes);

  const Gdal_library& gdal_ = gdal();
  std::string asked_encoding_;
  std::string declared_encoding_;  ///< Empty if the file declares none.
  bool has_guessed_ = false;
  std::vector<Column> columns_;
};

}  // namespace oscula::io::detail
