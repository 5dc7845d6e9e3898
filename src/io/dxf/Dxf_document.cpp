// Sections, blocks and the entities in them.
#include "io/dxf/Dxf_document.h"

#include "io/dxf/Dxf_names.h"
#include "io/dxf/Dxf_record.h"
#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Dxf_parser {
 public:
  Dxf_parser(Dxf_tags& tags, const std::string& encoding)
      : tags_(tags), record_(tags), phase_("reading", tags.size()) {
    names_.force(tags.is_decoded() ? "UTF-8" : encoding);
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
          read_entity(document_.model_space);
        } else if (section == "blocks") {
          read_block();
        } else {
          require_record();
        }
      }
    }
    if (!has_entities) fail(record_.place, "the file is cut off, or has no ENTITIES section");
    document_.has_guessed_encoding = names_.has_guessed();
    return std::move(document_);
  }

 private:
  [[noreturn]] void fail(std::size_t place, const std::string& cause) const {
    tags_.places().fail(place, cause);
  }

  /// Runs `work` on the record, and names the record in any Error.
  template <class Work>
  void in_record(const Work& work) const {
    try {
      work();
    } catch (const Located_error&) {
      throw;
    } catch (const Error& error) {
      fail(record_.place, printable(record_.type) + ": " + error.what());
    }
  }

  bool next_record() {
    if (!has_ahead_) return false;
    const std::size_t start = tags_.offset();
    record_.type = ahead_.text;
    for (char& c : record_.type) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    record_.place = ahead_.place;
    record_.tags.clear();
    if (record_.type == "EOF") return true;  // Padding may follow it.
    // Application data between braces, and an embedded object, reuse the entity's own codes.
    bool is_foreign = false;
    bool is_embedded = false;
    while ((has_ahead_ = tags_.next(ahead_)) && ahead_.code != 0) {
      if (ahead_.code == 102) is_foreign = starts_with(ahead_.text, "{");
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
    in_record([&] {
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
    const std::string key = lower_case(block.name);
    if (key == "*model_space" || key == "$model_space") {
      for (dxf::Entity& entity : block.entities)
        document_.model_space.entities.push_back(std::move(entity));
    } else {
      document_.blocks[key] = std::move(block);
    }
  }

  /// Moves on to the record after the entity and its vertices.
  void read_entity(dxf::Block& block) {
    const bool is_on_paper = &block == &document_.model_space && record_.integer(67, 0) == 1;
    const bool has_vertices = record_.type == "POLYLINE";
    const bool is_entity = record_.type != "SEQEND";
    dxf::Entity entity{printable(as_utf8(record_.type)), 0, record_.place, nullptr, {}};
    mpq_class elevation;
    const auto read = [&](const auto& work) {
      try {
        in_record(work);
      } catch (const Located_error& error) {
        entity.geometry = dxf::Skipped{error.what()};
      }
    };
    if (!is_on_paper) in_record([&] { entity.layer = layer_of_record(); });
    read([&] {
      // Dynamic blocks keep the states that are not shown this way.
      const bool is_invisible = record_.integer(60, 0) == 1;
      if (is_invisible) entity.type.insert(0, "invisible ");
      if (is_on_paper || is_invisible) return;
      read_geometry(record_, entity);
      if (has_vertices) elevation = record_.number(30, 0);
      if (auto* insert = std::get_if<std::unique_ptr<dxf::Insert>>(&entity.geometry)) {
        (*insert)->block = lower_case(names_.decode_name(record_.text(2)));
      }
    });
    for (require_record(); has_vertices && record_.type == "VERTEX"; require_record()) {
      if (auto* polyline = std::get_if<dxf::Polyline>(&entity.geometry))
        read([&] { add_vertex(*polyline, elevation); });
    }
    if (is_entity && is_on_paper) ++document_.paper_space_entities;
    if (is_entity && !is_on_paper) block.entities.push_back(std::move(entity));
  }

  void add_vertex(dxf::Polyline& polyline, const mpq_class& elevation) const {
    constexpr int of_spline_frame = 16;
    if ((record_.integer(70, 0) & of_spline_frame) != 0) return;
    polyline.vertices.push_back({record_.point(10), record_.number(42, 0)});
    if (elevation != 0) polyline.vertices.back().position[2] = elevation;
  }

  Dxf_tags& tags_;
  Dxf_tag ahead_;  ///< The tag that opens the next record.
  bool has_ahead_ = false;
  Dxf_record record_;
  Dxf_names names_;
  std::map<std::string, std::size_t> layers_{{"0", 0}};
  Dxf_document document_;
  Phase phase_;
};

}  // namespace

Dxf_document parse_dxf(Dxf_tags& tags, const std::string& encoding) {
  return Dxf_parser(tags, encoding).parse();
}

}  // namespace oscula::io::detail
