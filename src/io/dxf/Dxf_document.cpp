// Sections, blocks and the entities in them.
#include "io/dxf/Dxf_document.h"

#include "io/dxf/Dxf_names.h"
#include "io/dxf/Dxf_objects.h"
#include "io/dxf/read_geometry.h"
#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

constexpr const char* model_space = "*model_space";
constexpr const char* active_paper_space = "*paper_space";

/// R12 starts the names of the two spaces with a dollar sign.
std::string key_of_block(std::string_view name) {
  std::string key = lower_case(name);
  if (key == "$model_space" || key == "$paper_space") key[0] = '*';
  return key;
}

void move_entities(dxf::Block& from, dxf::Block& to) {
  std::move(from.entities.begin(), from.entities.end(), std::back_inserter(to.entities));
  from.entities.clear();
}

class Dxf_parser {
 public:
  Dxf_parser(Dxf_tags& tags, const Read_options& options)
      : tags_(tags), layout_(options.paper_space), record_(tags), phase_("reading", tags.size()) {
    names_.force(tags.is_decoded() ? "UTF-8" : options.encoding);
  }

  Dxf_document parse() {
    has_ahead_ = tags_.next(ahead_);
    if (!has_ahead_ || ahead_.code != 0)
      fail(std::max<std::size_t>(ahead_.place, 1),
           "this is no DXF file: it must start with a section");
    bool has_entities = false;
    while (next_record() && record_.type != "EOF") {
      if (record_.type != "SECTION")
        fail(record_.place, "expected SECTION or EOF, not " + quote(record_.type));
      const std::string section = lower_case(record_.text(2));
      if (section == "header") read_header();
      has_entities = has_entities || section == "entities";
      for (require_record(); record_.type != "ENDSEC";) {
        if (section == "entities") {
          read_entity_of_a_space();
        } else if (section == "blocks") {
          read_block();
        } else {
          objects_.add(record_);
          require_record();
        }
      }
    }
    if (!has_entities) fail(record_.place, "the file is cut off, or has no ENTITIES section");
    document_.has_guessed_encoding = names_.has_guessed();
    document_.clips = objects_.clips();
    choose_space();
    return std::move(document_);
  }

 private:
  [[noreturn]] void fail(std::size_t place, const std::string& cause) const {
    tags_.places().fail(place, cause);
  }

  bool next_record() {
    if (!has_ahead_) return false;
    const std::size_t start = tags_.offset();
    record_.type = ahead_.text;
    for (char& c : record_.type) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    record_.place = ahead_.place;
    record_.tags.clear();
    record_.extension.clear();
    if (record_.type == "EOF") return true;  // Padding may follow it.
    // Application data between braces, and an embedded object, reuse the entity's own codes.
    bool is_foreign = false;
    bool is_embedded = false;
    bool is_extension = false;
    while ((has_ahead_ = tags_.next(ahead_)) && ahead_.code != 0) {
      if (ahead_.code == 102) is_foreign = starts_with(ahead_.text, "{");
      if (is_foreign && ahead_.code == 360 && is_extension)
        record_.extension = lower_case(ahead_.text);
      is_extension = ahead_.code == 102 && ahead_.text == "{ACAD_XDICTIONARY";
      is_embedded = is_embedded || ahead_.code == 101;
      if (!is_foreign && !is_embedded) record_.tags.push_back(ahead_);
    }
    phase_.advance(tags_.offset() - start);
    return true;
  }

  /// Within a section, where the file must not end.
  void require_record() {
    if (!next_record() || (!has_ahead_ && record_.type != "ENDSEC")) {
      fail(ahead_.place, "the file is cut off within a section");
    }
    if (record_.type == "EOF" || record_.type == "SECTION")
      fail(record_.place, "ENDSEC is missing before " + record_.type);
  }

  void read_header() {
    for (std::size_t i = 1; i < record_.tags.size(); ++i) {
      const std::string variable = lower_case(record_.tags[i - 1].text);
      if (variable == "$acadver") names_.declare_version(record_.tags[i].text);
      if (variable == "$dwgcodepage") names_.declare_code_page(record_.tags[i].text);
      if (variable == "$insunits") {
        const Dxf_tag& unit = record_.tags[i];
        document_.unit_code =
            tags_.places().is_binary ? to_text(unit.binary_value) : as_utf8(std::string(unit.text));
      }
    }
  }

  /// Names that differ only in letter case are one layer.
  std::size_t layer_of_record() {
    const std::string& name = names_.decode_name(record_.text(8));
    if (name.empty()) return 0;
    const auto [entry, is_new] = layers_.try_emplace(lower_case(name), document_.layers.size());
    if (is_new) document_.layers.push_back(name);
    return entry->second;
  }

  void read_block() {
    if (record_.type != "BLOCK") fail(record_.place, "expected BLOCK, not " + quote(record_.type));
    constexpr int external = 4;
    dxf::Block block;
    record_.naming_errors([&] {
      block = {names_.decode_name(record_.text(2)),
               record_.point(10, {}),
               (record_.integer(70, 0) & external) != 0,
               {}};
    });
    for (require_record(); record_.type != "ENDBLK";) {
      if (record_.type == "ENDSEC" || record_.type == "BLOCK")
        fail(record_.place, "ENDBLK is missing before " + record_.type);
      read_entity(block);
    }
    require_record();
    const std::string key = key_of_block(block.name);
    if (key == model_space) {
      move_entities(block, document_.space);
    } else {
      document_.blocks[key] = std::move(block);
    }
  }

