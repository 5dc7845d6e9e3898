set(prefix ${CMAKE_CURRENT_BINARY_DIR}/installed)
add_test(NAME Package.installs COMMAND ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --prefix ${prefix})
add_test(NAME Package.tool_runs
         COMMAND ${prefix}/${CMAKE_INSTALL_BINDIR}/oscula arrange ${CMAKE_CURRENT_SOURCE_DIR}/package/cut_disk.curves)
add_test(NAME Package.is_found_and_links
         COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/package
                 ${CMAKE_CURRENT_BINARY_DIR}/package --build-generator ${CMAKE_GENERATOR}
                 --build-options -DCMAKE_PREFIX_PATH=${prefix} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}
                 --test-command user ${CMAKE_CURRENT_SOURCE_DIR}/package/cut_disk.curves 4)
set_tests_properties(Package.installs PROPERTIES FIXTURES_SETUP installed LABELS package)
set_tests_properties(Package.tool_runs Package.is_found_and_links
                     PROPERTIES FIXTURES_REQUIRED installed LABELS package)

# Lists the outside project's source in the compilation database, for clang-tidy.
add_library(package_user OBJECT EXCLUDE_FROM_ALL package/user.cpp)
target_link_libraries(package_user PRIVATE oscula_io)
