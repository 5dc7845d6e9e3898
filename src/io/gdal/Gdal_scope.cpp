#include "io/gdal/Gdal_scope.h"

#include <array>
#include <mutex>

#include "io/encoding.h"
#include "support/text.h"

namespace oscula::io::detail {
namespace {

/// Some local files name a schema or a coordinate system by its URL.
CPLHTTPResult* refuse_to_fetch(const char*, CSLConstList options, GDALProgressFunc, void*,
                               CPLHTTPFetchWriteFunc, void*, void*) {
  auto* result = static_cast<CPLHTTPResult*>(gdal().CPLCalloc(1, sizeof(CPLHTTPResult)));
  if (gdal().CSLFetchNameValue(options, "CLOSE_PERSISTENT") != nullptr) return result;
  result->nStatus = 1;
  result->pszErrBuf = gdal().CPLStrdup("only local files are opened");
  return result;
}

constexpr std::array<std::pair<const char*, const char*>, 8> offline_options{{
    // For a /vsi path within a file: no name is allowed, and curl knows no such kind of proxy.
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"GDAL_HTTP_PROXY", "offline://offline"},
    {"GDAL_HTTPS_PROXY", "offline://offline"},
    // A table in an SQLite file could stand for any other source.
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"OGR_SQLITE_LIST_VIRTUAL_OGR", "NO"},
    {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
    {"GML_DOWNLOAD_SCHEMA", "NO"},
    {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
}};

/// PROJ's switch is one for the whole process, so the first scope turns it off and the last on.
void count_offline_scopes(int change) {
  static std::mutex mutex;
  static int scopes = 0;
  static bool was_on = false;
  const std::lock_guard lock(mutex);
  if (scopes == 0) was_on = gdal().OSRGetPROJEnableNetwork() != 0;
  scopes += change;
  if (was_on) gdal().OSRSetPROJEnableNetwork(scopes == 0 ? 1 : 0);
}

/// Without digits and quoted values.
std::string kind_of_message(std::string_view message) {
  std::string kind;
  bool is_quoted = false;
  for (const char c : message) {
    if (c == '\'') is_quoted = !is_quoted;
    if (!is_quoted && (c < '0' || c > '9')) kind += c;
  }
  return kind;
}

}  // namespace

Gdal_scope::Gdal_scope(std::string subject) : subject_(std::move(subject)) {
  try {
    gdal();
  } catch (const Error& error) {
    fail(error.what());
  }
  gdal().CPLPushErrorHandlerEx(receive, this);
  gdal().CPLHTTPPushFetchCallback(refuse_to_fetch, nullptr);
  count_offline_scopes(1);
  for (const auto& [key, value] : offline_options) configure(key, value);
}

Gdal_scope::~Gdal_scope() {
  for (auto old = old_options_.rbegin(); old != old_options_.rend(); ++old)
    gdal().CPLSetThreadLocalConfigOption(old->first, old->second ? old->second->c_str() : nullptr);
  count_offline_scopes(-1);
  gdal().CPLHTTPPopFetchCallback();
  gdal().CPLPopErrorHandler();
}

void Gdal_scope::configure(const char* key, const char* value) {
  const char* old = gdal().CPLGetThreadLocalConfigOption(key, nullptr);
  old_options_.emplace_back(key, old == nullptr ? std::nullopt : std::optional<std::string>(old));
  gdal().CPLSetThreadLocalConfigOption(key, value);
}

void Gdal_scope::fail(const std::string& cause) const {
  throw Error((subject_.empty() ? "" : subject_ + ": ") + cause +
              (has_failed() ? " (GDAL: " + failure_ + ')' : ""));
}

void Gdal_scope::receive(CPLErr level, CPLErrorNum, const char* message) {
  if (level >= CE_Warning)
    static_cast<Gdal_scope*>(gdal().CPLGetErrorHandlerUserData())->record(level, message);
}

void Gdal_scope::record(CPLErr level, std::string message) {
  // These say nothing about the data. A newer GeoPackage differs in nothing that is read here.
  constexpr std::array idle{"may only be partially supported", "organizePolygons() received",
                            "non conformant file extension", "Non-conformant content for record"};
  for (const char* part : idle) {
    if (level == CE_Warning && message.find(part) != std::string::npos) return;
  }
  for (const std::string& text : hidden_) {
    for (std::size_t at = 0; (at = message.find(text, at)) != std::string::npos;)
      message.erase(at, text.size());
  }
  constexpr std::size_t longest = 300;
  constexpr std::size_t most_kinds = 20;
  if (message.size() > longest) message = message.substr(0, longest) + "...";
  std::replace(message.begin(), message.end(), '\n', ' ');
  message = printable(as_utf8(trimmed(message)));
  if (level != CE_Warning) {
    if (!has_failed()) failure_ = message.empty() ? "unknown error" : message;
    return;
  }
  const std::string kind = kind_of_message(message);
  const auto same = std::find_if(warnings_.begin(), warnings_.end(),
                                 [&](const Warning& warning) { return warning.kind == kind; });
  if (same == warnings_.end() && warnings_.size() < most_kinds) {
    warnings_.push_back({kind, message, 1});
  } else {
    ++(same == warnings_.end() ? warnings_.back() : *same).count;
  }
}

void Gdal_scope::move_warnings_to(std::vector<std::string>& notes) {
  for (const auto& [kind, first, count] : std::exchange(warnings_, {})) {
    notes.push_back("GDAL: " + first +
                    (count == 1 ? "" : " (and " + counted(count - 1, "more warning") + ')'));
  }
}

}  // namespace oscula::io::detail
