find_package(GTest REQUIRED)
include(GoogleTest)

option(OSCULA_QUICK_TEST_BUILD "Compile the tests' own code unoptimised, with CGAL's assertions" ON)

add_library(oscula_test_support STATIC support/figures.cpp support/sketch.cpp)
target_include_directories(oscula_test_support PUBLIC . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(oscula_test_support PUBLIC oscula_io oscula_warnings GTest::gmock GTest::gtest_main)
target_compile_definitions(oscula_test_support PUBLIC MPFR_USE_NO_MACRO
                           OSCULA_TEST_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
if(OSCULA_QUICK_TEST_BUILD)
  target_compile_options(oscula_test_support PUBLIC -O0 -UNDEBUG)
endif()

set(OSCULA_TEST_FLAGS "" CACHE STRING "More compiler options for the tests' own code")
target_compile_options(oscula_test_support PUBLIC ${OSCULA_TEST_FLAGS})

function(oscula_add_tests name)
  add_executable(${name} ${ARGN})
  oscula_compile_together(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE oscula_test_support)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)
endfunction()

oscula_add_tests(core_tests
  support/memory_test.cpp
  number/number_test.cpp
  geometry/curve_test.cpp
  geometry/stages_test.cpp
  topology/limit_test.cpp
  topology/slabs_test.cpp
  topology/successor_test.cpp)

include(cgal/tests.cmake)

oscula_add_tests(implicit_tests
  implicit/cases_test.cpp
  implicit/function_test.cpp
  implicit/geometry_test.cpp
  implicit/interruptions_test.cpp
  implicit/oracles_test.cpp
  implicit/scale_test.cpp)
if(OSCULA_BUILD_BENCHMARK)
  target_link_libraries(implicit_tests PRIVATE oscula_algebraic)
  target_compile_definitions(implicit_tests PRIVATE OSCULA_WITH_ALGEBRAIC_ORACLE)
endif()

oscula_add_tests(overlay_tests
  implicit/as_overlay_test.cpp
  overlay/against_cgal_test.cpp
  overlay/booleans_test.cpp
  overlay/index_sets_test.cpp
  overlay/interruption_test.cpp
  overlay/measure_test.cpp
  overlay/overlay_test.cpp
  overlay/temporaries_test.cpp)

foreach(folder features approximate io cli)
  oscula_sources_in(sources ${folder})
  oscula_add_tests(${folder}_tests ${sources})
  target_compile_definitions(${folder}_tests PRIVATE OSCULA_TOOL="$<TARGET_FILE:oscula_tool>")
  add_dependencies(${folder}_tests oscula_tool)
endforeach()
find_package(ZLIB REQUIRED)
target_link_libraries(io_tests PRIVATE ZLIB::ZLIB)

include(mesh/tests.cmake)

# Known cases and real data are kept outside the project, and run when they are there.
set(OSCULA_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH "Folder with check.py and cases/")
find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(Python3_FOUND AND EXISTS ${OSCULA_SHARED_DIR}/check.py)
  foreach(cases arrangements real_arrangements real_overlays booleans drawings implicit misreads features
                offsets)
    add_test(NAME Known_cases.${cases}
             COMMAND Python3::Interpreter ${OSCULA_SHARED_DIR}/check.py $<TARGET_FILE:oscula_tool>
                     ${OSCULA_SHARED_DIR}/cases/${cases}.jsonl)
  endforeach()
  if(CMAKE_BUILD_TYPE MATCHES "Rel")  # The tesseract is too slow otherwise.
    add_test(NAME Known_cases.meshes
             COMMAND Python3::Interpreter ${OSCULA_SHARED_DIR}/check.py $<TARGET_FILE:oscula_tool>
                     ${OSCULA_SHARED_DIR}/cases/meshes.jsonl)
  endif()
endif()

# Debian's Python has its packages, whichever one comes first on the path.
find_program(OSCULA_SYSTEM_PYTHON python3 HINTS /usr/bin)
set(peer_tests peers dxf tables tolerances written)
if(Oscula_uses_gdal)
  list(APPEND peer_tests gdal)
endif()
foreach(name IN LISTS peer_tests)
  add_test(NAME Peers_agree.${name}
           COMMAND ${OSCULA_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/interop/${name}_test.py)
  set_tests_properties(Peers_agree.${name} PROPERTIES LABELS peers
                       ENVIRONMENT "OSCULA_TOOL=$<TARGET_FILE:oscula_tool>;OSCULA_SHARED_DIR=${OSCULA_SHARED_DIR}")
endforeach()

add_subdirectory(fuzz)
include(package/tests.cmake)
