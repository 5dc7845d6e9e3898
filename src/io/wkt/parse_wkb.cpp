#include <cmath>

#include "io/Byte_reader.h"
#include "io/readers.h"
#include "io/wkt/parse_geometry.h"

namespace oscula::io::detail {
namespace {

/// Counts are never trusted with memory: parts are added as their bytes arrive.
class Wkb_parser {
 public:
  Wkb_parser(std::string_view data, std::size_t& offset, bool is_hex) : in_(data, offset, is_hex) {}

  Geometry parse() {
    Simple_feature feature = geometry(0);
    return {std::move(feature), srid_};
  }

 private:
  using Type = Simple_feature::Type;

  Simple_feature geometry(std::size_t depth) {
    if (depth > max_depth)
      throw Error("WKB nested more than " + std::to_string(max_depth) + " deep");
    const std::uint64_t order = in_.integer(1);
    if (order > 1)
      throw Error("WKB must start with the byte 00 or 01, not " + std::to_string(order));
    in_.is_big_endian = order == 0;

    // PostGIS has flags for Z, M and an SRID. ISO adds 1000 for Z and 2000 for M.
    const std::uint64_t word = in_.integer(4);
    const auto code = static_cast<unsigned>(word & 0x1fffffff);
    if (code >= 4000 || type_name(code % 1000).empty()) {
      throw Error("unknown WKB geometry type " + std::to_string(code));
    }
    const std::uint64_t extras = (code / 1000) | (word >> 31) | (word >> 29 & 2);
    if ((word >> 29 & 1) != 0) srid_ = static_cast<std::int32_t>(in_.integer(4));

    Simple_feature g{static_cast<Type>(code % 1000)};
    if (g.has_points()) {
      add_points(g, extras);
      return g;
    }
    for (std::uint64_t count = in_.integer(4); count > 0; --count) {
      if (g.type == Type::polygon || g.type == Type::triangle) {
        add_points(g.parts.emplace_back(Simple_feature{Type::line_string}), extras);
      } else {
        g.parts.push_back(geometry(depth + 1));
      }
    }
    return g;
  }

  double ordinate() {
    const double value = in_.real();
    return std::isfinite(value) ? value : Ordinates().z;
  }

  /// In `extras`, 1 stands for Z and 2 for M.
  void add_points(Simple_feature& g, std::uint64_t extras) {
    for (std::uint64_t count = g.type == Type::point ? 1 : in_.integer(4); count > 0; --count) {
      const double x = in_.real();
      const double y = in_.real();
      Ordinates ordinates;
      if ((extras & 1) != 0) ordinates.z = ordinate();
      if ((extras & 2) != 0) ordinates.m = ordinate();
      const bool is_empty_point = g.type == Type::point && std::isnan(x) && std::isnan(y);
      if (!is_empty_point) g.points.push_back({Coordinate::of(x), Coordinate::of(y), ordinates});
    }
  }

  Byte_reader in_;
  std::int64_t srid_ = 0;
};

}  // namespace

Geometry parse_wkb(std::string_view data, std::size_t& offset, bool is_hex) {
  return Wkb_parser(data, offset, is_hex).parse();
}

}  // namespace oscula::io::detail
