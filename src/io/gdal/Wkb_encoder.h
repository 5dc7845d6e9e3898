#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "approximate/rounding/Rounded_shape.h"
#include "io/inner_layers.h"

namespace oscula::io::detail {

/// Which of points, paths and regions, in the order of their dimensions.
using Dimensions = std::array<bool, 3>;

Dimensions dimensions_of(const Rounded_shape& shape);

/// Spells the shapes of one layer in ISO WKB. If all have one dimension they get one type, as a
/// layer declares it: with several parts, arcs, Z or M if any has them.
class Wkb_encoder {
 public:
  struct Gaps {
    double z;
    double m;
  };

  /// Parts of other dimensions than the `kept` ones are passed over. The `gaps` stand for a missing
  /// Z or M.
  Wkb_encoder(const std::vector<Rounded_shape>& shapes, Dimensions kept, Gaps gaps);

  /// With Z and M; 0, for any type, if there are several or none.
  std::uint32_t layer_type() const;
  /// Whether no shape has a part.
  bool is_empty() const { return present_ == Dimensions{}; }
  bool has_z() const { return has_z_; }
  bool has_m() const { return has_m_; }
  /// How many corners lacked a Z so far, in a layer with Z.
  std::size_t missing_z() const { return missing_z_; }

  /// Empty for a shape with no parts. Valid until the next call.
  std::string_view encode(const Rounded_shape& shape);

 private:
  void survey(const Rounded_shape& shape);
  std::uint32_t with_ordinates(std::uint32_t type) const;
  void put_parts(const Rounded_shape& shape, std::size_t dimension, bool is_curved);
  void put_region(const Rounded_region& region, bool is_curved);
  void put_compound(const Rounded_chain& chain);
  void put_edges(const Rounded_chain& chain, std::size_t first, std::size_t last);
  void put_position(Xy at, double z, double m);
  void put_header(std::uint32_t type);
  template <class Number>
  void put(Number number);

  Dimensions kept_;
  Gaps gaps_;
  Dimensions present_{};
  bool is_multi_ = false;
  bool has_arcs_ = false;
  bool has_z_ = false;
  bool has_m_ = false;
  std::size_t missing_z_ = 0;
  std::string bytes_;
};

}  // namespace oscula::io::detail
