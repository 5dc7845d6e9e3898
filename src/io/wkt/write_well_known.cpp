#include "io/wkt/write_well_known.h"

#include <array>
#include <cstring>
#include <tuple>
#include <utility>

#include "approximate/fill_ordinates.h"
#include "io/print.h"
#include "io/wkt/Simple_feature.h"

namespace oscula::io::detail {
namespace {

using Written_type = Simple_feature::Type;
/// The parent of a whole geometry.
constexpr Written_type no_parent{};

struct Written_position {
  Xy at;
  double z;
  double m;
};

/// Which of Z and M a geometry has.
struct Written_axes {
  explicit Written_axes(const Rounded_shape& shape)
      : has_z(has_ordinate(shape, z_ordinate)), has_m(has_ordinate(shape, m_ordinate)) {}

  bool has_z;
  bool has_m;
};

class Wkt_encoder {
 public:
  Wkt_encoder(std::string& out, Written_axes axes) : out_(out), axes_(axes) {}

  void open(Written_type type, std::size_t count, Written_type parent) {
    if (std::exchange(needs_comma_, false)) out_ += ", ";
    if (parent == no_parent || parent == Written_type::collection ||
        type >= Written_type::circular_string) {
      print_all(out_, {type_name(static_cast<unsigned>(type)), " ", axes_.has_z ? "Z" : "",
                       axes_.has_m ? "M" : "", axes_.has_z || axes_.has_m ? " " : ""});
    }
    is_empty_ = count == 0;
    out_ += is_empty_ ? "EMPTY" : "(";
  }

  void add(const Written_position& p) {
    if (std::exchange(needs_comma_, true)) out_ += ", ";
    print_pair(out_, p.at);
    if (axes_.has_z) print_number(out_ += ' ', p.z);
    if (axes_.has_m) print_number(out_ += ' ', p.m);
  }

  void close() {
    if (!is_empty_) out_ += ')';
    needs_comma_ = true;
  }

 private:
  std::string& out_;
  Written_axes axes_;
  bool needs_comma_ = false;
  bool is_empty_ = false;  ///< Only a whole geometry can be.
};

/// Little-endian.
class Wkb_encoder {
 public:
  Wkb_encoder(std::string& out, Written_axes axes, bool is_extended, std::uint32_t srid)
      : out_(out), axes_(axes), srid_(srid) {
    if (axes.has_z) axes_code_ += is_extended ? 0x80000000 : 1000;
    if (axes.has_m) axes_code_ += is_extended ? 0x40000000 : 2000;
  }

  void open(Written_type type, std::size_t count, Written_type parent) {
    if (parent != Written_type::polygon) {
      const bool has_srid = parent == no_parent && srid_ != 0;
      out_ += '\1';
      put(static_cast<std::uint32_t>(type) + axes_code_ + (has_srid ? 0x20000000 : 0));
      if (has_srid) put(srid_);
    }
    if (type != Written_type::point) put(static_cast<std::uint32_t>(count));
  }

  void add(const Written_position& p) {
    put_double(p.at.x);
    put_double(p.at.y);
    if (axes_.has_z) put_double(p.z);
    if (axes_.has_m) put_double(p.m);
  }

  void close() {}

 private:
  template <class Word>
  void put(Word word) {
    std::array<char, sizeof(Word)> bytes;
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(word >> (8 * i));
    out_.append(bytes.data(), bytes.size());
  }
  void put_double(double value) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    put(bits);
  }

  std::string& out_;
  Written_axes axes_;
  std::uint32_t srid_;
  std::uint32_t axes_code_ = 0;
};

/// Chooses the types, and hands them and the positions to an encoder.
template <class Encoder>
class Shape_walk {
 public:
  using Type = Written_type;

  Shape_walk(const Rounded_shape& shape, Encoder encoder) : shape_(shape), encoder_(encoder) {}

