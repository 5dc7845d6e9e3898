# The filters' error bounds hold for any rounding and contraction, but not for reassociation or for
# code that assumes there is no NaN. Without contraction, every machine also computes the same
# enclosures.
function(oscula_configure target)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:oscula_warnings>)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
  # MPFR's macros would outlive a temporary argument.
  target_compile_definitions(${target} PRIVATE MPFR_USE_NO_MACRO)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN;$ORIGIN/${to_libraries}")
  endif()
endfunction()

function(oscula_add_library target export_name)
  add_library(${target} ${ARGN})
  add_library(Oscula::${export_name} ALIAS ${target})
  oscula_configure(${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${export_name} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endfunction()

oscula_sources_in(core_sources
  support number geometry topology cgal overlay features approximate implicit mesh)
oscula_add_library(oscula oscula ${core_sources})
oscula_compile_together(oscula
  cgal/build_into.cpp overlay/add_feature.cpp overlay/Face_repair.cpp overlay/gather.cpp
  overlay/merge_faces.cpp overlay/Overlay_core.cpp overlay/owned_cells.cpp overlay/remove_feature.cpp)
# Alone, so that what the compiler inlines into the sweep does not depend on the other files.
set_source_files_properties(topology/sweep_slab.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
oscula_compile_by_folder(oscula)
target_include_directories(oscula PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(oscula PUBLIC cxx_std_17)
target_link_libraries(oscula PUBLIC CGAL::CGAL Oscula::gmp)
if(Oscula_uses_tbb)
  target_link_libraries(oscula PRIVATE TBB::tbb)
  set_source_files_properties(support/parallel.cpp PROPERTIES COMPILE_DEFINITIONS OSCULA_WITH_TBB)
endif()

if(OSCULA_BUILD_IO)
  find_path(OSCULA_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)
  oscula_sources_in(io_sources io)
  if(Oscula_uses_gdal)
    list(REMOVE_ITEM io_sources io/gdal/without_gdal.cpp)
  else()
    list(FILTER io_sources EXCLUDE REGEX "^io/gdal/")
    list(APPEND io_sources io/gdal/formats.cpp io/gdal/without_gdal.cpp)
  endif()
  oscula_add_library(oscula_io io ${io_sources})
  oscula_compile_by_folder(oscula_io)
  target_include_directories(oscula_io SYSTEM PRIVATE ${OSCULA_RAPIDJSON_INCLUDE_DIR})
  find_package(ZLIB REQUIRED)
  target_link_libraries(oscula_io PRIVATE ZLIB::ZLIB)
  target_link_libraries(oscula_io PUBLIC oscula)
  if(Oscula_uses_gdal)
    target_include_directories(oscula_io SYSTEM PRIVATE ${GDAL_INCLUDE_DIRS})
    target_compile_definitions(oscula_io PRIVATE OSCULA_GDAL_LIBRARY="${Oscula_gdal_library}"
                                                 OSCULA_GDAL_FOLDER="${Oscula_gdal_folder}")
    target_link_libraries(oscula_io PRIVATE ${CMAKE_DL_LIBS})
  endif()
endif()

if(OSCULA_BUILD_TOOL)
  find_package(CLI11 2 REQUIRED)
  find_package(Threads REQUIRED)
  oscula_sources_in(tool_sources cli)
  add_executable(oscula_tool ${tool_sources})
  oscula_compile_by_folder(oscula_tool)
  oscula_configure(oscula_tool)
  target_link_libraries(oscula_tool PRIVATE oscula_io CLI11::CLI11 Threads::Threads)
  set_target_properties(oscula_tool PROPERTIES OUTPUT_NAME oscula
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
