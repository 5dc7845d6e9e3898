// DXF R2007, the first whose text is UTF-8, with the tables and objects that AutoCAD insists on.
#include <map>

#include "io/Output_table.h"
#include "io/csv/csv.h"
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

class Dxf_writer {
 public:
  Dxf_writer(Output_file& out, const Output_table& table) : out_(out), table_(table) {
    std::map<std::string, std::size_t> by_label{{"0", 0}};
    for (const Output_table::Row& row : table.rows) {
      const auto [entry, is_new] =
          by_label.try_emplace(row.name.empty() ? "0" : row.name, layers_.size());
      if (is_new) layers_.push_back(layer_name(row.name));
      layer_of_row_.push_back(entry->second);
    }
    layers_ = distinct_names(std::move(layers_));
  }

  void write() {
    write_header();
    section("CLASSES", [] {});
    section("TABLES", [this] { write_tables(); });
    section("BLOCKS", [this] {
      write_block("*Model_Space", model_space);
      write_block("*Paper_Space", paper_space);
    });
    section("ENTITIES", [this] {
      for (std::size_t i = 0; i < table_.shapes.size(); ++i)
        write_entities(table_.shapes[i], layers_[layer_of_row_[i]]);
    });
    section("OBJECTS", [this] { write_objects(); });
    tag(0, "EOF");
  }

 private:
  /// The handles that others refer to, and the first that is free.
  enum Handle : std::size_t {
    no_owner,
    model_space,
    paper_space,
    root_dictionary,
    group_dictionary,
    first_free
  };

  void tag(int code, std::string_view value) {
    out_ << (code < 10    ? "  "
             : code < 100 ? " "
                          : "")
         << std::to_string(code) << "\n"
         << value << "\n";
  }
  void number(int code, double value) { tag(code, to_text(value + 0.0)); }
  void point(int code, Xy p) {
    number(code, p.x);
    number(code + 10, p.y);
  }
  void handle(int code, std::size_t value) {
    std::array<char, 20> text{};
    static_cast<void>(std::snprintf(text.data(), text.size(), "%zX", value));
    tag(code, text.data());
  }
  void open(std::string_view type, std::size_t own, std::size_t owner) {
    tag(0, type);
    handle(type == "DIMSTYLE" ? 105 : 5, own);
    handle(330, owner);
  }

  template <class Content>
  void section(std::string_view name, const Content& content) {
    tag(0, "SECTION");
    tag(2, name);
    content();
    tag(0, "ENDSEC");
  }

  void write_header() {
    constexpr std::size_t fixed_records = 64;
    std::size_t handles = fixed_records + layers_.size();
    for (const Rounded_shape& shape : table_.shapes) {
      for (const Rounded_region& region : shape.regions) handles += region.size();
      handles += shape.paths.size() + shape.endless.size() + shape.points.size();
    }
    section("HEADER", [&] {
      tag(9, "$ACADVER");
      tag(1, "AC1021");
      tag(9, "$DWGCODEPAGE");
      tag(3, "ANSI_1252");
      tag(9, "$INSUNITS");
      tag(70, "0");
      tag(9, "$HANDSEED");
      handle(5, handles);
    });
  }

  /// `more(position)` writes the rest of a record.
  template <class More>
  void write_table(std::string_view type, std::string_view subclass,
                   const std::vector<std::string>& names, const More& more) {
    const std::size_t own = next_handle_++;
    tag(0, "TABLE");
    tag(2, type);
    handle(5, own);
    handle(330, no_owner);
    tag(100, "AcDbSymbolTable");
    tag(70, std::to_string(std::min<std::size_t>(names.size(), INT16_MAX)));
    if (type == "DIMSTYLE") tag(100, "AcDbDimStyleTable");
    for (std::size_t i = 0; i < names.size(); ++i) {
      open(type, type == "BLOCK_RECORD" ? model_space + i : next_handle_++, own);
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
    write_table("APPID", "AcDbRegAppTableRecord", {"ACAD"}, nothing);
    write_table("DIMSTYLE", "AcDbDimStyleTableRecord", {"Standard"}, nothing);
    write_table("BLOCK_RECORD", "AcDbBlockTableRecord", {"*Model_Space", "*Paper_Space"}, nothing);
  }

  void open_entity(std::string_view type, std::string_view subclass, std::string_view layer,
                   Handle owner = model_space) {
    open(type, next_handle_++, owner);
    tag(100, "AcDbEntity");
    tag(8, layer);
    tag(100, subclass);
  }

  void write_block(std::string_view name, Handle record) {
    open_entity("BLOCK", "AcDbBlockBegin", "0", record);
    tag(2, name);
    tag(70, "0");
    point(10, {0, 0});
    tag(3, name);
    tag(1, "");
    open_entity("ENDBLK", "AcDbBlockEnd", "0", record);
  }

  void write_chain(const Rounded_chain& chain, std::string_view layer) {
    if (chain.circle) {
      open_entity("CIRCLE", "AcDbCircle", layer);
      point(10, chain.circle->centre);
      number(40, chain.circle->radius);
      return;
    }
    open_entity("LWPOLYLINE", "AcDbPolyline", layer);
    tag(90, std::to_string(chain.corners.size()));
    tag(70, chain.is_closed ? "1" : "0");
    for (const auto& [at, bulge] : chain.corners) {
      point(10, at);
      if (bulge != 0) number(42, bulge);
    }
  }

  void write_entities(const Rounded_shape& shape, std::string_view layer) {
    for (const Rounded_region& region : shape.regions) {
      for (const Rounded_chain& ring : region) write_chain(ring, layer);
    }
    for (const Rounded_chain& path : shape.paths) write_chain(path, layer);
    for (const auto& [base, direction, is_ray] : shape.endless) {
      open_entity(is_ray ? "RAY" : "XLINE", is_ray ? "AcDbRay" : "AcDbXline", layer);
      point(10, base);
      point(11, {direction.x / norm(direction), direction.y / norm(direction)});
    }
    for (const Xy at : shape.points) {
      open_entity("POINT", "AcDbPoint", layer);
      point(10, at);
    }
  }

  void write_objects() {
    open("DICTIONARY", root_dictionary, no_owner);
    tag(100, "AcDbDictionary");
    tag(3, "ACAD_GROUP");
    handle(350, group_dictionary);
    open("DICTIONARY", group_dictionary, root_dictionary);
    tag(100, "AcDbDictionary");
  }

  Output_file& out_;
  const Output_table& table_;
  std::vector<std::string> layers_{"0"};
  std::vector<std::size_t> layer_of_row_;
  std::size_t next_handle_ = first_free;
};

}  // namespace

void write_dxf(Output_file& out, const Output_table& table) { Dxf_writer(out, table).write(); }

}  // namespace oscula::io::detail
