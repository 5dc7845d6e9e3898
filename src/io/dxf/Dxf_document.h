// The geometry of a DXF as the file has it: entities in their own coordinates, and blocks.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "io/dxf/Affine.h"
#include "io/dxf/Dxf_tags.h"

namespace oscula::io::detail {

namespace dxf {

/// Also a LINE, and with one vertex a POINT.
struct Polyline {
  struct Vertex {
    Xyz position;
    mpq_class bulge;
  };
  std::vector<Vertex> vertices;
  bool is_closed = false;
};

/// centre + u cos t + v sin t, for t from `start` over `sweep`, in degrees. 0 < sweep ≤ 360.
struct Conic {
  Xyz centre;
  Xyz u;
  Xyz v;
  mpq_class start;
  mpq_class sweep;
};

/// With control points, a NURBS. Without, the cubic through the fit points.
struct Spline {
  int degree = 3;
  bool is_closed = false;
  std::vector<double> knots;
  std::vector<double> weights;
  std::vector<Xyz> control_points;
  std::vector<Xyz> fit_points;
  Xyz start_tangent;  ///< Zero if it is free.
  Xyz end_tangent;
};

struct Unbounded {
  Xyz base;
  Xyz direction;
  bool is_ray;
};

struct Insert {
  std::string block;  ///< In lower case.
  Affine frame;       ///< Its position and rotation.
  Xyz scale;
  std::array<int, 2> counts;  ///< Of columns and rows.
  std::array<mpq_class, 2> spacing;
};

struct Skipped {
  /// Why it could not be read, which matters only if it is placed. Empty if it is of no use anyway.
  std::string fault;
};

struct Entity {
  std::string type;
  std::size_t layer;
  std::size_t place;
  std::shared_ptr<const Affine> frame;  ///< Of its own coordinates; null if they are the block's.
  std::variant<Skipped, Polyline, std::unique_ptr<Conic>, std::unique_ptr<Spline>,
               std::unique_ptr<Unbounded>, std::unique_ptr<Insert>>
      geometry;
};

struct Block {
  std::string name;
  Xyz base;
  bool is_external = false;
  std::vector<Entity> entities;
};

}  // namespace dxf

struct Dxf_document {
  std::vector<std::string> layers{"0"};
  dxf::Block model_space;
  std::map<std::string, dxf::Block> blocks;  ///< By their names in lower case.
  std::size_t paper_space_entities = 0;
  bool has_guessed_encoding = false;
};

Dxf_document parse_dxf(Dxf_tags& tags, const std::string& encoding);

}  // namespace oscula::io::detail