  void run() {
    const auto& [regions, paths, points] = std::tie(shape_.regions, shape_.paths, shape_.points);
    std::size_t kinds = 0;
    for (const std::size_t count : {regions.size(), paths.size(), points.size()})
      kinds += count != 0 ? 1 : 0;
    if (kinds != 1) encoder_.open(kinds == 0 ? Type::polygon : Type::collection, kinds, no_parent);
    const Type whole = kinds == 1 ? no_parent : Type::collection;
    const bool is_surface = std::any_of(regions.begin(), regions.end(), has_any_arc);
    add_parts(is_surface ? Type::multi_surface : Type::multi_polygon, regions.size(), whole,
              &Shape_walk::add_region);
    add_parts(has_any_arc(paths) ? Type::multi_curve : Type::multi_line_string, paths.size(), whole,
              &Shape_walk::add_path);
    add_parts(Type::multi_point, points.size(), whole, &Shape_walk::add_point);
    if (kinds != 1) encoder_.close();
  }

 private:
  static bool has_any_arc(const std::vector<Rounded_chain>& chains) {
    return std::any_of(chains.begin(), chains.end(), std::mem_fn(&Rounded_chain::has_arcs));
  }
  static double value_at(const std::vector<double>& values, std::size_t i) {
    return values.empty() ? 0 : values[i];
  }
  static Written_position corner(const Rounded_chain& chain, std::size_t position) {
    const std::size_t i = position < chain.corners.size() ? position : 0;
    return {chain.corners[i].at, value_at(chain.z, i), value_at(chain.m, i)};
  }

  /// A single part stands for itself.
  void add_parts(Type type, std::size_t count, Type parent,
                 void (Shape_walk::*add)(std::size_t, Type)) {
    if (count > 1) encoder_.open(type, count, parent);
    for (std::size_t i = 0; i < count; ++i) (this->*add)(i, count > 1 ? type : parent);
    if (count > 1) encoder_.close();
  }

  void add_region(std::size_t i, Type parent) {
    const Rounded_region& region = shape_.regions[i];
    const Type type = has_any_arc(region) ? Type::curve_polygon : Type::polygon;
    encoder_.open(type, region.size(), parent);
    for (const Rounded_chain& ring : region) add_chain(ring, type);
    encoder_.close();
  }

  void add_path(std::size_t i, Type parent) { add_chain(shape_.paths[i], parent); }

  void add_point(std::size_t i, Type parent) {
    encoder_.open(Type::point, 1, parent);
    encoder_.add({shape_.points[i], value_at(shape_.point_z, i), value_at(shape_.point_m, i)});
    encoder_.close();
  }

  void add_chain(const Rounded_chain& chain, Type parent) {
    const std::size_t edges = chain.edge_count();
    const auto end_of_run = [&](std::size_t i) {
      const bool is_straight = chain.corners[i].bulge == 0;
      while (i < edges && (chain.corners[i].bulge == 0) == is_straight) ++i;
      return i;
    };
    std::size_t runs = 0;
    for (std::size_t i = 0; i < edges; i = end_of_run(i)) ++runs;
    if (runs == 1) return add_run(chain, 0, edges, parent);
    encoder_.open(Type::compound_curve, runs, parent);
    for (std::size_t i = 0; i < edges; i = end_of_run(i))
      add_run(chain, i, end_of_run(i), Type::compound_curve);
    encoder_.close();
  }

  /// Edges that are all straight, or all arcs.
  void add_run(const Rounded_chain& chain, std::size_t first, std::size_t last, Type parent) {
    const bool has_arcs = chain.corners[first].bulge != 0;
    encoder_.open(has_arcs ? Type::circular_string : Type::line_string,
                  (has_arcs ? 2 : 1) * (last - first) + 1, parent);
    encoder_.add(corner(chain, first));
    for (std::size_t i = first; i < last; ++i) {
      const Written_position to = corner(chain, i + 1);
      if (has_arcs) {
        const Written_position from = corner(chain, i);
        encoder_.add({chain.edge(i).middle(), from.z / 2 + to.z / 2, from.m / 2 + to.m / 2});
      }
      encoder_.add(to);
    }
    encoder_.close();
  }

  const Rounded_shape& shape_;
  Encoder encoder_;
};

}  // namespace

void print_wkt(std::string& out, const Rounded_shape& shape) {
  Shape_walk(shape, Wkt_encoder(out, Written_axes(shape))).run();
}

void print_wkb(std::string& out, const Rounded_shape& shape, bool is_extended, std::uint32_t srid) {
  Shape_walk(shape, Wkb_encoder(out, Written_axes(shape), is_extended, srid)).run();
}

}  // namespace oscula::io::detail
