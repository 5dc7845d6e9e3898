// Each run has a process of its own, whose end frees what GEOS allocated.
#include <geos_c.h>

#include <oscula/booleans.h>

#include "measure.h"
#include "tasks/booleans.h"

namespace oscula::bench {
namespace {

GEOSGeometry* checked(GEOSGeometry* result) {
  if (result == nullptr) throw Error("GEOS failed");
  return result;
}

GEOSGeometry* geos_ring(const Ring& ring) {
  std::vector<double> xy;
  for (std::size_t i = 0; i <= ring.size(); ++i) {
    const Point& corner = ring[i % ring.size()].source();
    xy.insert(xy.end(), {corner.approximate_x(), corner.approximate_y()});
  }
  const auto count = static_cast<unsigned>(ring.size() + 1);
  return checked(GEOSGeom_createLinearRing(GEOSCoordSeq_copyFromBuffer(xy.data(), count, 0, 0)));
}

/// GEOS needs valid polygons with their holes sorted out, so it gets each feature in normal form.
GEOSGeometry* geos_layer(const std::vector<Shape>& layer) {
  std::vector<GEOSGeometry*> polygons;
  for (const Shape& shape : layer) {
    for (const Region& region : join(shape, Build_options{1}).regions()) {
      std::vector<GEOSGeometry*> holes;
      for (const Ring& hole : region.holes) holes.push_back(geos_ring(hole));
      polygons.push_back(checked(GEOSGeom_createPolygon(geos_ring(region.outer), holes.data(),
                                                        static_cast<unsigned>(holes.size()))));
    }
  }
  return checked(GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, polygons.data(),
                                           static_cast<unsigned>(polygons.size())));
}

}  // namespace

Outcome by_geos(const Layers& layers) {
  initGEOS(nullptr, nullptr);
  std::vector<GEOSGeometry*> inputs;
  for (const std::vector<Shape>& layer : layers) inputs.push_back(geos_layer(layer));

  const Stopwatch stopwatch(600);
  GEOSGeometry* result = nullptr;
  for (const GEOSGeometry* input : inputs) {
    GEOSGeometry* cover = checked(GEOSUnaryUnion(input));
    result = result == nullptr ? cover : checked(GEOSIntersection(result, cover));
  }
  Outcome outcome{stopwatch.seconds(), 0, 0};

  GEOSArea(result, &outcome.measure);
  for (int i = 0; i < GEOSGetNumGeometries(result); ++i) {
    outcome.count += GEOSGeomTypeId(GEOSGetGeometryN(result, i)) == GEOS_POLYGON ? 1 : 0;
  }
  return outcome;
}

}  // namespace oscula::bench
