// DXF R2007, the first whose text is UTF-8, with the tables and objects that AutoCAD insists on.
#include <atomic>
#include <map>

#include "io/Output_table.h"
#include "io/csv/csv.h"
#include "io/dxf/write_entities.h"
#include "io/encoding.h"
#include "io/units.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Without what AutoCAD forbids in a name, or would take for an escape.
std::string layer_name(const std::string& label) {
  constexpr std::size_t longest = 240;
  std::string name = printable(label);
  std::replace_if(
      name.begin(), name.end(),
      [](char c) { return std::string_view("<>/\\\":;?*|,=`^").find(c) != std::string_view::npos; },
      '_');
  std::size_t length = std::min(name.size(), longest);
  while ((name[length] & 0xc0) == 0x80) --length;
  name = trimmed(std::string_view(name).substr(0, length));
  return name.empty() ? "0" : name;
}

class Dxf_writer : Dxf_printer {
 public:
  Dxf_writer(std::string& text, Output_file& out, Output_table& table)
      : Dxf_printer(text, first_free), text_(text), out_(out), table_(table) {
    std::map<std::string_view, std::size_t> by_label{{"0", 0}};
    for (std::size_t row = 0; row < table.shapes.size(); ++row) {
      const std::string_view label = table.names ? table.names->text(row) : "";
      const auto [entry, is_new] =
          by_label.try_emplace(label.empty() ? "0" : label, layers_.size());
      if (is_new) layers_.push_back(layer_name(as_utf8(label)));
      layer_of_row_.push_back(entry->second);
    }
    layers_ = distinct_names(std::move(layers_));
  }

  void write() {
    // The header needs the last handle, and so follows in time what it precedes in the file.
    section("CLASSES", [] {});
    section("TABLES", [this] { write_tables(); });
    section("BLOCKS", [this] {
      write_block("*Model_Space", model_space);
      write_block("*Paper_Space", paper_space);
    });
    const std::string definitions = std::exchange(text_, {});
    std::vector<std::size_t> handles{next_handle()};
    for (const Rounded_shape& shape : table_.shapes)
      handles.push_back(handles.back() + count_entities(shape));
    write_header(handles.back());
    text_ += definitions;

    std::atomic<std::size_t> flattened{0};
    section("ENTITIES", [&] {
      out_ << std::exchange(text_, {});
      table_.print_rows(out_, [&](std::string& text, std::size_t row) {
        Dxf_printer printer(text, handles[row]);
        const std::size_t own =
            print_entities(printer, table_.shapes[row], layers_[layer_of_row_[row]]);
        if (own != 0) flattened += own;
      });
    });
    section("OBJECTS", [this] { write_objects(); });
    tag(0, "EOF");
    out_ << text_;
    if (flattened != 0) {
      table_.note("left out the Z values of " + counted(flattened, "outline") +
                  " with arcs, as an arc in DXF has one height; WKT and GeoPackage keep them");
    }
  }

 private:
  template <class Content>
  void section(std::string_view name, const Content& content) {
    tag(0, "SECTION");
    tag(2, name);
    content();
    tag(0, "ENDSEC");
  }

  void write_header(std::size_t handles) {
    int unit_code = 0;
    naming_errors(table_.destination, [&] {
      if (!table_.features.unit.empty()) unit_code = unit_named(table_.features.unit).dxf_code;
    });
    section("HEADER", [&] {
      tag(9, "$ACADVER");
      tag(1, "AC1021");
      tag(9, "$DWGCODEPAGE");
      tag(3, "ANSI_1252");
      tag(9, "$INSUNITS");
      tag(70, std::to_string(unit_code));
      tag(9, "$HANDSEED");
      handle(5, handles);
    });
  }

  /// `more(position)` writes the rest of a record.
  template <class More>
  void write_table(std::string_view type, std::string_view subclass,
                   const std::vector<std::string>& names, const More& more) {
    const std::size_t own = next_handle();
    tag(0, "TABLE");
    tag(2, type);
    handle(5, own);
    handle(330, no_owner);
    tag(100, "AcDbSymbolTable");
    tag(70, std::to_string(std::min<std::size_t>(names.size(), INT16_MAX)));
    if (type == "DIMSTYLE") tag(100, "AcDbDimStyleTable");
    for (std::size_t i = 0; i < names.size(); ++i) {
      open(type, type == "BLOCK_RECORD" ? model_space + i : next_handle(), own);
      tag(100, "AcDbSymbolTableRecord");
      tag(100, subclass);
      tag(2, names[i]);
      tag(70, "0");
      more(i);
    }
    tag(0, "ENDTAB");
  }

  void write_tables() {
    const auto nothing = [](std::size_t /*position*/) {};
    write_table("VPORT", "", {}, nothing);
    write_table("LTYPE", "AcDbLinetypeTableRecord", {"ByBlock", "ByLayer", "Continuous"},
                [this](std::size_t /*position*/) {
                  tag(3, "");
                  tag(72, "65");
                  tag(73, "0");
                  tag(40, "0");
                });
    write_table("LAYER", "AcDbLayerTableRecord", layers_, [this](std::size_t position) {
      tag(62, std::to_string(position == 0 ? 7 : (position - 1) % 6 + 1));
      tag(6, "Continuous");
      handle(390, no_owner);
    });
    write_table("STYLE", "AcDbTextStyleTableRecord", {"Standard"},
                [this](std::size_t /*position*/) {
                  tag(40, "0");
                  tag(41, "1");
                  tag(3, "txt");
                });
    write_table("VIEW", "", {}, nothing);
    write_table("UCS", "", {}, nothing);
    write_table("APPID", "AcDbRegAppTableRecord", {"ACAD", "OSCULA"}, nothing);
    write_table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"}, nothing);
    write_table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"}, nothing);
  }

  void write_block(std::string_view name, std::size_t record) {
    open_entity("BLOCK", "AcDbBlockBegin", "0", record);
    tag(2, name);
    tag(70, "0");
    point(10, {0, 0});
    tag(3, name);
    tag(1, "");
    open_entity("ENDBLK", "AcDbBlockEnd", "0", record);
  }

  void write_objects() {
    open("DICTIONARY", root_dictionary, no_owner);
    tag(100, "AcDbDictionary");
    tag(3, "ACAD_GROUP");
    handle(350, group_dictionary);
    open("DICTIONARY", group_dictionary, root_dictionary);
    tag(100, "AcDbDictionary");
  }

  std::string& text_;  ///< What is printed but not yet written.
  Output_file& out_;
  Output_table& table_;
  std::vector<std::string> layers_{"0"};
  std::vector<std::size_t> layer_of_row_;
};

}  // namespace

void write_dxf(Output_file& out, Output_table& table) {
  std::string text;
  Dxf_writer(text, out, table).write();
}

}  // namespace oscula::io::detail
