find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(GDAL REQUIRED)
find_path(OSCULA_GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_library(OSCULA_GEOS_LIBRARY geos_c REQUIRED)

# The algebraic traits are slow to compile, so all their uses share one translation unit.
add_library(oscula_algebraic STATIC contenders/algebraic.cpp implicit/algebraic_curves.cpp measure.cpp)
oscula_compile_together(oscula_algebraic contenders/algebraic.cpp implicit/algebraic_curves.cpp)
target_include_directories(oscula_algebraic PUBLIC . ${PROJECT_SOURCE_DIR}/test)
target_link_libraries(oscula_algebraic PUBLIC Oscula::oscula oscula_warnings)

# Every side gets the same compiler flags and allocator. The slowest files to compile come first.
add_executable(oscula_benchmark
  contenders/circle_segment.cpp
  contenders/circular_kernel.cpp
  contenders/linear.cpp
  contenders/oscula.cpp
  tasks/general_polygon_set.cpp
  mesh/surface_mesher.cpp
  mesh/meshes.cpp
  tasks/booleans.cpp
  tasks/edits.cpp
  tasks/files.cpp
  tasks/geos.cpp
  tasks/offsets.cpp
  tasks/queries.cpp
  tasks/scale.cpp
  implicit/tasks.cpp
  Comparison.cpp
  Input.cpp
  Task_runs.cpp
  chart.cpp
  child_process.cpp
  command_line.cpp
  generators.cpp
  main.cpp
  report.cpp)
oscula_compile_together(oscula_benchmark contenders/oscula.cpp tasks/edits.cpp tasks/queries.cpp)
set_source_files_properties(
  Comparison.cpp Input.cpp Task_runs.cpp chart.cpp child_process.cpp generators.cpp main.cpp report.cpp
  implicit/tasks.cpp mesh/meshes.cpp tasks/booleans.cpp tasks/files.cpp tasks/geos.cpp tasks/scale.cpp
  PROPERTIES UNITY_GROUP without_cgal)
target_include_directories(oscula_benchmark PRIVATE .)
target_include_directories(oscula_benchmark
  SYSTEM PRIVATE ${OSCULA_GEOS_INCLUDE_DIR} $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(oscula_benchmark PRIVATE OSCULA_GDAL_LIBRARY="$<TARGET_FILE:GDAL::GDAL>")
target_link_libraries(oscula_benchmark
  PRIVATE oscula_algebraic Oscula::io benchmark::benchmark CLI11::CLI11 ${CMAKE_DL_LIBS}
          ${OSCULA_GEOS_LIBRARY} oscula_warnings)

# Every peer must finish and agree on the counts. Times are not checked.
add_test(NAME benchmark_smoke
  COMMAND oscula_benchmark --workloads main,traps --scale 0.002 --repetitions 1 --cutoff 0
          --input bounded=bounded.curves --input unbounded=unbounded.curves
          --tasks all --maps ${PROJECT_SOURCE_DIR}/examples/data/ground.geojson polygons.geojson
          --chart ${CMAKE_CURRENT_BINARY_DIR}/smoke.svg
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/samples)
set_tests_properties(benchmark_smoke PROPERTIES FAIL_REGULAR_EXPRESSION "did not finish")
