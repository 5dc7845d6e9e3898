find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)

# One target, so that every side gets the same compiler flags and allocator. The slowest files to
# compile come first.
add_executable(oscula_benchmark
  contenders/algebraic.cpp
  contenders/circle_segment.cpp
  contenders/circular_kernel.cpp
  contenders/linear.cpp
  contenders/oscula.cpp
  Comparison.cpp
  Input.cpp
  child_process.cpp
  command_line.cpp
  generators.cpp
  main.cpp
  measure.cpp
  report.cpp)
target_include_directories(oscula_benchmark PRIVATE .)
target_link_libraries(oscula_benchmark
  PRIVATE Oscula::oscula Oscula::io benchmark::benchmark CLI11::CLI11 oscula_warnings)

# Every peer must finish and agree on the counts. Times are not checked.
add_test(NAME benchmark_smoke
  COMMAND oscula_benchmark --workloads main,traps --scale 0.002 --repetitions 1 --cutoff 0
          --input bounded=bounded.curves --input unbounded=unbounded.curves
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/samples)
set_tests_properties(benchmark_smoke PROPERTIES FAIL_REGULAR_EXPRESSION "did not finish")
