// Offsets against GEOS. Each side gets its input joined beforehand, and is timed for the whole
// call. Each run has a process of its own, whose end frees what GEOS allocated.
#include <geos_c.h>

#include <cmath>

#include <oscula/booleans.h>
#include <oscula/io/files.h>
#include <oscula/measure.h>
#include <oscula/offset.h>

#include "Task.h"
#include "measure.h"

namespace oscula::bench {
namespace {

/// The peer's chords stay within this share of the distance of the arcs.
constexpr double chord_error = 1e-3;
constexpr int pocket_steps = 50;

struct Offset_work {
  std::function<Shape()> load;
  Rational distance;
  int steps = 1;
};

/// Regions in normal form, or else the paths as they were drawn.
GEOSGeometry* geos_input(const Shape& shape, double tolerance) {
  io::Write_options options;
  options.tolerance = tolerance;
  const Regular_shape joined = join(shape, Build_options{1});
  const std::string wkb = joined.number_of_regions() != 0
                              ? io::to_wkb(joined, options)
                              : io::to_wkb(Geometries(std::vector{shape}), options).front();
  GEOSGeometry* geometry =
      GEOSGeomFromWKB_buf(reinterpret_cast<const unsigned char*>(wkb.data()), wkb.size());
  if (geometry == nullptr) throw Error("GEOS failed to read its input");
  return geometry;
}

Outcome offset_by_geos(const Offset_work& work) {
  initGEOS(nullptr, nullptr);
  const double distance = work.distance.to_double();
  const GEOSGeometry* input = geos_input(work.load(), chord_error * std::abs(distance));
  const auto chords_in_quarter =
      static_cast<int>(std::ceil(std::acos(0) / (2 * std::acos(1 - chord_error))));

  std::vector<const GEOSGeometry*> results;
  const Stopwatch stopwatch(600);
  for (int step = 1; step <= work.steps; ++step) {
    results.push_back(GEOSBuffer(input, step * distance, chords_in_quarter));
  }
  Outcome outcome{stopwatch.seconds()};
  for (const GEOSGeometry* result : results) {
    double area = 0;
    if (result == nullptr || GEOSArea(result, &area) == 0) throw Error("GEOS failed");
    outcome.measure += area;
    outcome.count += GEOSisEmpty(result) != 0 ? 0 : GEOSGetNumGeometries(result);
  }
  return outcome;
}

Outcome offset_by_oscula(const Offset_work& work, unsigned threads) {
  const Shape shape = work.load();
  const Regular_shape joined = join(shape, Build_options{1});
  const Stopwatch stopwatch(600);
  if (work.steps == 1) {
    const Regular_shape result = joined.number_of_regions() != 0
                                     ? offset(joined, work.distance, {}, {threads})
                                     : offset(shape, work.distance, {}, {threads});
    const double seconds = stopwatch.seconds();
    return {seconds, area(result), result.number_of_regions()};
  }
  const std::vector<Contour> contours =
      pocket(joined, work.distance, {static_cast<std::size_t>(work.steps)}, {threads});
  Outcome outcome{stopwatch.seconds(), 0, contours.size()};
  for (const Contour& contour : contours) outcome.measure += area(contour.region);
  return outcome;
}

}  // namespace

void add_offset_tasks(const Task_settings& settings, Task_list& list) {
  // The peer's chords and its simplified input cost it some area, and some small regions.
  const auto add = [&list](const std::string& name, const Offset_work& work) {
    list.tasks.push_back({name,
                          "regions",
                          {{"GEOS", [work](double /*limit*/) { return offset_by_geos(work); }}},
                          [work](unsigned threads) { return offset_by_oscula(work, threads); },
                          false,
                          5 * chord_error});
  };
  const auto from = [](const std::string& file) {
    return [file] { return Shape(io::read_layer(file)); };
  };
  if (!settings.maps.empty())
    add("offset_of_map", {from(settings.maps.front()), Rational::parse("0.1")});
  if (settings.data.empty()) return;
  const auto land = from(settings.data + "/gis/countries.geojson");
  add("offset_land_by_0.1", {land, Rational::parse("0.1")});
  add("offset_land_by_1", {land, 1});
  add("offset_land_by_-0.1", {land, Rational::parse("-0.1")});
  add("offset_rivers_by_0.05",
      {from(settings.data + "/gis/rivers.geojson"), Rational::parse("0.05")});
  add("offset_copper_by_0.2",
      {from(settings.data + "/pcb/front_copper.curves"), Rational::parse("0.2")});
  add("pocket_of_50_steps", {from(settings.data + "/dxf/sofle_sofle_pico_key_plate_v3.5.5.dxf"),
                             Rational::parse("-0.1"), pocket_steps});
}

}  // namespace oscula::bench
