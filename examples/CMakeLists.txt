# Each example is a test too, which must print the given pattern.
function(oscula_add_example name pattern)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE Oscula::oscula Oscula::io oscula_warnings)
  add_test(NAME Examples.${name} COMMAND ${name} ${ARGN})
  set_tests_properties(Examples.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()

oscula_add_example(first_arrangement "^7 faces")
