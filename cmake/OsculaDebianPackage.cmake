# `cpack` in the build folder makes one .deb, with the headers, libraries, CMake package and tool.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME oscula)
if(NOT DEFINED CPACK_PACKAGE_CONTACT)
  set(CPACK_PACKAGE_CONTACT "The Oscula developers")
endif()
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)

# The development packages bring the shared libraries that the tool needs.
set(depends "libcgal-dev (>= ${Oscula_cgal_series})" "libcgal-dev (<< ${Oscula_cgal_series}.99)"
            libgmp-dev libmpfr-dev)
if(Oscula_uses_tbb)
  list(APPEND depends libtbb-dev)
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
if(Oscula_uses_gdal)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ${Oscula_gdal_package})
endif()

include(CPack)