  void read_entity_of_a_space() {
    if (record_.integer(67, 0) != 1) return read_entity(document_.space);
    if (layout_) return read_entity(on_paper_[record_.text(330)]);
    if (record_.type != "SEQEND" && record_.type != "VERTEX") ++document_.unread["in paper space"];
    require_record();
  }

  /// A name that is not valid in the file's encoding must not keep its model space from being read.
  std::string name_of_layout(std::string_view bytes) {
    try {
      return names_.decode_name(bytes);
    } catch (const Error&) {
      return as_utf8(std::string(bytes));
    }
  }

  /// Lists the layouts, and puts the chosen one in the place of model space.
  void choose_space() {
    std::string chosen = layout_ && layout_->empty() ? active_paper_space : "";
    std::vector<std::string> quoted;
    for (const auto& [bytes, block_record] : objects_.layouts()) {
      const std::string name = name_of_layout(bytes);
      const std::string block = key_of_block(objects_.block_name(block_record));
      if (block == model_space || lower_case(name) == "model") {
        if (layout_ && lower_case(*layout_) == lower_case(name)) chosen = model_space;
        continue;
      }
      document_.layouts.push_back(name);
      quoted.push_back(quote(name));
      if (!layout_) continue;
      if (layout_->empty() ? block == chosen : lower_case(*layout_) == lower_case(name)) {
        chosen = block;
        document_.space_name = "the layout " + quote(name);
      }
    }
    if (!layout_) return;
    if (chosen.empty()) {
      throw Error(tags_.places().file + ": it has no layout " + quote(*layout_) +
                  (quoted.empty() ? "; --paper-space reads the active one"
                                  : "; its layouts are " + joined(quoted, ", ")));
    }
    dxf::Block space;
    move_entities(chosen == model_space ? document_.space : document_.blocks[chosen], space);
    for (auto& [owner, entities] : on_paper_) {
      std::string block = key_of_block(objects_.block_name(owner));
      if (!starts_with(block, active_paper_space)) block = active_paper_space;
      if (block == chosen) move_entities(entities, space);
    }
    if (const std::size_t count = document_.space.entities.size(); count != 0)
      document_.unread["in model space"] = count;
    if (chosen != model_space && document_.space_name == Dxf_document().space_name)
      document_.space_name = "paper space";
    document_.space = std::move(space);
  }

  /// Moves on to the record after the entity and its vertices.
  void read_entity(dxf::Block& block) {
    const bool has_vertices = record_.type == "POLYLINE";
    const bool is_entity = record_.type != "SEQEND";
    dxf::Entity entity{printable(as_utf8(record_.type)), 0, record_.place, nullptr, {}};
    mpq_class elevation;
    const auto read = [&](const auto& work) {
      try {
        record_.naming_errors(work);
      } catch (const Located_error& error) {
        entity.geometry = dxf::Skipped{error.what()};
      }
    };
    record_.naming_errors([&] { entity.layer = layer_of_record(); });
    read([&] {
      // Dynamic blocks keep the states that are not shown this way.
      const bool is_invisible = record_.integer(60, 0) == 1;
      if (is_invisible) entity.type.insert(0, "invisible ");
      if (is_invisible) return;
      read_geometry(record_, entity);
      if (has_vertices) elevation = record_.number(30, 0);
      if (auto* insert = std::get_if<std::unique_ptr<dxf::Insert>>(&entity.geometry)) {
        (*insert)->block = key_of_block(names_.decode_name(record_.text(2)));
      }
    });
    for (require_record(); has_vertices && record_.type == "VERTEX"; require_record()) {
      if (auto* polyline = std::get_if<dxf::Polyline>(&entity.geometry))
        read([&] { add_vertex(*polyline, elevation); });
    }
    if (is_entity) block.entities.push_back(std::move(entity));
  }

  void add_vertex(dxf::Polyline& polyline, const mpq_class& elevation) const {
    constexpr int of_spline_frame = 16;
    if ((record_.integer(70, 0) & of_spline_frame) != 0) return;
    polyline.vertices.push_back({record_.point(10), record_.number(42, 0)});
    if (elevation != 0) polyline.vertices.back().position[2] = elevation;
  }

  Dxf_tags& tags_;
  const std::optional<std::string>& layout_;
  Dxf_tag ahead_;  ///< The tag that opens the next record.
  bool has_ahead_ = false;
  Dxf_record record_;
  Dxf_names names_;
  std::map<std::string, std::size_t> layers_{{"0", 0}};
  Dxf_objects objects_;
  std::map<std::string_view, dxf::Block> on_paper_;  ///< By the handle of their owner.
  Dxf_document document_;
  Phase phase_;
};

}  // namespace

Dxf_document parse_dxf(Dxf_tags& tags, const Read_options& options) {
  return Dxf_parser(tags, options).parse();
}

}  // namespace oscula::io::detail
