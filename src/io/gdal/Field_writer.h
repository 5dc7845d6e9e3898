#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <oscula/Feature_table.h>

#include "io/gdal/Gdal_scope.h"

namespace oscula::io::detail {

/// Fits a table's fields and ids to what a format can hold, with a note for each change.
class Field_writer {
 public:
  Field_writer(const Feature_table& table, const std::string& driver,
               std::vector<std::string>& notes);

  /// The options that name a layer's key and geometry columns, so that no field is taken for them.
  const std::vector<std::string>& layer_options() const { return layer_options_; }
  void create_fields(OGRLayerH layer, Gdal_scope& scope);
  void fill(OGRFeatureH feature, std::size_t row);
  /// To be called once GDAL has closed a Shapefile.
  void finish_shapefile(const std::filesystem::path& file) const;

 private:
  struct Column {
    const Field* values;
    std::string name;
    OGRFieldType type = OFTString;
    OGRFieldSubType subtype = OFSTNone;
    int width = 0;
    int precision = 0;
    int index = -1;  ///< In the layer; -1 if it is left out.
  };

  bool holds(const char* type) const;
  void choose_names(const std::string& key_name);
  void choose_type(Column& column);
  void choose_integer_type(Column& column);
  void check_reals(const Column& column);
  void choose_dbf_width(Column& column);
  void set(OGRFeatureH feature, const Column& column, std::size_t row);
  void note(const Column& column, const std::string& change);

  const Gdal_library& gdal_ = gdal();
  std::string driver_;
  GDALDriverH handle_;
  bool is_dbf_;
  std::vector<std::string>& notes_;
  const Field* keys_ = nullptr;  ///< The ids, if they serve as the layer's own.
  std::vector<Column> columns_;
  std::vector<std::string> layer_options_;
  std::string text_;
};

}  // namespace oscula::io::detail
