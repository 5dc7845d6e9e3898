#include "io/geojson/read_ahead.h"

#include <oscula/detail/support/parallel.h>

#include "io/geojson/read_item.h"

namespace oscula::io::detail {
namespace {

/// A few blocks for each thread. One thread has one, which need not be joined with any other.
std::size_t json_block_size(std::size_t text_size) {
  constexpr std::size_t smallest = std::size_t{1} << 18;
  const std::size_t threads = available_threads();
  return std::max(smallest, text_size / (threads == 1 ? 1 : 4 * threads) + 1);
}

/// After so many bytes, a run's guess has proved good, and it reports its progress.
constexpr std::size_t json_stretch = std::size_t{1} << 15;

class Block_reader {
 public:
  Block_reader(const Source& source, std::size_t begin, std::size_t end)
      : source_(source), text_(source.text()), reported_(begin), end_(end) {}

  std::vector<Feature_run> read() {
    std::size_t offset = reported_;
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
    report(end_);
    return runs;
  }

 private:
  /// The start of the text counts as the end of a value.
  char mark_before(std::size_t offset) const {
    const std::size_t found = text_.substr(0, offset).find_last_not_of(between_json_values);
    return found != std::string_view::npos ? text_[found] : '}';
  }

  /// Advances `offset` to the end of the run, or to the start of a feature with an error.
  Feature_run read_run(std::size_t& offset, bool is_in_array) {
    Feature_run run{offset, offset, {}};
    Json_cursor in(text_, offset);
    bool has_room = false;
    while (offset < end_ && text_[offset] == '{') {
      in.move_to(offset);
      read_geojson_item(in, run.table);
      run.table.end_feature(source_.line_at(offset));
      run.end = in.offset();
      if (run.end > reported_ + json_stretch) report(run.end);
      if (!has_room && run.end - run.start > json_stretch) {
        make_room(run);
        has_room = true;
      }
      if (is_in_array && !in.take(',')) break;
      offset =
          is_in_array ? in.next_offset() : text_.find_first_not_of(between_json_values, run.end);
    }
    offset = run.end;
    return run;
  }

  /// For the rest of the block, with half as many corners to spare.
  void make_room(Feature_run& run) const {
    if (run.end >= end_) return;
    Geometry_builder& geometry = run.table.geometry();
    const std::size_t stretches = (end_ - run.start) / (run.end - run.start) + 1;
    geometry.reserve(geometry.data().corners.size() * stretches * 3 / 2);
  }

  void report(std::size_t offset) {
    offset = std::min(offset, end_);
    source_.mark_read(offset - reported_);
    reported_ = offset;
  }

  const Source& source_;
  std::string_view text_;
  std::size_t reported_;
  std::size_t end_;  ///< No feature of a run starts here or later.
};

}  // namespace

std::vector<Feature_run> read_ahead(const Source& source) {
  const std::size_t size = source.text().size();
  const std::size_t block_size = json_block_size(size);
  std::vector<std::vector<Feature_run>> blocks(size / block_size + 1);
  for_ranges(size, block_size, [&](std::size_t begin, std::size_t end) {
    blocks[begin / block_size] = Block_reader(source, begin, end).read();
  });
  std::vector<Feature_run> runs;
  for (auto& block : blocks) std::move(block.begin(), block.end(), std::back_inserter(runs));
  return runs;
}

}  // namespace oscula::io::detail
