#include <climits>
#include <sstream>

#include <oscula/exact_text.h>

#include "io/exact/Exact_table_reader.h"
#include "io/exact/exact_format.h"
#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Winding numbers make sense only if as many curves arrive at each point as leave it.
void require_closed(const Curve* first, const Curve* last) {
  std::vector<Point> sources;
  std::vector<Point> targets;
  for (; first != last; ++first) {
    if (first->has_source()) sources.push_back(first->source());
    if (first->has_target()) targets.push_back(first->target());
  }
  std::sort(sources.begin(), sources.end());
  std::sort(targets.begin(), targets.end());
  if (sources != targets) throw Error("the curves of a region do not close");
}

class Exact_reader {
 public:
  Exact_reader(const Source& source, Reading& reading)
      : source_(source), text_(source.text()), reading_(reading) {}

  void read() {
    source_.at(0, [this] { check_version(); });
    // Knowing this first keeps a line that is cut in the middle from being blamed on its content.
    const std::string_view all = trimmed(text_);
    if (!starts_with(all.substr(all.rfind('\n') + 1), "end ")) {
      source_.fail(text_.size(), "the file is cut off: it has no 'end' line");
    }
    while (next_line() && word_ != "end") source_.at(start_, [this] { read_line(); });
    finish_feature();
    if (table_) source_.at(start_, [this] { count_ = table_->finish(reading_); });
    if (rest_ != std::to_string(count_)) {
      source_.fail(start_, "the file is cut off or damaged: it holds " + std::to_string(count_) +
                               " features and curves, but its end says " + quote(rest_));
    }
    if (next_line()) source_.fail(start_, "text follows the 'end' line");
  }

 private:
  /// Passes over blank lines.
  bool next_line() {
    for (line_ = {}; line_.empty();) {
      if (end_ >= text_.size()) return false;
      start_ = end_;
      end_ = std::min(text_.size() - 1, text_.find('\n', start_)) + 1;
      line_ = trimmed(text_.substr(start_, end_ - start_));
      source_.mark_read(end_ - start_);
    }
    rest_ = line_;
    word_ = take_first_word(rest_);
    return true;
  }

  void check_version() {
    next_line();
    if (end_ == text_.size() && rest_.empty() && starts_with(exact_format_mark, word_)) {
      throw Error("the file is cut off before its version");
    }
    if (word_ != exact_format_mark || rest_.empty() || rest_[0] == '0' ||
        rest_.find_first_not_of("0123456789") != std::string_view::npos) {
      throw Error("this is no .oscula file: it must start with '" + std::string(exact_format_mark) +
                  "' and a version");
    }
    version_ = rest_.size() == 1 ? rest_[0] - '0' : UINT_MAX;
    if (version_ > exact_format_version) {
      throw Error("the file has format version " + std::string(rest_.substr(0, 20)) +
                  ", and this Oscula reads up to version " + std::to_string(exact_format_version) +
                  "; it needs a newer Oscula");
    }
  }

  /// Returns false if the line is not one of those that come first.
  bool read_header_line() {
    if (word_ == "system") {
      reading_.system.code = unquoted_bytes(rest_);
    } else if (word_ == "definition") {
      reading_.system.definition = unquoted_bytes(rest_);
    } else if (line_ == "geographic") {
      reading_.system.is_geographic = true;
    } else if (word_ == "unit") {
      reading_.unit = unquoted_bytes(rest_);
    } else if (line_ == "table") {
      table_.emplace();
    } else {
      return false;
    }
    return true;
  }

  void read_line() {
    if (table_) return table_->read(line_, word_ == "row" ? source_.line_at(start_) : 0);
    if (version_ >= 2 && reading_.layers.empty() && read_header_line()) return;
    const auto* part = std::find_if(part_words.begin(), part_words.end(),
                                    [this](const Part_word& p) { return p.word == word_; });
    if (word_ == "layer") {
      finish_feature();
      reading_.layers.push_back({unquoted_bytes(rest_), {}});
    } else if (word_ == "feature") {
      finish_feature();
      if (reading_.layers.empty()) throw Error("a feature stands before the first layer");
      feature_ = {unquoted_bytes(rest_), start_, {}};
      ++count_;
    } else if (!feature_) {
      throw Error("expected a layer or feature, not " + quote(line_));
    } else if (part != part_words.end()) {
      if (!rest_.empty() && (rest_ != corner_word || part->role == Shape_part::Role::stroke)) {
        throw Error(quote(rest_) + " cannot follow " + quote(word_));
      }
      feature_->data.parts.push_back({feature_->data.curves.size(), part->role, !rest_.empty()});
    } else {
      add_curve(feature_->data);
    }
  }

  void add_curve(Shape_data& data) {
    if (data.parts.empty()) throw Error("expected even_odd, non_zero or path before a curve");
    words_.clear();
    words_.str(std::string(line_));
    read_exact(words_, data.curves.emplace_back());
    if (std::string more; words_ >> more) throw Error(quote(more) + " follows the curve");
    ++data.parts.back().end;
    ++count_;
  }

  void finish_feature() {
    if (!feature_) return;
    const Curve* first = feature_->data.curves.data();
    for (const Shape_part& part : feature_->data.parts) {
      const Curve* last = feature_->data.curves.data() + part.end;
      if (part.role != Shape_part::Role::stroke)
        source_.at(feature_->start, [&] { require_closed(first, last); });
      first = last;
    }
    const Shape shape = Shape_access::shape(std::move(feature_->data));
    Named_layer& layer = reading_.layers.back();
    layer.features.push_back({shape, feature_->label});
    reading_.features.push_back(
        {shape,
         {source_.line_at(feature_->start), {{"layer", layer.name}, {"label", feature_->label}}}});
    feature_.reset();
  }

  struct Open_feature {
    std::string label;
    std::size_t start;
    Shape_data data;
  };

  const Source& source_;
  std::string_view text_;
  Reading& reading_;
  // The current line, its place, its first word and the rest.
  std::string_view line_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::string_view word_;
  std::string_view rest_;
  std::istringstream words_;
  std::optional<Open_feature> feature_;
  std::optional<Exact_table_reader> table_;
  unsigned version_ = 0;
  std::size_t count_ = 0;
};

}  // namespace

void read_exact_format(Input& input, Reading& reading) {
  const Source source(input, reading.notes);
  Exact_reader(source, reading).read();
}

}  // namespace oscula::io::detail
