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
  Tree_builder(const rapidjson::MemoryStream& stream, Json& root) : stream_(stream), root_(root) {}

  bool Null() { return add(Json::Type::null, {}); }
  bool Bool(bool value) { return add(Json::Type::boolean, value ? "true" : "false"); }
  bool RawNumber(const char* /*text*/, rapidjson::SizeType length, bool /*copy*/) {
    return add(Json::Type::number, {stream_.src_ - length, length});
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
  Json& place(Json::Type type) {
    Json& value = open_.empty() ? (root_ = {}) : open_.back()->items.emplace_back();
    value.type = type;
    value.key.swap(key_);
    return value;
  }
  bool add(Json::Type type, std::string_view text) {
    place(type).text = text;
    return true;
  }
  bool open(Json::Type type) {
    open_.push_back(&place(type));
    open_.back()->items.reserve(2);
    return open_.size() <= max_depth;
  }
  bool close() {
    open_.pop_back();
    return true;
  }

  const rapidjson::MemoryStream& stream_;
  Json& root_;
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

[[noreturn]] void refuse_json(std::string_view text, std::size_t offset,
                              rapidjson::ParseErrorCode code) {
  throw Json_error(std::min(offset, text.size() - 1), explain(code, text.substr(offset)));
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
  if (type != Type::array && type != Type::object) return text;
  std::string inside;
  for (const Json& item : items) {
    if (!inside.empty()) inside += ',';
    if (type == Type::object) inside += json_string(item.key) + ':';
    inside += item.dump();
  }
  return type == Type::array ? '[' + inside + ']' : '{' + inside + '}';
}

Json parse_json(std::string_view text, std::size_t& offset) {
  constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag |
                             rapidjson::kParseNanAndInfFlag | rapidjson::kParseStopWhenDoneFlag;
  rapidjson::MemoryStream stream(text.data() + offset, text.size() - offset);
  Json value;
  Tree_builder builder(stream, value);
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, builder);
  if (result.IsError()) refuse_json(text, offset + result.Offset(), result.Code());
  offset += stream.Tell();
  return value;
}

void refuse_json(std::string_view text, std::size_t offset, Json_mark missing) {
  constexpr std::array codes{rapidjson::kParseErrorObjectMissName,
                             rapidjson::kParseErrorObjectMissColon,
                             rapidjson::kParseErrorObjectMissCommaOrCurlyBracket,
                             rapidjson::kParseErrorArrayMissCommaOrSquareBracket};
  refuse_json(text, offset, codes[static_cast<std::size_t>(missing)]);
}

std::string json_string(std::string_view text) {
  rapidjson::StringBuffer buffer;
  rapidjson::Writer<rapidjson::StringBuffer>(buffer).String(
      text.empty() ? "" : text.data(), static_cast<rapidjson::SizeType>(text.size()));
  return {buffer.GetString(), buffer.GetSize()};
}

}  // namespace oscula::io::detail
