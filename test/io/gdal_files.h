// Tables for the tests of GDAL's formats, and their way through a file.
#pragma once

#include <gmock/gmock.h>

#include <oscula/rounding.h>

#include "io/gdal/gdal.h"
#include "support/Scratch.h"
#include "support/errors.h"
#include "support/text.h"

namespace oscula::test {

class With_gdal : public testing::Test {
 protected:
  void SetUp() override {
    if (!io::detail::is_built_with_gdal()) GTEST_SKIP() << "built without GDAL";
  }

  /// Each of these leaves its notes in `notes`.
  void save(const std::string& name, const Feature_table& table,
            const io::Write_options& options = {}) {
    const io::detail::Gdal_format format = format_of(name);
    Rounding_options rounding;
    if (!format.has_arcs) rounding.tolerance = 1e-3;
    Rounding_report report;
    std::vector<std::string> lines;
    io::detail::write_with_gdal(scratch.path(name), format, table,
                                detail::round_geometries(table.geometries, rounding, report),
                                options, lines);
    notes = detail::joined(lines, "\n");
  }

  Feature_table load(const std::string& name, const io::Read_options& options = {}) {
    io::Table_contents contents;
    EXPECT_TRUE(io::detail::read_with_gdal(scratch.path(name), options, contents));
    notes = detail::joined(contents.notes, "\n");
    layer_names = contents.layer_names;
    return contents.table;
  }

  Feature_table load_layers(const std::string& name, const std::vector<std::string>& layers) {
    io::Read_options options;
    options.layers = layers;
    return load(name, options);
  }

  /// Leaves the notes of the writing.
  Feature_table through(const std::string& name, const Feature_table& table) {
    save(name, table);
    const std::string written = notes;
    Feature_table result = load(name);
    EXPECT_EQ(std::exchange(notes, written), "");
    return result;
  }

  static io::detail::Gdal_format format_of(const std::string& name) {
    const auto format = io::detail::gdal_format(detail::extension_of(name));
    if (!format) throw Error("no format for " + name);
    return *format;
  }

  /// Unit squares along the x axis, with the field "n".
  static Feature_table squares(std::size_t count) {
    Flat_shapes flat;
    Field n("n", Field_type::integer);
    for (std::size_t i = 0; i < count; ++i) {
      const double x = 2.0 * i;
      add_chain(flat, Chain_kind::outer_ring, {x, x + 1, x + 1, x}, {0, 0, 1, 1});
      end_shape(flat);
      n.add_integer(i);
    }
    return {Geometries(flat), {n}};
  }

  static void add_chain(Flat_shapes& flat, Chain_kind kind, const std::vector<double>& x,
                        const std::vector<double>& y) {
    flat.x.insert(flat.x.end(), x.begin(), x.end());
    flat.y.insert(flat.y.end(), y.begin(), y.end());
    flat.chain_starts.push_back(flat.x.size());
    flat.kinds.push_back(kind);
  }

  static void end_shape(Flat_shapes& flat) { flat.shape_starts.push_back(flat.kinds.size()); }

  /// "null" stands for a null.
  static Field column(const std::string& name, Field_type type,
                      const std::vector<std::string>& texts) {
    Field field(name, type);
    for (const std::string& text : texts) text == "null" ? field.add_null() : field.add(type, text);
    return field;
  }

  static std::vector<std::string> texts_of(const Field& field) {
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < field.size(); ++row)
      texts.emplace_back(field.is_null(row) ? "null" : field.text(row));
    return texts;
  }

  Scratch scratch;
  std::string notes;
  std::vector<std::string> layer_names;
};

}  // namespace oscula::test
