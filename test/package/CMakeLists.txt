# An outside project, as a user would write it. ROUTE says how it gets Oscula.
cmake_minimum_required(VERSION 3.22)
project(Oscula_user LANGUAGES CXX)

macro(list_settings result)
  get_directory_property(options COMPILE_OPTIONS)
  get_directory_property(definitions COMPILE_DEFINITIONS)
  set(${result} "options=${options} definitions=${definitions}")
  foreach(name BUILD_SHARED_LIBS BUILD_TESTING CMAKE_BUILD_TYPE CMAKE_CXX_EXTENSIONS CMAKE_CXX_FLAGS
               CMAKE_CXX_FLAGS_DEBUG CMAKE_CXX_FLAGS_RELEASE CMAKE_CXX_STANDARD
               CMAKE_EXE_LINKER_FLAGS CMAKE_POSITION_INDEPENDENT_CODE)
    string(APPEND ${result} " ${name}=${${name}}")
  endforeach()
endmacro()
list_settings(before)

if(ROUTE STREQUAL "add_subdirectory")
  add_subdirectory(${OSCULA_SOURCE} oscula)
elseif(ROUTE STREQUAL "FetchContent")
  include(FetchContent)
  FetchContent_Declare(Oscula GIT_REPOSITORY file://${OSCULA_SOURCE} GIT_TAG ${OSCULA_COMMIT})
  FetchContent_MakeAvailable(Oscula)
else()
  find_package(Oscula REQUIRED)
endif()

list_settings(after)
if(NOT after STREQUAL before)
  message(FATAL_ERROR "Oscula changed the project's settings from\n${before}\nto\n${after}")
endif()
get_target_property(imposed Oscula::oscula INTERFACE_COMPILE_OPTIONS)
if(imposed)
  message(FATAL_ERROR "Oscula imposes the options ${imposed}")
endif()

add_executable(user user.cpp)
target_link_libraries(user PRIVATE Oscula::oscula Oscula::io)
