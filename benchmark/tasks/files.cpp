// GeoJSON against GDAL, and how reading and writing grow with the file.
#include <dlfcn.h>
#include <gdal.h>
#include <ogr_api.h>
#include <unistd.h>

#include <cmath>

#include <oscula/io/files.h>

#include "Task.h"
#include "child_process.h"
#include "measure.h"

namespace oscula::bench {
namespace {

namespace fs = std::filesystem;

/// GDAL is not linked. Its hundred libraries would slow the dynamic loader in every other run, by
/// more than some of those runs take.
template <class Function>
Function* from_gdal(const char* name) {
  void* library = dlopen(OSCULA_GDAL_LIBRARY, RTLD_NOW);
  void* function = library != nullptr ? dlsym(library, name) : nullptr;
  if (function == nullptr) throw Error(dlerror());
  return reinterpret_cast<Function*>(function);
}

/// All features stay in memory, as ours do. Loading GDAL and its drivers is not timed.
Outcome read_by_gdal(const std::string& file) {
  from_gdal<decltype(GDALAllRegister)>("GDALAllRegister")();
  const auto open = from_gdal<decltype(GDALOpenEx)>("GDALOpenEx");
  const auto layer = from_gdal<decltype(GDALDatasetGetLayer)>("GDALDatasetGetLayer");
  const auto next_feature = from_gdal<decltype(OGR_L_GetNextFeature)>("OGR_L_GetNextFeature");
  const std::array<const char*, 2> drivers{"GeoJSON", nullptr};
  const Stopwatch stopwatch(600);
  GDALDatasetH source = open(file.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr, nullptr);
  if (source == nullptr) throw Error("GDAL cannot open " + file);
  Outcome outcome;
  while (next_feature(layer(source, 0)) != nullptr) ++outcome.count;
  outcome.seconds = stopwatch.seconds();
  return outcome;
}

Outcome read_by_oscula(const std::string& file, unsigned threads) {
  const Stopwatch stopwatch(600);
  const io::Table_contents contents = io::read_table(file, {}, {threads});
  return {stopwatch.seconds(), 0, contents.table.size()};
}

/// A square field of washers: rounded plates with a hole, under a hundred labels.
std::vector<io::Named_layer> washers(double count) {
  const int side = static_cast<int>(std::ceil(std::sqrt(count)));
  Layer<std::string> layer;
  for (int i = 0; i < count; ++i) {
    const int row = i / side;
    const auto at = [&](int x, int y) {
      return Point(mpq_class(70 * (i % side) + x, 10), mpq_class(70 * row + y, 10));
    };
    const Ring plate{Curve::segment(at(1, 1), at(41, 3)), Curve::bulge(at(41, 3), at(43, 39), 0.25),
                     Curve::segment(at(43, 39), at(3, 41)), Curve::segment(at(3, 41), at(1, 1))};
    layer.push_back({Shape::region({plate, {Curve::circle(at(21, 21), 1)}}),
                     "part " + std::to_string(i % 100)});
  }
  return {{"washers", std::move(layer)}};
}

/// Writes the washers, and times that or the reading of the file. The count is its bytes.
Outcome round_trip(const std::string& extension, double count, bool times_reading) {
  const fs::path file =
      fs::temp_directory_path() / ("oscula-benchmark-" + std::to_string(getpid()) + extension);
  const std::vector<io::Named_layer> layers = washers(count);
  const auto timed = [](const auto& work) {
    const Memory_watch memory;
    const Stopwatch stopwatch(600);
    work();
    return Outcome{stopwatch.seconds(), 0, 0, memory.peak_bytes()};
  };
  // In a process of its own, so that reading cannot reuse its memory.
  Outcome outcome = run_in_child([&] {
    return timed([&] { io::write_overlay(file, layers, Shape::plane(), {}, {0.1, true}); });
  });
  if (times_reading) outcome = timed([&] { io::read(file); });
  outcome.count = fs::file_size(file);
  fs::remove(file);
  return outcome;
}

}  // namespace

void add_file_tasks(const Task_settings& settings, Task_list& list) {
  std::vector<std::string> maps = settings.maps;
  for (const char* name : {"countries", "regions", "airports"}) {
    if (!settings.data.empty()) maps.push_back(settings.data + "/gis/" + name + ".geojson");
  }
  for (const std::string& file : maps) {
    list.tasks.push_back({"read_" + fs::path(file).stem().string(),
                          "features",
                          {{"GDAL", [file](double /*limit*/) { return read_by_gdal(file); }}},
                          [file](unsigned threads) { return read_by_oscula(file, threads); }});
  }
  for (const std::string format : {"curves", "dxf", "geojson", "wkt", "csv", "oscula"}) {
    for (const bool times_reading : {true, false}) {
      list.growths.push_back(
          {(times_reading ? "read_" : "write_") + format, "bytes", [=](double size) {
             return round_trip('.' + format, 2000 * settings.scale * size, times_reading);
           }});
    }
  }
}

}  // namespace oscula::bench
