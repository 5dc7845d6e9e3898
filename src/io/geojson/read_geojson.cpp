// Walks a file of GeoJSON from the top: its values, and the features of each collection.
#include "io/geojson/read_ahead.h"
#include "io/geojson/read_coordinates.h"
#include "io/geojson/read_item.h"
#include "io/labels.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

class Geojson_reader {
 public:
  Geojson_reader(const Source& source, std::vector<std::string>& notes)
      : source_(source), notes_(notes), in_(source.text(), 0), runs_(read_ahead(source)) {}

  std::vector<Table_builder> read() {
    try {
      if (!find_next_value()) source_.fail(0, "the file holds no JSON");
      do {
        if (in_.peek() == '[') {
          in_.for_each_item([this] { read_features(); });
        } else if (is_at_collection()) {
          read_collection();
        } else {
          read_features();
        }
      } while (find_next_value());
    } catch (const Json_error& error) {
      source_.fail(error.offset, error.what());
    }
    return std::move(blocks_);
  }

 private:
  bool find_next_value() {
    const std::size_t start = source_.text().find_first_not_of(between_json_values, in_.offset());
    if (start != std::string_view::npos) in_.move_to(start);
    return start != std::string_view::npos;
  }

  /// Looks ahead to the first member that tells.
  bool is_at_collection() const {
    Json_cursor ahead(source_.text(), in_.offset());
    if (!ahead.take('{') || ahead.peek() == '}') return false;
    do {
      const std::string_view name = ahead.name();
      if (name == "features") return true;
      if (name == "geometry" || name == "coordinates") return false;
      const Json value = ahead.value();
      if (name == "type") return lower_case(value.text) == "featurecollection";
    } while (ahead.take(','));
    return false;
  }

  void read_collection() {
    const std::size_t start = in_.offset();
    std::optional<std::string> type;
    std::optional<std::size_t> features;
    in_.for_each_member([&](std::string_view name) {
      const std::size_t offset = in_.next_offset();
      if ((name == "type" && type) || (name == "features" && features))
        throw Json_error(offset, "the member \"" + std::string(name) + "\" is given twice");
      if (name == "features") {
        features = offset;
        require_array(in_, "\"features\"");
        in_.for_each_item([this] { read_features(); });
      } else if (const Json value = in_.value(); name == "type") {
        type = lower_case(value.text);
      } else if (name == "crs" && !declare_crs(value, blocks_.back())) {
        notes_.emplace_back("its \"crs\" names no coordinate system, and was left out");
      }
    });
    if (!type) throw Json_error(start, "the member \"type\" is missing");
    if (!features) throw Json_error(start, "the member \"features\" is missing");
    if (*type != "featurecollection")
      throw Json_error(*features, "only a FeatureCollection may have \"features\"");
  }

  /// Takes the run that starts here, or else reads one feature.
  void read_features() {
    const std::size_t start = in_.next_offset();
    while (next_run_ < runs_.size() && runs_[next_run_].start < start) ++next_run_;
    if (next_run_ < runs_.size() && runs_[next_run_].start == start) {
      Feature_run& run = runs_[next_run_];
      count_ += run.table.size();
      blocks_.push_back(std::move(run.table));
      in_.move_to(run.end);
      return;
    }
    try {
      Json_cursor item(source_.text(), start);
      read_geojson_item(item, blocks_.back());
      in_.move_to(item.offset());
    } catch (const Not_finite_error&) {
      throw;
    } catch (const Json_error& error) {
      // If the feature is not even JSON, parsing it as a whole throws that instead.
      throw Json_error(error.offset, name_of(in_.value()) + ": " + error.what());
    }
    blocks_.back().end_feature(source_.line_at(start));
    ++count_;
    source_.mark_read(0);
  }

  std::string name_of(const Json& feature) const {
    Record record;
    if (const Json* properties = feature.find("properties")) {
      for (const Json& item : properties->items) record.properties[item.key] = item.text;
    }
    return feature_name(count_, record);
  }

  const Source& source_;
  std::vector<std::string>& notes_;
  Json_cursor in_;
  std::vector<Feature_run> runs_;
  std::size_t next_run_ = 0;
  std::vector<Table_builder> blocks_{1};
  std::size_t count_ = 0;  ///< Of the features in `blocks_`.
};

std::vector<Table_builder> geojson_blocks(Input& input, std::vector<std::string>& notes) {
  const Source source(input, notes);
  return Geojson_reader(source, notes).read();
}

}  // namespace

void read_geojson(Input& input, Reading& reading) {
  // The text is freed before the blocks are joined.
  Table_builder::finish(geojson_blocks(input, reading.notes), reading);
}

}  // namespace oscula::io::detail
