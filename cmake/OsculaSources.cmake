# Which sources a target has, and which of them are compiled as one.

# oscula_sources_in(VARIABLE FOLDER...): the C++ sources in and below the folders.
function(oscula_sources_in variable)
  list(TRANSFORM ARGN APPEND /*.cpp)
  file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS ${ARGN})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Compiles some of a target's sources as one. Most of the cost of a file that includes CGAL or
# GoogleTest lies in those headers, which are then read once.
function(oscula_compile_together target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${OSCULA_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP together)
endfunction()

# Compiles the rest of a target's sources folder by folder. Even without CGAL, reading the headers
# of GMP and the standard library takes longer than most files' own code.
function(oscula_compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${OSCULA_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_source_file_property(group ${source} UNITY_GROUP)
    get_filename_component(folder ${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER "in_${folder}" folder)
    if(NOT group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()
