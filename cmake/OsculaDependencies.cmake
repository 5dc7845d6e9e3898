# Finds what Oscula's public headers need, for its own build and for its installed package.
# Defines CGAL::CGAL and Oscula::gmp, and lists what is absent in Oscula_missing.
set(Oscula_missing "")

if(NOT TARGET CGAL::CGAL)
  set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
  if(NOT DEFINED CGAL_DATA_DIR)
    set(CGAL_DATA_DIR "") # Keeps CGAL from looking for its sample data.
  endif()
  find_package(CGAL QUIET HINTS ${Oscula_cgal_hint})
  if(NOT CGAL_FOUND OR CGAL_VERSION VERSION_LESS 5.5)
    list(APPEND Oscula_missing "CGAL 5.5 or newer")
  endif()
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
