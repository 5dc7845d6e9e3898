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

oscula_add_library(oscula oscula
  support/memory.cpp
  support/parallel.cpp
  support/profile.cpp
  support/progress.cpp
  number/enclose.cpp
  number/integers.cpp
  number/Interval.cpp
  number/Rational.cpp
  geometry/box.cpp
  geometry/constructions.cpp
  geometry/Curve.cpp
  geometry/Point.cpp
  geometry/Point_store.cpp
  geometry/predicates.cpp
  geometry/records.cpp
  geometry/refine.cpp
  topology/covers.cpp
  topology/Crossing_queue.cpp
  topology/Edge_count.cpp
  topology/entering_pieces.cpp
  topology/faces.cpp
  topology/plan_slabs.cpp
  topology/sort_points.cpp
  topology/stitch.cpp
  topology/subdivide.cpp
  topology/Sweep_input.cpp
  topology/sweep_slab.cpp
  cgal/build_into.cpp
  cgal/exact_text.cpp
  cgal/flatten.cpp
  cgal/intersect_spans.cpp
  cgal/spans.cpp
  overlay/add_feature.cpp
  overlay/booleans.cpp
  overlay/Boundaries.cpp
  overlay/covers_corner.cpp
  overlay/entrances.cpp
  overlay/Face_repair.cpp
  overlay/gather.cpp
  overlay/Index_sets.cpp
  overlay/interior_point.cpp
  overlay/Labelled_subdivision.cpp
  overlay/locate_in_index.cpp
  overlay/Measurable.cpp
  overlay/measures.cpp
  overlay/merge_faces.cpp
  overlay/outline.cpp
  overlay/Overlay_core.cpp
  overlay/owned_cells.cpp
  overlay/Point_grid.cpp
  overlay/Regular_shape.cpp
  overlay/remove_feature.cpp
  overlay/Shape.cpp
  overlay/Span_index.cpp
  overlay/Transform.cpp
  implicit/estimate.cpp
  implicit/Evaluator.cpp
  implicit/Function.cpp
  implicit/read_expression.cpp
  implicit/rounding.cpp
  implicit/symbolic.cpp
  implicit/Tape.cpp
  implicit/plane/advance_boxes.cpp
  implicit/plane/Axis.cpp
  implicit/plane/Box_tree.cpp
  implicit/plane/connect_ports.cpp
  implicit/plane/cover.cpp
  implicit/plane/Equations.cpp
  implicit/plane/examine.cpp
  implicit/plane/Implicit_arrangement.cpp
  implicit/plane/label_faces.cpp
  implicit/plane/links.cpp
  implicit/plane/numbers.cpp
  implicit/plane/root_box.cpp
  implicit/plane/Skeleton.cpp
  implicit/plane/Taylor_form.cpp
  mesh/derivative.cpp
  mesh/Enclosures.cpp
  mesh/make_mesh.cpp
  mesh/Mesh.cpp
  mesh/slice.cpp)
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
  oscula_add_library(oscula_io io
    io/csv.cpp
    io/Csv_header.cpp
    io/Csv_numbers.cpp
    io/Csv_rows.cpp
    io/encoding.cpp
    io/Feature_table.cpp
    io/Json.cpp
    io/Label_groups.cpp
    io/labels.cpp
    io/Output_file.cpp
    io/parse_wkb.cpp
    io/parse_wkt.cpp
    io/Piece.cpp
    io/Point_tree.cpp
    io/read.cpp
    io/read_csv.cpp
    io/read_curves_format.cpp
    io/read_exact_format.cpp
    io/read_geojson.cpp
    io/read_wkt.cpp
    io/Simple_feature.cpp
    io/Source.cpp
    io/Svg_writer.cpp
    io/View.cpp
    io/write.cpp
    io/write_csv.cpp
    io/write_curves_format.cpp
    io/write_dxf.cpp
    io/write_exact_format.cpp
    io/write_geojson.cpp
    io/write_mesh.cpp
    io/write_overlay_svg.cpp
    io/write_svg.cpp
    io/write_wkt.cpp
    io/Xy.cpp
    io/drawing/Affine.cpp
    io/drawing/assemble.cpp
    io/drawing/Bezier.cpp
    io/drawing/check_blocks.cpp
    io/drawing/Drawing.cpp
    io/drawing/Dxf_document.cpp
    io/drawing/Dxf_names.cpp
    io/drawing/Dxf_record.cpp
    io/drawing/Dxf_tags.cpp
    io/drawing/find_outlines.cpp
    io/drawing/join_ends.cpp
    io/drawing/join_tees.cpp
    io/drawing/nest.cpp
    io/drawing/place_entities.cpp
    io/drawing/read_dxf.cpp
    io/drawing/read_geometry.cpp
    io/drawing/stroke_of.cpp
    io/drawing/weld.cpp
    io/rounding/Curve_rounder.cpp
    io/rounding/make_valid.cpp
    io/rounding/polygons.cpp
    io/rounding/round_pieces.cpp
    io/rounding/snap_round.cpp)
  oscula_compile_by_folder(oscula_io)
  target_include_directories(oscula_io SYSTEM PRIVATE ${OSCULA_RAPIDJSON_INCLUDE_DIR})
  target_link_libraries(oscula_io PUBLIC oscula)
endif()

if(OSCULA_BUILD_TOOL)
  find_package(CLI11 2 REQUIRED)
  find_package(Threads REQUIRED)
  add_executable(oscula_tool
    cli/arrange.cpp
    cli/boolean.cpp
    cli/file_options.cpp
    cli/files.cpp
    cli/function_options.cpp
    cli/implicit.cpp
    cli/main.cpp
    cli/mesh.cpp
    cli/overlay.cpp
    cli/Report.cpp
    cli/Terminal.cpp)
  oscula_compile_by_folder(oscula_tool)
  oscula_configure(oscula_tool)
  target_compile_definitions(oscula_tool PRIVATE OSCULA_VERSION="${PROJECT_VERSION}")
  target_link_libraries(oscula_tool PRIVATE oscula_io CLI11::CLI11 Threads::Threads)
  set_target_properties(oscula_tool PROPERTIES OUTPUT_NAME oscula
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
