# Each route to Oscula, tried by an outside project.
set(here ${CMAKE_CURRENT_LIST_DIR})
set(work ${CMAKE_CURRENT_BINARY_DIR}/package)
# One compiler at a time, because CTest runs the tests side by side.
set(toolchain -DCMAKE_JOB_POOLS=single=1 -DCMAKE_JOB_POOL_COMPILE=single
              -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
              -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER})

# oscula_add_package_test(NAME [NEEDS EARLIER_NAME] COMMAND ...)
function(oscula_add_package_test name)
  cmake_parse_arguments(arg "" NEEDS COMMAND ${ARGN})
  add_test(NAME Package.${name} COMMAND ${arg_COMMAND})
  set_tests_properties(Package.${name} PROPERTIES LABELS package FIXTURES_SETUP ${name}
                       FIXTURES_REQUIRED "${arg_NEEDS}")
endfunction()

# oscula_add_user_test(NAME [NEEDS EARLIER_NAME] OPTIONS CMAKE_OPTION...)
function(oscula_add_user_test name)
  cmake_parse_arguments(arg "" NEEDS OPTIONS ${ARGN})
  oscula_add_package_test(${name} NEEDS ${arg_NEEDS}
    COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${here} ${work}/${name} --build-noclean
            --build-generator ${CMAKE_GENERATOR} --build-options ${toolchain} ${arg_OPTIONS}
            --test-command user ${here}/cut_disk.curves 4)
endfunction()

if(OSCULA_INSTALL)
  set(prefix ${work}/installed)
  oscula_add_package_test(installs
    COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
  oscula_add_package_test(tool_runs NEEDS installs
    COMMAND ${prefix}/${CMAKE_INSTALL_BINDIR}/oscula arrange ${here}/cut_disk.curves)
  oscula_add_user_test(is_found_and_links NEEDS installs OPTIONS -DCMAKE_PREFIX_PATH=${prefix})
  oscula_add_package_test(refuses_another_cgal NEEDS installs
    COMMAND ${CMAKE_COMMAND} -S ${here}/other_cgal -B ${work}/other_cgal -G ${CMAKE_GENERATOR}
            ${toolchain} -DCMAKE_PREFIX_PATH=${prefix})
  set_tests_properties(Package.refuses_another_cgal PROPERTIES
                       PASS_REGULAR_EXPRESSION "built against CGAL ${Oscula_cgal_version}.*99\\.1")

  find_program(OSCULA_DPKG_DEB dpkg-deb)
  if(OSCULA_DPKG_DEB)
    oscula_add_package_test(makes_a_deb
      COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DFOLDER=${work}/deb
              -DCMAKE_CPACK_COMMAND=${CMAKE_CPACK_COMMAND} -P ${here}/unpack_deb.cmake)
    oscula_add_user_test(deb_is_found_and_links NEEDS makes_a_deb
      OPTIONS -DCMAKE_PREFIX_PATH=${work}/deb/root/usr)
  endif()
endif()

# A program and a library link just if both use _GLIBCXX_DEBUG, or neither does.
oscula_add_package_test(refuses_mixed_debug_containers
  COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} -DSOURCE=${PROJECT_SOURCE_DIR}
          -DFOLDER=${work}/debug_containers -P ${here}/debug_containers.cmake)

set(from_source -DOSCULA_SOURCE=${PROJECT_SOURCE_DIR} -DCGAL_DIR=${CGAL_DIR})
oscula_add_user_test(add_subdirectory_shared_without_tbb
  OPTIONS -DROUTE=add_subdirectory ${from_source} -DBUILD_SHARED_LIBS=ON -DOSCULA_WITH_TBB=OFF)
# It compiles the library again, so it must start first.
set_tests_properties(Package.add_subdirectory_shared_without_tbb PROPERTIES COST 1000)

# FetchContent ends in add_subdirectory, so this one only configures, which finds the targets and
# every source file. It sees the commit that was checked out when the build was configured.
find_package(Git QUIET)
if(Git_FOUND AND EXISTS ${PROJECT_SOURCE_DIR}/.git)
  execute_process(COMMAND ${GIT_EXECUTABLE} rev-parse --verify --quiet HEAD OUTPUT_VARIABLE commit
                  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(commit)
    oscula_add_package_test(fetch_content_configures
      COMMAND ${CMAKE_COMMAND} -S ${here} -B ${work}/fetch_content -G ${CMAKE_GENERATOR} ${toolchain}
              -DROUTE=FetchContent ${from_source} -DOSCULA_COMMIT=${commit})
  endif()
endif()

# Lists the outside project's source in the compilation database, for clang-tidy.
add_library(package_user OBJECT EXCLUDE_FROM_ALL package/user.cpp)
target_link_libraries(package_user PRIVATE oscula_io)
