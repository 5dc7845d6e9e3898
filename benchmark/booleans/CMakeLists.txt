find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_path(OSCULA_GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_library(OSCULA_GEOS_LIBRARY geos_c REQUIRED)

add_executable(oscula_boolean_benchmark
  general_polygon_set.cpp
  geos.cpp
  main.cpp
  ../child_process.cpp
  ../generators.cpp
  ../measure.cpp)
target_include_directories(oscula_boolean_benchmark PRIVATE ..)
target_include_directories(oscula_boolean_benchmark SYSTEM PRIVATE ${OSCULA_GEOS_INCLUDE_DIR})
target_link_libraries(oscula_boolean_benchmark
  PRIVATE Oscula::io benchmark::benchmark CLI11::CLI11 ${OSCULA_GEOS_LIBRARY} oscula_warnings)

# The peers must agree on the results. Times are not checked.
add_test(NAME boolean_benchmark_smoke
  COMMAND oscula_boolean_benchmark --scale 0.01 --repetitions 1
          --maps ${PROJECT_SOURCE_DIR}/examples/data/ground.geojson ../samples/polygons.curves
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
