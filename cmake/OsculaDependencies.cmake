# Finds what Oscula's public headers need, for its own build and for its installed package.
# Defines CGAL::CGAL and Oscula::gmp, and lists what is absent in Oscula_missing. Sets
# Oscula_cgal_version, and Oscula_cgal_series to its first two numbers.
set(Oscula_missing "")

if(NOT TARGET CGAL::CGAL)
  set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
  if(NOT DEFINED CGAL_DATA_DIR)
    set(CGAL_DATA_DIR "") # Keeps CGAL from looking for its sample data.
  endif()
  # CGAL 5.5 caches BUILD_TESTING as OFF, which would switch off a project's later include(CTest).
  set(_oscula_build_testing "$CACHE{BUILD_TESTING}")
  find_package(CGAL QUIET HINTS ${Oscula_cgal_hint})
  if(_oscula_build_testing STREQUAL "")
    unset(BUILD_TESTING CACHE)
  endif()
endif()

# From the headers, as a project may have found CGAL in another scope.
set(Oscula_cgal_version 0)
if(TARGET CGAL::CGAL)
  get_target_property(_oscula_cgal CGAL::CGAL ALIASED_TARGET)
  if(NOT _oscula_cgal)
    set(_oscula_cgal CGAL::CGAL)
  endif()
  get_target_property(_oscula_folders ${_oscula_cgal} INTERFACE_INCLUDE_DIRECTORIES)
  string(REGEX REPLACE "\\$<BUILD_INTERFACE:([^>]*)>" "\\1" _oscula_folders "${_oscula_folders}")
  foreach(_oscula_folder IN LISTS _oscula_folders CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    if(EXISTS "${_oscula_folder}/CGAL/version.h")
      file(STRINGS "${_oscula_folder}/CGAL/version.h" _oscula_line REGEX "^#define CGAL_VERSION ")
      string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" Oscula_cgal_version "${_oscula_line}")
      break()
    endif()
  endforeach()
endif()
string(REGEX MATCH "^[0-9]+\\.[0-9]+" Oscula_cgal_series "${Oscula_cgal_version}")
if(Oscula_cgal_version VERSION_LESS 5.5)
  list(APPEND Oscula_missing "CGAL 5.5 or newer")
endif()

# CGAL may be set up without GMP's C++ interface, which Oscula needs.
if(NOT TARGET Oscula::gmp)
  add_library(Oscula::gmp INTERFACE IMPORTED GLOBAL)
  foreach(_oscula_name gmpxx mpfr gmp)
    find_path(OSCULA_${_oscula_name}_INCLUDE_DIR ${_oscula_name}.h)
    find_library(OSCULA_${_oscula_name}_LIBRARY ${_oscula_name})
    if(OSCULA_${_oscula_name}_INCLUDE_DIR AND OSCULA_${_oscula_name}_LIBRARY)
      target_include_directories(Oscula::gmp INTERFACE ${OSCULA_${_oscula_name}_INCLUDE_DIR})
      target_link_libraries(Oscula::gmp INTERFACE ${OSCULA_${_oscula_name}_LIBRARY})
    else()
      list(APPEND Oscula_missing ${_oscula_name})
    endif()
  endforeach()
endif()
