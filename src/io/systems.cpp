#include "io/systems.h"

#include <array>
#include <charconv>

#include "features/Geometry_data.h"
#include "io/gdal/gdal.h"
#include "support/text.h"

namespace oscula::io {
namespace detail {
namespace {

/// The usual ones, as ranges of EPSG codes.
bool is_geographic_code(std::string_view code) {
  constexpr std::array<std::pair<int, int>, 25> ranges{
      {{3824, 3824}, {4001, 4025}, {4075, 4075}, {4081, 4081}, {4120, 4216},
       {4218, 4327}, {4490, 4490}, {4600, 4646}, {4657, 4765}, {4801, 4811},
       {4813, 4821}, {4937, 4937}, {4979, 4979}, {6318, 6319}, {6365, 6365},
       {6668, 6668}, {6706, 6706}, {7683, 7683}, {7843, 7844}, {8252, 8252},
       {8255, 8255}, {9000, 9000}, {9057, 9057}, {9755, 9755}, {9777, 9777}}};
  int number = 0;
  std::from_chars(code.data(), code.data() + code.size(), number);
  return std::any_of(ranges.begin(), ranges.end(), [number](const auto& range) {
    return range.first <= number && number <= range.second;
  });
}

bool is_plain_word(std::string_view word) {
  return !word.empty() &&
         word.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.") == std::string_view::npos;
}

/// The authority and the code in a name, which may have a version between them.
std::optional<std::pair<std::string_view, std::string_view>> split_code(std::string_view name) {
  if (!name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos)
    return {{"epsg", name}};
  if (name == "crs84" || name == "crs:84" || name == "wgs84") return {{"ogc", "crs84"}};
  for (const std::string_view start : {"def:crs:", "/def/crs/", "/gml/srs/", "+init="}) {
    if (const std::size_t at = name.find(start); at != std::string_view::npos)
      name.remove_prefix(at + start.size());
  }
  const std::size_t last = name.find_last_of(":/#");
  if (last == std::string_view::npos || name.find_first_of(" ,+[") != std::string_view::npos)
    return std::nullopt;
  std::string_view authority = name.substr(0, name.find_first_of(":/#"));
  if (authority == "epsg.xml") authority = "epsg";
  const std::string_view code = name.substr(last + 1);
  if (!is_plain_word(authority) || !is_plain_word(code) || starts_with(authority, "http"))
    return std::nullopt;
  return {{authority, code}};
}

std::string upper_case_code(std::string_view authority, std::string_view code) {
  std::string text = std::string(authority).append(":").append(code);
  for (char& c : text) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return text;
}

bool fits_longitude_and_latitude(const Geometries& geometries) {
  const Buffer<Corner>& corners = data_of(geometries).corners;
  // Rounding leaves the edges of world maps a little beyond their true place.
  constexpr double slack = 1e-6;
  return !corners.empty() && std::all_of(corners.begin(), corners.end(), [](const Corner& c) {
    return std::abs(c.x) <= 180 + slack && std::abs(c.y) <= 90 + slack;
  });
}

}  // namespace

Coordinate_system system_named(const std::string& name) {
  const std::string lower = lower_case(trimmed(name));
  const auto split = split_code(lower);
  if (!split) {
    return {"", std::string(trimmed(name)),
            starts_with(lower, "geogc") || lower.find("proj=longlat") != std::string::npos};
  }
  const auto [authority, code] = *split;
  if (authority == "ogc") {
    if (code == "crs84") return {"EPSG:4326", "", true};
    if (code == "crs83") return {"EPSG:4269", "", true};
    if (code == "crs27") return {"EPSG:4267", "", true};
  }
  return {upper_case_code(authority, code), "", authority == "epsg" && is_geographic_code(code)};
}

void convert_to_system(Reading& reading, const std::string& name, bool may_be_wgs84) {
  if (reading.mixes_systems)
    throw Error("it mixes coordinate systems, so it cannot be reprojected as a whole");
  Coordinate_system target = system_named(name);
  if (target.code.empty()) target = look_up_system(name);
  if (!reading.system.is_declared()) {
    const bool is_wgs84 = may_be_wgs84 && fits_longitude_and_latitude(geometries_of(reading));
    reading.system = is_wgs84 ? system_named("EPSG:4326") : target;
    reading.notes.push_back(
        "it declares no coordinate system, so it was taken to be in " + describe(reading.system) +
        (is_wgs84 ? ", the longitude and latitude that GeoJSON has by default" : ""));
  }
  if (is_same_system(reading.system, target)) return;

  if (target.definition.empty()) target = look_up_system(target.code);
  Feature_table moved{geometries_of(reading), {}, {}, reading.system};
  reproject(moved, target, reading.notes);
  replace_geometries(reading, std::move(moved.geometries));
  reading.system = std::move(target);
}

}  // namespace detail

bool is_same_system(const Coordinate_system& a, const Coordinate_system& b) {
  if (!a.is_declared() || !b.is_declared()) return a.is_declared() == b.is_declared();
  const std::string first = detail::system_named(a.code).code;
  const std::string second = detail::system_named(b.code).code;
  if (!first.empty() && first == second) return true;
  if (detail::starts_with(first, "EPSG:") && detail::starts_with(second, "EPSG:")) return false;
  if (!a.definition.empty() && a.definition == b.definition) return true;
  return detail::gdal_finds_equal(a, b);
}

std::string describe(const Coordinate_system& system) {
  if (!system.code.empty()) return detail::printable(system.code);
  if (system.definition.empty()) return "no coordinate system";
  // In WKT, the first text in quotes is the name.
  std::string_view name = system.definition;
  if (const std::size_t open = name.find("[\""); open != std::string_view::npos) {
    name.remove_prefix(open + 2);
    return "'" + detail::printable(name.substr(0, name.find('"'))) + "'";
  }
  return detail::quote(name);
}

}  // namespace oscula::io
