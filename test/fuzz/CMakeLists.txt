# Without OSCULA_BUILD_FUZZERS the sources are only listed in the compilation database, for
# clang-tidy. scripts/fuzz builds and runs them.
option(OSCULA_BUILD_FUZZERS "Link the libFuzzer targets; needs clang++" OFF)

if(OSCULA_BUILD_FUZZERS)
  # RapidJSON 1.1 adds to a null pointer, to see whether its empty stack has room.
  set_source_files_properties(${PROJECT_SOURCE_DIR}/src/io/geojson/Json.cpp TARGET_DIRECTORY oscula_io
                              PROPERTIES COMPILE_OPTIONS -fno-sanitize=pointer-overflow)
endif()

function(oscula_add_fuzzers source)
  add_library(${source}_fuzz_code OBJECT EXCLUDE_FROM_ALL ${source}.cpp)
  target_include_directories(${source}_fuzz_code PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${source}_fuzz_code PRIVATE MPFR_USE_NO_MACRO)
  target_link_libraries(${source}_fuzz_code PUBLIC oscula_io oscula_warnings)
  if(OSCULA_BUILD_FUZZERS)
    foreach(name IN LISTS ARGN)
      add_executable(fuzz_${name} EXCLUDE_FROM_ALL)
      target_link_libraries(fuzz_${name} PRIVATE ${source}_fuzz_code -fsanitize=fuzzer)
    endforeach()
  endif()
endfunction()

oscula_add_fuzzers(expression expression)
oscula_add_fuzzers(reader csv curves dxf geojson oscula wkt)
oscula_add_fuzzers(stream stream)
