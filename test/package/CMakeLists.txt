# An outside project, as a user would write it.
cmake_minimum_required(VERSION 3.22)
project(Oscula_user LANGUAGES CXX)

find_package(Oscula REQUIRED)

add_executable(user user.cpp)
target_link_libraries(user PRIVATE Oscula::oscula Oscula::io)
