oscula_add_tests(mesh_tests
  mesh/extremes_test.cpp
  mesh/geometry_test.cpp
  mesh/parts_test.cpp
  mesh/separable_test.cpp
  mesh/shapes_test.cpp
  mesh/surface_mesh_test.cpp
  mesh/tool_test.cpp)
target_compile_definitions(mesh_tests PRIVATE OSCULA_TOOL="$<TARGET_FILE:oscula_tool>")
add_dependencies(mesh_tests oscula_tool)

# This oracle sorts millions of faces, so it is optimised along with the library.
add_library(oscula_test_complex STATIC mesh/Complex.cpp)
target_include_directories(oscula_test_complex PRIVATE .)
target_link_libraries(oscula_test_complex PRIVATE oscula oscula_warnings)
target_link_libraries(mesh_tests PRIVATE oscula_test_complex)
