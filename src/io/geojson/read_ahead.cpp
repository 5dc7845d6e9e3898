#include "io/geojson/read_ahead.h"

#include <oscula/detail/support/parallel.h>

#include "io/geojson/read_item.h"

namespace oscula::io::detail {
namespace {

constexpr std::size_t json_block_size = std::size_t{1} << 18;

class Block_reader {
 public:
  Block_reader(const Source& source, std::size_t end)
      : source_(source), text_(source.text()), end_(end) {}

  std::vector<Feature_run> read(std::size_t offset) {
    // This bounds the work that a text full of false starts can waste.
    constexpr int most_guesses = 32;
    std::vector<Feature_run> runs;
    for (int guesses = 0; guesses < most_guesses;) {
      offset = text_.substr(0, end_).find('{', offset);
      if (offset == std::string_view::npos) break;
      const char before = mark_before(offset);
      if (before != ',' && before != '[' && before != '}') {
        ++offset;
        continue;
      }
      ++guesses;
      try {
        runs.push_back(read_run(offset, before != '}'));
      } catch (const Json_error&) {
        ++offset;
      }
    }
    return runs;
  }

 private:
  /// The start of the text counts as the end of a value.
  char mark_before(std::size_t offset) const {
    const std::size_t found = text_.substr(0, offset).find_last_not_of(between_json_values);
    return found != std::string_view::npos ? text_[found] : '}';
  }

  /// Advances `offset` to the end of the run, or to the start of a feature with an error.
  Feature_run read_run(std::size_t& offset, bool is_in_array) const {
    Feature_run run{offset, offset, {}};
    Json_cursor in(text_, offset);
    while (offset < end_ && text_[offset] == '{') {
      in.move_to(offset);
      read_geojson_item(in, run.table);
      run.table.end_feature(source_.line_at(offset));
      run.end = in.offset();
      if (run.table.size() == 1) {
        constexpr std::size_t bytes_of_a_short_position = 16;
        run.table.geometry().reserve((end_ - offset) / bytes_of_a_short_position);
      }
      if (is_in_array && !in.take(',')) break;
      offset =
          is_in_array ? in.next_offset() : text_.find_first_not_of(between_json_values, run.end);
    }
    offset = run.end;
    return run;
  }

  const Source& source_;
  std::string_view text_;
  std::size_t end_;  ///< No feature of a run starts here or later.
};

}  // namespace

std::vector<Feature_run> read_ahead(const Source& source) {
  const std::size_t size = source.text().size();
  std::vector<std::vector<Feature_run>> blocks(size / json_block_size + 1);
  for_ranges(size, json_block_size, [&](std::size_t begin, std::size_t end) {
    blocks[begin / json_block_size] = Block_reader(source, end).read(begin);
    source.mark_read(end - begin);
  });
  std::vector<Feature_run> runs;
  for (auto& block : blocks) std::move(block.begin(), block.end(), std::back_inserter(runs));
  return runs;
}

}  // namespace oscula::io::detail
