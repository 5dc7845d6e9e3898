// The geometry of a DXF as the file has it: entities in their own coordinates, and blocks.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <oscula/io/read.h>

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

/// A HATCH, MPOLYGON, SOLID, TRACE or 3DFACE.
struct Area {
  using Edge = std::variant<Polyline, Conic, Spline>;
  std::vector<std::vector<Edge>> boundaries;  ///< None is empty, and an edge may run either way.
  Filled_area::Islands islands = Filled_area::Islands::alternate;
  bool has_pattern = false;
};

/// The boundary to which an insert is clipped.
struct Clip {
  std::vector<Xyz> corners;  ///< In the block's coordinates.
  bool is_enabled = true;
  bool is_inverted = false;
  bool has_depth = false;  ///< A front or back plane.
  std::string fault = {};  ///< Why it could not be read.
};

struct Insert {
  std::string block;  ///< In lower case.
  Affine frame;       ///< Its position and rotation.
  Xyz scale;
  std::array<int, 2> counts;  ///< Of columns and rows.
  std::array<mpq_class, 2> spacing;
  std::string extension = {};  ///< As `Dxf_record::extension`.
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
               std::unique_ptr<Unbounded>, std::unique_ptr<Area>, std::unique_ptr<Insert>>
      geometry;
  bool is_path = false;  ///< Marked so by our own writer.
  bool has_negative_radius = false;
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
  dxf::Block space;  ///< The one to read: model space, or a layout of paper space.
  std::string space_name = "model space";
  std::map<std::string, dxf::Block> blocks;   ///< By their names in lower case.
  std::map<std::string, dxf::Clip> clips;     ///< By `Insert::extension`.
  std::vector<std::string> layouts;           ///< Those of paper space.
  std::map<std::string, std::size_t> unread;  ///< Counts of entities, by where they are.
  std::string unit_code;                      ///< The value of $INSUNITS, if there is one.
  bool has_guessed_encoding = false;
};

Dxf_document parse_dxf(Dxf_tags& tags, const Read_options& options);

}  // namespace oscula::io::detail
