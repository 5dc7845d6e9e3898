# A project whose CGAL is of another series than any that Oscula is built against.
cmake_minimum_required(VERSION 3.22)
project(Oscula_user LANGUAGES CXX)

file(WRITE ${PROJECT_BINARY_DIR}/CGAL/version.h "#define CGAL_VERSION 99.1\n")
add_library(CGAL::CGAL INTERFACE IMPORTED)
target_include_directories(CGAL::CGAL INTERFACE ${PROJECT_BINARY_DIR})
find_package(Oscula REQUIRED)
