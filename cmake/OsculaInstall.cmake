include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Oscula)

install(DIRECTORY include/oscula TYPE INCLUDE)
install(TARGETS oscula EXPORT OsculaTargets)
if(OSCULA_BUILD_IO)
  install(TARGETS oscula_io EXPORT OsculaTargets)
endif()
if(OSCULA_BUILD_TOOL)
  install(TARGETS oscula_tool)
endif()
install(EXPORT OsculaTargets NAMESPACE Oscula:: DESTINATION ${package_dir})

# A static library leaves it to its users to link oneTBB and zlib.
if(Oscula_uses_tbb AND NOT BUILD_SHARED_LIBS)
  set(Oscula_links_tbb TRUE)
else()
  set(Oscula_links_tbb FALSE)
endif()
if(OSCULA_BUILD_IO AND NOT BUILD_SHARED_LIBS)
  set(Oscula_links_zlib TRUE)
else()
  set(Oscula_links_zlib FALSE)
endif()
configure_package_config_file(cmake/OsculaConfig.cmake.in OsculaConfig.cmake
                              INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(OsculaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/OsculaConfig.cmake ${PROJECT_BINARY_DIR}/OsculaConfigVersion.cmake
              cmake/OsculaDependencies.cmake
        DESTINATION ${package_dir})
