#include "io/geojson/Json.h"

#include <algorithm>

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "io/readers.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Builds the tree from RapidJSON's events.
class Tree_builder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Tree_builder> {
 public:
  Tree_builder(const rapidjson::MemoryStream& stream, std::size_t start, Json& root,
               const Json_stream& items)
      : stream_(stream), start_(start), root_(root), items_(items) {}

  bool Null() { return add(Json::Type::null, {}); }
  bool Bool(bool value) { return add(Json::Type::boolean, value ? "true" : "false"); }
  bool RawNumber(const char* /*text*/, rapidjson::SizeType length, bool /*copy*/) {
    place(Json::Type::number).digits = {stream_.src_ - length, length};
    return finish();
  }
  bool String(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    return add(Json::Type::string, {text, length});
  }
  bool Key(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    key_.assign(text, length);
    return true;
  }
  bool StartObject() { return open(Json::Type::object); }
  bool StartArray() { return open(Json::Type::array); }
  bool EndObject(rapidjson::SizeType /*count*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*count*/) { return close(); }

 private:
  std::size_t position() const { return start_ + stream_.Tell(); }

  Json& place(Json::Type type) {
    Json& value = open_.empty() ? (root_ = {}) : open_.back()->items.emplace_back();
    value.type = type;
    value.offset = position() - 1;
    value.key.swap(key_);
    return value;
  }
  bool add(Json::Type type, std::string_view text) {
    place(type).text = text;
    return finish();
  }
  bool open(Json::Type type) {
    open_.push_back(&place(type));
    open_.back()->items.reserve(2);
    return open_.size() <= max_depth;
  }
  bool close() {
    open_.pop_back();
    return finish();
  }
  bool finish() {
    if (open_.size() == 2 && open_[1]->type == Json::Type::array && open_[1]->key == items_.key) {
      items_.take(open_[1]->items.front(), position());
      open_[1]->items.clear();
    }
    return true;
  }

  const rapidjson::MemoryStream& stream_;
  std::size_t start_;
  Json& root_;
  const Json_stream& items_;
  std::vector<Json*> open_;
  std::string key_;
};

std::string explain(rapidjson::ParseErrorCode code, std::string_view rest) {
  if (code == rapidjson::kParseErrorTermination) {
    return "JSON nested more than " + std::to_string(max_depth) + " deep";
  }
  if (code == rapidjson::kParseErrorNumberTooBig) return "a JSON number is beyond 1e308";
  if (rest.empty()) return "the JSON is cut off";
  const std::string word = lower_case(rest.substr(0, 3));
  if (word == "nan" || word.substr(0, 2) == "an") return "NaN is not a finite number";
  if (word == "inf") return "infinity is not a finite number";
  return "not valid JSON at " + quote(rest.substr(0, rest.find('\n'))) + ": " +
         rapidjson::GetParseError_En(code);
}

}  // namespace

const Json* Json::find(std::string_view name) const {
  if (type != Type::object) return nullptr;
  const auto found = std::find_if(items.begin(), items.end(),
                                  [name](const Json& item) { return item.key == name; });
  return found != items.end() ? &*found : nullptr;
}

std::string Json::dump() const {
  if (type == Type::null) return "null";
  if (type == Type::string) return json_string(text);
  if (type == Type::number) return std::string(digits);
  if (type != Type::array && type != Type::object) return text;
  std::string inside;
  for (const Json& item : items) {
    if (!inside.empty()) inside += ',';
    if (type == Type::object) inside += json_string(item.key) + ':';
    inside += item.dump();
  }
  return type == Type::array ? '[' + inside + ']' : '{' + inside + '}';
}

bool parse_json(const Source& source, std::size_t& offset, Json& value, const Json_stream& items) {
  const std::string_view text = source.text();
  // RFC 8142 starts each value with a record separator, and Ctrl-Z ends files from DOS.
  offset = std::min(text.size(), text.find_first_not_of(" \t\n\x1e\x1a", offset));
  if (offset == text.size()) return false;

  constexpr unsigned flags =
      rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseStopWhenDoneFlag;
  rapidjson::MemoryStream stream(text.data() + offset, text.size() - offset);
  Tree_builder builder(stream, offset, value, items);
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, builder);
  if (result.IsError()) {
    const std::size_t where = offset + result.Offset();
    source.fail(std::min(where, text.size() - 1), explain(result.Code(), text.substr(where)));
  }
  offset += stream.Tell();
  return true;
}

std::string json_string(std::string_view text) {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer>(buffer).String(
      text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()));
  return {buffer.GetString(), buffer.GetSize()};
}

}  // namespace oscula::io::detail
